"""Writes down a conflict's options, each with a quick guess at what it would cost."""

from diagramapp.jit.compiled import step
from diagramapp.network.orders import EITHER, FAST_FIRST, SLOW_FIRST
from diagramapp.network.rules import TOLERANCE
from diagramapp.solver.branch_and_bound.conflicts.pairs import order_shortfall
from diagramapp.solver.branch_and_bound.qp.active_set import gradient
from diagramapp.solver.branch_and_bound.records import NONE, OUT_OF_ROOM, Program, Record, Scan, Search


@step
def open_conflict(search: Search, time: float, key: int, most_options: int) -> bool:
    scan = search.scan
    state = scan.state[0]
    if state.conflicts == scan.conflicts.size or state.options + most_options > scan.options.size:
        search.program.halt[0] = OUT_OF_ROOM
        return False
    conflict = scan.conflicts[state.conflicts]
    conflict.time, conflict.first, conflict.stop = time, state.options, state.options
    conflict.key = key
    state.conflicts += 1
    return True


@step
def _new_option(scan: Scan) -> Record:
    state = scan.state[0]
    state.options += 1
    scan.conflicts[state.conflicts - 1].stop = state.options
    return scan.options[state.options - 1]


@step
def offer_orders(search: Search, row: int) -> None:
    """Open a conflict over who leads in that row."""
    order = search.pairs.orders[row]
    time = min(search.program.time[2 * order.fast_call + 1], search.program.time[2 * order.slow_call + 1])
    if open_conflict(search, time, 2 * row, 2):
        for leader in (FAST_FIRST, SLOW_FIRST):
            if order.allowed & leader:
                option = _new_option(search.scan)
                option.order, option.leader = row, leader


@step
def offer_separation(search: Search, before: int, after: int, seconds: float) -> None:
    """Add an option to the newest conflict, unless it would plainly move a fixed event."""
    events = search.program.events
    if not events[after].fixed or events[before].floor + seconds <= events[after].floor + TOLERANCE:
        option = _new_option(search.scan)
        option.order, option.before, option.after, option.seconds = NONE, before, after, seconds
        # Nearest to holding goes first, as the others are searched only where it does not hold.
        option.bound = search.program.time[before] + seconds - search.program.time[after]
        options, spare, place = search.scan.options, search.scan.negation, search.scan.state[0].options - 1
        first = search.scan.conflicts[search.scan.state[0].conflicts - 1].first
        while place > first and options[place - 1].bound > options[place].bound:
            spare[0] = options[place]
            options[place] = options[place - 1]
            options[place - 1] = spare[0]
            place -= 1


@step
def rule_out(search: Search, option: Record) -> Record:
    """The opposite of a separation. Adding it to the later options keeps their subtrees apart."""
    opposite = search.scan.negation[0]
    opposite.order, opposite.before, opposite.after = NONE, option.after, option.before
    opposite.seconds = -option.seconds
    return opposite


@step
def guess_cost(search: Search, option: Record) -> float:
    """What it would cost if one train alone gave way. It only ranks conflicts, and is no bound."""
    program = search.program
    time = program.time
    if option.order == NONE:
        return _cost_of_waiting(
            program, option.after, time[option.before] + option.seconds - time[option.after]
        )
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
            worst, event = short, 2 * (order.slow_call if leader == FAST_FIRST else order.fast_call) + 1
    return _cost_of_waiting(program, event, worst)


@step
def _cost_of_waiting(program: Program, index: int, seconds: float) -> float:
    """The cost of delaying one event, and the rest of its train as far as its slack does not take it up."""
    cost, events, time = 0.0, program.events, program.time
    while seconds > 0:
        cost += seconds * (max(gradient(program, index), 0.0) + events[index].stiffness * seconds / 2)
        for spring in program.springs[events[index].first_spring : events[index + 1].first_spring]:
            cost += spring.stiffness * seconds * seconds / 4  # Half of it, as its other end yields too.
        index += 1
        seconds += time[index - 1] + events[index].lead - time[index]
        program.state[0].work += 1
    return cost
