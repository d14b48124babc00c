"""Moving `now`, and accepting a result as the timetable that is being run."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QFormLayout, QMenu, QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.time_boxes import ClockBox
from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.disturbances.context import Context
from diagramapp.editor.shell.commands import Commands, Place
from diagramapp.graph.gesture import Pointer
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.rolling import accept

USUAL_STEP = 600


class RollingActions:
    def __init__(self, context: Context, commands: Commands) -> None:
        self._context, self._document, self._state = context, context.document, context.state
        add, document = commands.add, context.document
        self.set_now = add(Place.ROLL, tr("Set &now…"), self._ask_now, enabled=document.has_trains)
        self.free_now = add(
            Place.ROLL,
            tr("Let now &follow the first disturbance"),
            lambda: document.edit(
                tr("Let now follow the first disturbance"), lambda day: replace(day, now=None)
            ),
            enabled=lambda: document.scenario.now is not None,
        )
        self.accept = add(
            Place.ROLL,
            tr("Accept the result and ad&vance the time…"),
            self._ask_to_accept,
            enabled=self._has_timetable,
        )
        self.forget = add(
            Place.ROLL,
            tr("For&get the accepted result"),
            lambda: document.edit(
                tr("Forget the accepted result"), lambda day: replace(day, running=(), observed_at=None)
            ),
            enabled=lambda: bool(document.scenario.running),
        )

    def _has_timetable(self) -> bool:
        result = self._state.final_result
        return result is not None and result.schedule is not None

    def _now(self) -> int:
        now = self._context.graph.picture.now
        return max(0, round(self._context.graph.extent.start / 60) * 60) if now is None else int(now)

    def _ask_now(self) -> None:
        explanation = tr(
            "Whatever the do-nothing timetable puts before now has happened, and is not rescheduled."
        )
        now = _ask_time(self._context.graph.window(), tr("Set now"), explanation, ClockBox(self._now()))
        if now is not None:
            self._move_now(now)

    def _ask_to_accept(self) -> None:
        result = self._state.final_result
        assert result is not None
        box = ClockBox((result.now + USUAL_STEP) // 60 * 60)
        box.setMinimum(result.now)
        explanation = tr(
            "The result becomes the timetable being run. Its part before this time counts as having happened."
        )
        now = _ask_time(self._context.graph.window(), tr("Accept the result"), explanation, box)
        if now is not None:
            self._accept(now)

    def _move_now(self, now: int) -> None:
        text = tr("Move now to {time}", time=format_clock(now))
        self._document.edit(text, lambda scenario: replace(scenario, now=now))

    def _accept(self, now: int) -> None:
        result = self._state.final_result
        if result is not None and (schedule := result.schedule) is not None:
            text = tr("Accept the result up to {time}", time=format_clock(now))
            self._document.edit(text, lambda scenario: accept(scenario, schedule, now))

    def fill_context_menu(self, menu: QMenu, pointer: Pointer) -> None:
        now = max(0, self._state.snapped(pointer.time))
        if self._state.selection.disturbance is not None or not self._document.scenario.trains:
            return
        move = menu.addAction(tr("Move now to {time}", time=format_clock(now)))
        move.triggered.connect(lambda: self._move_now(now))
        if self._has_timetable() and now > self._now():
            advance = menu.addAction(tr("Accept the result and advance to {time}", time=format_clock(now)))
            advance.triggered.connect(lambda: self._accept(now))


def _ask_time(parent: QWidget, title: str, explanation: str, box: ClockBox) -> int | None:
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    form = QFormLayout(dialog)
    form.addRow(plain_label(explanation, wrap=True, muted=True))
    form.addRow(tr("Now"), box)
    form.addRow(dialogs.ok_and_cancel(dialog))
    box.selectAll()
    return box.value() if dialogs.run_dialog(dialog) else None
