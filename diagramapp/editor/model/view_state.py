"""What all views share, but no file keeps."""

from dataclasses import dataclass
from enum import Enum, auto

from PySide6.QtCore import QObject, Signal

from diagramapp.network.check.conflict import Conflict
from diagramapp.solver.result import Result
from diagramapp.timetable.disturbances import Disturbance
from diagramapp.timetable.plan import Direction, EventKind


class Mode(Enum):
    DISTURB = auto()
    """Gestures add delays, pins and the like. The graph shows the result over the dashed layer."""
    PLAN = auto()
    """Gestures change the planned times. The graph shows the plan alone."""


class Baseline(Enum):
    """What the dashed layer can show, besides a kept result."""

    NO_ACTION = auto()
    PLAN = auto()


@dataclass(frozen=True, slots=True, eq=False)
class KeptResult:
    """A result that the user has named, to compare later results with."""

    name: str
    result: Result


@dataclass(frozen=True, slots=True)
class Selection:
    trains: tuple[str, ...] = ()
    station: str | None = None
    event: EventKind | None = None
    """With `station`, one time of the first train."""
    disturbance: Disturbance | None = None
    time: float | None = None
    """With `station`, a spot to ring on the graph."""

    @property
    def train(self) -> str | None:
        return self.trains[0] if self.trains else None


@dataclass(frozen=True, slots=True)
class Filters:
    direction: Direction | None = None
    """None shows both."""
    hidden_types: frozenset[str] = frozenset()


class ViewState(QObject):
    """Read the attributes; change them through the methods, which tell the views."""

    mode_changed = Signal()
    selection_changed = Signal()
    filters_changed = Signal()
    dashed_changed = Signal()
    """`dashed` or `kept` has changed."""
    doing_nothing_changed = Signal()
    snap_changed = Signal()
    conflicts_changed = Signal()
    checking_changed = Signal()
    result_changed = Signal()
    """`result` has changed: up to 60 times a second during a drag."""
    final_result_changed = Signal()
    """`final_result` has changed. For views that work something out from a result."""
    selection_opened = Signal()
    """A train was double-clicked on the graph, to see it in the table."""
    graph_wanted = Signal()
    """The graph's page should come to the front."""
    revealed = Signal()
    """The graph should move to the selection."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.mode = Mode.DISTURB
        self.selection = Selection()
        self.filters = Filters()
        self.dashed: Baseline | KeptResult = Baseline.NO_ACTION
        self.kept: tuple[KeptResult, ...] = ()
        self.snap_seconds = 30
        """The step of every drag."""
        self.conflicts: tuple[Conflict, ...] = ()
        """Where the plan breaks a rule. Kept up to date in the background."""
        self.checking = False
        """Whether `conflicts` is still being worked out."""
        self.result: Result | None = None
        """The latest result for this plan, or None. `Document.is_answered_by` says whether it is current."""
        self.final_result: Result | None = None
        """`result` once the solve of the committed scenario has ended, and None until then."""
        self.doing_nothing = False
        """Whether the do-nothing timetable is shown in place of the final result, until that changes."""

    def set_mode(self, mode: Mode) -> None:
        if mode is not self.mode:
            self.mode = mode
            self.mode_changed.emit()

    def select(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def show_graph(self) -> None:
        self.graph_wanted.emit()

    def reveal(self, selection: Selection) -> None:
        """Select something, and bring it into view on the graph: its `time`, or else its train."""
        self.show_graph()
        self.select(selection)
        self.revealed.emit()

    def set_filters(self, filters: Filters) -> None:
        if filters != self.filters:
            self.filters = filters
            self.filters_changed.emit()

    def set_dashed(self, dashed: Baseline | KeptResult) -> None:
        if dashed is not self.dashed:
            self.dashed = dashed
            self.dashed_changed.emit()

    def set_kept(self, kept: tuple[KeptResult, ...]) -> None:
        self.kept = kept
        if isinstance(self.dashed, KeptResult) and self.dashed not in kept:
            self.dashed = Baseline.NO_ACTION
        self.dashed_changed.emit()

    def keep(self, name: str, result: Result) -> None:
        """Keep a result, in place of any of that name, and show it as the dashed layer."""
        kept = KeptResult(name, result)
        self.set_kept((*(other for other in self.kept if other.name != name), kept))
        self.set_dashed(kept)

    def set_doing_nothing(self, shown: bool) -> None:
        shown = shown and self.final_result is not None
        if shown != self.doing_nothing:
            self.doing_nothing = shown
            self.doing_nothing_changed.emit()

    def set_snap(self, seconds: int) -> None:
        if seconds != self.snap_seconds:
            self.snap_seconds = seconds
            self.snap_changed.emit()

    def snapped(self, seconds: float) -> int:
        return round(seconds / self.snap_seconds) * self.snap_seconds

    def set_conflicts(self, conflicts: tuple[Conflict, ...]) -> None:
        if conflicts or self.conflicts:
            self.conflicts = conflicts
            self.conflicts_changed.emit()

    def set_checking(self, checking: bool) -> None:
        self.checking = checking
        self.checking_changed.emit()

    def set_result(self, result: Result | None, *, final: bool) -> None:
        before, final_before = self.result, self.final_result
        self.result, self.final_result = result, result if final else None
        if self.final_result is not final_before:
            self.set_doing_nothing(False)
        if self.result is not before:
            self.result_changed.emit()
        if self.final_result is not final_before:
            self.final_result_changed.emit()
