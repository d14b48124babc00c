"""Putting one of the stress test's delays into the day, to see the recovery."""

from diagramapp.editor.disturbances.changes import replacing
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.messages import Message, Messages, Offer, Tone
from diagramapp.editor.model.view_state import Mode, Selection, ViewState
from diagramapp.editor.shell.graph_page import GraphPage
from diagramapp.language import tr
from diagramapp.timetable.describing import describe
from diagramapp.timetable.disturbances import Delay


class DelayTrier:
    """Each delay takes the place of the one tried before it. The user's own disturbances stay."""

    def __init__(self, document: Document, state: ViewState, page: GraphPage, messages: Messages) -> None:
        self._document, self._state, self._page, self._messages = document, state, page, messages
        self._tried: Delay | None = None
        document.loaded.connect(self._forget)
        document.settled.connect(self._offer_way_back)

    def try_delay(self, delay: Delay) -> None:
        if self._document.edit(f'"{describe(delay)}"', replacing(delay, self._tried)):
            self._tried = delay
            self._state.set_mode(Mode.DISTURB)
            self._state.select(Selection(disturbance=delay))
            self._state.show_graph()
            self._page.fit_next_result()
            self._offer_way_back()

    def _go_back(self) -> None:
        if (delay := self._tried) is not None:
            text = tr('Remove "{disturbance}"', disturbance=describe(delay))
            self._document.edit(text, lambda scenario: scenario.removing(delay))
        self._state.set_mode(Mode.PLAN)

    def _forget(self) -> None:
        self._tried = None

    def _offer_way_back(self) -> None:
        message = None
        if self._tried in self._document.committed.delays:
            text = tr("This is the recovery if {delay}.", delay=describe(self._tried))
            message = Message(
                text, Tone.NEWS, Offer(tr("Back to the worst places"), self._go_back), Mode.DISTURB
            )
        self._messages.set_standing("stress", message)
