"""Applies snapshots to the document, in the background. Each replaces the one before."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from diagramapp.editor.files.open_and_save import Files
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.messages import Messages
from diagramapp.editor.model.worker import Worker
from diagramapp.errors import InputError
from diagramapp.formats.common.options import Offer
from diagramapp.formats.load import TimetableFile
from diagramapp.language import tr
from diagramapp.timetable.disturbances import Disturbance
from diagramapp.timetable.scenario import Scenario

if TYPE_CHECKING:
    from diagramapp.formats.realtime.snapshot import Snapshot

_RETRY_MS = 300


class _Source(NamedTuple):
    file: TimetableFile
    offer: Offer


class _Update(NamedTuple):
    source: _Source
    """Another than the document's if the snapshot is of another service day."""
    before: Scenario
    after: Scenario


class LiveUpdates(QObject):
    applied = Signal()
    began = Signal(int)
    """The first snapshot of a document has been applied, and this is its now."""
    source_lost = Signal()
    """Another document has been opened, or the user has declined to change to the snapshot's day."""

    def __init__(self, document: Document, files: Files, messages: Messages, worker: Worker) -> None:
        super().__init__(document)
        self._document, self._files, self._messages, self._worker = document, files, messages, worker
        self._source: _Source | None = None
        self._changing_day = False
        # All that snapshots have added, and not only the last one, since an undo may bring back any of them.
        self._added: set[Disturbance | str] = set()
        self.snapshot: Snapshot | None = None
        document.loaded.connect(self._forget)

    def set_source(self, file: TimetableFile, offer: Offer) -> None:
        self._source = _Source(file, offer) if offer.trips else None

    def require_feed(self) -> None:
        if self._source is None:
            raise InputError(
                tr(
                    "Realtime updates name the trips of a GTFS feed, and have no timetable of their own. "
                    "Open the agency's feed first. A saved scenario cannot take its place."
                )
            )

    def open(self, path: Path) -> None:
        self._worker.submit(lambda _: _read(path), partial(self.apply, announce=True))

    def apply(
        self,
        snapshot: "Snapshot",
        *,
        announce: bool = False,
        on_error: Callable[[Exception], None] | None = None,
    ) -> None:
        source, scenario = self._source, self._document.committed
        if source is None:
            return
        own = replace(
            scenario.with_disturbances(
                tuple(each for each in scenario.disturbances if each not in self._added)
            ),
            notes=tuple(note for note in scenario.notes if note not in self._added),
        )

        def finish(update: _Update) -> None:
            if self._document.previewing or self._document.committed is not scenario:
                # The user is in the middle of something, and that comes first.
                QTimer.singleShot(_RETRY_MS, self, retry)
            else:
                self._show(snapshot, update, announce)

        def retry() -> None:
            if self._source is source and not self._worker.busy:
                self.apply(snapshot, announce=announce, on_error=on_error)

        self._worker.submit(lambda _: _work_out(source, own, snapshot), finish, on_error=on_error)

    def _show(self, snapshot: "Snapshot", update: _Update, announce: bool) -> None:
        is_first = self.snapshot is None
        if update.source is not self._source and not self._change_day(update):
            self.source_lost.emit()
            return
        before, after = update.before, update.after
        if not self._document.edit(tr("Realtime update"), lambda _: after, merge=self):
            return
        new_notes = after.notes[len(before.notes) :]
        self._added.update(set(after.disturbances) - set(before.disturbances), new_notes)
        self.snapshot = snapshot
        self.applied.emit()
        if is_first or announce:
            self.began.emit(after.now)
            self._messages.notify(new_notes[0])

    def _change_day(self, update: _Update) -> bool:
        stack = self._document.undo_stack
        if all(stack.text(step) == tr("Realtime update") for step in range(stack.count())):
            stack.setClean()  # There are only snapshots to lose, so the user need not be asked.
        self._changing_day = True
        try:
            changed = self._files.start_new(update.before, self._document.source)
        finally:
            self._changing_day = False
        if changed:
            self._source = update.source
        return changed

    def _forget(self) -> None:
        self._added.clear()
        if not self._changing_day:
            self._worker.cancel()
            self._source = self.snapshot = None
            self.source_lost.emit()


def _read(path: Path) -> "Snapshot":
    from diagramapp.formats.realtime.snapshot import read_snapshot

    return read_snapshot(path)


def _work_out(source: _Source, scenario: Scenario, snapshot: "Snapshot") -> _Update:
    from diagramapp.formats.realtime.applying import apply_snapshot, on_day_of

    taken = source.offer.taken
    options = on_day_of(snapshot, source.file, replace(taken, date=None))
    if options.date != taken.date:
        plan, offer = source.file.read(options)
        source, scenario = _Source(source.file, offer), _with_settings_of(scenario, plan)
    return _Update(source, scenario, apply_snapshot(scenario, snapshot, source.offer))


def _with_settings_of(old: Scenario, plan: Scenario) -> Scenario:
    """Another day's plan, with the settings and the demand that the user had chosen."""
    plan = replace(
        plan,
        rules=old.rules,
        alpha=old.alpha,
        objective=old.objective,
        max_hold=old.max_hold,
        instruction_price=old.instruction_price,
        max_instructions=old.max_instructions,
    )
    same_line = [each.name for each in old.stations] == [each.name for each in plan.stations]
    if "demand" in old.estimated or not same_line:
        return plan
    return replace(plan, demand=old.demand, demand_profile=old.demand_profile, estimated=old.estimated)
