"""The parts of the window that every disturbing tool works on."""

from dataclasses import dataclass, replace

from diagramapp.editor.disturbances.changes import is_no_delay, replacing, selection_of
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.messages import Messages
from diagramapp.editor.model.view_state import ViewState
from diagramapp.graph.marks import anchors
from diagramapp.graph.view import GraphView
from diagramapp.language import tr
from diagramapp.timetable.describing import describe
from diagramapp.timetable.disturbances import Disturbance


@dataclass(frozen=True, slots=True)
class Context:
    document: Document
    state: ViewState
    graph: GraphView
    messages: Messages

    def describe(self, disturbance: Disturbance) -> str:
        return describe(disturbance, self.document.committed)

    def put(self, new: Disturbance, old: Disturbance | None = None, *, merge: object = None) -> None:
        """Add a disturbance, or replace the `old` one, as one undo step. Then select it."""
        text = tr("Remove a delay") if is_no_delay(new) else f'"{self.describe(new)}"'
        if self.document.edit(text, replacing(new, old), merge=merge):
            self.state.select(replace(selection_of(new), disturbance=None if is_no_delay(new) else new))

    def bring_into_view(self) -> None:
        """Move the graph to the selected disturbance, if it is out of sight."""
        if item := self.state.selection.disturbance:
            mapping = self.graph.mapping
            if not any(
                mapping.box.contains(*mapping.point(*anchor)) for anchor in anchors(self.graph.layers, item)
            ):
                self.state.reveal(self.state.selection)

    def remove(self, disturbance: Disturbance) -> None:
        others = list(self.document.committed.disturbances)
        others.remove(disturbance)
        text = tr('Remove "{disturbance}"', disturbance=self.describe(disturbance))
        self.document.edit(text, lambda scenario: scenario.with_disturbances(tuple(others)))
