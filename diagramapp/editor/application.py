"""Puts the window together, and runs it."""

import signal
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, Signal
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from diagramapp.bundled import resource
from diagramapp.editor import (
    advice,
    disturbances,
    exporting,
    finding,
    importing,
    live,
    planning,
    results,
    stress,
)
from diagramapp.editor.files.autosave import Autosave
from diagramapp.editor.model.preferences import Preferences
from diagramapp.editor.planning import conflict_watch
from diagramapp.editor.shell import examples_menu, file_menu, help_page, settings_dialog, theme, translation
from diagramapp.editor.shell.error_reporting import ErrorReporter
from diagramapp.editor.shell.interpreter import exit_unless_workers_end, share_interpreter_with_workers
from diagramapp.editor.shell.window import MainWindow
from diagramapp.examples import model_line
from diagramapp.timetable.scenario import Scenario

# In the order of their pages, panels and menu entries.
PARTS: tuple[Callable[[MainWindow], object], ...] = (
    file_menu.install,
    disturbances.install,
    planning.install,
    stress.install,
    exporting.install,
    advice.install,
    results.install,
    importing.install,
    live.install,  # It wraps the reader that `importing` sets.
    finding.install,
    conflict_watch.install,
    settings_dialog.install,
    examples_menu.install,
    help_page.install,
)


def create_window() -> MainWindow:
    """A whole window on an empty document."""
    theme.apply(Preferences().theme)
    window = MainWindow()
    for install in PARTS:
        install(window)
    window.document.load(Scenario())
    return window


def keep_unsaved_work(window: MainWindow) -> Autosave:
    autosave = Autosave(window.document, window.messages, window.workers.new(), window)
    window.closed.connect(autosave.close)
    return autosave


def launch(path: Path | None = None) -> MainWindow:
    """Show the window, on the model line unless there is a file to open or lost work to restore."""
    window = create_window()
    autosave = keep_unsaved_work(window)
    sys.excepthook = ErrorReporter(window.document, window)
    if path is None:
        window.files.start_new(model_line())
    share_interpreter_with_workers(window.document)
    window.show()

    def begin() -> None:
        window.warm_up.start()
        restored = autosave.offer_lost_work()
        if path is not None and not (restored and window.document.source == path.resolve()):
            window.files.open(path)

    window.after_first_paint(begin)
    return window


class _Application(QApplication):
    file_requested = Signal(Path)

    def event(self, event: QEvent) -> bool:
        """macOS passes a file that is double-clicked, or dropped on the Dock, as an event."""
        if isinstance(event, QFileOpenEvent) and event.file():
            self.file_requested.emit(Path(event.file()))
            return True
        return super().event(event)


def _open_for_the_system(window: MainWindow, path: Path) -> None:
    # At launch macOS also sends each argument that names a file, the program's own script included.
    if window.has_appeared or path.absolute() not in (Path(each).absolute() for each in sys.orig_argv):
        window.after_first_paint(partial(window.files.open, path))


def main(path: Path | None = None) -> int:
    """Run the editor until it is closed, and give the exit status."""
    application = _Application(["diagramapp"])
    translation.install(application, Preferences().language)
    application.setWindowIcon(QIcon(str(resource("icon.svg"))))
    application.setDesktopFileName("diagramapp")
    application.styleHints().colorSchemeChanged.connect(lambda: theme.apply(Preferences().theme))
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl+C ends it at once; unsaved work can be restored.
    window = launch(path)
    application.file_requested.connect(partial(_open_for_the_system, window))
    window.closed.connect(partial(exit_unless_workers_end, window.workers))
    window.closed.connect(application.quit)
    return application.exec()
