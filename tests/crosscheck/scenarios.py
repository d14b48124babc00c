"""Small random scenarios that meet every rule. A seed always gives the same one."""

import random
from dataclasses import replace

from diagramapp.errors import InputError
from diagramapp.network.build import build_network
from diagramapp.solver.reschedule import reschedule
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    FixedTime,
    Pin,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.plan import Call, Station, Train, TrainType, Turnaround
from diagramapp.timetable.rolling import accept
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.validation import validate

MORNING = 7 * 3600
GRAIN = 30  # Seconds. So coarse a grid makes many ties.


def random_scenario(seed, *, tiny=False, disruptions=True, single_track=False):
    """Without `disruptions` it has only delays and pins, and no fast tracks or turnarounds.

    With `single_track` it may also have single sections, shared tracks, blocks and through trains.
    """
    dice = random.Random(seed)
    while True:
        try:
            scenario = _disturbed(dice, _plan(dice, tiny, disruptions, single_track), disruptions)
            if disruptions and dice.random() < 0.15:
                scenario = _rolled_on(dice, scenario)
            validate(scenario)
            build_network(scenario)
        except InputError:
            continue
        return scenario


def _plan(dice, tiny, disruptions, single_track):
    size = 3 if tiny else dice.randint(3, 5)
    stations = tuple(_station(dice, index, fast=disruptions and index < size - 1) for index in range(size))
    types = (
        *(TrainType(name, rank) for rank, name in enumerate(("local", "rapid", "express"))),
        TrainType("empty", dice.randint(0, 2), passengers=False),
    )
    two_way = dice.random() < (0.9 if single_track else 0.4)
    if single_track:
        stations = tuple(_narrowed(dice, station) for station in stations)
    count = 3 if tiny else dice.randint(3, 6)
    trains = tuple(_train(dice, str(number), stations, types, two_way) for number in range(1, count + 1))
    rates = dice.choices([(0,), (0, 0, 0, 2), (0.1, 1, 2.5, 6)], weights=(1, 4, 15))[0]
    scenario = Scenario(
        stations,
        types,
        trains,
        demand=tuple(tuple(dice.choice(rates) * (to is not at) for to in stations) for at in stations),
        rules=dice.choice(("paper", "dispatch")),
        alpha=dice.choice((0, 1, 0.1, 0.5, 0.5, 0.9)),
    )
    if dice.random() < 0.8:
        scenario = _mended(dice, scenario)
    if disruptions and dice.random() < 0.5:
        scenario = _with_turnarounds(dice, scenario, through=single_track)
    return scenario


def _station(dice, index, fast):
    return Station(
        "abcde"[index],
        km=2.0 * index,
        tracks=dice.choice((1, 2, 2, 2, 3)),
        arrival_headway=dice.choice((0, 60, 90, 90, 120)),
        departure_headway=dice.choice((0, 60, 90, 90, 120)),
        track_clearance=dice.choice((0, 30, 60, 60, 90)),
        fast_rank=dice.randint(1, 2) if fast and dice.random() < 0.15 else None,
    )


def _narrowed(dice, station):
    return replace(
        station,
        single_track=station.fast_rank is None and dice.random() < 0.6,
        crossing_margin=dice.choice((0, 30, 30, 90)),
        shared_tracks=dice.random() < 0.6,
        blocks=dice.choice((None, None, 1, 1, 2)),
    )


def _train(dice, name, stations, types, two_way):
    kind = dice.choices(types, weights=(5, 3, 2, 1))[0]
    route = stations[::-1] if two_way and dice.random() < 0.5 else stations
    if dice.random() < 0.35:
        first, last = sorted(dice.sample(range(len(route)), 2))
        route = route[first : last + 1]
    time = MORNING + GRAIN * dice.randint(0, 30) + (2400 if dice.random() < 0.07 else 0)
    calls = []
    for station in route:
        stop = station in (route[0], route[-1]) or dice.random() > 0.4 * kind.rank
        dwell = GRAIN * dice.choice((0, 1, 1, 1, 2, 6)) * stop
        run = GRAIN * (6 - kind.rank + dice.randint(0, 1))
        min_run = 0 if station is route[-1] else run - dice.choice((0, 0, 10, 30))
        calls.append(Call(station.name, time, time + dwell, stop, min(dwell, GRAIN), min_run))
        time += dwell + run
    return Train(name, kind.name, tuple(calls))


def _mended(dice, scenario):
    """The plan as it would run, perhaps with separations tighter than its stations allow."""
    share = dice.choice((0.5, 1, 1))
    lenient = tuple(
        replace(
            station,
            arrival_headway=int(share * station.arrival_headway),
            departure_headway=int(share * station.departure_headway),
            track_clearance=int(share * station.track_clearance),
            crossing_margin=int(share * station.crossing_margin),
        )
        for station in scenario.stations
    )
    run = build_network(replace(scenario, stations=lenient, rules="paper")).no_action

    def timed(train, call):
        arrival, departure = run.arrival(train.id, call.station), run.departure(train.id, call.station)
        return replace(call, arrival=int(arrival), departure=int(departure))

    trains = (
        replace(train, calls=tuple(timed(train, call) for call in train.calls)) for train in scenario.trains
    )
    return replace(scenario, trains=tuple(trains))


def _with_turnarounds(dice, scenario, through):
    """With `through`, two linked trains of one direction are one through train."""
    links = {}
    for arriving in scenario.trains:
        for departing in scenario.trains:
            end, start = arriving.calls[-1], departing.calls[0]
            if end.station == start.station and end.arrival <= start.departure and departing.id not in links:
                runs_on = arriving.calls[-2].station != departing.calls[1].station
                seconds = dice.choice((0, 60, 180))
                links[departing.id] = Turnaround(
                    arriving.id, departing.id, seconds, through=through and runs_on
                )
                break
    return replace(scenario, turnarounds=tuple(links.values()))


def _disturbed(dice, scenario, disruptions):
    makers = [_delay] * dice.choice((0, 1, 1, 1, 2, 3)) + [_pin] * dice.choice((0, 0, 0, 0, 1, 1, 2))
    if disruptions:
        others = (_failure, _blockage, _restriction, _closure, _cancellation, _fixed_time, _connection)
        makers += dice.choices(others, k=dice.choice((0, 1, 1, 2, 3)))
    now = dice.choice((None, None, None, 0, _moment(dice)))
    return replace(scenario.adding(*(make(dice, scenario) for make in makers)), now=now)


def _rolled_on(dice, scenario):
    validate(scenario)
    result = reschedule(scenario)
    if result.schedule is None:
        return scenario
    return accept(scenario, result.schedule, max(result.now, _moment(dice))).adding(_delay(dice, scenario))


def _moment(dice):
    return MORNING + GRAIN * dice.randint(0, 40)


def _span(dice):
    start = _moment(dice)
    return start, start + GRAIN * dice.randint(1, 30)


def _event(dice, scenario):
    train = dice.choice(scenario.trains)
    return train, dice.choice(train.calls), dice.choice(("arr", "dep"))


def _two_trains_at(dice, scenario, first_calls, second_calls):
    """A station and two trains, each with that station among a slice of its calls."""
    meetings = [
        (call.station, one.id, other.id)
        for one in scenario.trains
        for other in scenario.trains
        for call in one.calls[first_calls]
        if one is not other and any(each.station == call.station for each in other.calls[second_calls])
    ]
    if not meetings:
        raise InputError("no two trains meet")
    return dice.choice(meetings)


def _delay(dice, scenario):
    train, call, event = _event(dice, scenario)
    return Delay(train.id, call.station, event, dice.choice((0, 45, 120, 300, 600, 901, 1800)))


def _failure(dice, scenario):
    return replace(_delay(dice, scenario), passable=True)


def _pin(dice, scenario):
    return Pin(*_two_trains_at(dice, scenario, slice(-1), slice(-1)))


def _connection(dice, scenario):
    return Connection(*_two_trains_at(dice, scenario, slice(1, None), slice(-1)), dice.choice((0, 30, 120)))


def _stretch(dice, scenario):
    return [station.name for station in dice.sample(scenario.stations, 2)]


def _blockage(dice, scenario):
    return Blockage(*_stretch(dice, scenario), *_span(dice), both_directions=dice.random() < 0.6)


def _restriction(dice, scenario):
    extra = dice.choice((30, 120, 400))
    return SpeedRestriction(
        *_stretch(dice, scenario), *_span(dice), extra, both_directions=dice.random() < 0.6
    )


def _closure(dice, scenario):
    return TrackClosure(
        dice.choice(scenario.stations).name, dice.choice(("down", "down", "up")), *_span(dice)
    )


def _cancellation(dice, scenario):
    train = dice.choice(scenario.trains)
    return Cancellation(train.id, dice.choice([None, *(call.station for call in train.calls[1:-1])]))


def _fixed_time(dice, scenario):
    train, call, event = _event(dice, scenario)
    return FixedTime(train.id, call.station, event, call.time(event) + dice.choice((0, 60, 300, 900)))
