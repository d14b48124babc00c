"""The open scenario, its file and its undo stack."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.solver.result import Result
from diagramapp.timetable.scenario import Objective, Scenario
from diagramapp.timetable.validation import validate

Change = Callable[[Scenario], Scenario]
"""An edit as a pure function of the committed scenario. It may raise InputError to refuse."""


class Document(QObject):
    changed = Signal()
    """`scenario` has changed: after an edit, an undo, a preview or a load."""
    settled = Signal()
    """Follows `changed`, except during a preview. For views that are too slow to follow a drag."""
    loaded = Signal()
    """A different document took this one's place. Comes before `changed`."""
    refused = Signal(str)
    """An edit was not made, for this reason."""
    file_changed = Signal()
    """`path` or `modified` has changed."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        self.undo_stack.cleanChanged.connect(self.file_changed)
        self.path: Path | None = None
        """Where Save writes: only ever a scenario file."""
        self.source: Path | None = None
        """The file that was opened, in whatever format."""
        self._committed = Scenario()
        self._preview: Scenario | None = None

    @property
    def scenario(self) -> Scenario:
        """What the views show: the preview during a drag, and otherwise the committed scenario."""
        return self._committed if self._preview is None else self._preview

    @property
    def committed(self) -> Scenario:
        return self._committed

    @property
    def previewing(self) -> bool:
        return self._preview is not None

    @property
    def modified(self) -> bool:
        return not self.undo_stack.isClean()

    def has_trains(self) -> bool:
        return bool(self._committed.trains)

    def is_answered_by(self, result: Result | None) -> bool:
        """Whether a result is current: the one test of that, for every view and export.

        A drag is always a step ahead of its results, so during one the latest result counts as current.
        """
        return result is not None and (self.previewing or result.scenario == self._committed)

    def load(
        self,
        scenario: Scenario,
        path: Path | None = None,
        *,
        source: Path | None = None,
        modified: bool = False,
    ) -> None:
        """Start afresh on a valid scenario. To ask about unsaved work first, use `Files.start`."""
        self._committed, self._preview = scenario, None
        self.path, self.source = path, source or path
        self.undo_stack.clear()
        if modified:
            self.undo_stack.resetClean()
        else:  # Qt does not mark a stack as clean if it was already empty when it was cleared.
            self.undo_stack.setClean()
        self.loaded.emit()
        self.file_changed.emit()
        self._commit(scenario)

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.undo_stack.setClean()
        self.file_changed.emit()

    def edit(self, text: str, change: Change, *, merge: object = None) -> bool:
        """Make one undo step named `text`, ending any preview. False if the edit was refused.

        Successive edits with an equal `merge` key, such as the clicks of one spin box, share a step.
        """
        try:
            after = change(self._committed)
            validate(after)
        except InputError as error:
            self.discard_preview()
            self.refused.emit(str(error))
            return False
        if after == self._committed:
            self.discard_preview()
        else:
            self.undo_stack.push(_Step(text, self._commit, self._committed, after, merge))
        return True

    def set_objective(self, objective: Objective) -> None:
        """Trying another objective and coming back leaves no undo step, and nothing to save."""
        self.edit(
            tr("Change the objective"), lambda day: replace(day, objective=objective), merge="objective"
        )

    def preview(self, change: Change) -> None:
        """Show a change without making an undo step, as during a drag.

        For speed it is not validated. If the change raises InputError, the previous preview stays.
        """
        try:
            after = change(self._committed)
        except InputError:
            return
        if after != self.scenario:
            self._preview = after
            self.changed.emit()

    def discard_preview(self) -> None:
        if self.previewing:
            self._commit(self._committed)

    def _commit(self, scenario: Scenario) -> None:
        self._committed, self._preview = scenario, None
        self.changed.emit()
        self.settled.emit()


class _Step(QUndoCommand):
    """One undo step. Scenarios are frozen and share their unchanged parts, so it keeps both whole."""

    def __init__(
        self, text: str, show: Callable[[Scenario], None], before: Scenario, after: Scenario, key: object
    ) -> None:
        super().__init__(text.replace("&", "&&"))  # The Edit menu would read a single & as a mnemonic.
        self._show, self._before, self._after, self._key = show, before, after, key

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)

    def id(self) -> int:
        """Qt tries to merge successive steps of equal id, unless that is -1."""
        return -1 if self._key is None else 0

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Step) or other._key != self._key:
            return False
        self._after = other._after
        self.setText(other.text())
        self.setObsolete(self._after == self._before)
        return True
