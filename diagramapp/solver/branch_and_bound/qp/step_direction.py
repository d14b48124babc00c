"""The linear algebra of one step: how the times and the multipliers change in answer to the residuals.

Active separations form a forest. Each of its trees, a component, moves as one, unless an event that is at its
lower bound holds it still. So the only matrix is the Hessian reduced to the components that move, and each
multiplier is a sum over a subtree. Only components that cost terms tie to a residual are visited, so trains
that stay on plan take no time.
"""

import numpy as np

from diagramapp.jit.compiled import step
from diagramapp.solver.branch_and_bound.capacity import HESSIAN
from diagramapp.solver.branch_and_bound.qp.links import leads_forward, reverse_of, separation_of, set_active
from diagramapp.solver.branch_and_bound.qp.state import QP, RESIDUALS
from diagramapp.solver.branch_and_bound.qp.trail import move, save_event, save_separation
from diagramapp.solver.branch_and_bound.records import NONE, Record

_ZERO_RATE = 1e-12  # A multiplier's rate of change below this is floating-point error.


@step
def find_step_direction(qp: QP) -> float:
    """Work out the primal and the dual direction, and `state.partial_step`.

    Returns the product of the residuals and the primal direction, z'n+, which is 0 if nothing can move.
    """
    state = qp.state[0]
    forget_components(qp)
    for place in range(state.residuals):
        index = qp.lists[RESIDUALS, place]
        event = qp.events[index]
        component = component_of(qp, index)
        event.imbalance = event.residual
        component.residual += event.residual

    progress = 0.0
    moving = _number_moving_components(qp)
    if moving and _assemble_hessian(qp, moving):
        _factor_hessian(qp, moving)
        state.work += (qp.rows[moving - 1].offset + moving) // 4
        progress = _find_primal_direction(qp, moving)
    _find_dual_direction(qp)
    state.work += 8 + 2 * state.members
    return progress


@step
def forget_components(qp: QP) -> None:
    state = qp.state[0]
    state.visit += 1
    state.components = state.members = 0


@step
def component_of(qp: QP, index: int) -> Record:
    """The event's component. On a first visit its members are listed, breadth first."""
    state, events, members = qp.state[0], qp.events, qp.members
    if events[index].visit == state.visit:
        return qp.components[events[index].component]
    component, visit = qp.components[state.components], state.visit
    component.first, component.anchor, component.row = state.members, NONE, NONE
    component.residual = component.direction = 0.0
    members[component.first].event, members[component.first].link = index, NONE
    place, stop = component.first, component.first + 1
    while place < stop:
        member = members[place]
        event = events[member.event]
        event.visit, event.component, event.imbalance = visit, state.components, 0.0
        if event.at_bound:
            component.anchor = member.event
        link = event.first_active
        while link != NONE:
            if reverse_of(link) != member.link:
                child = members[stop]
                child.event, child.parent, child.link = qp.links[link].other, member.event, link
                stop += 1
            link = qp.links[link].next_active
        place += 1
    component.stop = state.members = stop
    state.components += 1
    return component


@step
def _number_moving_components(qp: QP) -> int:
    """List all that cost terms tie to a moving component. Give each moving one a row, and count them."""
    state, events, components = qp.state[0], qp.events, qp.components
    any_moves = False
    for each in range(state.components):
        any_moves |= components[each].anchor == NONE and components[each].residual != 0
    moving = each = 0
    while any_moves and each < state.components:
        component = components[each]
        each += 1
        if component.anchor == NONE:
            moving += 1
            for place in range(component.first, component.stop):
                index = qp.members[place].event
                for term in range(events[index].first_term, events[index + 1].first_term):
                    component_of(qp, qp.terms[term].other)
    # Breadth first and then reversed, as in reverse Cuthill-McKee, keeps the entries near the diagonal.
    row = moving
    for each in range(state.components if moving else 0):
        if components[each].anchor == NONE:
            row -= 1
            components[each].row = row
    return moving


@step
def _assemble_hessian(qp: QP, size: int) -> bool:
    """Write the reduced Hessian's lower triangle. False if it does not fit."""
    events, hessian, used = qp.events, qp.hessian, 0
    for each in range(qp.state[0].components - 1, -1, -1):
        component = qp.components[each]
        if component.row == NONE:
            continue
        if used + 2 * size > hessian.size:
            qp.halt[0] = HESSIAN
            return False
        # The row is gathered at the far end of the array, since its width is not known yet.
        gathered, first, diagonal = hessian.size - size, component.row, 0.0
        for place in range(component.first, component.stop):
            index = qp.members[place].event
            diagonal += events[index].curvature
            for term in qp.terms[events[index].first_term : events[index + 1].first_term]:
                column = qp.components[events[term.other].component].row
                if column != component.row:
                    diagonal += term.curvature
                if NONE < column < component.row:
                    while first > column:
                        first -= 1
                        hessian[gathered + first] = 0.0
                    hessian[gathered + column] -= term.curvature
        row = qp.rows[component.row]
        row.first, row.offset, row.value = first, used - first, component.residual
        for column in range(first, component.row):
            hessian[row.offset + column] = hessian[gathered + column]
        hessian[row.offset + component.row] = diagonal
        used = row.offset + component.row + 1
    return True


@step
def _factor_hessian(qp: QP, size: int) -> None:
    """Factor the matrix as L D L'. Overwrite it with L, and its diagonal with 1 / D."""
    hessian, rows = qp.hessian, qp.rows
    for i in range(size):
        first, offset = rows[i].first, rows[i].offset
        for j in range(first + 1, i):
            entry, other = hessian[offset + j], rows[j].offset
            for k in range(max(first, rows[j].first), j):
                # Unsigned indices spare numba's test for negative ones in this innermost loop.
                entry -= hessian[np.uint64(offset + k)] * hessian[np.uint64(other + k)]
            hessian[offset + j] = entry
        pivot = hessian[offset + i]
        for j in range(first, i):
            scaled = hessian[offset + j] * hessian[rows[j].offset + j]
            pivot -= scaled * hessian[offset + j]
            hessian[offset + j] = scaled
        hessian[offset + i] = 1 / pivot


@step
def _find_primal_direction(qp: QP, size: int) -> float:
    """Set each component's direction, and take the gradient's change out of the imbalances. Returns z'n+."""
    hessian, rows, events = qp.hessian, qp.rows, qp.events
    progress = 0.0
    for i in range(size):
        value = rows[i].value
        for j in range(rows[i].first, i):
            value -= hessian[rows[i].offset + j] * rows[j].value
        rows[i].value = value
    for i in range(size):
        progress += rows[i].value ** 2 * hessian[rows[i].offset + i]
        rows[i].value *= hessian[rows[i].offset + i]
    for i in range(size - 1, -1, -1):
        for j in range(rows[i].first, i):
            rows[j].value -= hessian[rows[i].offset + j] * rows[i].value

    for component in qp.components[: qp.state[0].components]:
        if component.row == NONE:
            continue
        component.direction = rows[component.row].value
        for place in range(component.first, component.stop):
            index = qp.members[place].event
            event = events[index]
            event.imbalance -= event.curvature * component.direction
            for term in qp.terms[event.first_term : events[index + 1].first_term]:
                event.imbalance -= term.curvature * component.direction
                events[term.other].imbalance += term.curvature * component.direction
    return progress


@step
def _find_dual_direction(qp: QP) -> None:
    """Sum the imbalances over subtrees, which gives the multipliers' rates. Find the first to fall to 0."""
    state, events = qp.state[0], qp.events
    longest, blocking = np.inf, 0
    for component in qp.components[: state.components]:
        if component.anchor != NONE:
            component.residual = 0.0
            for place in range(component.first, component.stop):
                component.residual += events[qp.members[place].event].imbalance
            anchor = events[component.anchor]
            anchor.imbalance -= component.residual
            if component.residual > _ZERO_RATE and anchor.bound_multiplier < longest * component.residual:
                longest, blocking = anchor.bound_multiplier / component.residual, -1 - component.anchor
        for place in range(component.stop - 1, component.first, -1):
            member = qp.members[place]
            imbalance, separation = events[member.event].imbalance, separation_of(member.link)
            events[member.parent].imbalance += imbalance
            member.rate = -imbalance if leads_forward(member.link) else imbalance
            if member.rate < -_ZERO_RATE and qp.separations[separation].multiplier < longest * -member.rate:
                longest, blocking = qp.separations[separation].multiplier / -member.rate, separation
    state.partial_step, state.blocking = max(longest, 0.0), blocking


@step
def take_step(qp: QP, length: float) -> None:
    """Move the times and the multipliers along the directions that `find_step_direction` found."""
    for component in qp.components[: qp.state[0].components if length > 0 else 0]:
        if component.anchor != NONE:
            save_event(qp, component.anchor)
            qp.events[component.anchor].bound_multiplier -= length * component.residual
        for place in range(component.first, component.stop):
            member = qp.members[place]
            if component.direction != 0:
                move(qp, member.event, length * component.direction)
            if place > component.first and member.rate != 0:
                save_separation(qp, separation_of(member.link))
                qp.separations[separation_of(member.link)].multiplier += length * member.rate


@step
def drop_blocking_constraint(qp: QP) -> None:
    """Take out of the active set the constraint whose multiplier a partial step has brought to 0."""
    blocking = qp.state[0].blocking
    if blocking >= 0:
        save_separation(qp, blocking)
        set_active(qp, blocking, False)
    else:
        save_event(qp, -1 - blocking)
        qp.events[-1 - blocking].at_bound = False
