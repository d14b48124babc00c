"""Passengers' time in full: its split, who is late, and where on the line it is lost."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from diagramapp.editor.advice.assessing import Assessor
from diagramapp.editor.advice.heat_map import HeatMap
from diagramapp.editor.controls.figures import format_figure
from diagramapp.editor.controls.widgets import ElidedLabel, plain_label
from diagramapp.language import tr

if TYPE_CHECKING:
    from diagramapp.passengers.measure import TravelTime


class LossesPage(QWidget):
    def __init__(self, assessor: Assessor, follow: Callable[[str, str], None]) -> None:
        super().__init__()
        self._assessor = assessor
        self._names: list[str] = []
        self.figures: dict[str, list[QLabel]] = {}
        self._grid = QGridLayout()
        self._grid.setHorizontalSpacing(14)
        self.note = plain_label(wrap=True, muted=True)
        self.shown = QComboBox()
        self.shown.addItems(
            [
                tr("Time lost under the result"),
                tr("Time lost by doing nothing"),
                tr("The result minus doing nothing"),
            ]
        )
        self.shown.currentIndexChanged.connect(self._fill)
        self.read_out = ElidedLabel()
        self.map = HeatMap()
        self.map.pointed.connect(self._read_out)
        self.map.clicked.connect(lambda origin, toward: follow(self._names[origin], self._names[toward]))

        self._grid.setVerticalSpacing(5)
        table, picture = QVBoxLayout(), QVBoxLayout()
        table.addLayout(self._grid)
        table.addSpacing(8)
        table.addWidget(self.note)
        table.addStretch(1)
        picture.addWidget(self.shown, alignment=Qt.AlignmentFlag.AlignLeft)
        picture.addWidget(self.map, 1)
        picture.addWidget(self.read_out)
        layout = QHBoxLayout(self)
        layout.setSpacing(24)
        layout.addLayout(table)
        layout.addLayout(picture, 1)
        assessor.changed.connect(self._fill)
        self._fill()

    def _fill(self) -> None:
        latest = self._assessor.latest
        self.setEnabled(self._assessor.final is not None)
        self.read_out.set_text("")
        if latest is None:
            self.note.setText(tr("The figures come with a result."))
            self.map.show_values((), np.zeros((0, 0)), 0.0)
            for labels in self.figures.values():
                for label in labels:
                    label.setText("–")
            return
        figures, scenario = latest.figures, latest.result.scenario
        self._fill_table([_rows(each) for each in (figures.plan, figures.no_action, figures.result)])
        notes = [figures.verdict, tr("Times are in passenger-minutes, and trains have room for all.")]
        notes += [tr("The demand is an estimate.")] * ("demand" in scenario.estimated)
        self.note.setText("\n\n".join(notes))
        self._names = [station.name for station in scenario.stations]
        after, before = figures.result.lost_by_journey, figures.no_action.lost_by_journey
        views = np.array([after, before, after - before])
        self.map.show_values(self._names, views[self.shown.currentIndex()], float(np.abs(views).max()))

    def _fill_table(self, columns: list[dict[str, float]]) -> None:
        if not self.figures:
            for column, heading in enumerate((tr("Plan"), tr("Doing nothing"), tr("Result")), start=1):
                self._grid.addWidget(plain_label(heading, muted=True), 0, column, Qt.AlignmentFlag.AlignRight)
            for row, name in enumerate(columns[0], start=1):
                self.figures[name] = [plain_label() for _ in columns]
                self._grid.addWidget(plain_label(name), row, 0)
                for column, label in enumerate(self.figures[name], start=1):
                    label.setObjectName("figure" if row == 1 else "")
                    self._grid.addWidget(label, row, column, Qt.AlignmentFlag.AlignRight)
        for name, labels in self.figures.items():
            for label, values in zip(labels, columns, strict=True):
                label.setText(f"{round(values[name]):,}")

    def _read_out(self, origin: int, destination: int) -> None:
        if latest := self._assessor.latest:
            before, after = (
                format_figure(each.lost_by_journey[origin, destination])
                for each in (latest.figures.no_action, latest.figures.result)
            )
            self.read_out.set_text(
                tr(
                    "{origin} → {destination}: {before} lost by doing nothing, {after} under the result",
                    origin=self._names[origin],
                    destination=self._names[destination],
                    before=before,
                    after=after,
                )
            )


def _rows(time: "TravelTime") -> dict[str, float]:
    return {
        tr("Time lost"): time.lost,
        tr("Travel time"): time.total,
        "   " + tr("waiting"): time.waiting,
        "   " + tr("riding"): time.riding,
        "   " + tr("changing"): time.changing,
        "   " + tr("charge for stranding"): time.stranding,
        tr("Passengers", "how many"): time.passengers,
        **{
            "   " + tr("over {minutes} min late", minutes=minutes): count
            for minutes, count in time.late.items()
        },
        "   " + tr("stranded"): time.stranded,
    }
