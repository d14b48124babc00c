"""The dual active-set method, which solves the QP starting from its last solution.

Between steps, the times are the cheapest that keep the active constraints. So the cost only rises and is
always a true lower bound, and a node can be given up as soon as its cost reaches the cutoff.
"""

import numpy as np

from diagramapp.jit.compiled import inlined, step
from diagramapp.network.rules import TOLERANCE
from diagramapp.solver.branch_and_bound.capacity import SEPARATIONS
from diagramapp.solver.branch_and_bound.qp.links import (
    append_separation,
    leads_forward,
    separation_of,
    set_active,
)
from diagramapp.solver.branch_and_bound.qp.state import QP, QUEUED, RAISED, RESIDUALS, UNCHECKED
from diagramapp.solver.branch_and_bound.qp.step_direction import (
    component_of,
    drop_blocking_constraint,
    find_step_direction,
    forget_components,
    take_step,
)
from diagramapp.solver.branch_and_bound.qp.trail import (
    add_residual,
    ask_for_check,
    clear_checks,
    clear_residuals,
    move,
    save_event,
    save_separation,
)
from diagramapp.solver.branch_and_bound.records import NONE

# Seconds by which a constraint may be missed. It is well below what counts as a conflict, so that a
# conflict that has been resolved is not found again.
_FEASIBILITY = TOLERANCE / 20
NO_LIMIT = 1 << 60


@step
def add_separation(qp: QP, before: int, after: int, seconds: float) -> bool:
    """Add a separation, and raise the lower bounds that follow from it. False if it cannot hold."""
    if qp.state[0].separations == qp.separations.size:
        qp.halt[0] = SEPARATIONS
        return False
    if not qp.events[before].fixed:  # A separation from a fixed event is only a lower bound.
        append_separation(qp, before, after, seconds)
        ask_for_check(qp, before)
    return _propagate_bounds(qp, before, after, seconds)


@step
def _propagate_bounds(qp: QP, before: int, after: int, seconds: float) -> bool:
    """A longest-path search from the new separation. False if it would move a fixed event, or never end."""
    events, queue = qp.events, qp.lists[QUEUED]
    if events[before].lower_bound + seconds <= events[after].lower_bound + _FEASIBILITY:
        return True
    _raise_bound(qp, after, events[before].lower_bound + seconds)
    queue[0], head, tail = after, 0, 1
    possible = True
    while head != tail:
        event = events[queue[head]]
        # If the search comes back to `before`, trains wait for each other in a cycle.
        possible &= not event.fixed and queue[head] != before
        head = head + 1 if head + 1 < queue.size else 0
        event.queued = False
        qp.state[0].work += 2
        link = event.first_link if possible else NONE
        while link != NONE:
            if leads_forward(link):
                other = qp.links[link].other
                earliest = event.lower_bound + qp.separations[separation_of(link)].seconds
                if earliest > events[other].lower_bound + _FEASIBILITY:
                    _raise_bound(qp, other, earliest)
                    if not events[other].queued:
                        events[other].queued, queue[tail] = True, other
                        tail = tail + 1 if tail + 1 < queue.size else 0
            link = qp.links[link].next
    return possible


@inlined
def _raise_bound(qp: QP, index: int, lower_bound: float) -> None:
    state, event = qp.state[0], qp.events[index]
    save_event(qp, index)
    event.lower_bound = lower_bound
    if not event.raised:
        event.raised, qp.lists[RAISED, state.raised] = True, index
        state.raised += 1


@step
def solve(qp: QP) -> bool:
    """Find the optimum with all that was added. False if there is none below the cutoff, or on a halt."""
    return solve_partly(qp, NO_LIMIT)


@step
def solve_partly(qp: QP, most_added: int) -> bool:
    """As `solve`, but stop after adding so many constraints. The cost is then only a lower bound."""
    state = qp.state[0]
    if state.is_monotone:
        _move_to_bounds(qp)
        return not qp.halt[0] and not is_cut_off(qp, state.cost)
    _follow_raised_bounds(qp)
    _apply_residuals(qp)
    while not qp.halt[0] and not is_cut_off(qp, state.cost):
        count = _list_violations(qp)
        if count == 0 or most_added <= 0:
            return True
        for violation in qp.violations[: min(count, most_added)]:
            if not _add_to_active_set(qp, violation.event, violation.separation):
                return False
        most_added -= count
    return False


@inlined
def gradient(qp: QP, index: int) -> float:
    """What one more second at this event alone would cost."""
    events = qp.events
    event = events[index]
    delay = qp.time[index] - event.plan
    total: float = event.curvature * delay + event.slope
    for term in qp.terms[event.first_term : events[index + 1].first_term]:
        total += term.curvature * (delay - qp.time[term.other] + events[term.other].plan)
    return total


@step
def is_cut_off(qp: QP, bound: float) -> bool:
    """Whether a bound reaches the cutoff. The least that has is kept, as it limits what a search proves."""
    state = qp.state[0]
    if bound >= state.cutoff:
        state.least_pruned = min(state.least_pruned, bound)
    return bool(bound >= state.cutoff)


@step
def _move_to_bounds(qp: QP) -> None:
    """Solve a monotone QP, such as one whose costs are only linear. It needs no multipliers."""
    state = qp.state[0]
    for place in range(state.raised):
        index = qp.lists[RAISED, place]
        event = qp.events[index]
        rise, event.raised = event.lower_bound - qp.time[index], False
        state.cost += rise * (gradient(qp, index) + event.curvature * rise / 2)
        move(qp, index, rise)
    clear_checks(qp)
    state.work += state.raised
    state.raised = 0


@step
def _follow_raised_bounds(qp: QP) -> None:
    """Move each component up with its active lower bound. The gradient's change is left as residuals."""
    state, events = qp.state[0], qp.events
    forget_components(qp)
    for raised in qp.lists[RAISED, : state.raised]:
        events[raised].raised = False
        ask_for_check(qp, raised)
        rise = events[raised].lower_bound - qp.time[raised]
        if not events[raised].at_bound or rise <= 0:
            continue
        component = component_of(qp, raised)
        for place in range(component.first, component.stop):
            index = qp.members[place].event
            curvature = events[index].curvature
            for term in qp.terms[events[index].first_term : events[index + 1].first_term]:
                curvature += term.curvature
                add_residual(qp, term.other, term.curvature * rise)
            add_residual(qp, index, -curvature * rise)
            state.cost += rise * (gradient(qp, index) + curvature * rise / 2)
            move(qp, index, rise)
    state.work += 3 * state.members
    state.raised = 0


@step
def _apply_residuals(qp: QP) -> None:
    """Take whole Newton steps until no residual is left and no multiplier is negative."""
    state = qp.state[0]
    while _absorb_residuals_at_bounds(qp) and not qp.halt[0]:
        state.cost -= find_step_direction(qp) / 2
        take_step(qp, 1.0)
        clear_residuals(qp)
        if state.partial_step < 1:
            _drop_negative_multipliers(qp)


@step
def _absorb_residuals_at_bounds(qp: QP) -> bool:
    """Clear each residual that the event's own bound multiplier can take up. True if others are left."""
    state, kept = qp.state[0], 0
    for index in qp.lists[RESIDUALS, : state.residuals]:
        event = qp.events[index]
        if event.at_bound and event.bound_multiplier >= event.residual:
            save_event(qp, index)
            event.bound_multiplier -= event.residual
            event.residual, event.has_residual = 0.0, False
        else:
            qp.lists[RESIDUALS, kept] = index
            kept += 1
    state.residuals = kept
    return kept > 0


@step
def _drop_negative_multipliers(qp: QP) -> None:
    """Take those constraints out of the active set. Their multipliers become residuals."""
    for component in qp.components[: qp.state[0].components]:
        if component.anchor != NONE and qp.events[component.anchor].bound_multiplier < 0:
            qp.events[component.anchor].at_bound = False
            add_residual(qp, component.anchor, -qp.events[component.anchor].bound_multiplier)
        for member in qp.members[component.first + 1 : component.stop]:
            index = separation_of(member.link)
            separation = qp.separations[index]
            if separation.multiplier < 0:
                save_separation(qp, index)
                set_active(qp, index, False)
                add_residual(qp, separation.after, -separation.multiplier)
                add_residual(qp, separation.before, separation.multiplier)


@inlined
def _violation(qp: QP, event: int, separation: int) -> float:
    """The seconds by which the separation is missed; if it is NONE, by which the event misses its bound."""
    if separation == NONE:
        return float(qp.events[event].lower_bound - qp.time[event])
    missed = qp.separations[separation]
    return float(qp.time[missed.before] + missed.seconds - qp.time[missed.after])


@step
def _list_violations(qp: QP) -> int:
    """List the worst violation at each unchecked event, the largest first. Returns their number."""
    state, found, count = qp.state[0], qp.violations, 0
    for index in qp.lists[UNCHECKED, : state.unchecked]:
        event = qp.events[index]
        # A lower bound goes first when it ties with a separation, as that keeps components small.
        worst, separation = _violation(qp, index, NONE) + _FEASIBILITY / 2, NONE
        link = event.first_link
        while link != NONE:
            seconds = _violation(qp, index, separation_of(link))
            if seconds > worst and not qp.separations[separation_of(link)].active:
                worst, separation = seconds, separation_of(link)
            link = qp.links[link].next
        event.unchecked = worst > 2 * _FEASIBILITY and (separation != NONE or not event.at_bound)
        if event.unchecked:
            qp.lists[UNCHECKED, count] = index
            place = count
            while place and found[place - 1].seconds < worst:
                found[place] = found[place - 1]
                place -= 1
            found[place].seconds, found[place].event, found[place].separation = worst, index, separation
            count += 1
    state.work += 2 * state.unchecked
    state.unchecked = count
    return count


@step
def _add_to_active_set(qp: QP, event: int, separation: int) -> bool:
    """Goldfarb and Idnani's step 2: raise a violated constraint's multiplier until the constraint holds.

    The constraint is the separation or, if that is NONE, the event's lower bound. Each partial step drops
    another constraint from the active set. False if it cannot hold below the cutoff.
    """
    state, multiplier = qp.state[0], 0.0
    if _violation(qp, event, separation) <= _FEASIBILITY:
        return True
    if separation == NONE:
        add_residual(qp, event, 1.0)
    else:
        add_residual(qp, qp.separations[separation].after, 1.0)
        add_residual(qp, qp.separations[separation].before, -1.0)
    while True:
        progress = find_step_direction(qp)
        full_step = max(_violation(qp, event, separation), 0.0) / progress if progress > 0 else np.inf
        length = min(full_step, state.partial_step)
        if length == np.inf or qp.halt[0]:
            return False
        take_step(qp, length)
        state.cost += progress * length * (multiplier + length / 2)
        multiplier += length
        if full_step <= state.partial_step:
            break
        drop_blocking_constraint(qp)
        # The Lagrangian is a lower bound too, and a higher one than the cost.
        if is_cut_off(qp, state.cost + multiplier * _violation(qp, event, separation)):
            return False
    clear_residuals(qp)
    if separation == NONE:
        save_event(qp, event)
        qp.events[event].at_bound, qp.events[event].bound_multiplier = True, multiplier
    else:
        save_separation(qp, separation)
        qp.separations[separation].multiplier = multiplier
        set_active(qp, separation, True)
    return not is_cut_off(qp, state.cost)
