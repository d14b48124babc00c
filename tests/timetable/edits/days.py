from dataclasses import replace

from diagramapp.timetable import disturbances as d
from diagramapp.timetable.clock import parse_clock as clock
from diagramapp.timetable.edits import trains
from diagramapp.timetable.plan import Turnaround
from tests.lines import four_stations


def disturbed_day():
    """The four stations with one disturbance of every kind, a turnaround and an accepted result."""
    line = four_stations()
    line = trains.with_trains(line, [trains.new_train(line, "Local", "D", "A", clock("8:20"), train_id="U1")])
    running = (d.RunningCall("L1", "B", clock("8:06"), clock("8:06:30")),)
    return replace(line, turnarounds=(Turnaround("L1", "U1"),), running=running).adding(
        d.Delay("L1", "B", "arr", 120),
        d.Pin("B", "R1", "L1"),
        d.Blockage("A", "B", 100, 200),
        d.SpeedRestriction("C", "B", 100, 200, 30),
        d.TrackClosure("B", "down", 100, 200),
        d.Cancellation("L2", "B"),
        d.FixedTime("L1", "B", "dep", clock("8:12")),
        d.Connection("B", "L1", "L2"),
    )
