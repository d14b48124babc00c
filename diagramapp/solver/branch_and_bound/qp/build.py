"""Fills the QP's arrays, with every event at its lower bound."""

from dataclasses import dataclass

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import kernel
from diagramapp.network.costs import Terms
from diagramapp.network.rules import Rule
from diagramapp.network.separations import Separations
from diagramapp.solver.branch_and_bound.qp.active_set import gradient
from diagramapp.solver.branch_and_bound.qp.links import append_separation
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
from diagramapp.solver.branch_and_bound.records import NONE, Records

# Every event gets a cost term this much weaker than a typical one, which is least a little before its plan.
# That makes the solution unique, and picks the earliest of equally good times.
_TIE_BREAK = 1e-9
_TIE_BREAK_SECONDS = 10.0


@dataclass(frozen=True, eq=False)
class Relaxation:
    """Minimise the terms, subject to the lower bounds and the separations."""

    plan: Floats
    lower_bound: Floats
    """These times must keep the separations."""
    fixed: Flags
    """The events that cannot leave their lower bounds."""
    separations: Separations
    terms: Terms
    origin: int
    """The event that stays at time 0."""

    @property
    def tie_break(self) -> float:
        """The curvature of each event's tie-breaking term."""
        typical = 2 * float(self.terms.square.sum()) / max(self.terms.square.size, 1)
        return _TIE_BREAK * typical or 1e-15

    @property
    def constant(self) -> float:
        """The share of the cost that belongs to no event."""
        terms = self.terms
        timeless = (terms.before == self.origin) & (terms.after == self.origin)
        return float(terms.values(self.lower_bound)[timeless].sum())

    def tie_break_cost(self, times: Floats, part: Flags) -> float:
        moved = np.flatnonzero(part & (times != self.plan))
        delay = times[moved] - self.plan[moved]
        return self.tie_break * float((delay * (delay / 2 + _TIE_BREAK_SECONDS)).sum())

    def cost(self, times: Floats, part: Flags) -> float:
        """What the QP counts for the events of `part`: their terms, and their tie-breaking terms."""
        terms = self.terms
        owner = np.where(terms.after == self.origin, terms.before, terms.after)
        return float(terms.values(times)[part[owner]].sum()) + self.tie_break_cost(times, part)


def new_qp(relaxation: Relaxation, part: Flags, disturbed: Flags, capacity: int) -> QP:
    """The QP for the events of `part`, not solved yet. `capacity` scales the arrays that can fill."""
    size, terms = relaxation.plan.size, relaxation.terms
    separations = relaxation.separations.after.size + 16 * capacity
    qp = QP(
        state=np.zeros(1, QP_STATE),
        halt=np.zeros(1, dtype=np.int64),
        time=np.append(relaxation.lower_bound, 0.0),
        events=np.zeros(size + 1, EVENT),
        terms=np.empty(2 * terms.after.size, TERM),
        separations=np.empty(separations, SEPARATION),
        links=np.empty(2 * separations, LINK),
        lists=np.empty((5, size + 1), dtype=np.int64),
        saved_events=np.empty(64 * capacity, SAVED_EVENT),
        saved_separations=np.empty(32 * capacity, SAVED_SEPARATION),
        components=np.empty(size, COMPONENT),
        members=np.empty(size, MEMBER),
        rows=np.empty(size, ROW),
        hessian=np.empty(64 * capacity),
        violations=np.empty(size, VIOLATION),
    )
    _add_events(qp.events, relaxation.plan, relaxation.lower_bound, relaxation.fixed, relaxation.tie_break)
    _add_terms(qp, terms.before, terms.after, terms.offset, terms.square, terms.linear)
    _add_separations(qp, relaxation.separations, part)
    _set_bound_multipliers(qp, part, disturbed & part)
    qp.state["cost"] = relaxation.cost(relaxation.lower_bound, part)
    return qp


@kernel
def _add_events(events: Records, plan: Floats, lower_bound: Floats, fixed: Flags, tie_break: float) -> None:
    for index in range(plan.size):
        event = events[index]
        event.plan, event.lower_bound, event.fixed = plan[index], lower_bound[index], fixed[index]
        event.curvature, event.slope = tie_break, tie_break * _TIE_BREAK_SECONDS
    for event in events:
        event.first_link = event.first_active = event.saved_at = NONE
        event.min_gap, event.at_bound = -np.inf, True


@kernel
def _add_terms(qp: QP, before: Ints, after: Ints, offset: Floats, square: Floats, linear: Floats) -> None:
    """List each term between two events that can move. Any other becomes part of one event's own cost."""
    events = qp.events
    for term in range(after.size):
        early, late, curvature = events[before[term]], events[after[term]], 2 * square[term]
        if before[term] == after[term]:
            continue
        excess = (
            (late.lower_bound if late.fixed else late.plan)
            - (early.lower_bound if early.fixed else early.plan)
            - offset[term]
        )
        late.slope += curvature * excess + linear[term]
        early.slope -= curvature * excess + linear[term]
        for event in (early, late):
            if early.fixed or late.fixed:
                event.curvature += curvature
            else:
                event.first_term += 1
    # A counting sort: `first_term` now becomes the end of each event's terms, and counts down to their start.
    for index in range(1, events.size):
        events[index].first_term += events[index - 1].first_term
    for term in range(after.size):
        if before[term] != after[term] and not (events[before[term]].fixed or events[after[term]].fixed):
            for index, other in ((before[term], after[term]), (after[term], before[term])):
                events[index].first_term -= 1
                listed = qp.terms[events[index].first_term]
                listed.other, listed.curvature = other, 2 * square[term]


@kernel
def _add_separations(qp: QP, separations: Separations, part: Flags) -> None:
    for each in range(separations.after.size):
        before, after, rule = separations.before[each], separations.after[each], separations.rule[each]
        if rule == Rule.DWELL.value or rule == Rule.RUN.value:
            qp.events[after].min_gap = separations.seconds[each]
        if part[before] and not qp.events[before].fixed:
            append_separation(qp, before, after, separations.seconds[each])


@kernel
def _set_bound_multipliers(qp: QP, part: Flags, disturbed: Flags) -> None:
    """Each is the event's gradient. Where that is negative, it is left as a residual for the first solve."""
    state = qp.state[0]
    for index in range(part.size):
        event = qp.events[index]
        slope = np.inf if event.fixed or not part[index] else gradient(qp, index)
        event.bound_multiplier = max(slope, 0.0)
        if slope < 0:
            add_residual(qp, index, -slope)
        if disturbed[index]:
            event.disturbed, qp.lists[DISTURBED, state.disturbed] = True, index
            state.disturbed += 1
