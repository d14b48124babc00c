"""Changes to the QP that can be undone. Between two marks, each item is saved before its first change."""

from diagramapp.jit.compiled import inlined, step
from diagramapp.solver.branch_and_bound.capacity import TRAIL
from diagramapp.solver.branch_and_bound.qp.links import set_active, truncate_separations
from diagramapp.solver.branch_and_bound.qp.state import DISTURBED, QP, RAISED, RESIDUALS, UNCHECKED
from diagramapp.solver.branch_and_bound.records import Record


@inlined
def save_event(qp: QP, index: int) -> None:
    state, event = qp.state[0], qp.events[index]
    if event.saved_at == state.level:
        return
    if state.saved_events == qp.saved_events.size:
        qp.halt[0] = TRAIL
        return
    saved = qp.saved_events[state.saved_events]
    saved.event, saved.time, saved.disturbed = index, qp.time[index], event.disturbed
    saved.lower_bound, saved.at_bound = event.lower_bound, event.at_bound
    saved.bound_multiplier = event.bound_multiplier
    event.saved_at = state.level
    state.saved_events += 1


@inlined
def save_separation(qp: QP, index: int) -> None:
    state, separation = qp.state[0], qp.separations[index]
    if separation.saved_at == state.level:
        return
    if state.saved_separations == qp.saved_separations.size:
        qp.halt[0] = TRAIL
        return
    saved = qp.saved_separations[state.saved_separations]
    saved.separation, saved.multiplier, saved.active = index, separation.multiplier, separation.active
    separation.saved_at = state.level
    state.saved_separations += 1


@inlined
def ask_for_check(qp: QP, index: int) -> None:
    """Have the event's lower bound and separations checked before the QP counts as solved."""
    state, event = qp.state[0], qp.events[index]
    if not event.unchecked:
        event.unchecked, qp.lists[UNCHECKED, state.unchecked] = True, index
        state.unchecked += 1


@step
def clear_checks(qp: QP) -> None:
    for place in range(qp.state[0].unchecked):
        qp.events[qp.lists[UNCHECKED, place]].unchecked = False
    qp.state[0].unchecked = 0


@inlined
def move(qp: QP, index: int, seconds: float) -> None:
    state, event = qp.state[0], qp.events[index]
    save_event(qp, index)
    qp.time[index] += seconds
    ask_for_check(qp, index)
    if not event.disturbed:
        event.disturbed, qp.lists[DISTURBED, state.disturbed] = True, index
        state.disturbed += 1


@inlined
def add_residual(qp: QP, index: int, amount: float) -> None:
    state, event = qp.state[0], qp.events[index]
    event.residual += amount
    if not event.has_residual:
        event.has_residual, qp.lists[RESIDUALS, state.residuals] = True, index
        state.residuals += 1


@step
def clear_residuals(qp: QP) -> None:
    for place in range(qp.state[0].residuals):
        event = qp.events[qp.lists[RESIDUALS, place]]
        event.residual, event.has_residual = 0.0, False
    qp.state[0].residuals = 0


@step
def mark_qp(qp: QP, mark: Record) -> None:
    """Write into `mark` what `undo_qp` needs to come back here. The QP must be solved."""
    state = qp.state[0]
    mark.cost, mark.separations, mark.disturbed = state.cost, state.separations, state.disturbed
    mark.saved_events, mark.saved_separations = state.saved_events, state.saved_separations
    state.level += 1


@step
def undo_qp(qp: QP, mark: Record) -> None:
    """Restore the QP to what it was at the mark, even from the middle of a solve that was given up."""
    state, events = qp.state[0], qp.events
    for place in range(state.saved_events - 1, mark.saved_events - 1, -1):
        saved = qp.saved_events[place]
        event = events[saved.event]
        qp.time[saved.event], event.disturbed = saved.time, saved.disturbed
        event.lower_bound, event.at_bound = saved.lower_bound, saved.at_bound
        event.bound_multiplier = saved.bound_multiplier
    for place in range(state.saved_separations - 1, mark.saved_separations - 1, -1):
        saved = qp.saved_separations[place]
        qp.separations[saved.separation].multiplier = saved.multiplier
        if qp.separations[saved.separation].active != saved.active:
            set_active(qp, saved.separation, saved.active)
    truncate_separations(qp, mark.separations)
    clear_checks(qp)
    for place in range(state.raised):
        events[qp.lists[RAISED, place]].raised = False
    clear_residuals(qp)
    state.cost, state.disturbed = mark.cost, mark.disturbed
    state.saved_events, state.saved_separations = mark.saved_events, mark.saved_separations
    state.raised = 0
    state.level += 1
