"""Passengers' time in full: its split, who is late, and where on the line it is lost."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QHBoxLayout, QLabel, QSizePolicy, QVBoxLayout, QWidget

from diagramapp.editor.advice.assessing import Assessor
from diagramapp.editor.advice.heat_map import HeatMap
from diagramapp.editor.controls.figures import format_count, format_figure
from diagramapp.editor.controls.measures import measure_in_use, passenger_delay, time_lost
from diagramapp.editor.controls.widgets import ElidedLabel, plain_label, set_style_property
from diagramapp.editor.model.view_state import ViewState
from diagramapp.language import tr

if TYPE_CHECKING:
    from diagramapp.passengers.measure import TravelTime

_RESULT, _DOING_NOTHING, _DIFFERENCE = range(3)
_INDENT = "   "


class PassengersPage(QWidget):
    def __init__(self, state: ViewState, assessor: Assessor, follow: Callable[[str, str], None]) -> None:
        super().__init__()
        self._state, self._assessor = state, assessor
        self._names: list[str] = []
        self.figures: dict[str, list[QLabel]] = {}
        """The table's rows by name, each with its figures for the plan, doing nothing and the result."""
        self.note = plain_label(wrap=True, muted=True)
        self.title, self.read_out = ElidedLabel(), ElidedLabel()
        self.title.setObjectName("figure")
        self.shown = QComboBox()
        self.shown.addItems([tr("Result"), tr("Doing nothing"), tr("The result minus doing nothing")])
        self.shown.currentIndexChanged.connect(self._fill)
        self.map = HeatMap()
        self.map.pointed.connect(self._read_out)
        self.map.clicked.connect(lambda origin, toward: follow(self._names[origin], self._names[toward]))
        self._lay_out()
        assessor.changed.connect(self._fill)
        state.doing_nothing_changed.connect(self._follow_the_choice)
        self._follow_the_choice()

    def _lay_out(self) -> None:
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(12)
        self._grid.setVerticalSpacing(5)
        table, above_map, picture = QVBoxLayout(), QHBoxLayout(), QVBoxLayout()
        table.addLayout(self._grid)
        table.addSpacing(8)
        self.note.setSizePolicy(
            QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred
        )  # The table sets the width.
        table.addWidget(self.note)
        table.addStretch(1)
        above_map.addWidget(self.title, 1)
        above_map.addWidget(self.shown)
        picture.addLayout(above_map)
        picture.addWidget(self.map, 1)
        picture.addWidget(self.read_out)
        layout = QHBoxLayout(self)
        layout.setSpacing(20)
        layout.addLayout(table)
        layout.addLayout(picture, 1)

    def _follow_the_choice(self) -> None:
        with QSignalBlocker(self.shown):
            self.shown.setCurrentIndex(_DOING_NOTHING if self._state.doing_nothing else _RESULT)
        self._fill()

    def _fill(self) -> None:
        latest = self._assessor.latest
        self.setEnabled(self._assessor.current is not None)
        self.read_out.set_text("")
        if latest is None:
            self.note.setText(tr("The figures come with a result."))
            self.title.set_text("")
            self.map.show_values((), np.zeros((0, 0)), 0.0)
            for labels in self.figures.values():
                for label in labels:
                    label.setText("–")
            return
        figures, scenario = latest.advice.figures, latest.result.scenario
        measure = measure_in_use(scenario)
        self._fill_table(
            [_rows(each) for each in (figures.plan, figures.no_action, figures.result)], measure.name
        )
        notes = [
            *(
                tr("{name}: {what}", name=each.name, what=each.explanation)
                for each in (passenger_delay(), time_lost())
            ),
            tr("Times are in passenger-minutes, and trains have room for all."),
            *([tr("The demand is an estimate.")] if "demand" in scenario.estimated else []),
        ]
        self.note.setText("\n\n".join(notes))
        self.title.set_text(tr("{measure}, in passenger-minutes", measure=measure.name))
        self._names = [station.name for station in scenario.stations]
        after, before = measure.by_journey(figures.result), measure.by_journey(figures.no_action)
        views = np.array([after, before, after - before])
        self.map.show_values(self._names, views[self.shown.currentIndex()], float(np.abs(views).max()))

    def _fill_table(self, columns: list[dict[str, str]], bold_row: str) -> None:
        if not self.figures:
            for column, heading in enumerate((tr("Plan"), tr("Doing nothing"), tr("Result")), start=1):
                self._grid.addWidget(plain_label(heading, muted=True), 0, column, Qt.AlignmentFlag.AlignRight)
            for row, name in enumerate(columns[0], start=1):
                self.figures[name] = [plain_label() for _ in columns]
                self._grid.addWidget(plain_label(name), row, 0)
                for column, label in enumerate(self.figures[name], start=1):
                    self._grid.addWidget(label, row, column, Qt.AlignmentFlag.AlignRight)
        for name, labels in self.figures.items():
            for label, texts in zip(labels, columns, strict=True):
                label.setText(texts[name])
                set_style_property(label, "weight", "bold" if name == bold_row else "")

    def _read_out(self, origin: int, destination: int) -> None:
        if latest := self._assessor.latest:
            figures, measure = latest.advice.figures, measure_in_use(latest.result.scenario)
            before, after = (
                format_figure(measure.by_journey(each)[origin, destination])
                for each in (figures.no_action, figures.result)
            )
            self.read_out.set_text(
                tr(
                    "{origin} → {destination}: {after} passenger-minutes, against {before} for doing nothing",
                    origin=self._names[origin],
                    destination=self._names[destination],
                    before=before,
                    after=after,
                )
            )


def _rows(time: "TravelTime") -> dict[str, str]:
    minutes = {
        passenger_delay().name: time.delay,
        time_lost().name: time.lost,
        tr("Travel time"): time.total,
        _INDENT + tr("waiting"): time.waiting,
        _INDENT + tr("riding"): time.riding,
        _INDENT + tr("changing"): time.changing,
        _INDENT + tr("with no train left"): time.stranding,
    }
    people = {
        tr("Passengers", "how many"): time.passengers,
        **{_INDENT + tr("over {minutes} min late", minutes=late): count for late, count in time.late.items()},
        _INDENT + tr("who miss their last train"): time.stranded,
    }
    return {name: f"{round(value):,}" for name, value in minutes.items()} | {
        name: format_count(count) for name, count in people.items()
    }
