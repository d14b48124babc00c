"""Who travels from where to where, and when."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QLineEdit

from diagramapp.editor.controls.dialogs import run_dialog
from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.model.document import Change
from diagramapp.editor.planning.forms.form import Form
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.demand_models import DemandModel, ProfileModel
from diagramapp.editor.planning.tables.page import Page
from diagramapp.editor.planning.tables.table_model import Entry, parse_number
from diagramapp.editor.planning.tables.table_view import TableView
from diagramapp.language import tr
from diagramapp.timetable.edits.demand import Pair, scale_demand

_FACTORS = {"÷ 10": 0.1, "÷ 2": 0.5, "× 2": 2.0, "× 10": 10.0}


class _DemandView(TableView):
    def paste_block(self, block: Sequence[Sequence[str]], top: int, left: int) -> None:
        """A block with the stations' names along its top and its left finds its own place."""
        order = {station.name: index for index, station in enumerate(self.table.scenario.stations)}
        destinations = [order.get(name.strip()) for name in block[0][1:]]
        origins = [order.get(row[0].strip()) for row in block[1:]]
        if not destinations or not origins or None in destinations or None in origins:
            super().paste_block(block, top, left)
            return
        self.enter(
            [
                Entry(origin, destination, text)
                for origin, row in zip(origins, block[1:], strict=True)
                for destination, text in zip(destinations, row[1:], strict=False)
                if origin is not None and destination is not None
            ]
        )


class ScaleForm(Form):
    def __init__(self, editor: PlanEditor, pairs: list[Pair]) -> None:
        super().__init__(editor, tr("Scale the demand"), tr("Scale"))
        self._pairs = pairs
        self.factor = self.add_row(tr("&Multiply by"), QLineEdit("1.5"))

    def apply(self) -> None:
        self.edit(*_scaling(self._pairs, parse_number(self.factor.text())))


class DemandPage(Page):
    def __init__(self, editor: PlanEditor) -> None:
        super().__init__(editor)
        self.table = DemandModel(editor.document)
        self.view = _DemandView(self.table, tr("Demand"))
        self.table.refreshed.connect(self._fit_headings)
        self._fit_headings()
        self.view.horizontalHeader().setTextElideMode(Qt.TextElideMode.ElideRight)
        self.view.delete_pressed.connect(lambda: self.view.fill("0"))
        self.view.selectionModel().selectionChanged.connect(self._describe)

        self._subject = plain_label()
        for text, factor in _FACTORS.items():
            self.add_button(text, partial(self.scale, factor), lambda: self.table.size)
        self.add_button(tr("Scale by…"), self._ask_factor, lambda: self.table.size)
        self.controls.addWidget(self._subject, 1)
        self.finish(self.view, tr("These figures are an estimate, until you type or paste your own."))

        self.profile = TableView(ProfileModel(editor.document), tr("Time-of-day profile"))
        self.profile.verticalHeader().hide()
        header = self.profile.horizontalHeader()
        header.setMinimumSectionSize(16)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.profile.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.profile.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.profile.setFixedHeight(header.sizeHint().height() + self.profile.rowHeight(0) + 4)
        self.profile.delete_pressed.connect(lambda: self.profile.fill("1"))
        self.column.addWidget(plain_label(tr("Time of day: in each hour, the demand is multiplied by")))
        self.column.addWidget(self.profile)
        editor.document.settled.connect(self._describe)
        self._describe()

    def scale(self, factor: float) -> None:
        self.editor.document.edit(*_scaling(self._pairs(), factor))

    def _fit_headings(self) -> None:
        """Each column is as wide as its station's name. Measuring the cells would be slow on a long line."""
        header = self.view.horizontalHeader()
        for column in range(header.count()):
            header.resizeSection(column, min(max(header.sectionSizeHint(column), 56), 220))

    def _ask_factor(self) -> None:
        run_dialog(ScaleForm(self.editor, self._pairs()))

    def _pairs(self) -> list[Pair]:
        """The selected pairs, or all if none is selected. A selected total stands for its row or column."""
        size = self.table.size

        def stations(first: int, last: int) -> range:
            return range(size) if last == size else range(first, last + 1)

        blocks = [
            (stations(span.top(), span.bottom()), stations(span.left(), span.right()))
            for span in self.view.selected_spans()
        ] or [(range(size), range(size))]
        return sorted({(o, d) for origins, ends in blocks for o in origins for d in ends if o != d})

    def _describe(self) -> None:
        pairs, stations = self._pairs(), self.table.scenario.stations
        origins, destinations = {o for o, _ in pairs}, {d for _, d in pairs}
        others = len(stations) - 1
        if len(pairs) == len(stations) * others:
            subject = tr("Scales all of the demand. Click a station's name for its row or column.")
        elif len(origins) == 1 and len(pairs) == others:
            subject = tr("Scales the demand from {station}.", station=stations[min(origins)].name)
        elif len(destinations) == 1 and len(pairs) == others:
            subject = tr("Scales the demand to {station}.", station=stations[min(destinations)].name)
        else:
            subject = tr("Scales the selected cells.")
        self._subject.setText(subject)
        self.note.setVisible("demand" in self.table.scenario.estimated)


def _scaling(pairs: list[Pair], factor: float) -> tuple[str, Change]:
    step = tr("Scale the demand by {factor:g}", factor=factor)
    return step, lambda scenario: scale_demand(scenario, pairs, factor)
