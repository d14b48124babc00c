"""The examples that come with the program, in the groups of the Examples menu."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from diagramapp.examples.lines import commuter_day, model_line, shortened_model_line, valley_line
from diagramapp.language import tr
from diagramapp.timetable.clock import parse_clock
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    Disturbance,
    FixedTime,
    Pin,
    RunningCall,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.scenario import Scenario

__all__ = ["Example", "commuter_day", "examples", "figures", "model_line", "table2_scenario"]

_LATE_LOCAL = Delay("3", "b", "arr", 600)


@dataclass(frozen=True, slots=True)
class Example:
    key: str
    title: str
    description: str
    build: Callable[[], Scenario]
    compared_with: "Example | None" = None
    """The example whose result is the dashed layer, in place of the do-nothing timetable."""

    @property
    def scenario(self) -> Scenario:
        """Built when asked for, so that listing the examples reads no file."""
        return self.build()


def examples() -> list[list[Example]]:
    """The paper's figures minimise its objective. All the others minimise passenger delay."""
    others = (_commuter_days(), _single_track(), _disruptions())
    return [figures(), *([_for_passengers(example) for example in group] for group in others)]


def _for_passengers(example: Example) -> Example:
    return replace(example, build=lambda: replace(example.build(), objective="passenger-delay"))


def figures() -> list[Example]:
    """The paper's Figures 1 to 4."""
    note = tr("The model line is a reconstruction: the paper does not give its timetable in numbers.")
    second = Example("figure2", tr("Figure 2: train 3 reaches b 10 minutes late"), note, _figure2)
    return [
        Example("figure1", tr("Figure 1: the plan of the model line"), note, model_line),
        second,
        Example("figure3", tr("Figure 3: a tenth of the demand from a"), note, _figure3, second),
        Example("figure4", tr("Figure 4: alpha 0.1, for even gaps"), note, _figure4, second),
    ]


def table2_scenario(stations: int, trains: int, seconds: int) -> Scenario:
    """One cell of the paper's Table 2. The past is free, which is the harder reading of it."""
    return replace(shortened_model_line(stations, trains), now=0).adding(Delay("3", "d", "arr", seconds))


def _figure2() -> Scenario:
    return model_line().adding(_LATE_LOCAL)


def _figure3() -> Scenario:
    late = _figure2()
    return replace(late, demand=(tuple(round(rate / 10, 6) for rate in late.demand[0]), *late.demand[1:]))


def _figure4() -> Scenario:
    return replace(_figure2(), alpha=0.1)


def _commuter_days() -> list[Example]:
    return [
        Example(
            "commuter-day",
            tr("Harbour line: a commuter day"),
            tr("An invented two-way line with locals, rapids and expresses. Zoom in, and drag a train."),
            commuter_day,
        ),
        Example(
            "commuter-delay",
            tr("Harbour line: a local is late in the peak"),
            tr("Local 803 leaves University 8 minutes late, with a rapid close behind."),
            lambda: commuter_day().adding(Delay("803", tr("University"), "dep", 480)),
        ),
    ]


def _single_track() -> list[Example]:
    return [
        Example(
            "single-track",
            tr("Valley line: single track"),
            tr("An invented line on which opposing trains can cross only at the stations with a loop."),
            valley_line,
        ),
        Example(
            "moved-crossing",
            tr("Valley line: a crossing is moved"),
            tr("Local 5 starts 12 minutes late. Crossings move to other loops, so that trains wait less."),
            lambda: valley_line().adding(Delay("5", tr("Bridge End"), "dep", 720)),
        ),
    ]


def _disruptions() -> list[Example]:
    at = parse_clock
    return [
        Example(
            "pin",
            tr("A pinned order"),
            tr("Local 3 is late, but the dispatcher keeps it ahead of Rapid 4 at b."),
            partial(_dispatching, _LATE_LOCAL, Pin("b", "3", "4")),
        ),
        Example(
            "blockage",
            tr("A blocked section"),
            tr("The line from d to e is blocked for 15 minutes. Drag the box's end to reopen it sooner."),
            partial(_dispatching, Blockage("d", "e", at("07:20"), at("07:35"))),
        ),
        Example(
            "speed-restriction",
            tr("A speed restriction"),
            tr("For 20 minutes, each section from b to d takes 2 minutes longer."),
            partial(_dispatching, SpeedRestriction("b", "d", at("07:15"), at("07:35"), 120)),
        ),
        Example(
            "closed-track",
            tr("A closed track"),
            tr("With one track at d out of use, the rapids cannot pass the locals there."),
            partial(_dispatching, TrackClosure("d", "down", at("07:18"), at("07:38"))),
        ),
        Example(
            "turnaround",
            tr("A delay that turns round"),
            tr("Express 801 reaches Harbour late, and the train that it forms brings the delay back."),
            lambda: commuter_day(range(7, 10)).adding(Delay("801", tr("Kingsbridge"), "dep", 540)),
        ),
        Example(
            "cancellation",
            tr("A cancelled train, and one that ends short"),
            tr("Local 5 does not run and Local 9 ends at d. Their passengers take other trains."),
            partial(_dispatching, Cancellation("5"), Cancellation("9", "d")),
        ),
        Example(
            "failed-train",
            tr("A failed train that others may pass"),
            tr("Rapid 4 stands at c for 20 minutes, and even the locals may go ahead of it."),
            partial(_dispatching, Delay("4", "c", "dep", 1200, passable=True)),
        ),
        Example(
            "connection",
            tr("A fixed time and a kept connection"),
            tr("Rapid 4 waits at e for the late Local 3, and Local 7 leaves b at exactly 07:36."),
            partial(
                _dispatching,
                Delay("3", "d", "dep", 120),
                Connection("e", "3", "4"),
                FixedTime("7", "b", "dep", at("07:36")),
            ),
        ),
        Example(
            "rolling-on",
            tr("A second delay, after the first is dealt with"),
            tr("Local 3 is being run a minute late from d. It is now 07:30, and Local 7 is delayed as well."),
            _rolling_on,
        ),
    ]


def _dispatching(*disturbances: Disturbance) -> Scenario:
    return replace(model_line(), rules="dispatch").adding(*disturbances)


def _rolling_on() -> Scenario:
    scenario = _dispatching(Delay("7", "b", "arr", 420))
    held, *onward = scenario.trains[2].calls[3:]
    running = (
        RunningCall("3", held.station, held.arrival, held.departure + 60),
        *(RunningCall("3", call.station, call.arrival + 60, call.departure + 60) for call in onward),
    )
    return replace(scenario, running=running, now=parse_clock("07:30"))
