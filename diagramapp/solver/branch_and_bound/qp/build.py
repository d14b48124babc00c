"""Fills the QP's arrays, with every event at its lower bound."""

import numpy as np

from diagramapp.jit.arrays import Flags
from diagramapp.jit.by_reference import by_reference
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.rules import Rule
from diagramapp.network.separations import Separations
from diagramapp.solver.branch_and_bound.capacity import HESSIAN, SEPARATIONS, TRAIL, Capacity
from diagramapp.solver.branch_and_bound.qp.active_set import gradient
from diagramapp.solver.branch_and_bound.qp.links import append_separation
from diagramapp.solver.branch_and_bound.qp.relaxation import TIE_BREAK_SECONDS, Relaxation, costs_of
from diagramapp.solver.branch_and_bound.qp.state import (
    COMPONENT,
    DISTURBED,
    EVENT,
    LINK,
    MEMBER,
    QP,
    QP_STATE,
    ROW,
    SAVED_EVENT,
    SAVED_SEPARATION,
    SEPARATION,
    TERM,
    VIOLATION,
)
from diagramapp.solver.branch_and_bound.qp.trail import add_residual
from diagramapp.solver.branch_and_bound.records import NONE


def new_qp(relaxation: Relaxation, part: Flags, disturbed: Flags, capacity: Capacity) -> QP:
    """The QP for the events of `part`, not solved yet."""
    size = relaxation.plan.size
    separations = relaxation.separations.after.size + capacity[SEPARATIONS]
    qp = QP(
        state=np.zeros(1, QP_STATE),
        halt=np.zeros(1, dtype=np.int64),
        time=np.empty(size + 1),
        events=np.zeros(size + 1, EVENT),
        terms=np.empty(2 * relaxation.after.size, TERM),
        separations=np.empty(separations, SEPARATION),
        links=np.empty(2 * separations, LINK),
        lists=np.empty((5, size + 1), dtype=np.int64),
        saved_events=np.empty(capacity[TRAIL], SAVED_EVENT),
        saved_separations=np.empty(capacity[TRAIL] // 2, SAVED_SEPARATION),
        components=np.empty(size, COMPONENT),
        members=np.empty(size, MEMBER),
        rows=np.empty(size, ROW),
        hessian=np.empty(capacity[HESSIAN]),
        violations=np.empty(size, VIOLATION),
    )
    _fill(qp, relaxation, part, disturbed)
    qp.state["cost"] = sum(costs_of(relaxation, relaxation.lower_bound, part))
    return qp


@kernel
def _fill(qp: QP, relaxation: Relaxation, part: Flags, disturbed: Flags) -> None:
    target, source = by_reference(qp), by_reference(relaxation)
    _add_events(target, source)
    _add_terms(target, source, part)
    _add_separations(target, source.separations, part)
    _set_bound_multipliers(target, part, disturbed)


@step
def _add_events(qp: QP, relaxation: Relaxation) -> None:
    for index in range(qp.events.size):
        event = qp.events[index]
        event.first_link = event.first_active = event.saved_at = NONE
        event.min_gap, event.at_bound = -np.inf, True
        if index < relaxation.plan.size:
            event.plan, event.lower_bound = relaxation.plan[index], relaxation.lower_bound[index]
            event.curvature, event.slope = relaxation.tie_break, relaxation.tie_break * TIE_BREAK_SECONDS
            event.fixed = relaxation.fixed[index]
        qp.time[index] = event.lower_bound


@step
def _add_terms(qp: QP, relaxation: Relaxation, part: Flags) -> None:
    """List each term between two events that can move. Any other becomes part of one event's own cost."""
    events, before, after = qp.events, relaxation.before, relaxation.after
    for term in range(after.size):
        if before[term] == after[term] or not (part[before[term]] or part[after[term]]):
            continue
        early, late, curvature = events[before[term]], events[after[term]], 2 * relaxation.square[term]
        excess = (
            (late.lower_bound if late.fixed else late.plan)
            - (early.lower_bound if early.fixed else early.plan)
            - relaxation.offset[term]
        )
        late.slope += curvature * excess + relaxation.linear[term]
        early.slope -= curvature * excess + relaxation.linear[term]
        for event in (early, late):
            event.has_cost = True
            if early.fixed or late.fixed:
                event.curvature += curvature
            else:
                event.first_term += 1
    # A counting sort: `first_term` now becomes the end of each event's terms, and counts down to their start.
    for index in range(1, events.size):
        events[index].first_term += events[index - 1].first_term
    for term in range(after.size):
        if before[term] == after[term] or not (part[before[term]] or part[after[term]]):
            continue
        if not (events[before[term]].fixed or events[after[term]].fixed):
            for index, other in ((before[term], after[term]), (after[term], before[term])):
                events[index].first_term -= 1
                listed = qp.terms[events[index].first_term]
                listed.other, listed.curvature = other, 2 * relaxation.square[term]


@step
def _add_separations(qp: QP, separations: Separations, part: Flags) -> None:
    for each in range(separations.after.size):
        before, after, rule = separations.before[each], separations.after[each], separations.rule[each]
        if part[after] and (rule == Rule.DWELL.value or rule == Rule.RUN.value):
            qp.events[after].min_gap = separations.seconds[each]
        if part[before] and not qp.events[before].fixed:
            append_separation(qp, before, after, separations.seconds[each])


@step
def _set_bound_multipliers(qp: QP, part: Flags, disturbed: Flags) -> None:
    """Each is the event's gradient. Where that is negative, it is left as a residual for the first solve."""
    state = qp.state[0]
    for index in range(part.size):
        event = qp.events[index]
        slope = np.inf if event.fixed or not part[index] else gradient(qp, index)
        event.bound_multiplier = max(slope, 0.0)
        if slope < 0:
            add_residual(qp, index, -slope)
        if disturbed[index] and part[index]:
            event.disturbed, qp.lists[DISTURBED, state.disturbed] = True, index
            state.disturbed += 1
    state.is_monotone = state.residuals == 0 and qp.events[part.size].first_term == 0
