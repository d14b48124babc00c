"""The commands on whole trains, which work alike on the graph and in the timetable."""

from collections.abc import Callable
from contextlib import suppress

from PySide6.QtCore import QMimeData
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QMenu

from diagramapp.editor.controls.dialogs import run_dialog
from diagramapp.editor.model.view_state import Mode, Selection
from diagramapp.editor.planning.forms.form import Form
from diagramapp.editor.planning.forms.train_forms import (
    MoveForm,
    NewTrainForm,
    PasteForm,
    RepeatForm,
    names_of,
)
from diagramapp.editor.planning.gestures.tools import can_add_trains
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.table_view import block_text
from diagramapp.editor.planning.tables.timetable_page import TimetablePage
from diagramapp.editor.planning.tables.typing_offers import offer_plan_mode
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.graph_page import GraphPage
from diagramapp.editor.shell.panels import Deferred
from diagramapp.errors import InputError
from diagramapp.formats.scenario import scenario_file
from diagramapp.graph.gesture import Pointer
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.edits import trains
from diagramapp.timetable.plan import Train
from diagramapp.timetable.scenario import Scenario

TRAINS_FORMAT = "application/x-diagramapp-trains"


class TrainCommands:
    def __init__(
        self,
        editor: PlanEditor,
        graph_page: GraphPage,
        timetable: Deferred[TimetablePage],
        type_name: Callable[[], str],
    ) -> None:
        self._editor, self._timetable, self._type_name = editor, timetable, type_name
        self._graph = graph_page.view
        commands, keys = editor.commands, QKeySequence.StandardKey

        def has_line() -> bool:
            return can_add_trains(editor.document.committed)

        def has_selection() -> bool:
            return bool(editor.state.selection.trains)

        def may_remove() -> bool:
            return has_selection() and (editor.state.mode is Mode.PLAN or timetable.isVisible())

        add = commands.add
        self.new = add(
            Place.PLAN, tr("&New train…"), self.add_train, shortcut="Ctrl+Shift+N", enabled=has_line
        )
        self.repeat = add(Place.PLAN, tr("&Repeat…"), self._repeat, shortcut="Ctrl+R", enabled=has_selection)
        self.move = add(
            Place.RETIME, tr("&Move to a time…"), self._move, shortcut="Ctrl+M", enabled=has_selection
        )
        self.cut = self._add_clipboard(tr("Cu&t trains"), self._cut, keys.Cut, may_remove)
        self.copy = self._add_clipboard(tr("&Copy trains"), self._copy, keys.Copy, has_selection)
        self.paste = self._add_clipboard(tr("&Paste trains…"), self._paste, keys.Paste, has_line)
        self.delete = self._add_clipboard(tr("&Delete trains"), self._delete, keys.Delete, may_remove)
        self.delete.setIconText(tr("Delete train"))
        graph_page.add_context_menu(self._fill_graph_menu, mode=Mode.PLAN)

    @property
    def on_trains(self) -> list[QAction]:
        return [self.repeat, self.move, self.cut, self.copy, self.delete]

    def add_train(self, origin: str | None = None, time: int | None = None) -> None:
        """Ask for a new train. Suggest the selected train's route, or the whole line, at a time in view."""
        editor, extent = self._editor, self._graph.extent
        names = [station.name for station in editor.document.committed.stations]
        start, end = names[0], names[-1]
        if selected := self._selected():
            start, end = selected[0].calls[0].station, selected[0].calls[-1].station
        if origin is not None:
            start, end = origin, names[0] if origin == names[-1] else names[-1]
        if time is None:
            time = max(0, round((extent.start + (extent.end - extent.start) / 3) / 300) * 300)
        self._run(NewTrainForm(editor, self._type_name(), start, end, time))

    def _add_clipboard(
        self, text: str, run: Callable[[], None], key: QKeySequence.StandardKey, enabled: Callable[[], bool]
    ) -> QAction:
        """The key works on the graph and in the timetable only. Other tables use it for their cells."""
        editor = self._editor
        action = editor.commands.add(
            Place.CLIPBOARD, text, run, shortcut=key, enabled=enabled, within=self._graph
        )
        self._timetable.addAction(action)
        return action

    def _fill_graph_menu(self, menu: QMenu, pointer: Pointer) -> None:
        editor = self._editor
        if editor.state.selection.trains:
            menu.addActions(self.on_trains)
            menu.addSeparator()
        if can_add_trains(editor.document.committed):
            time = max(0, editor.state.snapped(pointer.time))
            menu.addAction(tr("New train from here…"), lambda: self.add_train(pointer.station, time))
            if _copied_text():
                text = tr("Paste at {time}", time=format_clock(time))
                menu.addAction(text, lambda: self._paste_at(time))

    def _selected(self) -> list[Train]:
        ids = set(self._editor.state.selection.trains)
        return [train for train in self._editor.document.committed.trains if train.id in ids]

    def _run(self, form: Form) -> None:
        before = self._editor.document.committed
        if run_dialog(form):
            self._show_added(before)

    def _show_added(self, before: Scenario) -> None:
        editor = self._editor
        editor.state.set_mode(Mode.PLAN)
        if added := editor.document.committed.trains[len(before.trains) :]:
            editor.state.select(Selection(tuple(train.id for train in added)))
            extent = self._graph.extent
            if not any(extent.start <= train.calls[0].departure <= extent.end for train in added):
                self._graph.show_train(added[0].id)

    def _repeat(self) -> None:
        self._run(RepeatForm(self._editor, self._selected()))

    def _move(self) -> None:
        self._run(MoveForm(self._editor, self._selected()))

    def _copy(self) -> None:
        copied = trains.copy_trains(self._editor.document.committed, self._editor.state.selection.trains)
        data = QMimeData()
        data.setData(TRAINS_FORMAT, scenario_file.dumps(copied).encode())
        data.setText(_as_cells(copied))
        QGuiApplication.clipboard().setMimeData(data)
        self._editor.messages.notify(tr("Copied {trains}.", trains=names_of(copied.trains)))

    def _cut(self) -> None:
        self._copy()
        self._delete()

    def _paste(self) -> None:
        if self._timetable.isVisible() and not _copied_text() and QGuiApplication.clipboard().text():
            self._timetable.content.view.paste()  # times from a spreadsheet
        else:
            self._run(PasteForm(self._editor, _copied()))

    def _paste_at(self, time: int) -> None:
        document, copied = self._editor.document, _copied()
        before, step = document.committed, tr("Paste {trains}", trains=names_of(copied.trains))
        if document.edit(step, lambda scenario: trains.paste_trains(scenario, copied, time)):
            self._show_added(before)

    def _delete(self) -> None:
        if self._editor.state.mode is not Mode.PLAN:
            offer_plan_mode(self._editor, self._delete)
            return
        ids, names = set(self._editor.state.selection.trains), names_of(self._selected())
        self._editor.delete(
            tr("Delete {trains}", trains=names),
            tr("Delete {trains} from the plan?", trains=names),
            lambda scenario: trains.delete_trains(scenario, ids),
            trains=ids,
        )


def _copied_text() -> str:
    data = QGuiApplication.clipboard().mimeData()
    return bytes(data.data(TRAINS_FORMAT).data()).decode(errors="replace") if data else ""


def _copied() -> Scenario:
    with suppress(InputError):
        if (copied := scenario_file.loads(_copied_text())).trains:
            return copied
    raise InputError(tr("There is no train to paste. Select one and copy it first."))


def _as_cells(copied: Scenario) -> str:
    """For a spreadsheet: a row a call."""
    return block_text(
        (train.id, train.type, call.station, format_clock(call.arrival), format_clock(call.departure))
        for train in copied.trains
        for call in train.calls
    )
