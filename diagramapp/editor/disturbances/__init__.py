"""Disturbing the day: the gestures, dialogs and list for delays, pins and every other disturbance."""

from diagramapp.editor.disturbances.actions import DisturbActions, edit_disturbance
from diagramapp.editor.disturbances.gesture import DisturbGesture
from diagramapp.editor.disturbances.listing import DisturbanceList
from diagramapp.editor.disturbances.palette import Palette
from diagramapp.editor.disturbances.passing import offer_passing
from diagramapp.editor.disturbances.rolling import RollingActions
from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import tr


def install(window: MainWindow) -> None:
    gesture = DisturbGesture(window, lambda item: edit_disturbance(window, item))
    window.add_tool(Mode.DISTURB, Palette(window, gesture))
    actions, rolling = DisturbActions(window), RollingActions(window)
    panel = window.add_panel(
        "disturbances",
        tr("Disturbances"),
        lambda: DisturbanceList(window, actions, rolling),
        mode=Mode.DISTURB,
        unfolded=True,
        compact=True,
    )
    window.document.settled.connect(lambda: panel.set_count(len(window.document.committed.disturbances)))
    offer_passing(window)
