"""Puts the window together, and runs it."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication

from diagramapp.editor.window import MainWindow
from diagramapp.timetable.scenario import Scenario

# In the order of their pages, panels and menu entries: disturbing, advice, planning, importing, exporting.
PARTS: tuple[Callable[[MainWindow], object], ...] = ()


def create_window() -> MainWindow:
    """A whole window on an empty document."""
    window = MainWindow()
    for install in PARTS:
        install(window)
    window.document.load(Scenario())
    return window


def main(path: Path | None = None) -> int:
    """Open the editor on a file, and give the exit status when it closes."""
    application = QApplication(["diagramapp"])
    window = create_window()
    window.show()
    if path is not None:
        window.files.open(path)
    return application.exec()
