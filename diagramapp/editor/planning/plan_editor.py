"""Telling the user what else goes with an edit."""

from collections.abc import Collection

from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.document import Change
from diagramapp.editor.shell.banner import Offer
from diagramapp.editor.shell.window import MainWindow
from diagramapp.language import join_clauses, tr
from diagramapp.timetable.describing import describe
from diagramapp.timetable.edits.references import losses
from diagramapp.timetable.scenario import Scenario

_LISTED = 10


def delete_asking(
    window: MainWindow, step: str, question: str, change: Change, *, trains: Collection[str] = ()
) -> None:
    """Make a deletion, asking first if it takes along more than these trains."""
    before = window.document.committed
    after = change(before)
    lost = _lost(before, after, trains)
    lines = [question]
    if lost:
        lines += ["", tr("These would go with it, or change:"), *(f"• {item}" for item in lost[:_LISTED])]
    if len(lost) > _LISTED:
        lines.append(tr("and {count} more", count=len(lost) - _LISTED))
    takes_more = lost or after.demand != before.demand
    if takes_more and dialogs.ask(window, "\n".join(lines), [tr("&Delete")]) is None:
        return
    if window.document.edit(step, change):
        window.notify(tr("Done: {step}", step=step), offer=Offer(tr("Undo"), window.document.undo_stack.undo))


def edit_telling(window: MainWindow, step: str, change: Change, *, news: str = "") -> bool:
    """Make an edit that renames nothing. Then say what no longer fitted the plan, or else the news."""
    document = window.document
    before = document.committed
    done = document.edit(step, change)
    if lost := _lost(before, document.committed, ()):
        text = tr("Removed, since the plan no longer allows it: {items}", items=join_clauses(lost[:_LISTED]))
        window.notify(text, problem=True, offer=Offer(tr("Undo"), document.undo_stack.undo))
    elif done and news:
        window.notify(news)
    return done


def _lost(before: Scenario, after: Scenario, expected: Collection[str]) -> list[str]:
    lost = losses(before, after)
    return [
        *map(describe, lost.disturbances),
        *(tr("{one} forms {other}", one=link.arriving, other=link.departing) for link in lost.turnarounds),
        *(tr("Train {train}", train=train) for train in lost.trains if train not in expected),
    ]
