"""The values that a setting can take, each with its name and a line of explanation."""

from typing import Any, NamedTuple

from diagramapp.language import tr


class Option(NamedTuple):
    value: Any
    text: str
    explanation: str = ""


def rule_sets() -> list[Option]:
    return [
        Option("dispatch", tr("Dispatch"), tr("For real timetables: planned gaps are right as they are.")),
        Option("paper", tr("Paper"), tr("The paper's equations as printed: even gaps are always better.")),
    ]


def objectives() -> list[Option]:
    return [
        Option(
            "delay-wait", tr("D: delay and waiting"), tr("The paper's measure. Its optimum can be proven.")
        ),
        Option(
            "travel-time", tr("Travel time"), tr("What passengers really lose. Searched, but seldom proven.")
        ),
    ]


def engines() -> list[Option]:
    return [
        Option("tree", tr("Tree search"), tr("Exact, and fast enough to follow a drag.")),
        Option("highs", tr("HiGHS"), tr("The paper's formulation: slow, and there as a second opinion.")),
    ]
