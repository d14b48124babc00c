"""The arrays that hold the quadratic program and its current solution."""

from typing import NamedTuple

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.solver.branch_and_bound.records import Records, record

# An event's own cost is `curvature * x**2 / 2 + slope * x`, where x is its time minus its plan.
EVENT = record(
    imbalance=float,  # scratch: the part of the residual that multipliers must take up
    residual=float,  # by how much the multipliers exceed the gradient; 0 in a solved QP
    bound_multiplier=float,  # of the lower bound, while it is active; infinite for a fixed event
    lower_bound=float,  # the earliest time that the separations so far allow
    curvature=float,  # of its own cost
    plan=float,  # its planned time
    slope=float,  # of its own cost, at the planned time
    min_gap=float,  # the least dwell or run that leads to it; -inf for a train's first event
    first_active=int,  # the head of the chain of its links to active separations
    first_link=int,  # the head of the chain of its links to all separations
    first_term=int,  # its cost terms run from here to the next event's `first_term`
    visit=int,  # the `visit` in which it was last listed in a component
    component=int,  # that component
    saved_at=int,  # the `level` at which it was last saved on the trail
    at_bound=bool,  # its lower bound is in the active set
    fixed=bool,  # it cannot move, as when it lies in the past
    has_cost=bool,  # a term of the objective weighs it
    disturbed=bool,  # it is in the list DISTURBED, and likewise the four below
    unchecked=bool,
    has_residual=bool,
    raised=bool,
    queued=bool,
)
# A cost term between two events that can move: `curvature * (x - x_other)**2 / 2`. Both events list it.
TERM = record(
    curvature=float,  # the term's second derivative
    other=int,  # the event at its other end
)
SEPARATION = record(
    seconds=float,  # the least value of `time[after] - time[before]`
    multiplier=float,  # its Lagrange multiplier, while it is active
    before=int,  # an event
    after=int,  # an event
    saved_at=int,  # the `level` at which it was last saved on the trail
    active=bool,  # it is in the active set, and so holds exactly
)
# A separation as one of its two events sees it. `links.py` says how they are numbered.
LINK = record(
    other=int,  # the separation's other event
    next=int,  # this event's next link, or NONE
    next_active=int,  # its next link to an active separation, or NONE
)
# Events that active separations join into a tree, so that they move together.
COMPONENT = record(
    residual=float,  # the sum over its members
    direction=float,  # the seconds that it moves in a step of length 1
    first=int,  # its members are `first` up to `stop`
    stop=int,
    anchor=int,  # the member that is at its bound and so holds the component still, or NONE
    row=int,  # in the reduced Hessian; NONE if it does not move
)
# An event of a component. Each is listed after its parent in the tree.
MEMBER = record(
    rate=float,  # the change of the multiplier of `link`'s separation in a step of length 1
    event=int,  # the member itself
    parent=int,  # the event from which it was reached
    link=int,  # the parent's link to it
)
# A row of the reduced Hessian, which is stored from its first entry that is not 0 up to its diagonal.
ROW = record(
    value=float,  # the right-hand side, and then the solution
    first=int,  # the column of that first entry
    offset=int,  # column c is at `hessian[offset + c]`
)
VIOLATION = record(
    seconds=float,  # by how much the constraint is missed
    event=int,  # where it was found
    separation=int,  # NONE if the constraint is the event's lower bound
)
# The trail's entries: an index, and the earlier values of the fields that can change.
SAVED_EVENT = record(
    event=int, time=float, lower_bound=float, bound_multiplier=float, at_bound=bool, disturbed=bool
)
SAVED_SEPARATION = record(separation=int, multiplier=float, active=bool)
QP_STATE = record(
    cost=float,  # of the current times; a lower bound on the optimum, until the QP is solved
    cutoff=float,  # solving stops once the cost reaches this
    least_pruned=float,  # the least cost at which that has happened
    partial_step=float,  # the longest step that leaves no multiplier negative
    blocking=int,  # the constraint that limits it: a separation, or `-1 - event` for a lower bound
    level=int,  # rises with each mark and each undo
    visit=int,  # rises whenever the components are listed anew
    work=int,  # a count of small steps, which stands in for time
    is_monotone=bool,  # no event gains from being later, so the lower bounds are the solution
    # The rest are the lengths in use of the arrays and lists with these names.
    separations=int,
    saved_events=int,
    saved_separations=int,
    components=int,
    members=int,
    disturbed=int,
    unchecked=int,
    residuals=int,
    raised=int,
)

# The rows of `QP.lists`. They hold the events:
DISTURBED = 0  # that may be off their plan, and so may be in a conflict
UNCHECKED = 1  # whose constraints may be violated
RESIDUALS = 2  # that have a residual
RAISED = 3  # whose lower bound has risen since the last solve
QUEUED = 4  # whose risen lower bound is still to be passed on


class QP(NamedTuple):
    state: Records  # one QP_STATE
    halt: Ints  # of length 1; a value from `capacity.py` here ends the search for good
    time: Floats  # the current solution, one entry an event
    events: Records  # of EVENT, with one more to end the last event's terms
    terms: Records  # of TERM
    separations: Records  # of SEPARATION
    links: Records  # of LINK, two for each separation
    lists: Ints  # five lists of events, named above
    saved_events: Records  # the trail, of SAVED_EVENT
    saved_separations: Records  # the trail, of SAVED_SEPARATION
    # Scratch space for one step.
    components: Records  # of COMPONENT
    members: Records  # of MEMBER
    rows: Records  # of ROW
    hessian: Floats  # the reduced Hessian, with a row and a column for each component that moves
    violations: Records  # of VIOLATION
