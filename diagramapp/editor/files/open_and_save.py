"""Opening and saving, and never dropping unsaved work without asking."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.widgets import plain_caption
from diagramapp.editor.shell.commands import Place
from diagramapp.errors import InputError
from diagramapp.formats.common.files import write_files
from diagramapp.formats.scenario import scenario_file
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

if TYPE_CHECKING:
    from diagramapp.editor.shell.window import MainWindow

RECENT_FILES = 10
SCENARIO_SUFFIX = ".json"


class Files:
    reader: Callable[[Path], None]
    """Set by `importing`. Reads a file in the background, then calls `start` or shows why not."""

    def __init__(self, window: "MainWindow") -> None:
        self._window, self._document = window, window.document

        commands, keys = window.commands, QKeySequence.StandardKey
        commands.add(Place.NEW, tr("Ne&w empty document"), lambda: self.start(Scenario()))
        commands.add(Place.OPEN, tr("&Open…"), self._choose_and_open, shortcut=keys.Open)
        self._recent = commands.add_menu(Place.OPEN, tr("Open &recent"))
        commands.add(Place.SAVE, tr("&Save"), self.save, shortcut="Ctrl+S")
        commands.add(Place.SAVE, tr("Save &as…"), self.save_as, shortcut="Ctrl+Shift+S")
        commands.add(Place.QUIT, tr("&Quit"), window.close, shortcut="Ctrl+Q")
        self._recent.aboutToShow.connect(self._list_recent)

    def open(self, path: Path) -> None:
        self.reader(path)

    def start(self, scenario: Scenario, source: Path | None = None, *, modified: bool = False) -> bool:
        """Put a valid scenario in place of the document. False if the user would rather keep the old one."""
        if not self.may_discard():
            return False
        # Saving over an imported timetable would replace it with a file of another format.
        path = source if source is not None and source.suffix.lower() == SCENARIO_SUFFIX else None
        self._document.load(scenario, path, source=source, modified=modified)
        if source is not None:
            self._remember(source)
        return True

    def may_discard(self) -> bool:
        """True once the document is saved, or the user has agreed to lose the changes."""
        if not self._document.modified:
            return True
        question = tr("{name} has unsaved changes. Save them?", name=self.title)
        answer = dialogs.ask(self._window, question, [tr("&Save"), tr("&Don't save")])
        if answer == 0:
            self._window.commands.run(self.save)
        return answer == 1 or not self._document.modified

    def save(self) -> None:
        if self._document.path is None:
            self.save_as()
        else:
            self.save_to(self._document.path)

    def save_as(self) -> None:
        name_filter, suggestion = tr("Scenarios (*.json)"), self.suggest_name(SCENARIO_SUFFIX)
        path = dialogs.choose_file_to_write(self._window, tr("Save as"), name_filter, suggestion)
        if path is not None and path.suffix.lower() != SCENARIO_SUFFIX:
            raise InputError(
                tr("A scenario's name must end in .json. File > Export writes the other formats.")
            )
        if path is not None:
            self.save_to(path)

    def save_to(self, path: Path) -> None:
        scenario_file.save(self._document.committed, path)
        self._document.mark_saved(path)
        self._remember(path)
        self._window.notify(tr("Saved {path}", path=path))

    def write_export(self, path: Path, contents: bytes) -> None:
        write_files({path: contents})
        self._window.notify(tr("Wrote {path}", path=path))

    @property
    def title(self) -> str:
        file = self._document.path or self._document.source
        return file.name if file else self._document.committed.name or tr("Untitled")

    def suggest_name(self, suffix: str) -> str:
        """A file name for something made from the document."""
        file = self._document.path or self._document.source
        stem = file.stem if file else re.sub(r'[\\/:*?"<>|.\x00-\x1f]+', " ", self.title)[:60].strip()
        return stem + suffix

    def _choose_and_open(self) -> None:
        name_filter = tr("Timetables (*.json *.oud *.oud2 *.zip *.csv *.tsv *.txt *.xlsx);;All files (*)")
        if path := dialogs.choose_file_to_open(self._window, tr("Open"), name_filter):
            self.open(path)

    def _remember(self, path: Path) -> None:
        preferences = self._window.preferences
        names = dict.fromkeys([str(path.resolve()), *preferences.recent_files])
        preferences.recent_files = list(names)[:RECENT_FILES]

    def _list_recent(self) -> None:
        self._recent.clear()
        for name in self._window.preferences.recent_files:
            action = self._recent.addAction(plain_caption(name))
            action.triggered.connect(lambda *, path=Path(name): self.open(path))
        if self._recent.isEmpty():
            self._recent.addAction(tr("No files yet")).setEnabled(False)
