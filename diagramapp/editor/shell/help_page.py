"""The Help menu: a page of gestures and shortcuts."""

import html
from collections.abc import Iterator

from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QMenu,
    QMenuBar,
    QMessageBox,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from diagramapp.bundled import version
from diagramapp.editor.controls.measures import passenger_delay, time_lost
from diagramapp.editor.controls.options import objectives
from diagramapp.editor.shell.commands import Place, command_name
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr

Section = tuple[str, list[tuple[str, str]]]


def install(window: MainWindow) -> None:
    window.commands.add(
        Place.HELP, tr("&Gestures and shortcuts"), lambda: _show(window.menuBar(), window), shortcut="F1"
    )
    window.commands.add(Place.HELP, tr("&About diagramapp"), lambda: _show_about(window))


def _show_about(parent: QWidget) -> None:
    paragraphs = (
        f"diagramapp {version()}",
        tr("A train-graph editor that reschedules a delayed railway for its passengers."),
        tr(
            'After K. Chigusa, T. Koseki and K. Sato, "A Passenger-Oriented Mathematical Programming '
            'Approach for an Optimization of Train Rescheduling".'
        ),
    )
    QMessageBox.about(parent, tr("About diagramapp"), "\n\n".join(paragraphs))


def _show(menus: QMenuBar, parent: QWidget) -> None:
    """Not modal, so that it can stay open while the gestures are tried."""
    page = parent.findChild(HelpPage) or HelpPage(menus, parent)
    page.show()
    page.raise_()


class HelpPage(QDialog):
    def __init__(self, menus: QMenuBar, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Gestures and shortcuts"))
        self.resize(720, 620)
        self.text = QTextBrowser()
        self.text.setHtml("".join(_table(*section) for section in (*_gestures(), *_shortcuts(menus))))
        close = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        close.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.text)
        layout.addWidget(close)


def _gestures() -> list[Section]:
    looking = [
        (tr("Drag empty space, or the arrow keys"), tr("Pan")),
        (tr("Ctrl+wheel"), tr("Zoom about the pointer; with Shift only time, with Alt only distance")),
        (tr("Ctrl+arrow keys"), tr("Zoom one axis")),
        (tr("Click a train"), tr("Select it in every view; with Ctrl, add it to the selection")),
        (tr("Double-click a train"), tr("Go to that time in the timetable")),
        (tr("Click a station's name"), tr("Show its tracks")),
        (tr("Right-click"), tr("Everything that can be done at that spot")),
        (tr("Esc"), tr("Call off a drag or a tool, or clear the selection")),
    ]
    disturbing = [
        (tr("Drag an arrival or a departure"), tr("Delay it; drag it back to remove the delay")),
        (tr("Drag +1, +5 or +10 onto a train"), tr("Delay it by that much more")),
        (tr("Ctrl+drag one train onto another"), tr("Pin: the dragged train leaves that station second")),
        (
            tr("Pin order or Connect, then two clicks"),
            tr("First the train that waits, then the one it waits for"),
        ),
        (
            tr("Block or Slow, then drag a box"),
            tr("Both directions; with Shift only the one that you drag in"),
        ),
        (tr("Close track, then drag along a station"), tr("A down track; with Shift an up track")),
        (tr("Drag the edge of a box, or its tag"), tr("Change when it starts or ends, or move all of it")),
        (tr("Double-click a tag"), tr("Edit that disturbance")),
        (tr("Drag the line of now"), tr("Choose how much has already happened")),
    ]
    planning = [
        (tr("Drag a train"), tr("Move all of it, and any other selected trains")),
        (tr("Drag a handle"), tr("Move that time; with Shift all after it, with Ctrl+Shift all before it")),
        (tr("Draw a train, then click its points"), tr("Two points on one station make a stop")),
    ]
    figures = [
        (tr("Doing nothing"), tr("What happens if nobody steps in: every train keeps its planned order")),
        (tr("Passenger-minute"), tr("One minute of one passenger's time")),
        *((measure.name, measure.explanation) for measure in (passenger_delay(), time_lost())),
        *((option.text, option.explanation) for option in objectives()),
        ("D", tr("Alpha × D1 + (1 − alpha) × D2, in passenger-minutes")),
        (tr("D1, late arrival"), tr("The cost of arriving late, in passenger-minutes")),
        (tr("D2, waiting"), tr("The cost of uneven gaps between trains, in passenger-minutes")),
    ]
    return [
        (tr("Looking at the graph"), looking),
        (tr("Disturbing the day"), disturbing),
        (tr("Editing the plan"), planning),
        (tr("Reading the figures"), figures),
    ]


def _shortcuts(menus: QMenuBar) -> Iterator[Section]:
    """Read from the menus, so that the page always agrees with them."""
    for action in menus.actions():
        if isinstance(menu := action.menu(), QMenu) and (rows := list(_shortcuts_in(menu))):
            yield tr("{menu} menu", menu=command_name(action.text())), rows


def _shortcuts_in(menu: QMenu) -> Iterator[tuple[str, str]]:
    for action in menu.actions():
        if isinstance(submenu := action.menu(), QMenu):
            yield from _shortcuts_in(submenu)
        elif not action.shortcut().isEmpty():
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            yield keys, command_name(action.text())


def _table(title: str, rows: list[tuple[str, str]]) -> str:
    cells = "".join(
        f'<tr><td width="42%"><b>{html.escape(how)}</b></td><td>{html.escape(what)}</td></tr>'
        for how, what in rows
    )
    return f'<h3>{html.escape(title)}</h3><table width="100%" cellpadding="2">{cells}</table>'
