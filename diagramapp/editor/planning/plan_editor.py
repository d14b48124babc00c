"""Makes changes to the plan, and tells the user what else each one takes with it."""

from collections.abc import Collection
from dataclasses import dataclass

from PySide6.QtWidgets import QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.document import Change, Document
from diagramapp.editor.model.messages import Messages, Offer
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.shell.commands import Commands
from diagramapp.language import join_clauses, tr
from diagramapp.timetable.describing import describe
from diagramapp.timetable.edits.references import losses
from diagramapp.timetable.scenario import Scenario

_MOST_LISTED = 10


@dataclass(frozen=True, slots=True)
class PlanEditor:
    """What the plan's tables, forms and gestures need from the window."""

    document: Document
    state: ViewState
    messages: Messages
    commands: Commands
    dialog_parent: QWidget

    def edit(self, step: str, change: Change, *, news: str = "") -> bool:
        """Make an edit as one undo step. Then say what no longer fitted the plan, or else show `news`.

        A renamed train would be reported as lost, so renamings go straight to the document.
        """
        before = self.document.committed
        done = self.document.edit(step, change)
        if lost := _describe_losses(before, self.document.committed, ()):
            items = join_clauses(lost[:_MOST_LISTED])
            text = tr("Removed, since the plan no longer allows it: {items}", items=items)
            self.messages.notify(text, problem=True, offer=self._undo_offer())
        elif done and news:
            self.messages.notify(news)
        return done

    def delete(self, step: str, question: str, change: Change, *, trains: Collection[str] = ()) -> None:
        """Make a deletion. Ask first if it removes anything more than these trains."""
        before = self.document.committed
        after = change(before)
        lost = _describe_losses(before, after, trains)
        lines = [question]
        if lost:
            lines += ["", tr("These would go with it, or change:")]
            lines += [f"• {item}" for item in lost[:_MOST_LISTED]]
        if len(lost) > _MOST_LISTED:
            lines.append(tr("and {count} more", count=len(lost) - _MOST_LISTED))
        removes_more = lost or after.demand != before.demand
        if removes_more and dialogs.ask(self.dialog_parent, "\n".join(lines), [tr("&Delete")]) is None:
            return
        if self.document.edit(step, change):
            self.messages.notify(tr("Done: {step}", step=step), offer=self._undo_offer())

    def _undo_offer(self) -> Offer:
        return Offer(tr("Undo"), self.document.undo_stack.undo)


def _describe_losses(before: Scenario, after: Scenario, expected: Collection[str]) -> list[str]:
    lost = losses(before, after)
    return [
        *map(describe, lost.disturbances),
        *(tr("{one} forms {other}", one=link.arriving, other=link.departing) for link in lost.turnarounds),
        *(tr("Train {train}", train=train) for train in lost.trains if train not in expected),
    ]
