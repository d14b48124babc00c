"""Writes down a conflict's options, each with a quick guess at what it would cost."""

from diagramapp.jit.compiled import step
from diagramapp.network.orders import EITHER, FAST_FIRST, SLOW_FIRST
from diagramapp.network.rules import TOLERANCE
from diagramapp.solver.branch_and_bound.capacity import CONFLICTS
from diagramapp.solver.branch_and_bound.conflicts.pairs import order_shortfall
from diagramapp.solver.branch_and_bound.conflicts.state import Scan
from diagramapp.solver.branch_and_bound.qp.active_set import gradient
from diagramapp.solver.branch_and_bound.qp.state import QP
from diagramapp.solver.branch_and_bound.records import NONE, Record
from diagramapp.solver.branch_and_bound.state import SearchState
from diagramapp.timetable.event_numbers import departure_of


@step
def open_conflict(search: SearchState, event: int, key: int, most_options: int, exclusive: bool) -> bool:
    """Begin a conflict, to which options are then offered. False if the arrays are full."""
    scan = search.scan
    state = scan.state[0]
    if state.conflicts == scan.conflicts.size or state.options + most_options > scan.options.size:
        search.qp.halt[0] = CONFLICTS
        return False
    conflict = scan.conflicts[state.conflicts]
    conflict.event, conflict.first, conflict.stop = event, state.options, state.options
    conflict.key, conflict.exclusive = key, exclusive
    state.conflicts += 1
    return True


@step
def _add_option(scan: Scan) -> Record:
    """Make room for one more option at the end of the newest conflict, and return that conflict."""
    state = scan.state[0]
    state.options += 1
    scan.conflicts[state.conflicts - 1].stop = state.options
    return scan.conflicts[state.conflicts - 1]


@step
def offer_orders(search: SearchState, row: int) -> None:
    """Open a conflict over who leads in that row."""
    order = search.pairs.orders[row]
    fast, slow = departure_of(order.fast_call), departure_of(order.slow_call)
    if open_conflict(search, fast if search.qp.time[fast] < search.qp.time[slow] else slow, 2 * row, 2, True):
        for leader in (FAST_FIRST, SLOW_FIRST):
            if order.allowed & leader:
                option = search.scan.options[_add_option(search.scan).stop - 1]
                option.order, option.leader = row, leader


@step
def offer_separation(search: SearchState, before: int, after: int, seconds: float) -> None:
    """Add an option to the newest conflict, unless it would plainly move a fixed event."""
    events, time, options = search.qp.events, search.qp.time, search.scan.options
    if events[after].fixed and events[before].lower_bound + seconds > events[after].lower_bound + TOLERANCE:
        return
    # The option that is nearest to holding goes first, since each later one also forbids those before it.
    conflict, missed_by = _add_option(search.scan), time[before] + seconds - time[after]
    place = conflict.stop - 1
    while place > conflict.first and options[place - 1].bound > missed_by:
        options[place] = options[place - 1]
        place -= 1
    option = options[place]
    option.order, option.before, option.after = NONE, before, after
    option.seconds, option.bound = seconds, missed_by


@step
def negation_of(search: SearchState, option: Record) -> Record:
    """The opposite of a separation. The later options add it, so that no timetable is searched twice."""
    opposite = search.scan.spare_option[0]
    opposite.order, opposite.before, opposite.after = NONE, option.after, option.before
    opposite.seconds = -option.seconds
    return opposite


@step
def guess_cost(search: SearchState, option: Record) -> float:
    """What it would cost if one train alone gave way. It only ranks conflicts, and is no bound."""
    qp = search.qp
    time = qp.time
    if option.order == NONE:
        return _cost_of_waiting(qp, option.after, time[option.before] + option.seconds - time[option.after])
    orders, leader = search.pairs.orders, option.leader
    pair, first, last = search.pairs.table[orders[option.order].pair], option.order, option.order
    while first > pair.first and orders[first].carried & (EITHER - leader) and not orders[first - 1].enforced:
        first -= 1
    while last + 1 < pair.stop and orders[last + 1].carried & leader:
        last += 1
    worst, event = 0.0, NONE
    for order in orders[first : last + 1]:
        short = order_shortfall(time, order, leader)
        if short > worst:
            worst, event = short, departure_of(order.slow_call if leader == FAST_FIRST else order.fast_call)
    return _cost_of_waiting(qp, event, worst)


@step
def _cost_of_waiting(qp: QP, index: int, seconds: float) -> float:
    """The cost of delaying one event, and the rest of its train as far as its slack does not take it up."""
    cost, events, time = 0.0, qp.events, qp.time
    while seconds > 0:
        cost += seconds * (max(gradient(qp, index), 0.0) + events[index].curvature * seconds / 2)
        for term in qp.terms[events[index].first_term : events[index + 1].first_term]:
            cost += term.curvature * seconds * seconds / 4  # Halved, as the other event can move too.
        index += 1
        seconds += time[index - 1] + events[index].min_gap - time[index]
        qp.state[0].work += 1
    return cost
