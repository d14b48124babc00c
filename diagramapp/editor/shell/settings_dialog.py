"""The settings, each explained in a line."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import (
    QComboBox,
    QDialog,
    QDoubleSpinBox,
    QGridLayout,
    QLabel,
    QLineEdit,
    QSizePolicy,
    QWidget,
)

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.options import Option, engines, objectives, rule_sets
from diagramapp.editor.controls.time_boxes import DurationBox
from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.messages import Messages
from diagramapp.editor.model.preferences import (
    AUTOMATIC,
    GAP_RANGE,
    LANGUAGES,
    LONGEST_TIME_LIMIT,
    SECONDS_FOR_D,
    SECONDS_FOR_PASSENGERS,
    SNAP_STEPS,
    Preferences,
)
from diagramapp.editor.model.solve_controller import SolveController
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.shell import theme
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr
from diagramapp.timetable.limits import MAX_PRICE

_AUTOMATIC_PRICE = -1.0


def install(window: MainWindow) -> None:
    def edit_settings() -> None:
        dialog = SettingsDialog(window.document, window.state, window.solver, window.messages, window)
        if dialogs.run_dialog(dialog):
            dialog.apply()

    window.commands.add(Place.SETTINGS, tr("&Settings…"), edit_settings, shortcut="Ctrl+,")


class SettingsDialog(QDialog):
    def __init__(
        self,
        document: Document,
        state: ViewState,
        solver: SolveController,
        messages: Messages,
        parent: QWidget,
    ) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Settings"))
        self._document, self._state, self._solver, self._messages = document, state, solver, messages
        self._preferences = Preferences()
        self._grid = QGridLayout(self)
        self._grid.setHorizontalSpacing(14)
        self._grid.setColumnMinimumWidth(1, 240)
        self._grid.setColumnMinimumWidth(2, 440)
        self._add_scenario_settings()
        self._add_solver_settings()
        self._add_window_settings()
        self._grid.addWidget(dialogs.ok_and_cancel(self), self._grid.rowCount(), 0, 1, 3)

    def apply(self) -> None:
        preferences = self._preferences
        limits = (self.engine.currentData(), self.time_limit.value(), self.gap.value() / 100)
        if limits != (preferences.engine, preferences.time_limit, preferences.gap):
            preferences.engine, preferences.time_limit, preferences.gap = limits
            self._solver.solve_again()
        self._document.edit(
            tr("Change the settings"),
            lambda scenario: replace(
                scenario,
                name=self.name.text(),
                rules=self.rules.currentData(),
                objective=self.objective.currentData(),
                max_hold=self.max_hold.value(),
                instruction_price=self._chosen_price(),
            ),
        )
        self._state.set_snap(self.snap.currentData())
        if preferences.language != self.language.currentData():
            preferences.language = self.language.currentData()
            self._messages.notify(tr("The language changes at the next start."))
        if preferences.theme != self.theme.currentData():
            preferences.theme = self.theme.currentData()
            theme.apply(preferences.theme)

    def _add_scenario_settings(self) -> None:
        scenario = self._document.committed
        self._add_heading(tr("This scenario"))
        self.name = QLineEdit(scenario.name)
        self._add_row(tr("Name"), self.name, tr("The title of exported pictures."))
        self.rules = self._add_choice(tr("Rules"), rule_sets(), scenario.rules)
        self.objective = self._add_choice(tr("Objective"), objectives(), scenario.objective)
        self.max_hold = DurationBox(scenario.max_hold)
        explanation = tr("The most that the advice may add to a train's lateness. The MIQP ignores it.")
        self._add_row(tr("Longest hold"), self.max_hold, explanation)

        self.price = QDoubleSpinBox(decimals=1, minimum=_AUTOMATIC_PRICE, maximum=MAX_PRICE)
        self.price.setSuffix(tr(" passenger-minutes"))
        self.price.setSpecialValueText(tr("Automatic"))
        self.price.setValue(
            _AUTOMATIC_PRICE if scenario.instruction_price is None else scenario.instruction_price
        )
        self._shown_price = self.price.value()
        explanation = tr(
            "An instruction must save this much. Automatic is 0.5% of the delay, and at least 5."
        )
        self._add_row(tr("Price of an instruction"), self.price, explanation)

    def _chosen_price(self) -> float | None:
        price = self.price.value()
        if price == self._shown_price:  # The box rounds, and an untouched setting must stay as it is.
            return self._document.committed.instruction_price
        return None if price < 0 else price

    def _add_solver_settings(self) -> None:
        preferences = self._preferences
        self._add_heading(tr("Solver"))
        self.engine = self._add_choice(tr("Engine"), engines(), preferences.engine)
        self.time_limit = QDoubleSpinBox(decimals=1, suffix=tr(" s"))
        self.time_limit.setRange(AUTOMATIC, LONGEST_TIME_LIMIT)
        self.time_limit.setSpecialValueText(tr("Automatic"))
        self.time_limit.setValue(preferences.time_limit)
        explanation = tr(
            "Then the best so far is kept. Automatic is {usual} s, and {miqp} s for the MIQP.",
            usual=f"{SECONDS_FOR_PASSENGERS:g}",
            miqp=f"{SECONDS_FOR_D:g}",
        )
        self._add_row(tr("Time limit"), self.time_limit, explanation)
        self.gap = QDoubleSpinBox(decimals=4, suffix=" %", maximum=100 * GAP_RANGE[1], singleStep=0.5)
        self.gap.setValue(100 * preferences.gap)
        explanation = tr("A result proven to be this close to the best counts as optimal.")
        self._add_row(tr("Tolerance"), self.gap, explanation)

    def _add_window_settings(self) -> None:
        self._add_heading(tr("Window"))
        explanation = tr("Every drag moves in steps of this size.")
        steps = [Option(step, tr("{count} s", count=step), explanation) for step in SNAP_STEPS]
        self.snap = self._add_choice(tr("Snap step"), steps, self._state.snap_seconds)
        themes = [
            Option("system", tr("As the system"), tr("Light or dark, following the desktop.")),
            Option("light", tr("Light"), tr("Dark lines on white, as in print.")),
            Option("dark", tr("Dark"), tr("For a dim room. Exported pictures stay light.")),
        ]
        self.theme = self._add_choice(tr("Theme"), themes, self._preferences.theme)
        explanation = tr("The language changes at the next start.")
        languages = {"system": tr("As the system"), **LANGUAGES}
        options = [Option(code, name, explanation) for code, name in languages.items()]
        self.language = self._add_choice(tr("Language"), options, self._preferences.language)

    def _add_heading(self, text: str) -> None:
        heading = plain_label(text)
        heading.setObjectName("section")
        self._grid.addWidget(heading, self._grid.rowCount(), 0, 1, 3)

    def _add_row(self, text: str, editor: QWidget, explanation: str) -> QLabel:
        row, label, note = self._grid.rowCount(), plain_label(text), plain_label(explanation, muted=True)
        label.setBuddy(editor)
        editor.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        for column, widget in enumerate((label, editor, note)):
            self._grid.addWidget(widget, row, column)
        return note

    def _add_choice(self, text: str, options: Sequence[Option], value: object) -> QComboBox:
        box = QComboBox()
        for option in options:
            box.addItem(option.text, option.value)
        box.setCurrentIndex(box.findData(value))
        note = self._add_row(text, box, options[box.currentIndex()].explanation)
        box.currentIndexChanged.connect(lambda index: note.setText(options[index].explanation))
        return box
