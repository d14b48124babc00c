"""The problem that the QP starts from, before any conflict is resolved."""

from typing import NamedTuple

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import kernel
from diagramapp.network.costs import Terms
from diagramapp.network.separations import Separations

# Every event gets a cost term this much weaker than a typical one, which is least a little before its plan.
# That makes the solution unique, and picks the earliest of equally good times.
_TIE_BREAK = 1e-9
TIE_BREAK_SECONDS = 10.0


class Relaxation(NamedTuple):
    """Minimise the terms, subject to the lower bounds and the separations."""

    plan: Floats  # of each event
    lower_bound: Floats  # these times must keep the separations
    fixed: Flags  # the events that cannot leave their lower bounds
    separations: Separations  # those that hold at every node
    tie_break: float  # the curvature of each event's tie-breaking term
    # The fields of `Terms`, which kernels cannot read.
    before: Ints
    after: Ints
    offset: Floats
    square: Floats
    linear: Floats


def new_relaxation(
    plan: Floats, lower_bound: Floats, fixed: Flags, separations: Separations, terms: Terms
) -> Relaxation:
    typical = 2 * float(terms.square.sum()) / max(terms.square.size, 1)
    columns = terms.before, terms.after, terms.offset, terms.square, terms.linear
    return Relaxation(plan, lower_bound, fixed, separations, _TIE_BREAK * typical or 1e-15, *columns)


@kernel
def costs_of(relaxation: Relaxation, times: Floats, part: Flags) -> tuple[float, float]:
    """The value of the terms that weigh an event of `part`, and that of its tie-breaking terms."""
    cost = tie_break = 0.0
    for term in range(relaxation.after.size):
        before, after = relaxation.before[term], relaxation.after[term]
        if part[before] or part[after]:
            excess = times[after] - times[before] - relaxation.offset[term]
            cost += (relaxation.square[term] * excess + relaxation.linear[term]) * excess
    for event in range(part.size):
        if part[event]:
            delay = times[event] - relaxation.plan[event]
            tie_break += delay * (delay / 2 + TIE_BREAK_SECONDS)
    return cost, relaxation.tie_break * tie_break
