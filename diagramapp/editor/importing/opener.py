"""Reads a timetable in the background, asks which part of it to take, and makes that the document."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QApplication, QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.files.open_and_save import Files
from diagramapp.editor.importing.choice_dialog import ChoiceDialog
from diagramapp.editor.importing.report import show_report
from diagramapp.editor.importing.table_preview import TableAttempt, TablePreview, read_table
from diagramapp.editor.model import messages
from diagramapp.editor.model.messages import Message, Messages, Tone
from diagramapp.editor.model.worker import Worker
from diagramapp.formats.common.options import ImportOptions, Offer
from diagramapp.formats.load import TimetableFile
from diagramapp.language import join_sentences, tr
from diagramapp.timetable.scenario import Scenario

_Reading = tuple[TimetableFile, Scenario, Offer]


class Opener(QObject):
    imported = Signal(object, object)
    """The file and its offer, once a timetable from it has become the document."""

    def __init__(self, parent: QWidget, files: Files, messages: Messages, worker: Worker) -> None:
        super().__init__(parent)
        self._parent, self._files, self._messages, self._worker = parent, files, messages, worker

    def open(self, path: Path) -> None:
        self._messages.notify(tr("Reading {name}…", name=path.name))
        self._read(partial(TimetableFile.open, path), path)

    def paste(self) -> None:
        self._read(partial(TimetableFile.pasted, QApplication.clipboard().text()), None)

    def choose_folder(self) -> None:
        if folder := dialogs.choose_folder(self._parent, tr("Open a GTFS folder")):
            self.open(folder)

    def _read(self, open_file: Callable[[], TimetableFile], path: Path | None) -> None:
        def read() -> _Reading | TableAttempt:
            file = open_file()
            return read_table(file) if file.table else (file, *file.read(ImportOptions()))

        self._worker.submit(lambda _: read(), partial(self._preview_if_table, path))

    def _preview_if_table(self, path: Path | None, reading: _Reading | TableAttempt) -> None:
        if isinstance(reading, TableAttempt):
            self._messages.dismiss()
            dialog = TablePreview(self._parent, self._worker, reading)
            dialog.chosen.connect(partial(self._after_preview, path))
            dialog.open()
        else:
            self._ask_or_start(path, reading)

    def _after_preview(self, path: Path | None, reading: _Reading) -> None:
        """The preview has already asked for the diagram, so only the line may be left to choose."""
        file, scenario, offer = reading
        if len(offer.lines) > 1:
            self._ask_or_start(path, reading)
        else:
            self._start(path, file, (scenario, offer))

    def _ask_or_start(self, path: Path | None, reading: _Reading) -> None:
        file, scenario, offer = reading
        self._messages.dismiss()
        if file.is_scenario:
            self._files.start(scenario, path, modified=path is None)
        elif offer.open_flags or path is None:
            dialog = ChoiceDialog(self._parent, self._worker, file, scenario, offer)
            dialog.chosen.connect(partial(self._start, path, file))
            dialog.open()
        else:
            self._start(path, file, (scenario, offer))

    def _start(self, path: Path | None, file: TimetableFile, choice: tuple[Scenario, Offer]) -> None:
        scenario, offer = choice
        if self._files.start_new(scenario, path, modified=path is None):
            self.imported.emit(file, offer)
            news = tr(
                "Read {trains} trains. What the file leaves out is estimated.", trains=len(scenario.trains)
            )
            tone = Tone.CAUTION if scenario.warnings else Tone.NEWS
            button = messages.Offer(tr("Show the report"), partial(show_report, self._parent, scenario))
            text = join_sentences(*scenario.warnings) if scenario.warnings else news
            self._messages.flash(Message(text, tone, button))
