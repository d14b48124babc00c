"""The values that a setting can take, each with its name and a line of explanation."""

from typing import Any, NamedTuple

from diagramapp.language import tr


class Option(NamedTuple):
    value: Any
    text: str
    explanation: str = ""


def rule_sets() -> list[Option]:
    return [
        Option(
            "dispatch",
            tr("For a real timetable"),
            tr("The planned gaps between trains are right as they are, even if tight or uneven."),
        ),
        Option(
            "paper",
            tr("Exactly as in the paper"),
            tr("Every headway is the station's full one, and D always prefers even gaps."),
        ),
    ]


def objectives() -> list[Option]:
    return [
        Option(
            "delay-wait",
            tr("The paper's MIQP"),
            tr("Minimises D, a stand-in for lateness and waiting. Its optimum can be proven."),
        ),
        Option(
            "passenger-delay",
            tr("Least passenger delay"),
            tr("Passengers arrive as little late as possible, with only the instructions that pay."),
        ),
        Option(
            "travel-time",
            tr("Least travel time"),
            tr("Shortens all journeys together, even by changing trains that were on time."),
        ),
    ]


def engines() -> list[Option]:
    return [
        Option("tree", tr("Tree search"), tr("Exact, and fast enough to follow a drag.")),
        Option("highs", tr("HiGHS"), tr("The paper's formulation: slow, and there as a second opinion.")),
    ]
