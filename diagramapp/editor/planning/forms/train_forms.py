"""The dialogs that add and move trains."""

from collections.abc import Sequence

from PySide6.QtWidgets import QCheckBox, QLineEdit

from diagramapp.editor.controls.time_boxes import ClockBox, DurationBox
from diagramapp.editor.planning.forms.form import Form, choice_box
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.edits import trains
from diagramapp.timetable.edits.times import move_trains
from diagramapp.timetable.plan import Train
from diagramapp.timetable.scenario import Scenario

USUAL_INTERVAL = 600
_USUAL_SPAN = 3600


class Repetition:
    """The two rows of a form that say how often, and until when."""

    def __init__(self, form: Form, first: int) -> None:
        self.every = form.add_row(tr("&Every"), DurationBox(USUAL_INTERVAL))
        self.every.setMinimum(1)
        self.until = form.add_row(tr("&Until"), ClockBox(first + _USUAL_SPAN))

    def count(self, first: int) -> int:
        """How many trains follow the one that leaves at `first`."""
        count = (self.until.value() - first) // self.every.value()
        if count < 1:
            next_one = format_clock(first + self.every.value())
            raise InputError(tr("The next train would leave at {time}; repeat until later.", time=next_one))
        return count

    def set_enabled(self, enabled: bool, first: int) -> None:
        if enabled:
            self.until.setValue(first + _USUAL_SPAN)
        self.every.setEnabled(enabled)
        self.until.setEnabled(enabled)


class NewTrainForm(Form):
    def __init__(self, editor: PlanEditor, type_name: str, origin: str, destination: str, time: int) -> None:
        super().__init__(editor, tr("New train"), tr("Add"))
        scenario = editor.document.committed
        stations = [station.name for station in scenario.stations]
        self.type = self.add_row(tr("&Type"), choice_box((kind.name for kind in scenario.types), type_name))
        self.origin = self.add_row(tr("&From"), choice_box(stations, origin))
        self.destination = self.add_row(tr("T&o"), choice_box(stations, destination))
        self.departure = self.add_row(tr("&Leaves at"), ClockBox(time))
        self.train_id = self.add_row(tr("&Number"), QLineEdit(placeholderText=tr("The next free one")))
        self.repeat = self.add_row("", QCheckBox(tr("&Repeat it")))
        self.repetition = Repetition(self, time)
        self.repetition.set_enabled(False, time)
        self.repeat.toggled.connect(lambda on: self.repetition.set_enabled(on, self.departure.value()))
        self.origin.activated.connect(self._keep_ends_apart)
        for box in (self.type, self.origin, self.destination):
            box.currentIndexChanged.connect(self._describe)
        self.departure.valueChanged.connect(self._describe)
        self.type.setFocus()
        self._describe()

    def apply(self) -> None:
        train = self._train()
        count = self.repetition.count(self.departure.value()) if self.repeat.isChecked() else 0

        def change(scenario: Scenario) -> Scenario:
            scenario = trains.with_trains(scenario, [train])
            return trains.repeat_trains(scenario, {train.id}, self.repetition.every.value(), count)

        self.edit(tr("Add {train}", train=train.id), change)

    def _train(self) -> Train:
        return trains.new_train(
            self.editor.document.committed,
            self.type.currentText(),
            self.origin.currentText(),
            self.destination.currentText(),
            self.departure.value(),
            train_id=self.train_id.text().strip() or None,
        )

    def _keep_ends_apart(self, origin: int) -> None:
        if origin == self.destination.currentIndex():
            self.destination.setCurrentIndex(0 if origin else self.destination.count() - 1)

    def _describe(self) -> None:
        try:
            calls = self._train().calls
        except InputError as error:
            self.show_summary(str(error), problem=True)
            return
        self.show_summary(
            tr(
                "Reaches {station} at {time}. Stops on the way: {count}.",
                station=calls[-1].station,
                time=format_clock(calls[-1].arrival),
                count=sum(call.stop for call in calls[1:-1]),
            )
        )


class RepeatForm(Form):
    def __init__(self, editor: PlanEditor, models: Sequence[Train]) -> None:
        super().__init__(editor, tr("Repeat {trains}", trains=names_of(models)), tr("Repeat"))
        self._ids = {train.id for train in models}
        self._first = first_departure(models)
        self.repetition = Repetition(self, self._first)
        self.repetition.every.valueChanged.connect(self._describe)
        self.repetition.until.valueChanged.connect(self._describe)
        focus_on(self.repetition.every)
        self._describe()

    def apply(self) -> None:
        every, count = self.repetition.every.value(), self.repetition.count(self._first)
        self.edit(
            self.windowTitle(), lambda scenario: trains.repeat_trains(scenario, self._ids, every, count)
        )

    def _describe(self) -> None:
        try:
            count = self.repetition.count(self._first)
        except InputError as error:
            self.show_summary(str(error), problem=True)
        else:
            self.show_summary(tr("Trains to add: {count}.", count=count * len(self._ids)))


class PasteForm(Form):
    def __init__(self, editor: PlanEditor, copied: Scenario) -> None:
        super().__init__(editor, tr("Paste {trains}", trains=names_of(copied.trains)), tr("Paste"))
        self._copied = copied
        first = first_departure(copied.trains)
        self.departure = self.add_row(tr("&Leaves at"), ClockBox(first + USUAL_INTERVAL))
        focus_on(self.departure)
        self.show_summary(tr("The original leaves at {time}.", time=format_clock(first)))

    def apply(self) -> None:
        time = self.departure.value()
        self.edit(self.windowTitle(), lambda scenario: trains.paste_trains(scenario, self._copied, time))


class MoveForm(Form):
    def __init__(self, editor: PlanEditor, moving: Sequence[Train]) -> None:
        super().__init__(editor, tr("Move {trains}", trains=names_of(moving)), tr("Move"))
        self._ids = {train.id for train in moving}
        self._first = first_departure(moving)
        self.departure = self.add_row(tr("&Leaves at"), ClockBox(self._first))
        focus_on(self.departure)

    def apply(self) -> None:
        seconds = self.departure.value() - self._first
        self.edit(self.windowTitle(), lambda scenario: move_trains(scenario, self._ids, seconds))


def focus_on(box: ClockBox | DurationBox) -> None:
    box.setFocus()
    box.selectAll()


def first_departure(chosen: Sequence[Train]) -> int:
    return min(train.calls[0].departure for train in chosen)


def names_of(chosen: Sequence[Train]) -> str:
    return chosen[0].id if len(chosen) == 1 else tr("{count} trains", count=len(chosen))
