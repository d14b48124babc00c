"""Reads a timetable in the background, asks which part of it to take, and makes that the document."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QApplication

from diagramapp.editor.controls import dialogs
from diagramapp.editor.importing.choice_dialog import ChoiceDialog
from diagramapp.editor.importing.report import show_report
from diagramapp.editor.shell import banner
from diagramapp.editor.shell.window import MainWindow
from diagramapp.formats.common.options import ImportOptions, Offer
from diagramapp.formats.load import TimetableFile
from diagramapp.language import join_sentences, tr
from diagramapp.timetable.scenario import Scenario

_Reading = tuple[TimetableFile, Scenario, Offer]


class Opener:
    def __init__(self, window: MainWindow) -> None:
        self._window = window
        self._worker = window.new_worker(for_files=True)

    def open(self, path: Path) -> None:
        self._window.notify(tr("Reading {name}…", name=path.name))
        self._read(partial(TimetableFile.open, path), path)

    def paste(self) -> None:
        self._read(partial(TimetableFile.pasted, QApplication.clipboard().text()), None)

    def choose_folder(self) -> None:
        if folder := dialogs.choose_folder(self._window, tr("Open a GTFS folder")):
            self.open(folder)

    def _read(self, open_file: Callable[[], TimetableFile], path: Path | None) -> None:
        def read() -> _Reading:
            file = open_file()
            return file, *file.read(ImportOptions())

        self._worker.submit(lambda _: read(), partial(self._offer, path))

    def _offer(self, path: Path | None, reading: _Reading) -> None:
        file, scenario, offer = reading
        self._window.banner.dismiss()
        if file.is_scenario:
            self._window.files.start(scenario, path, modified=path is None)
        elif offer.open_flags or path is None:
            dialog = ChoiceDialog(self._window, self._worker, file, scenario, offer)
            dialog.chosen.connect(partial(self._start, path))
            dialog.open()
        else:
            self._start(path, scenario)

    def _start(self, path: Path | None, scenario: Scenario) -> None:
        if self._window.files.start(scenario, path, modified=path is None):
            news = tr(
                "Read {trains} trains. What the file leaves out is estimated.", trains=len(scenario.trains)
            )
            tone = banner.Tone.CAUTION if scenario.warnings else banner.Tone.NEWS
            offer = banner.Offer(tr("Show the report"), partial(show_report, self._window))
            text = join_sentences(*scenario.warnings) if scenario.warnings else news
            self._window.banner.flash(banner.Message(text, tone, offer))
