"""What the timetable says and offers where typing does not change the plan."""

from collections.abc import Callable
from dataclasses import replace

from diagramapp.editor.disturbances.changes import delay_at, replacing
from diagramapp.editor.model.messages import Message, Offer, Tone
from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.side_effects import Event
from diagramapp.language import join_sentences, tr
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.clock import describe_duration, format_clock
from diagramapp.timetable.describing import describe
from diagramapp.timetable.disturbances import Disturbance, FixedTime


def offer_delay(editor: PlanEditor, event: Event, time: int) -> bool:
    """For a time typed while disturbing the day. Returns False if it is no later than the plan."""
    scenario = editor.document.committed
    calls = call_table(scenario)
    seconds = time - int(calls.plan[calls.event(*event)])
    if seconds <= 0:
        return False
    delay = replace(delay_at(scenario, *event), seconds=seconds)
    text = join_sentences(_plan_stays(), tr("Delay the train instead, or press F4 to edit the plan."))
    _say(editor, text, _adding(editor, tr("Delay it by {time}", time=describe_duration(seconds)), delay))
    return True


def offer_plan_mode(editor: PlanEditor, edit: Callable[[], object]) -> None:
    """For any other edit that is tried while disturbing the day."""

    def switch_and_edit() -> None:
        editor.state.set_mode(Mode.PLAN)
        edit()

    _say(editor, _plan_stays(), Offer(tr("Change the plan"), switch_and_edit))


def explain_result_cell(editor: PlanEditor, typed: tuple[Event, int] | None) -> None:
    """`typed` is the event and the time, if one time was typed over an optimised one."""
    text = tr("The blue columns are worked out by rescheduling, so typing does not change them.")
    if typed is None:
        _say(editor, join_sentences(text, tr("To fix a time, type it in the optimised column.")), None)
        return
    event, time = typed
    offer = _adding(editor, tr("Fix it at {time}", time=format_clock(time)), FixedTime(*event, time))
    _say(editor, join_sentences(text, tr("You can fix this time, and have the rest fitted round it.")), offer)


def _plan_stays() -> str:
    return tr("You are disturbing the day, so the plan was not changed.")


def _adding(editor: PlanEditor, text: str, disturbance: Disturbance) -> Offer:
    def add() -> None:
        editor.state.set_mode(Mode.DISTURB)
        editor.document.edit(describe(disturbance), replacing(disturbance))

    return Offer(text, add)


def _say(editor: PlanEditor, text: str, offer: Offer | None) -> None:
    editor.messages.flash(Message(text, Tone.CAUTION, offer))
