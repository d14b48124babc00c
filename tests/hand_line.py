"""Three stations and round numbers, for cases that are worked by hand. Times are seconds after 08:00."""

from dataclasses import replace

from diagramapp import Call, Scenario, Station, Train, TrainType
from diagramapp.timetable.event_numbers import departure_of

EIGHT = 8 * 3600


def line(*trains, **settings):
    """A, B and C, with two tracks, headways of 60 s and a clearance of 30 s.

    Only late arrival counts, and 2 passengers a minute go from each station to the next: a stop that is
    reached m minutes late costs m squared.
    """
    stations = tuple(
        Station(name, km, tracks=2, arrival_headway=60, departure_headway=60, track_clearance=30)
        for km, name in enumerate("ABC")
    )
    types = (TrainType("Local", 0), TrainType("Rapid", 1))
    demand = ((0, 2, 0), (2, 0, 2), (0, 2, 0))
    return Scenario(stations, types, trains, demand, **{"alpha": 1.0, **settings})


def single_line(*trains, **settings):
    """The same line with single track throughout, a loop at each station, and a crossing margin of 30 s."""
    scenario = line(*trains, **settings)
    stations = (replace(each, single_track=True, shared_tracks=True) for each in scenario.stations)
    return replace(scenario, stations=tuple(stations))


def local(number, start, *, dwell=30, way="ABC"):
    """300 s a section, with nothing to spare but a dwell beyond 30 s."""
    t = EIGHT + start
    calls = (
        Call(way[0], t, t, min_run=300),
        Call(way[1], t + 300, t + 300 + dwell, min_dwell=30, min_run=300),
        Call(way[2], t + 600 + dwell, t + 600 + dwell),
    )
    return Train(number, "Local", calls)


def rapid(number, start):
    """180 s a section, passing B."""
    t = EIGHT + start
    calls = (
        Call("A", t, t, min_run=180),
        Call("B", t + 180, t + 180, stop=False, min_run=180),
        Call("C", t + 360, t + 360),
    )
    return Train(number, "Rapid", calls)


def with_station(scenario, name, **fields):
    stations = (replace(each, **fields) if each.name == name else each for each in scenario.stations)
    return replace(scenario, stations=tuple(stations))


def path(schedule, train):
    """The train's first departure, its arrival and departure at B, and its last arrival."""
    first = schedule.calls.first_call[schedule.calls.train_index[train]]
    times = schedule.times[departure_of(first) : departure_of(first + 2)]
    return tuple(round(time - EIGHT, 3) for time in times.tolist())
