"""A copy of unsaved work, which comes back at the next launch if the process is killed."""

import json
import secrets
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer
from PySide6.QtWidgets import QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.messages import Messages
from diagramapp.editor.model.preferences import settings_folder
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.errors import InputError
from diagramapp.formats.common.files import write_files
from diagramapp.formats.scenario import scenario_file
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

COPY_DELAY_MS = 300


class Autosave(QObject):
    """Each window locks its own copy. A copy whose process has ended holds lost work."""

    def __init__(self, document: Document, messages: Messages, worker: Worker, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._messages, self._worker, self._parent = document, messages, worker, parent
        self._folder = settings_folder() / "unsaved"
        self._copy = self._folder / f"{secrets.token_hex(8)}.json"
        self._lock = _lock_of(self._copy)
        self._warned = False
        self._timer = QTimer(self, singleShot=True, interval=COPY_DELAY_MS)
        self._timer.timeout.connect(self._update_copy)
        self._document.settled.connect(self._schedule)
        self._document.file_changed.connect(self._schedule)

    def offer_lost_work(self) -> bool:
        """Ask about each lost document, newest first, until one is restored. Cancel leaves them for later."""
        for copy in sorted(self._folder.glob("*.json"), key=_newest_first):
            lock = _lock_of(copy)
            if copy == self._copy or not lock.tryLock(0):
                continue
            try:
                restored = self._offer(copy)
            finally:
                lock.unlock()
            if restored is not False:
                return bool(restored)
        return False

    def _offer(self, copy: Path) -> bool | None:
        """True if restored, False if discarded, and None if left for later."""
        try:
            record = json.loads(copy.read_bytes())
            scenario = scenario_file.loads(json.dumps(record["scenario"]))
            path, source = (Path(record[key]) if record[key] else None for key in ("path", "source"))
        except (OSError, ValueError, KeyError, TypeError):
            aside = copy.with_suffix(".damaged")
            with suppress(OSError):
                copy.replace(aside)
            dialogs.warn(
                self._parent, tr("Some unsaved work cannot be read. It is kept in {path}", path=aside)
            )
            return False
        name = file.name if (file := path or source) else scenario.name or tr("Untitled")
        question = tr("diagramapp ended before the changes to {name} were saved. Restore them?", name=name)
        answer = dialogs.ask(self._parent, question, [tr("&Restore"), tr("&Discard")])
        if answer is None:
            return None
        with suppress(OSError):
            if answer == 0:
                self._document.load(scenario, path, source=source, modified=True)
                self._lock.tryLock(0)
                copy.replace(self._copy)
            else:
                copy.unlink()
        return answer == 0

    def _schedule(self) -> None:
        if not self._timer.isActive():  # Not restarted, or steady editing would put it off for ever.
            self._timer.start()

    def _update_copy(self) -> None:
        document = self._document
        work = partial(self._write, document.committed, document.path, document.source)
        self._worker.submit(work if document.modified else self._remove, lambda _: None, on_error=self._warn)

    def _write(self, scenario: Scenario, path: Path | None, source: Path | None, job: Job) -> None:
        self._folder.mkdir(parents=True, exist_ok=True)
        if not self._lock.isLocked():
            self._lock.tryLock(0)
        path_text, source_text = (json.dumps(file and str(file.resolve())) for file in (path, source))
        text = (
            f'{{"path": {path_text}, "source": {source_text}, "scenario": {scenario_file.dumps(scenario)}}}'
        )
        write_files({self._copy: text.encode()})

    def _remove(self, job: Job | None = None) -> None:
        with suppress(OSError):
            self._copy.unlink()

    def _warn(self, error: Exception) -> None:
        if not isinstance(error, OSError | InputError):
            raise error
        if not self._warned:
            self._warned = True
            text = tr("No recovery copy can be kept, so save often. {cause}", cause=error)
            self._messages.notify(text, problem=True)

    def close(self) -> None:
        """Remove the copy, since the window is closing with the user's consent."""
        self._worker.close()
        self._remove()
        self._lock.unlock()


def _lock_of(copy: Path) -> QLockFile:
    lock = QLockFile(str(copy.with_suffix(".lock")))
    lock.setStaleLockTime(0)  # Stale only when its process has gone, however old it is.
    return lock


def _newest_first(copy: Path) -> float:
    try:
        return -copy.stat().st_mtime
    except OSError:  # Another window has just removed its own.
        return 0
