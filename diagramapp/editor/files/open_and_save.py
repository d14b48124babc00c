"""Opening and saving, and never dropping unsaved work without asking."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.messages import Messages
from diagramapp.editor.model.preferences import Preferences
from diagramapp.errors import InputError
from diagramapp.formats.common.files import write_files
from diagramapp.formats.scenario import scenario_file
from diagramapp.language import tr
from diagramapp.timetable.plan import has_single_track
from diagramapp.timetable.scenario import MAX_HOLD_FOR_CROSSINGS, Scenario

RECENT_FILES = 10
SCENARIO_SUFFIX = ".json"
OPENED_FILES = "*.json *.oud *.oud2 *.pyetgr *.zip *.pb *.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods"


class Files:
    """The document's dealings with the disk. Its dialogs open over `parent`."""

    reader: Callable[[Path], None]
    """Set by `importing`. Reads a file in the background, then calls `start` or shows why not."""

    def __init__(self, document: Document, messages: Messages, parent: QWidget) -> None:
        self._document, self._messages, self._parent = document, messages, parent

    def open(self, path: Path) -> None:
        self.reader(path)

    def start(self, scenario: Scenario, source: Path | None = None, *, modified: bool = False) -> bool:
        """Put a saved scenario in place of the document. False if the user would rather keep the old one."""
        # Save writes only to a name with the scenario file's ending.
        path = source if source is not None and source.suffix.lower() == SCENARIO_SUFFIX else None
        return self._replace_document(scenario, path, source, modified)

    def start_new(self, scenario: Scenario, source: Path | None = None, *, modified: bool = False) -> bool:
        """Like `start`, for a timetable that was imported or just built.

        It minimises passenger delay, and Save never replaces its source.
        """
        max_hold = scenario.max_hold
        if has_single_track(scenario.stations):
            max_hold = max(max_hold, MAX_HOLD_FOR_CROSSINGS)
        scenario = replace(scenario, objective="passenger-delay", max_hold=max_hold)
        return self._replace_document(scenario, None, source, modified)

    def may_discard(self) -> bool:
        """True once the document is saved, or the user has agreed to lose the changes."""
        if not self._document.modified:
            return True
        question = tr("{name} has unsaved changes. Save them?", name=self.title)
        answer = dialogs.ask(self._parent, question, [tr("&Save"), tr("&Don't save")])
        if answer == 0:
            dialogs.warn_of_bad_input(self._parent, self.save)
        return answer == 1 or not self._document.modified

    def save(self) -> None:
        if self._document.path is None:
            self.save_as()
        else:
            self.save_to(self._document.path)

    def save_as(self) -> None:
        name_filter, suggestion = tr("Scenarios (*.json)"), self.suggest_name(SCENARIO_SUFFIX)
        path = dialogs.choose_file_to_write(self._parent, tr("Save as"), name_filter, suggestion)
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
        self._messages.notify(tr("Saved {path}", path=path))

    def write_export(self, path: Path, contents: bytes) -> None:
        write_files({path: contents})
        self._messages.notify(tr("Wrote {path}", path=path))

    @property
    def title(self) -> str:
        file = self._document.path or self._document.source
        return file.name if file else self._document.committed.name or tr("Untitled")

    def suggest_name(self, suffix: str) -> str:
        """A file name for something made from the document."""
        file = self._document.path or self._document.source
        stem = file.stem if file else re.sub(r'[\\/:*?"<>|.\x00-\x1f]+', " ", self.title)[:60].strip()
        return stem + suffix

    def choose_and_open(self) -> None:
        name_filter = tr("Timetables ({patterns});;All files (*)", patterns=OPENED_FILES)
        if path := dialogs.choose_file_to_open(self._parent, tr("Open"), name_filter):
            self.open(path)

    def _replace_document(
        self, scenario: Scenario, path: Path | None, source: Path | None, modified: bool
    ) -> bool:
        if not self.may_discard():
            return False
        self._document.load(scenario, path, source=source, modified=modified)
        if source is not None:
            self._remember(source)
        return True

    def _remember(self, path: Path) -> None:
        preferences = Preferences()
        names = dict.fromkeys([str(path.resolve()), *preferences.recent_files])
        preferences.recent_files = list(names)[:RECENT_FILES]
