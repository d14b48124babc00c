"""Small lines and schedules to draw, and a way to read what was drawn."""

from dataclasses import replace
from xml.etree import ElementTree

from diagramapp.timetable.clock import parse_clock
from diagramapp.timetable.event_numbers import arrival_of
from diagramapp.timetable.plan import Call, Station, Train, TrainType
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


def late(scenario, train, station, event, seconds):
    """The plan with one train so many seconds late from an event on. NaN cancels the rest of it."""
    plan = Schedule.planned(scenario)
    times, end = plan.times.copy(), arrival_of(plan.calls.first_call[plan.calls.train_index[train] + 1])
    times[plan.calls.event(train, station, event) : end] += seconds
    return replace(plan, times=times)


def single_track_line(up_leaves="7:50"):
    """A to D is single, with loops at B and D and a halt at C. D to E is double. D1 and U1 cross at B."""

    def train(name, stations, leaves):
        calls, time = [], parse_clock(leaves)
        for station in stations:
            dwell = 0 if station in "AE" else 120 if station == "B" else 60
            calls.append(Call(station, time, time + dwell, min_run=0 if station == stations[-1] else 240))
            time += dwell + 240
        return Train(name, "Local", tuple(calls))

    stations = tuple(
        Station(
            name, 4.0 * km, 1 if name == "C" else 2, single_track=name in "ABC", shared_tracks=name != "E"
        )
        for km, name in enumerate("ABCDE")
    )
    return Scenario(
        stations=stations,
        types=(TrainType("Local"),),
        trains=(train("D1", "ABCDE", "8:00"), train("U1", "EDCBA", up_leaves)),
        demand=tuple(tuple(float(origin != end) for end in range(5)) for origin in range(5)),
    )


def texts(svg):
    return ["".join(node.itertext()) for node in ElementTree.fromstring(svg).iterfind(".//{*}text")]
