"""A line small enough to follow by hand, shared by the tests of the plan's edits and of their editors."""

from diagramapp.timetable.clock import format_clock, parse_clock
from diagramapp.timetable.plan import Call, Station, Train, TrainType
from diagramapp.timetable.scenario import Scenario


def four_stations():
    """A, B, C, D with one track at C; locals L1 at 08:00 and L2 at 08:15, and the rapid R1 at 08:07."""
    stations = tuple(Station(name, 3.0 * i, tracks=1 if name == "C" else 2) for i, name in enumerate("ABCD"))
    rapid = tuple(
        Call(name, time, time, name in "AD", 0, 0 if name == "D" else 170)
        for name, time in zip("ABCD", range(parse_clock("8:07"), 10**6, 180), strict=False)
    )
    return Scenario(
        stations,
        (TrainType("Local"), TrainType("Rapid", 1, "#d00000")),
        (_local("L1", "8:00"), Train("R1", "Rapid", rapid), _local("L2", "8:15")),
        tuple(tuple(0.0 if o == d else 1.0 + o for d in range(4)) for o in range(4)),
    )


def times_of(train):
    """Such as "A 08:00:00, B 08:04:00-08:04:30, C (08:08:00)", with passes in brackets."""

    def shown(call):
        times = "-".join(dict.fromkeys(map(format_clock, (call.arrival, call.departure))))
        return f"{call.station} {times}" if call.stop else f"{call.station} ({times})"

    return ", ".join(map(shown, train.calls))


def _local(train_id, start):
    t = parse_clock(start)
    calls = (
        Call("A", t, t, True, 0, 230),
        Call("B", t + 240, t + 270, True, 30, 230),
        Call("C", t + 510, t + 540, True, 30, 230),
        Call("D", t + 780, t + 780),
    )
    return Train(train_id, "Local", calls)
