"""Moving a train's planned times."""

from collections.abc import Collection
from dataclasses import replace
from enum import Enum, auto

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.edits.fields import with_stated
from diagramapp.timetable.edits.paths import event_times, with_times
from diagramapp.timetable.edits.trains import shifted, with_trains
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of, is_departure
from diagramapp.timetable.limits import MAX_TIME
from diagramapp.timetable.plan import EventKind, Train
from diagramapp.timetable.scenario import Scenario


class Reach(Enum):
    """Which of a train's times move with the one that is dragged or typed."""

    ONE = auto()
    LATER = auto()
    EARLIER = auto()
    TRAIN = auto()


def allowed_move(train: Train, station: str, event: EventKind, seconds: int, reach: Reach) -> int:
    """As much of the move as keeps the train's times in order, and inside the service day."""
    times = [0, *event_times(train.calls), MAX_TIME]
    moving = _moving_events(train, _event_number(train, station, event), reach)
    before, first = times[moving.start : moving.start + 2]
    last, after = times[moving.stop : moving.stop + 2]
    return min(max(seconds, before - first), after - last)


def moved(train: Train, station: str, event: EventKind, seconds: int, reach: Reach) -> Train:
    """The train after as much of the move as is allowed."""
    seconds = allowed_move(train, station, event, seconds, reach)
    if not seconds:
        return train
    if reach is Reach.TRAIN:
        return shifted(train, seconds)
    chosen = _event_number(train, station, event)
    times = event_times(train.calls)
    for number in _moving_events(train, chosen, reach):
        times[number] += seconds
    return _retimed(train, times, stated=_moving_events(train, chosen, Reach.ONE))


def move_trains(scenario: Scenario, ids: Collection[str], seconds: int) -> Scenario:
    return with_trains(scenario, [shifted(train, seconds) for train in scenario.trains if train.id in ids])


def time_before(train: Train, station: str, event: EventKind) -> int | None:
    """The train's previous time that does not move together with this one."""
    first = _moving_events(train, _event_number(train, station, event), Reach.ONE).start
    return event_times(train.calls)[first - 1] if first else None


def with_time(
    train: Train, station: str, event: EventKind, time: int, *, carry: bool = False, keep_dwell: bool = False
) -> Train:
    """The train with a typed time. Its minimum runs and dwells do not change.

    Later times follow with `carry`, or if the typed time would come after them. A departure takes its
    arrival along with `keep_dwell`, or if it is typed before that arrival.
    """
    chosen = _event_number(train, station, event)
    times = event_times(train.calls)
    seconds = time - times[chosen]
    stated = _moving_events(train, chosen, Reach.ONE)
    passes_next = stated.stop < len(times) and times[stated.stop - 1] + seconds > times[stated.stop]
    if carry or passes_next:
        # Whole minutes typed over an estimate keep the later times in whole minutes too.
        is_rounding = time % 60 == 0 and event in train.calls[call_of(chosen)].estimated
        carried = seconds + times[chosen] % 60 * is_rounding
        times[stated.stop :] = [later + carried for later in times[stated.stop :]]
    for number in stated:
        times[number] += seconds

    arrival = arrival_of(call_of(chosen))
    left = times[arrival - 1] if arrival else 0
    if time < left:
        raise InputError(
            tr(
                "{train} cannot be at {station} at {time}, since it leaves {previous} at {left}.",
                train=train.id,
                station=station,
                time=format_clock(time),
                previous=train.calls[call_of(chosen) - 1].station,
                left=format_clock(left),
            )
        )
    if keep_dwell and arrival not in stated:
        times[arrival] += seconds
    times[arrival] = max(left, min(times[arrival], time))
    return _retimed(train, times, stated)


def _event_number(train: Train, station: str, event: EventKind) -> int:
    call = [call.station for call in train.calls].index(station)
    return departure_of(call) if event == "dep" else arrival_of(call)


def _moving_events(train: Train, chosen: int, reach: Reach) -> range:
    """The events that move.

    A pass is one moment. The first arrival and the last departure only tell how long the train stands at
    its ends, so they follow their call's other time.
    """
    count = 2 * len(train.calls)
    call = train.calls[call_of(chosen)]
    first = last = chosen
    one_moment = call.arrival == call.departure and (not call.stop or chosen in (0, count - 1))
    starts_or_ends_run = chosen in (departure_of(0), arrival_of(len(train.calls) - 1))
    if one_moment or starts_or_ends_run:
        first, last = arrival_of(call_of(chosen)), departure_of(call_of(chosen))
    return range(
        0 if reach in (Reach.EARLIER, Reach.TRAIN) else first,
        count if reach in (Reach.LATER, Reach.TRAIN) else last + 1,
    )


def _retimed(train: Train, times: list[int], stated: range) -> Train:
    calls = list(with_times(train.calls, times))
    for number in stated:
        field = "departure" if is_departure(number) else "arrival"
        calls[call_of(number)] = with_stated(calls[call_of(number)], **{field: times[number]})
    return replace(train, calls=tuple(calls))
