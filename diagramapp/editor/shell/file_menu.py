"""The File menu's commands for starting, opening and saving a document."""

from pathlib import Path

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from diagramapp.editor.controls.widgets import plain_caption
from diagramapp.editor.files.open_and_save import Files
from diagramapp.editor.model.preferences import Preferences
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario


def install(window: MainWindow) -> None:
    commands, files = window.commands, window.files
    commands.add(Place.NEW, tr("Ne&w empty document"), lambda: files.start_new(Scenario()))
    commands.add(Place.OPEN, tr("&Open…"), files.choose_and_open, shortcut=QKeySequence.StandardKey.Open)
    recent = commands.add_menu(Place.OPEN, tr("Open &recent"))
    recent.aboutToShow.connect(lambda: _list_recent_files(recent, files))
    commands.add(Place.SAVE, tr("&Save"), files.save, shortcut="Ctrl+S")
    commands.add(Place.SAVE, tr("Save &as…"), files.save_as, shortcut="Ctrl+Shift+S")
    commands.add(Place.QUIT, tr("&Quit"), window.close, shortcut="Ctrl+Q")


def _list_recent_files(menu: QMenu, files: Files) -> None:
    menu.clear()
    for name in Preferences().recent_files:
        action = menu.addAction(plain_caption(name))
        action.triggered.connect(lambda *, path=Path(name): files.open(path))
    if menu.isEmpty():
        menu.addAction(tr("No files yet")).setEnabled(False)
