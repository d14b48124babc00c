"""Showing only some directions and types."""

from dataclasses import replace

from PySide6.QtWidgets import QMenu

from diagramapp.editor.controls.widgets import plain_caption
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.view_state import Filters, ViewState
from diagramapp.editor.shell.commands import Commands, Place
from diagramapp.language import tr
from diagramapp.timetable.plan import Direction


def add_filter_menu(commands: Commands, document: Document, state: ViewState) -> QMenu:
    menu = commands.add_menu(Place.LAYERS, tr("&Trains shown"))

    def add(text: str, checked: bool, filters: Filters) -> None:
        action = menu.addAction(plain_caption(text))
        action.setCheckable(True)
        action.setChecked(checked)
        action.triggered.connect(lambda: state.set_filters(filters))

    def fill() -> None:
        menu.clear()
        filters = state.filters
        directions: tuple[tuple[str, Direction | None], ...] = (
            (tr("Both directions"), None),
            (tr("Down only"), "down"),
            (tr("Up only"), "up"),
        )
        for text, direction in directions:
            add(text, filters.direction == direction, replace(filters, direction=direction))
        menu.addSeparator()
        for kind in document.committed.types:
            toggled = replace(filters, hidden_types=filters.hidden_types ^ {kind.name})
            add(kind.name, kind.name not in filters.hidden_types, toggled)
        menu.addSeparator()
        menu.addAction(tr("Show all")).triggered.connect(lambda: state.set_filters(Filters()))

    def name_button() -> None:
        menu.menuAction().setIconText(tr("All trains") if state.filters == Filters() else tr("Filtered"))

    menu.aboutToShow.connect(fill)
    state.filters_changed.connect(name_button)
    name_button()
    return menu
