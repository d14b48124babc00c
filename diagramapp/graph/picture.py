"""What to draw. Change a picture with `dataclasses.replace`."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from diagramapp.graph.heat import Heat
from diagramapp.graph.theme import LIGHT, Theme
from diagramapp.jit.arrays import Floats
from diagramapp.solver.instructions.instruction import Instruction
from diagramapp.timetable.disturbances import Disturbance
from diagramapp.timetable.plan import Direction, EventKind
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


class MarkedConflict(Protocol):
    """What the graph needs of a conflict that the rule checker found."""

    @property
    def station(self) -> str: ...
    @property
    def time(self) -> float: ...
    @property
    def message(self) -> str: ...
    @property
    def warning(self) -> bool: ...
    @property
    def toward(self) -> str | None: ...
    @property
    def along(self) -> float: ...


@dataclass(frozen=True, slots=True)
class Ride:
    train: str
    board: str
    alight: str


@dataclass(frozen=True, slots=True)
class JourneyPath:
    """One passenger's rides, and the time at which they appear at the first station."""

    appears: float
    rides: tuple[Ride, ...]


@dataclass(frozen=True, slots=True, eq=False)
class Picture:
    """The schedules may belong to another version of the plan: they are matched by train id and station."""

    scenario: Scenario
    """Gives the stations, the turnarounds and the disturbances to mark."""
    solid: Schedule | None = None
    """None draws the plan."""
    dashed: Schedule | None = None
    solid_name: str = ""
    dashed_name: str = ""
    title: str = ""
    note: str = ""
    """Small print under an export's title; it may have several lines."""
    warnings: tuple[str, ...] = ()
    """What the reader must know about the plan or the result. An export always shows them all."""
    now: float | None = None
    stale: bool = False
    """The solid layer is out of date, and is drawn paler. With `heat`, it is its colours that are."""
    dragging: bool = False
    """Another picture will follow at once, so details that are slow to paint are left out."""
    editing_plan: bool = False
    """Frames the graph and squares its handles, so that the two modes never look alike."""

    selected: str | None = None
    """The train that shows its handles and minutes."""
    selected_event: tuple[str, EventKind] | None = None
    """The station and event of that train's current handle."""
    selected_mark: Disturbance | None = None
    highlighted: frozenset[str] = frozenset()
    """More trains to light up, such as those of a conflict or an instruction."""
    focus: bool = False
    """Only the selected and highlighted trains stand out, solid and dashed. The rest are dimmed."""
    spot: tuple[str, float] | None = None
    """A station and a time to ring."""

    direction: Direction | None = None
    """Shows the trains of one direction only; None shows both."""
    hidden_types: frozenset[str] = frozenset()

    conflicts: Sequence[MarkedConflict] = ()
    instructions: Sequence[Instruction] = ()
    """The decisions that lead to `solid`; its holds and changes of order are marked."""
    loads: Floats | None = None
    """Passengers aboard as the train leaves each call of `solid`; drawn as line width."""
    heat: Heat | None = None
    """Colours the solid lines by a figure, in place of their types."""
    journey: JourneyPath | None = None
    """Follows the solid layer."""
    journey_before: JourneyPath | None = None
    """Follows the dashed layer, or the plan if there is none."""
    theme: Theme = LIGHT
