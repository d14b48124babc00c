"""The menus, and the commands that the window's parts put in them."""

import re
from collections.abc import Callable, Mapping, Sequence
from enum import Enum, auto
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.view_state import Mode, ViewState
from diagramapp.language import tr

Shortcut = str | QKeySequence.StandardKey
Value = TypeVar("Value")


class Place(Enum):
    """A group of commands in a menu."""

    NEW = auto()
    OPEN = auto()
    SAVE = auto()
    IMPORT = auto()
    EXPORT = auto()
    """A submenu."""
    PRINT = auto()
    QUIT = auto()
    UNDO = auto()
    CLIPBOARD = auto()
    SETTINGS = auto()
    MODE = auto()
    FIND = auto()
    ZOOM = auto()
    LAYERS = auto()
    PAGES = auto()
    PLAN = auto()
    RETIME = auto()
    TURNAROUNDS = auto()
    DISTURB = auto()
    ROLL = auto()
    LIVE = auto()
    SOLVE = auto()
    COMPARE = auto()
    EXAMPLES = auto()
    HELP = auto()


def _menu_layout() -> dict[str, list[Place]]:
    return {
        tr("&File"): [Place.NEW, Place.OPEN, Place.SAVE, Place.IMPORT, Place.EXPORT, Place.PRINT, Place.QUIT],
        tr("&Edit"): [Place.UNDO, Place.CLIPBOARD, Place.SETTINGS],
        tr("&View"): [Place.MODE, Place.FIND, Place.ZOOM, Place.LAYERS, Place.PAGES],
        tr("&Plan"): [Place.PLAN, Place.RETIME, Place.TURNAROUNDS],
        tr("&Disturb"): [Place.DISTURB, Place.ROLL, Place.LIVE],
        tr("&Result"): [Place.SOLVE, Place.COMPARE],
        tr("E&xamples"): [Place.EXAMPLES],
        tr("&Help"): [Place.HELP],
    }


class Commands(QObject):
    """Builds the menus, and keeps each command enabled only while it can be used."""

    def __init__(self, window: QMainWindow, state: ViewState) -> None:
        super().__init__(window)
        self._window, self._state = window, state
        self._conditions: list[tuple[QAction, Mode | None, Callable[[], bool] | None]] = []
        self._ends: dict[Place, tuple[QMenu, QAction]] = {}
        """For each place, its menu and the separator that ends it."""
        for title, places in _menu_layout().items():
            menu = QMenu(title, window)
            window.menuBar().addMenu(menu)
            for place in places:
                holder = menu
                if place is Place.EXPORT:
                    holder = QMenu(tr("&Export"), menu)
                    menu.addMenu(holder)
                self._ends[place] = (
                    holder,
                    holder.addSeparator(),
                )  # Qt hides any needless separator.

    def add(
        self,
        place: Place | QMenu,
        text: str,
        run: Callable[[], object],
        *,
        shortcut: Shortcut | Sequence[Shortcut] = (),
        enabled: Callable[[], bool] | None = None,
        mode: Mode | None = None,
        within: QWidget | None = None,
    ) -> QAction:
        """Add a command to a menu, or to a submenu from `add_menu`.

        `enabled` is asked again whenever the document, the selection, the mode or the final result
        changes. With `mode` the command is enabled only in that mode, so two modes can share a key.
        With `within` its shortcut works only while that widget, such as `window.graph`, has the focus.
        """
        action = QAction(text, self._window)
        action.setIconText(command_name(text))
        action.setToolTip(command_name(text))
        action.triggered.connect(lambda: self.run(run))
        keys = [shortcut] if isinstance(shortcut, Shortcut) else shortcut
        action.setShortcuts(list(dict.fromkeys(sequence for key in keys for sequence in _sequences(key))))
        if within is not None:
            action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            within.addAction(action)
        if mode is not None or enabled is not None:
            self._conditions.append((action, mode, enabled))
        self.insert(place, action)
        return action

    def add_menu(self, place: Place, title: str) -> QMenu:
        menu = QMenu(title, self._window)
        self.insert(place, menu.menuAction())
        return menu

    def add_choice(
        self,
        place: Place,
        title: str,
        texts: Mapping[Value, str],
        current: Callable[[], Value],
        choose: Callable[[Value], object],
    ) -> None:
        """Add a submenu in which one of several values is ticked."""
        menu = self.add_menu(place, title)
        group = QActionGroup(menu)
        actions = {value: self.add(menu, text, partial(choose, value)) for value, text in texts.items()}
        for action in actions.values():
            action.setCheckable(True)
            group.addAction(action)
        menu.aboutToShow.connect(lambda: actions[current()].setChecked(True))

    def add_separator(self, place: Place) -> None:
        menu, end = self._ends[place]
        menu.insertSeparator(end)

    def insert(self, place: Place | QMenu, action: QAction) -> None:
        if isinstance(place, QMenu):
            place.addAction(action)
        else:
            menu, end = self._ends[place]
            menu.insertAction(end, action)

    def run(self, command: Callable[[], object]) -> None:
        """Run a command as the menus do: bad input ends it with a dialog."""
        dialogs.warn_of_bad_input(self._window, command)

    def refresh(self) -> None:
        for action, mode, enabled in self._conditions:
            action.setEnabled(mode in (None, self._state.mode) and (enabled is None or enabled()))


def command_name(text: str) -> str:
    """A menu's text without its dots or its mnemonic, which Japanese writes as in 開く(&O)."""
    return re.sub(r"\(&\w\)|&(&?)|…$", r"\1", text)


def _sequences(key: Shortcut) -> list[QKeySequence]:
    return [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key)
