"""The dialog that edits any one disturbance."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFormLayout, QWidget

from diagramapp.editor.controls.dialogs import ok_and_cancel
from diagramapp.editor.controls.time_boxes import ClockBox, DurationBox
from diagramapp.editor.controls.widgets import plain_label, set_style_property
from diagramapp.editor.disturbances.changes import replacing
from diagramapp.editor.disturbances.fields import Field, choice_field, flag_field, name_field, seconds_field
from diagramapp.editor.disturbances.kinds import explanation_of, title_of
from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.describing import describe
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    Disturbance,
    FixedTime,
    Pin,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.validation import validate


class DisturbanceForm(QDialog):
    """Spells out what it will make, or why that is refused, as the fields change."""

    def __init__(self, parent: QWidget, scenario: Scenario, start: Disturbance) -> None:
        super().__init__(parent)
        self.setWindowTitle(title_of(type(start)))
        self.setMinimumWidth(420)
        self._scenario, self._start = scenario, start
        self.fields = _fields(scenario, start)
        self.summary = plain_label(wrap=True)
        self.summary.setObjectName("summary")
        self.summary.setMinimumHeight(3 * self.fontMetrics().height())
        buttons = ok_and_cancel(self)
        self.ok = buttons.button(QDialogButtonBox.StandardButton.Ok)

        form = QFormLayout(self)
        form.addRow(plain_label(explanation_of(type(start)), wrap=True, muted=True))
        for field in self.fields.values():
            form.addRow(field.label, field.widget)
            field.changed.connect(self._review)
        form.addRow(self.summary)
        form.addRow(buttons)
        self._review()

    @property
    def disturbance(self) -> Disturbance:
        return replace(self._start, **{name: field.value() for name, field in self.fields.items()})

    def _review(self) -> None:
        try:
            validate(replacing(self.disturbance, self._start)(self._scenario))
        except InputError as error:
            text, good = str(error), False
        else:
            text, good = describe(self.disturbance, self._scenario), True
        self.summary.setText(text)
        set_style_property(self.summary, "tone", "good" if good else "bad")
        self.ok.setEnabled(good)


def _fields(scenario: Scenario, item: Disturbance) -> dict[str, Field]:
    """The form's fields, each under the name of the attribute that it edits."""
    trains = [train.id for train in scenario.trains]
    stations = [station.name for station in scenario.stations]
    match item:
        case Delay():
            return _event_fields(item, trains, stations) | {
                "seconds": seconds_field(tr("Late by"), DurationBox(item.seconds)),
                "passable": flag_field(tr("The train has failed: any other may pass it"), item.passable),
            }
        case FixedTime():
            return _event_fields(item, trains, stations) | {
                "time": seconds_field(tr("Time"), ClockBox(item.time))
            }
        case Pin():
            return {
                "station": name_field(tr("Station"), stations, item.station),
                "first": name_field(tr("Goes first"), trains, item.first),
                "second": name_field(tr("Waits for it"), trains, item.second),
            }
        case Connection():
            return {
                "station": name_field(tr("Station"), stations, item.station),
                "feeder": name_field(tr("Arriving train"), trains, item.feeder),
                "onward": name_field(tr("Waiting train"), trains, item.onward),
                "min_seconds": seconds_field(tr("Time to change"), DurationBox(item.min_seconds)),
            }
        case Cancellation():
            ends = [(tr("The whole train"), None), *((tr("After {station}", station=s), s) for s in stations)]
            return {
                "train": name_field(tr("Train"), trains, item.train),
                "ends_at": choice_field(tr("What is cancelled"), ends, item.ends_at),
            }
        case TrackClosure():
            directions = [(tr("Down"), "down"), (tr("Up"), "up")]
            return {
                "station": name_field(tr("Station"), stations, item.station),
                "direction": choice_field(tr("Direction"), directions, item.direction),
            } | _span_fields(item)
        case Blockage():
            return _stretch_fields(item, stations)
        case SpeedRestriction():
            extra = seconds_field(tr("Extra on each section"), DurationBox(item.extra_seconds))
            return _stretch_fields(item, stations) | {"extra_seconds": extra}


def _event_fields(item: Delay | FixedTime, trains: list[str], stations: list[str]) -> dict[str, Field]:
    return {
        "train": name_field(tr("Train"), trains, item.train),
        "station": name_field(tr("Station"), stations, item.station),
        "event": choice_field(tr("Event"), [(tr("Arrival"), "arr"), (tr("Departure"), "dep")], item.event),
    }


def _stretch_fields(item: Blockage | SpeedRestriction, stations: list[str]) -> dict[str, Field]:
    return {
        "origin": name_field(tr("Trains from"), stations, item.origin),
        "toward": name_field(tr("Toward"), stations, item.toward),
        "both_directions": flag_field(tr("The other direction too"), item.both_directions),
    } | _span_fields(item)


def _span_fields(item: Blockage | SpeedRestriction | TrackClosure) -> dict[str, Field]:
    return {
        "start": seconds_field(tr("Starts at"), ClockBox(item.start)),
        "end": seconds_field(tr("Ends at"), ClockBox(item.end)),
    }
