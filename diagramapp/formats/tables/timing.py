"""Puts a worksheet's times on one clock.

A cell may leave out the day, the half of the day, or even the hour. The train's other times supply them, and
on the 12-hour clock so does the order of the trains.
"""

from collections.abc import Iterator
from itertools import pairwise

from diagramapp.formats.common.notes import note_listing_all, short_list
from diagramapp.formats.tables.entries import HALF_DAY, HOUR, Form, Time
from diagramapp.formats.tables.footnotes import Footnotes
from diagramapp.formats.tables.roles import CellRoles, Role, quoted
from diagramapp.formats.tables.trains import StatedTime, TableTrain
from diagramapp.formats.tables.worksheets import CellError, Position, place_of
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.event_numbers import call_of
from diagramapp.timetable.limits import DAY

_LONGEST_LAYOVER = HOUR
_LONGEST_RUN_TO_MIDNIGHT = 4 * HOUR
# A time that is less than this before the one above it is a mistake, and not in the next hour or half-day.
_MISTAKE_IN_MINUTES = 5 * 60
_MISTAKE_ON_12_HOUR_CLOCK = 3 * HOUR
_OUT_OF_ORDER = 2 * HOUR  # A train may be printed after one that starts this much later.
_OUT_OF_ORDER_AT_ONE_STATION = 45 * 60
_FIRST_TRAINS = 4 * HOUR


def set_times(
    trains: list[TableTrain], roles: CellRoles, footnotes: Footnotes, *, in_order: bool
) -> list[str]:
    """Fills in each train's `seconds`, and returns notes. `in_order` says that trains are printed by time."""
    _apply_bold_type(trains, roles, footnotes)
    times = {stated.time for train in trains for stated in train.stated if stated}
    has_minutes = any(time.lacks_hour and time.seconds for time in times)
    if any(time.seconds == 0 for time in times):
        for train in trains:
            _settle_zeros(train, roles, has_minutes=has_minutes)
    notes = []
    on_12_hour_clock = False
    if all(time.fits_either_half for time in times if time.form is Form.CLOCK):
        stated = footnotes.mentions_halves or any(time.form is Form.HALF_STATED for time in times)
        may_guess = not any(time.leading_zero for time in times)
        if stated or (may_guess and (any(map(_passes_one_o_clock, trains)) or (in_order and _wraps(trains)))):
            on_12_hour_clock = True
            if afternoon := _choose_halves(trains):
                heading = tr(
                    "The table uses the 12-hour clock. By their order, these trains start after noon"
                )
                notes.append(note_listing_all(heading, afternoon))
        elif may_guess and in_order and any(drop > _OUT_OF_ORDER for _, drop in _drops(trains)):
            notes.append(
                tr(
                    "No time is after 12:59, and the trains are not in order of time. They were read on the "
                    "24-hour clock. If some run after noon, mark them PM."
                )
            )
    only_clock_times = all(time.form is Form.CLOCK for time in times) and not on_12_hour_clock
    completed = []
    for train in trains:
        train.seconds = [stated and stated.time.seconds for stated in train.stated]
        stated_seconds = [seconds for seconds in train.seconds if seconds is not None]
        if not only_clock_times or stated_seconds != sorted(stated_seconds):
            completed += _count_from_day_start(train, roles)
    if completed:
        places = short_list(map(place_of, completed), 1)
        notes.append(
            tr("Times without an hour take it from the train's other times: {places}.", places=places)
        )
    return notes


def has_only_minutes(train: TableTrain) -> bool:
    """Whether it is a pattern for every hour, and not one train."""
    return any(train.stated) and all(stated.time.lacks_hour for stated in train.stated if stated)


def _events(train: TableTrain) -> list[tuple[int, StatedTime]]:
    return [(event, stated) for event, stated in enumerate(train.stated) if stated]


def _apply_bold_type(trains: list[TableTrain], roles: CellRoles, footnotes: Footnotes) -> None:
    if not footnotes.half_in_bold:
        return
    half, remark = footnotes.half_in_bold
    bold = roles.worksheet.bold_cells()
    # CSV has no bold type. There the order of the trains has to show the afternoon.
    if any(stated.position in bold for train in trains for _, stated in _events(train)):
        roles.claim(remark, Role.HALF_OF_DAY)
        for train in trains:
            for event, stated in _events(train):
                is_pm = (stated.position in bold) == (half == "pm")
                train.stated[event] = stated._replace(time=stated.time.in_half("pm" if is_pm else "am"))


def _settle_zeros(train: TableTrain, roles: CellRoles, *, has_minutes: bool) -> None:
    """A zero is midnight, or else it is how a spreadsheet shows a formula that points at an empty cell."""
    events = _events(train)
    if all(stated.time.seconds for _, stated in events):
        return
    others = [stated.time for _, stated in events if stated.time.seconds]
    if has_minutes and any(time.lacks_hour for time in others):
        return
    from_midnight = min((min(time.seconds % DAY, -time.seconds % DAY) for time in others), default=0)
    for event, stated in events:
        if stated.time.seconds or stated.time.form is Form.HALF_STATED:
            continue
        # At either end of a train, the other event of the same call says whether it stands over midnight.
        partner = (
            train.stated[1] if event == 0 else train.stated[-2] if event == len(train.stated) - 1 else None
        )
        if partner and (partner.time.seconds * (1 if event == 0 else -1)) % DAY > _LONGEST_LAYOVER:
            train.stated[event] = None
            roles.claim(stated.position, Role.IGNORED)
        elif has_minutes and stated.time.form is Form.MINUTES:
            continue
        elif from_midnight > _LONGEST_RUN_TO_MIDNIGHT and not any(
            time.form is Form.HALF_STATED for time in others
        ):
            raise CellError(
                stated.position,
                tr(
                    "{text} would be midnight, far from the train's other times. Correct it or delete it",
                    text=quoted(roles.text(stated.position)),
                ),
            )
        else:
            train.stated[event] = stated._replace(time=Time(0))


def _first_clock_time(train: TableTrain) -> tuple[int, StatedTime] | None:
    """The time that says most about when the train runs: one with a date or a half, or else its first."""
    events = [(event, stated) for event, stated in _events(train) if not stated.time.lacks_hour]
    telling = (each for each in events if each[1].time.form is not Form.CLOCK)
    return next(telling, events[0] if events else None)


def _passes_one_o_clock(train: TableTrain) -> bool:
    hours = [stated.time.seconds // HOUR for _, stated in _events(train) if stated.time.form is Form.CLOCK]
    return any(earlier in (11, 12) and later in (1, 2) for earlier, later in pairwise(hours))


def _sequences(trains: list[TableTrain]) -> list[list[tuple[TableTrain, int, StatedTime]]]:
    """The trains of each direction and of each set of days, with the time that places each."""
    order: dict[str, int] = {}
    sequences: dict[object, list[tuple[TableTrain, int, StatedTime]]] = {}
    for train in trains:
        places = [order.setdefault(call.station, len(order)) for call in train.calls]
        if first := _first_clock_time(train):
            sequences.setdefault((places[0] < places[-1], train.days), []).append((train, *first))
    return list(sequences.values())


def _drops(trains: list[TableTrain]) -> Iterator[tuple[int, int]]:
    """Each train's start, and how much earlier that is than the start of the train before it."""
    for sequence in _sequences(trains):
        for before, after in pairwise(stated.time.seconds for _, _, stated in sequence):
            yield after, before - after


def _wraps(trains: list[TableTrain]) -> bool:
    """Whether a train of the late morning is followed by one at an hour when few trains start."""
    return any(start < _FIRST_TRAINS + HOUR and drop > 5 * HOUR for start, drop in _drops(trains))


def _choose_halves(trains: list[TableTrain]) -> list[str]:
    """Gives a half of the day to each train that has none. Returns those that it puts after noon."""
    afternoon = []
    for sequence in _sequences(trains):
        previous, previous_station = None, None
        for train, event, stated in sequence:
            seconds, station = stated.time.seconds, train.calls[call_of(event)].station
            if stated.time.form is Form.CLOCK:
                leeway = _OUT_OF_ORDER_AT_ONE_STATION if station == previous_station else _OUT_OF_ORDER
                earliest = _FIRST_TRAINS if previous is None else previous - leeway
                seconds = (earliest + (seconds - earliest) % HALF_DAY) % DAY
                train.stated[event] = stated._replace(time=Time(seconds, Form.HALF_STATED))
                if seconds >= HALF_DAY:
                    afternoon.append(train.number or format_clock(seconds, short=True))
            previous, previous_station = seconds, station
    return afternoon


def _count_from_day_start(train: TableTrain, roles: CellRoles) -> list[Position]:
    """Works outward from the train's most telling time. Returns the cells that had to borrow their hour."""
    events = _events(train)
    seconds: list[int | None] = [None] * len(train.stated)
    train.seconds = seconds
    if not events:
        return []
    anchor, first = _first_clock_time(train) or events[0]
    on_12_hour_clock = first.time.form is Form.HALF_STATED
    start = [event for event, _ in events].index(anchor)
    borrowed = []
    for direction, onward in ((1, events[start + 1 :]), (-1, events[:start][::-1])):
        seconds[anchor] = reached = first.time.seconds
        neighbour = anchor, first
        for event, stated in onward:
            step = _step(stated.time, reached, direction, on_12_hour_clock=on_12_hour_clock)
            if step < 0:
                raise _running_backward(train, roles, *((neighbour, (event, stated))[::direction]))
            seconds[event] = reached = reached + direction * step
            neighbour = event, stated
            if stated.time.lacks_hour and reached % DAY >= HOUR and reached % HOUR:
                borrowed.append(stated.position)
    if train.start < 0:  # It starts on the evening before its first telling time.
        train.seconds = [None if each is None else each + DAY for each in seconds]
    return [] if first.time.lacks_hour else borrowed


def _step(time: Time, reached: int, direction: int, *, on_12_hour_clock: bool) -> int:
    """The seconds from `reached` to a time that comes after it, or before it. Negative if it does not."""
    step = direction * (time.seconds - reached)
    if time.lacks_hour:
        step = (step + _MISTAKE_IN_MINUTES) % HOUR - _MISTAKE_IN_MINUTES
        # Read as an hour, 8 is 8:00. That reading wins if it is near, or no further away than the other.
        to_whole_hour = direction * (time.seconds * 60 - reached) % (HALF_DAY if on_12_hour_clock else DAY)
        is_hour = time.form is Form.HOUR_OR_MINUTES and (step < 0 or to_whole_hour <= max(step, HOUR // 2))
        return to_whole_hour if is_hour and to_whole_hour < HALF_DAY else step
    if on_12_hour_clock and time.fits_either_half:
        return (step + _MISTAKE_ON_12_HOUR_CLOCK) % HALF_DAY - _MISTAKE_ON_12_HOUR_CLOCK
    if time.form is Form.DATED:
        return step
    # A clock time more than half a day on the wrong side lies beyond midnight. Before a dated time, a clock
    # time seems to be centuries away.
    if step < -HALF_DAY or (direction < 0 and step >= DAY):
        return (step + HALF_DAY) % DAY - HALF_DAY if abs(step) > DAY else step % DAY
    return step


def _running_backward(
    train: TableTrain, roles: CellRoles, earlier: tuple[int, StatedTime], later: tuple[int, StatedTime]
) -> Exception:
    cause = tr(
        "Times run backward: train {train} has {later} at {station}, after {earlier}",
        train=train.number or "?",
        station=train.calls[call_of(later[0])].station,
        earlier=quoted(roles.text(earlier[1].position)),
        later=quoted(roles.text(later[1].position)),
    )
    return CellError(later[1].position, cause)
