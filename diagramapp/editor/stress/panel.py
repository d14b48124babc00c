"""The panel that starts the stress test, sums it up, and lists the worst places."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QComboBox,
    QFrame,
    QHBoxLayout,
    QListWidget,
    QProgressBar,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from diagramapp.editor.controls.time_boxes import DurationBox
from diagramapp.editor.controls.widgets import flat_button, plain_label, plain_tooltip
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.view_state import Selection, ViewState
from diagramapp.editor.stress.tester import USUAL_SECONDS, Findings, StressTester
from diagramapp.graph.stress import stress_remarks, stress_summary, trial_place
from diagramapp.language import join_names, join_sentences, tr

if TYPE_CHECKING:
    from diagramapp.stress.report import Trial

_TRAINS_NAMED = 4


class StressPanel(QWidget):
    delay_chosen = Signal(object)
    """The `Delay` of the place that was clicked."""
    started = Signal()

    def __init__(self, document: Document, state: ViewState, tester: StressTester, export: QAction) -> None:
        super().__init__()
        self._document, self._state, self._tester = document, state, tester
        self._listed: Findings | None = None
        self._rows: list[tuple[Trial, tuple[str, ...]]] = []
        self.seconds = DurationBox(USUAL_SECONDS)
        self.seconds.setMinimum(1)
        self.seconds.setAccessibleName(tr("The delay to try"))
        self.start = QPushButton(tr("Try it everywhere"))
        self.progress = QProgressBar()
        self.progress.setAccessibleName(tr("Departures tried"))
        self.cancel = QPushButton(tr("Cancel"))
        self.summary, self.change = plain_label(wrap=True), plain_label(wrap=True)
        self.summary.setObjectName("figure")
        self.remarks = plain_label(wrap=True, muted=True)
        self.period = QComboBox()
        self.period.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.period.setAccessibleName(tr("The period to list"))
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setAlternatingRowColors(True)
        self.list.setFrameShape(QFrame.Shape.NoFrame)
        self.list.setObjectName("rows")
        self.list.setAccessibleName(tr("The worst places for a delay"))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.export, self.clear = flat_button(tr("Export…")), flat_button(tr("Clear"))
        self.clear.setToolTip(tr("End the test, and colour the trains by type again"))
        self._lay_out()

        self.start.clicked.connect(self.run)
        self.cancel.clicked.connect(tester.cancel)
        self.clear.clicked.connect(tester.clear)
        self.export.clicked.connect(export.trigger)
        self.period.currentIndexChanged.connect(self._fill_list)
        self.list.currentRowChanged.connect(self._show_place)
        self.list.itemClicked.connect(self._choose)
        self.list.itemActivated.connect(self._choose)
        tester.changed.connect(self._refresh)
        tester.progressed.connect(self._show_progress)
        document.settled.connect(self._enable)
        self._refresh()

    def run(self) -> None:
        self._tester.start(self.seconds.value())
        self.started.emit()

    def _lay_out(self) -> None:
        def row(*widgets: QWidget) -> QHBoxLayout:
            layout = QHBoxLayout()
            for widget in widgets:
                layout.addWidget(widget)
            return layout

        column = QVBoxLayout(self)
        column.setContentsMargins(8, 2, 6, 2)
        column.setSpacing(4)
        column.addLayout(row(plain_label(tr("Delay")), self.seconds, self.start))
        column.addLayout(row(self.progress, self.cancel))
        for label in (self.summary, self.change, self.remarks):
            column.addWidget(label)
        column.addWidget(self.list, 1)
        buttons = row(self.period, self.export, self.clear)
        buttons.insertStretch(1)
        column.addLayout(buttons)
        column.addStretch()

    def _show_progress(self, done: int, total: int) -> None:
        """With a total of 0, as while the test is being prepared, the bar only shows that it is busy."""
        self.progress.setMaximum(total)
        self.progress.setValue(done)

    def _enable(self) -> None:
        self.start.setEnabled(self._document.has_trains())

    def _refresh(self) -> None:
        tester, findings = self._tester, self._tester.findings
        widget: QWidget
        for widget in (self.progress, self.cancel):
            widget.setVisible(tester.running)
        for widget in (self.list, self.period, self.export, self.clear):
            widget.setVisible(findings is not None)
        for widget in (self.summary, self.list, self.export):
            widget.setEnabled(tester.is_current)
        for label, text in (
            (self.summary, stress_summary(findings.report) if findings else ""),
            (self.change, tester.refusal or self._change()),
            (self.remarks, self._remarks()),
        ):
            label.setText(text)
            label.setVisible(bool(text))
        self._enable()
        if findings is not self._listed:
            self._fill(findings)

    def _change(self) -> str:
        tester = self._tester
        if tester.findings is not None and not tester.is_current:
            return tr("That was before the latest edit.")
        if tester.findings is None or tester.before is None:
            return ""
        before, after = (each.report.mean_passenger_delay for each in (tester.before, tester.findings))
        figures = {"before": f"{before:,.1f}", "after": f"{after:,.1f}"}
        if after == before:
            return tr("The latest edit did not change it.")
        share = f"{abs(after - before) / (before or after):.2%}"
        if after < before:
            return tr("Before the latest edit {before}, now {after}: {share} better.", share=share, **figures)
        return tr("Before the latest edit {before}, now {after}: {share} worse.", share=share, **figures)

    def _remarks(self) -> str:
        if (findings := self._tester.findings) is None:
            return tr(
                "Tries this delay at every departure of the day, and measures what it costs passengers."
            )
        return join_sentences(*stress_remarks(findings.report), tr("Click a place to see the recovery."))

    def _fill(self, findings: Findings | None) -> None:
        self._listed, chosen = findings, self.period.currentData()
        with QSignalBlocker(self.period):
            self.period.clear()
            self.period.addItem(tr("Whole day"))
            for hour in findings.hours if findings else ():
                self.period.addItem(f"{hour:02}:00–{hour + 1:02}:00", hour)
            self.period.setCurrentIndex(max(self.period.findData(chosen), 0))
        self._fill_list()

    def _fill_list(self) -> None:
        self._rows = self._listed.worst(self.period.currentData()) if self._listed else []
        with QSignalBlocker(self.list):
            self.list.clear()
            for row, (trial, dragged) in enumerate(self._rows):
                # The graph numbers the whole day's worst, so a list of one hour has no numbers.
                number = f"({row + 1}) " if self.period.currentData() is None else ""
                cost = tr("{cost} passenger-minutes", cost=f"{trial.passenger_delay:,.0f}")
                self.list.addItem(
                    f"{number}{trial_place(trial)}\n{cost} · {_dragging(dragged, _TRAINS_NAMED)}"
                )
                self.list.item(row).setToolTip(plain_tooltip(_dragging(dragged, len(dragged))))

    def _show_place(self, row: int) -> None:
        if row >= 0:
            trial, dragged = self._rows[row]
            self._state.reveal(Selection((trial.train, *dragged), trial.station, time=trial.departure))

    def _choose(self) -> None:
        if (row := self.list.currentRow()) >= 0:
            self.delay_chosen.emit(self._rows[row][0].delay)


def _dragging(trains: tuple[str, ...], most_named: int) -> str:
    if not trains:
        return tr("delays no other train")
    names, more = join_names(trains[:most_named]), len(trains) - most_named
    if more > 0:
        return tr("also delays {trains} and {count} more", trains=names, count=more)
    return tr("also delays {trains}", trains=names)
