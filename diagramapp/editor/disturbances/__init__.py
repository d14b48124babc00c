"""Disturbing the day: the gestures, dialogs and list for delays, pins and every other disturbance."""

from functools import partial

from diagramapp.editor.disturbances.actions import DisturbActions, edit_disturbance
from diagramapp.editor.disturbances.context import Context
from diagramapp.editor.disturbances.gesture import DisturbGesture
from diagramapp.editor.disturbances.listing import DisturbanceList
from diagramapp.editor.disturbances.palette import Palette
from diagramapp.editor.disturbances.passing import offer_passing
from diagramapp.editor.disturbances.rolling import RollingActions
from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr


def install(window: MainWindow) -> None:
    context = Context(window.document, window.state, window.graph, window.messages)
    commands, graph_page = window.commands, window.graph_page
    gesture = DisturbGesture(context, commands, graph_page, partial(edit_disturbance, context))
    for button in gesture.buttons.values():
        window.add_tool(Mode.DISTURB, button)
    window.add_tool(Mode.DISTURB, Palette(context, gesture, lambda: window.pages.currentWidget().setFocus()))
    actions, rolling = DisturbActions(context, commands), RollingActions(context, commands)
    graph_page.add_context_menu(actions.fill_context_menu, mode=Mode.DISTURB)
    graph_page.add_context_menu(rolling.fill_context_menu, mode=Mode.DISTURB)
    panel = window.add_panel(
        "disturbances",
        tr("Disturbances"),
        lambda: DisturbanceList(context, actions, rolling),
        mode=Mode.DISTURB,
        unfolded=True,
        compact=True,
    )
    window.document.settled.connect(lambda: panel.set_count(len(window.document.committed.disturbances)))
    offer_passing(context, window.workers.new())
