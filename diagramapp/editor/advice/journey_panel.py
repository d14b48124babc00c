"""One passenger's journey, drawn on the graph before and after."""

from functools import partial
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QComboBox, QGridLayout, QWidget

from diagramapp.editor.advice.assessing import Assessor
from diagramapp.editor.controls.measures import Measure, measure_in_use
from diagramapp.editor.controls.time_boxes import ClockBox
from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.model.worker import Job, Worker
from diagramapp.editor.shell.graph_page import GraphPage
from diagramapp.graph.picture import JourneyPath, Ride
from diagramapp.language import tr
from diagramapp.solver.result import Result
from diagramapp.timetable.calls import is_same_plan
from diagramapp.timetable.clock import describe_duration, format_clock
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

if TYPE_CHECKING:
    from diagramapp.passengers.journey import Leg

Legs = tuple["Leg", ...]


class JourneyPanel(QWidget):
    """The journey is drawn for as long as the panel is unfolded."""

    def __init__(
        self, document: Document, state: ViewState, assessor: Assessor, graph_page: GraphPage, worker: Worker
    ) -> None:
        super().__init__()
        self._document, self._state, self._graph_page, self._worker = document, state, graph_page, worker
        self._assessor = assessor
        self._time_is_chosen = False
        self.origin, self.destination, self.time = QComboBox(), QComboBox(), ClockBox()
        self.time.setKeyboardTracking(False)
        self.time.valueChanged.connect(self._choose_time)
        self.answer = plain_label(wrap=True)
        grid = QGridLayout(self)
        grid.setContentsMargins(8, 0, 4, 4)
        grid.setVerticalSpacing(2)
        fields = {tr("From"): self.origin, tr("To"): self.destination, tr("At"): self.time}
        for column, (name, field) in enumerate(fields.items()):
            field.setAccessibleName(name)
            grid.addWidget(plain_label(name, muted=True), 0, column)
            grid.addWidget(field, 1, column)
            grid.setColumnStretch(column, field is not self.time)
        grid.addWidget(self.answer, 2, 0, 1, 3)
        for box in (self.origin, self.destination):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.activated.connect(self._find)
        document.loaded.connect(self._forget_time)
        document.settled.connect(self._list_stations)
        assessor.changed.connect(self._find)
        state.dashed_changed.connect(self._find)
        state.doing_nothing_changed.connect(self._find)
        self._list_stations()

    def follow(self, origin: str, destination: str) -> None:
        """Show this journey, at a time when it is disturbed."""
        self.origin.setCurrentText(origin)
        self.destination.setCurrentText(destination)
        self._forget_time()
        self._find()
        self._graph_page.view.show_point(self.time.value(), origin)

    def showEvent(self, event: QShowEvent) -> None:
        self._find()

    def hideEvent(self, event: QHideEvent) -> None:
        self._clear("")

    def _forget_time(self) -> None:
        self._time_is_chosen = False

    def _choose_time(self) -> None:
        self._time_is_chosen = True
        self._find()

    def _list_stations(self) -> None:
        names = [station.name for station in self._document.committed.stations]
        for box, usual in ((self.origin, 0), (self.destination, len(names) - 1)):
            if names != [box.itemText(index) for index in range(box.count())]:
                chosen = box.currentText()
                box.clear()
                box.addItems(names)
                box.setCurrentIndex(names.index(chosen) if chosen in names else usual)

    def _find(self) -> None:
        if not self.isVisible():
            return
        self._list_stations()
        final, picture = self._assessor.final, self._graph_page.view.picture
        result = final.result if final else None
        origin, destination = self.origin.currentText(), self.destination.currentText()
        if result is None or result.schedule is None:
            self._clear(tr("A journey is shown once there is a result."))
        elif origin == destination:
            self._clear(tr("Choose two different stations."))
        else:
            if not self._time_is_chosen:
                with QSignalBlocker(self.time):
                    self.time.setValue(_disturbed_time(result, origin, destination))
            # The journeys are drawn along the graph's two layers, whichever those are.
            layers = (picture.dashed or result.no_action, picture.solid or result.schedule)
            names = (
                picture.dashed_name or tr("Doing nothing"),
                tr("Doing nothing") if self._state.doing_nothing else tr("Result"),
            )
            work = partial(_find_journeys, result.scenario, layers, origin, destination, self.time.value())
            self._worker.submit(work, partial(self._show, names, measure_in_use(result.scenario)))

    def _clear(self, text: str) -> None:
        self._worker.cancel()
        self.answer.setText(text)
        picture = self._graph_page.view.picture
        if picture.journey or picture.journey_before:
            self._graph_page.overlay(journey=None, journey_before=None)

    def _show(self, names: tuple[str, str], measure: Measure, journeys: list[Legs]) -> None:
        planned, *drawn = journeys
        before, after = (_path(legs, self.time.value()) for legs in drawn)
        self._graph_page.overlay(journey=after, journey_before=before)
        lines = (_describe(name, legs, planned, measure) for name, legs in zip(names, drawn, strict=True))
        self.answer.setText("\n".join(lines))


def _path(legs: Legs, appears: int) -> JourneyPath | None:
    rides = tuple(Ride(leg.train, leg.origin, leg.destination) for leg in legs)
    return JourneyPath(appears, rides) if rides else None


def _find_journeys(
    scenario: Scenario, layers: tuple[Schedule, ...], origin: str, destination: str, time: int, job: Job
) -> list[Legs]:
    """The journey on the plan, and then on each layer."""
    from diagramapp.passengers.journey import find_journey

    journeys: list[Legs] = []
    for layer in (Schedule.planned(scenario), *layers):
        # A kept result may be of another plan, without these stations or these turnarounds.
        has_stations = {origin, destination} <= set(layer.calls.station_index)
        links = scenario.turnarounds if is_same_plan(layer.calls, scenario) else ()
        journeys.append(find_journey(layer, origin, destination, time, links) if has_stations else ())
    return journeys


def _disturbed_time(result: Result, origin: str, destination: str) -> int:
    """A minute before the train that, if nothing is done, is most delayed between the two stations."""
    calls = result.no_action.calls
    start, end = calls.station_index[origin], calls.station_index[destination]
    boarding = (
        calls.serves & (calls.station == start) & (calls.heading[calls.train] * (end - start) > 0)
    ).nonzero()[0]
    if not boarding.size:
        return result.now
    alighting = np.minimum(boarding + abs(end - start), calls.first_call[calls.train[boarding] + 1] - 1)
    late = np.nan_to_num(result.no_action.times - calls.plan, nan=np.inf)[arrival_of(alighting)]
    return (
        max(0, int(calls.plan[departure_of(boarding[late.argmax()])]) - 60) if late.max() > 0 else result.now
    )


def _describe(name: str, legs: Legs, planned: Legs, measure: Measure) -> str:
    if not legs:
        return tr("{name}: no train is left", name=name)
    rides = (
        tr("train {train} from {station}", train=leg.train, station=leg.origin)
        for leg in legs
        if not leg.through
    )
    return tr(
        "{name}: arrives {arrival}, {lateness}, on {rides}",
        name=name,
        arrival=format_clock(legs[-1].arrival),
        lateness=_lateness(legs, planned, measure),
        rides=" → ".join(rides),
    )


def _lateness(legs: Legs, planned: Legs, measure: Measure) -> str:
    if not planned:
        return tr("though the plan has no train left")
    late = round(legs[-1].arrival - planned[-1].arrival)
    if late > 0:
        return tr("{span} late", span=describe_duration(late))
    if late < 0 and measure.counts_gains:
        return tr("{span} gained", span=describe_duration(-late))
    return tr("no delay")
