"""The examples that come with the program: the paper's model line and what is derived from it."""

from dataclasses import dataclass, replace

from diagramapp.bundled import resource
from diagramapp.formats.scenario_file import loads
from diagramapp.language import tr
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.scenario import Scenario


@dataclass(frozen=True, slots=True)
class Example:
    key: str
    title: str
    description: str
    scenario: Scenario
    compared_with: "Example | None" = None
    """The example whose result is the dashed layer, where that is not no action."""


def model_line() -> Scenario:
    """The plan of the paper's experiments, as reconstructed from its text."""
    return _read("model-line.json")


def examples() -> list[list[Example]]:
    """All of them, in the groups of the Examples menu."""
    return [figures()]


def figures() -> list[Example]:
    """The paper's Figures 1 to 4."""
    plan = model_line()
    late = plan.adding(Delay("3", "b", "arr", 600))
    quiet = replace(late, demand=(tuple(round(rate / 10, 6) for rate in late.demand[0]), *late.demand[1:]))
    note = tr("The model line is a reconstruction: the paper does not give its timetable in numbers.")
    second = Example("figure2", tr("Figure 2: train 3 reaches b 10 minutes late"), note, late)
    return [
        Example("figure1", tr("Figure 1: the plan of the model line"), note, plan),
        second,
        Example("figure3", tr("Figure 3: a tenth of the demand from a"), note, quiet, second),
        Example("figure4", tr("Figure 4: alpha 0.1, for even gaps"), note, replace(late, alpha=0.1), second),
    ]


def _read(name: str) -> Scenario:
    return loads(resource("examples", name).read_text(encoding="utf-8"))
