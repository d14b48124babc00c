"""Asks where to write a plan or a result for OuDia, and writes it in the background."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.files.open_and_save import Files
from diagramapp.editor.model.messages import Messages
from diagramapp.editor.model.worker import Worker
from diagramapp.export import FileKind, Subject, kind_by_ending, write_export
from diagramapp.formats.oudia.writing import came_from_oudia_second
from diagramapp.language import join_sentences, tr
from diagramapp.solver.result import Result


class OuDiaExport:
    def __init__(self, parent: QWidget, files: Files, messages: Messages, worker: Worker) -> None:
        self._parent, self._files, self._messages, self._worker = parent, files, messages, worker

    def export(self, subject: Subject | None) -> None:
        """Exports a scenario's plan, or a result's timetable."""
        if subject is None:
            return
        if isinstance(subject, Result):
            scenario, ending = subject.scenario, tr("-result", "in a file's name")
        else:
            scenario, ending = subject, tr("-plan", "in a file's name")
        oud2 = came_from_oudia_second(scenario)
        name_filter = tr("OuDiaSecond or OuDia (*.oud2 *.oud)") if oud2 else tr("OuDia (*.oud)")
        suggestion = self._files.suggest_name(ending + (".oud2" if oud2 else ".oud"))
        if path := dialogs.choose_file_to_write(
            self._parent, tr("Export for OuDia"), name_filter, suggestion
        ):
            kind = kind_by_ending(path, [FileKind.OUDIA_SECOND]) or FileKind.OUDIA
            self._worker.submit(
                lambda _: write_export(subject, kind, path), partial(self._announce, path), interrupt=False
            )

    def _announce(self, path: Path, notes: Sequence[str]) -> None:
        self._messages.notify(join_sentences(tr("Wrote {path}.", path=path), *notes))
