"""The Disturb menu and the graph's context menu: everything that the gestures do, by dialog or key."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QMenu

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.widgets import plain_caption
from diagramapp.editor.disturbances.changes import delay_at, reversed_pin
from diagramapp.editor.disturbances.context import Context
from diagramapp.editor.disturbances.form import DisturbanceForm
from diagramapp.editor.disturbances.kinds import proposal, title_of
from diagramapp.editor.disturbances.palette import delay_selection
from diagramapp.editor.model.solve_controller import has_something_to_solve
from diagramapp.editor.model.view_state import Mode, Selection
from diagramapp.editor.shell.commands import Commands, Place
from diagramapp.graph.gesture import Pointer
from diagramapp.graph.marks import TimedDisruption
from diagramapp.language import tr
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
from diagramapp.timetable.edits.trains import train_named
from diagramapp.timetable.scenario import FIELD_OF_DISTURBANCE, Scenario

NUDGE_SECONDS = 60


def edit_disturbance(context: Context, start: Disturbance, *, is_new: bool = False) -> None:
    form = DisturbanceForm(context.graph.window(), context.document.committed, start)
    if dialogs.run_dialog(form):
        context.state.set_mode(Mode.DISTURB)
        is_first = not context.document.committed.disturbances  # The graph goes to that by itself.
        context.put(form.disturbance, None if is_new else start)
        if not is_first:
            context.bring_into_view()


class DisturbActions:
    def __init__(self, context: Context, commands: Commands) -> None:
        self._context, self._document, self._state = context, context.document, context.state
        self.add_menu = commands.add_menu(Place.DISTURB, tr("&Add"))
        for kind in FIELD_OF_DISTURBANCE:
            commands.add(
                self.add_menu,
                f"{title_of(kind)}…",
                partial(self._add, kind),
                enabled=self._document.has_trains,
            )
        on_graph = partial(commands.add, Place.DISTURB, mode=Mode.DISTURB, within=context.graph)
        for text, seconds, keys in (
            (tr("A minute &later"), NUDGE_SECONDS, ("+", "=")),
            (tr("A minute &earlier"), -NUDGE_SECONDS, ("-",)),
        ):
            on_graph(text, partial(self._nudge, seconds), shortcut=keys, enabled=self._can_nudge)
        self.edit = on_graph(
            tr("E&dit…"), self._edit, shortcut=("Return", "Enter"), enabled=self._has_selected_disturbance
        )
        self.remove = on_graph(
            tr("&Remove"), self._remove, shortcut=("Del", "Backspace"), enabled=self._has_selected_disturbance
        )
        self.clear = commands.add(Place.DISTURB, tr("Re&move all"), self._clear, enabled=self._has_any)

    def _has_selected_disturbance(self) -> bool:
        return self._state.selection.disturbance is not None

    def _has_any(self) -> bool:
        scenario = self._document.scenario
        return has_something_to_solve(scenario) or scenario.now is not None

    def _can_nudge(self) -> bool:
        return self._has_selected_disturbance() or self._state.selection.train is not None

    def _add(self, kind: type[Disturbance], selection: Selection | None = None) -> None:
        selection, extent = selection or self._state.selection, self._context.graph.extent
        time = (extent.start + extent.end) / 2 if selection.time is None else selection.time
        edit_disturbance(
            self._context, proposal(kind, self._document.committed, selection, time), is_new=True
        )

    def _edit(self) -> None:
        if item := self._state.selection.disturbance:
            edit_disturbance(self._context, item)

    def _remove(self) -> None:
        if item := self._state.selection.disturbance:
            self._context.remove(item)

    def _clear(self) -> None:
        self._document.edit(
            tr("Remove all disturbances"),
            lambda day: replace(day.with_disturbances(()), running=(), observed_at=None, now=None),
        )

    def _nudge(self, seconds: int) -> None:
        """Move the selected disruption's end or fixed time. Otherwise change the selected event's delay."""
        item = self._state.selection.disturbance
        if isinstance(item, TimedDisruption):
            self._context.put(replace(item, end=item.end + seconds), item)
        elif isinstance(item, FixedTime):
            self._context.put(replace(item, time=item.time + seconds), item)
        else:
            delay_selection(self._context, seconds, merge=True)

    def _putting(self, new: Disturbance, old: Disturbance | None = None) -> Callable[[], None]:
        return lambda: self._context.put(new, old)

    def fill_context_menu(self, menu: QMenu, pointer: Pointer) -> None:
        def offer(text: str, run: Callable[[], None]) -> None:
            menu.addAction(plain_caption(text)).triggered.connect(lambda: run())

        if item := self._state.selection.disturbance:
            menu.addActions([self.edit, self.remove])
            for text, variant in _variants(self._document.committed, item):
                offer(text, self._putting(variant, item))
        elif hit := self._context.graph.event_near(pointer):
            at = Selection((hit.train,), hit.station, hit.event, time=hit.time)
            for kind in (Delay, Pin, Connection, FixedTime):
                offer(f"{title_of(kind)}…", partial(self._add, kind, at))
            menu.addSeparator()
            scenario, names = self._document.committed, {"train": hit.train, "station": hit.station}
            delay = delay_at(scenario, hit.train, hit.station, hit.event)
            if delay.seconds and not delay.passable:
                offer(tr("Let others pass {train}", **names), self._putting(replace(delay, passable=True)))
            calls = train_named(scenario, hit.train).calls
            if hit.station not in (calls[0].station, calls[-1].station):
                offer(
                    tr("End {train} at {station}", **names),
                    self._putting(Cancellation(hit.train, hit.station)),
                )
            offer(tr("Cancel {train}", **names), self._putting(Cancellation(hit.train)))
        elif self._document.has_trains():
            here = Selection(station=pointer.station, time=pointer.time)
            for span in (Blockage, SpeedRestriction, TrackClosure):
                offer(f"{title_of(span)}…", partial(self._add, span, here))


def _variants(scenario: Scenario, item: Disturbance) -> list[tuple[str, Disturbance]]:
    """The changes to a disturbance that the context menu offers, each with its text."""
    match item:
        case Delay(passable=False):
            return [(tr("Let others pass {train}", train=item.train), replace(item, passable=True))]
        case Delay():
            return [
                (tr("Keep the usual order behind {train}", train=item.train), replace(item, passable=False))
            ]
        case Pin():
            return [(tr("The other way round"), reversed_pin(scenario, item))]
        case TrackClosure():
            return [
                (
                    tr("The other direction"),
                    replace(item, direction="up" if item.direction == "down" else "down"),
                )
            ]
        case Blockage() | SpeedRestriction():
            one_way = replace(item, both_directions=False)
            back = replace(one_way, origin=item.toward, toward=item.origin)
            ways: list[tuple[str, Disturbance]] = [
                (tr("Both directions"), replace(item, both_directions=True)),
                *((tr("Only toward {station}", station=way.toward), way) for way in (one_way, back)),
            ]
            return [(text, way) for text, way in ways if way != item]
    return []
