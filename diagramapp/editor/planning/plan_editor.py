"""Makes changes to the plan, and tells the user what else each one takes with it."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import partial

from PySide6.QtWidgets import QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.document import Change, Document
from diagramapp.editor.model.messages import Messages, Offer
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.planning.side_effects import describe_losses, describe_shared_tracks, too_quick
from diagramapp.editor.shell.commands import Commands
from diagramapp.language import join_clauses, join_sentences, tr
from diagramapp.timetable.edits.paths import within_minimums
from diagramapp.timetable.edits.trains import with_trains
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
        """Make an edit as one undo step, and then `report` it.

        A renamed train would be reported as lost, so renamings go straight to the document.
        """
        before = self.document.committed
        done = self.document.edit(step, change)
        if done:
            self.report(before, news)
        return done

    def report(self, before: Scenario, news: str = "") -> None:
        """Say what the last edit removed or made impossible, after any `news` of it."""
        after = self.document.committed
        sentences = [text for text in (news, describe_shared_tracks(before, after)) if text]
        lost, quick = describe_losses(before, after), too_quick(before, after)
        offer = None
        if quick:
            sentences.append(next(iter(quick.values())))
            offer = Offer(tr("Accept as the minimum"), partial(self.accept_as_minimum, set(quick)))
        if lost:
            items = join_clauses(lost[:_MOST_LISTED])
            sentences.append(tr("Removed, since the plan no longer allows it: {items}", items=items))
            offer = self._undo_offer()
        if sentences:
            self.messages.notify(join_sentences(*sentences), problem=offer is not None, offer=offer)

    def accept_as_minimum(self, ids: Collection[str]) -> None:
        """Shorten these trains' minimum runs and dwells to what the plan gives them."""

        def change(scenario: Scenario) -> Scenario:
            chosen = (train for train in scenario.trains if train.id in ids)
            return with_trains(
                scenario, [replace(each, calls=within_minimums(each.calls)) for each in chosen]
            )

        self.document.edit(tr("Accept as the minimum"), change)

    def delete(self, step: str, question: str, change: Change, *, trains: Collection[str] = ()) -> None:
        """Make a deletion. Ask first if it removes anything more than these trains."""
        before = self.document.committed
        after = change(before)
        lost = describe_losses(before, after, trains)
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
