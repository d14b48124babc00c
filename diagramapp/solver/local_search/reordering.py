"""Changing the order of two trains on a section, and on every other section where the rules then require it.

For trains of one direction, that moves an overtake. For opposing trains on single track, it moves a crossing.
"""

from diagramapp.jit.arrays import Ints
from diagramapp.jit.by_reference import by_reference
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.orders import (
    ALLOWED,
    CARRIED,
    EITHER,
    FAST_CALL,
    FAST_FIRST,
    SLOW_CALL,
    SLOW_FIRST,
    headways,
    is_faster,
    pair_rules,
)
from diagramapp.solver.local_search.model import MOST_SWAPS, NONE, SearchModel, next_arrival
from diagramapp.solver.local_search.retiming import CROSSING_REACH, Agenda, revisit
from diagramapp.solver.local_search.sections import NO_SECTION
from diagramapp.solver.local_search.state import SearchState
from diagramapp.timetable.event_numbers import call_of, departure_of

_QUEUE_REACH = 8  # How many places ahead in a station's queue to look for the other train of a pair.


@step
def let_lead(
    model: SearchModel, state: SearchState, agenda: Agenda, leader: int, follower: int, advance: bool
) -> bool:
    """Put one departure before another on their section; return False if the rules forbid it.

    Trains between the two are passed by the leader if it is to `advance`, and else they pass the follower.
    """
    nodes, wanted = state.nodes, model.wanted
    wanted[0, 0], wanted[0, 1], count = leader, follower, 1
    for _ in range(MOST_SWAPS):
        while count and nodes[wanted[count - 1, 0]].place < nodes[wanted[count - 1, 1]].place:
            count -= 1
        if not count:
            return True
        leader, follower = wanted[count - 1, 0], wanted[count - 1, 1]
        if advance:
            follower = nodes[leader].section_ahead
        else:
            leader = nodes[follower].section_behind
        if model.rules[leader].earliest > model.rules[follower].latest:
            return False
        if _are_opposing(model, leader, follower):
            count = _want_for_crossing(model, leader, follower, count)
        else:
            count = _want_for_overtake(model, state, call_of(leader), call_of(follower), count)
        if count == NONE:
            return False
        _exchange(model, state, agenda, leader, follower)
    return False


@step
def restore_order(
    model: SearchModel, state: SearchState, agenda: Agenda, train: int, other: int, advance: bool
) -> bool:
    """Give two trains their usual order on every section; return False if the rules forbid it."""
    for call in range(model.traffic.first_call[train], model.traffic.last_call[train]):
        theirs = _call_into_same_section(model, call, other)
        if theirs != NONE:
            first, second = (
                (call, theirs) if model.usual_place[call] < model.usual_place[theirs] else (theirs, call)
            )
            if not let_lead(model, state, agenda, departure_of(first), departure_of(second), advance):
                return False
    return True


@kernel
def count_order_changes(model: SearchModel, state: SearchState, pairs: Ints) -> int:
    """How many instructions the orders of these pairs of trains take."""
    count = 0
    for row in range(pairs.shape[0]):
        count += _instructions_for_pair(
            by_reference(model), by_reference(state), pairs[row, 0], pairs[row, 1]
        )
    return count


@step
def _instructions_for_pair(model: SearchModel, state: SearchState, train: int, other: int) -> int:
    """How many instructions the order of two trains takes, as `instructions.order_changes` lists them."""
    count, together, usually_led, led = 0, False, False, False
    for call in range(model.traffic.first_call[train], model.traffic.last_call[train]):
        theirs = _call_into_same_section(model, call, other)
        if theirs != NONE:
            usually_leads = model.usual_place[call] < model.usual_place[theirs]
            leads = state.nodes[departure_of(call)].place < state.nodes[departure_of(theirs)].place
            left_alone = led if together and usually_leads == usually_led else usually_leads
            count += leads != left_alone
            usually_led, led = usually_leads, leads
        together = theirs != NONE
    # Opposing trains meet once, so one instruction says where.
    return count if model.traffic.heading[train] == model.traffic.heading[other] else min(count, 1)


@step
def _call_into_same_section(model: SearchModel, call: int, other: int) -> int:
    """The call from which the train `other` enters the section that follows `call`, or NONE."""
    traffic = model.traffic
    first, heading = traffic.first_call[other], traffic.heading[other]
    station = traffic.station[call if heading == traffic.heading[traffic.train[call]] else call + 1]
    theirs = first + (station - traffic.station[first]) * heading
    if not first <= theirs < traffic.last_call[other]:
        return NONE
    same = model.rules[departure_of(theirs)].section == model.rules[departure_of(call)].section != NO_SECTION
    return int(theirs) if same else NONE


@step
def _are_opposing(model: SearchModel, event: int, other: int) -> bool:
    heading, train = model.traffic.heading, model.traffic.train
    return bool(heading[train[call_of(event)]] != heading[train[call_of(other)]])


@step
def _has_room_to_pass(model: SearchModel, state: SearchState, call: int, passed: int) -> bool:
    """Whether the station has tracks for both calls, beside the other trains that `call` passes there."""
    nodes, occupations, departure = state.nodes, model.occupations, departure_of(call)
    spare = occupations.tracks[occupations.pool[occupations.of_call[call]]] - 2
    ahead = departure_of(call - 1)
    for _ in range(spare + 2):
        ahead = NONE if ahead == NONE else nodes[ahead].ahead
        if ahead != NONE and call_of(ahead) + 1 != passed:
            onward = departure_of(call_of(ahead) + 1)
            same_section = model.rules[onward].section == model.rules[departure].section
            spare -= int(same_section and nodes[onward].place > nodes[departure].place)
    return bool(spare >= 0)


@step
def _want(model: SearchModel, leader: int, follower: int, count: int) -> int:
    model.wanted[count, 0], model.wanted[count, 1] = departure_of(leader), departure_of(follower)
    return count + 1


@step
def _want_for_overtake(model: SearchModel, state: SearchState, leader: int, follower: int, count: int) -> int:
    """Add to `wanted` the neighbouring lanes on which two calls' trains must have the same order.

    Return the new size of `wanted`, or NONE if the rules forbid this order here.
    """
    traffic, rows = model.traffic, model.rows
    fast, slow = traffic.train[leader], traffic.train[follower]
    order, lead, follow = FAST_FIRST, FAST_CALL, SLOW_CALL
    if not is_faster(traffic, fast, slow):
        fast, slow, order, lead, follow = slow, fast, SLOW_FIRST, SLOW_CALL, FAST_CALL
    shared, row = pair_rules(traffic, fast, slow, rows), 0
    while rows[row, lead] != leader:
        row += 1
    if not rows[row, ALLOWED] & order:
        return NONE
    for beside in (row - 1, row + 1):
        if 0 <= beside < shared:
            later = max(row, beside)
            carried = rows[later, CARRIED] & (order if beside > row else EITHER - order)
            # If the order there stays as it is, one passes the other at the station between the two lanes.
            passing, passed = (follow, lead) if beside > row else (lead, follow)
            adjacent = rows[later, lead] == rows[later - 1, lead] + 1
            if carried or (
                adjacent and not _has_room_to_pass(model, state, rows[later, passing], rows[later, passed])
            ):
                count = _want(model, rows[beside, lead], rows[beside, follow], count)
    return count


@step
def _want_for_crossing(model: SearchModel, leader: int, follower: int, count: int) -> int:
    """Add to `wanted` the other single sections that the leader must take first, and return its new size."""
    traffic, call, other = model.traffic, call_of(leader), model.traffic.train[call_of(follower)]
    # To be first here, it has to be first on its way here.
    for earlier in range(call - 1, traffic.first_call[traffic.train[call]] - 1, -1):
        theirs = _call_into_same_section(model, earlier, other)
        if theirs != NONE:
            count = _want(model, earlier, theirs, count)
            break
    # If they cannot cross at the next station, it runs on to the one after.
    if call + 1 < traffic.last_call[traffic.train[call]] and _is_halt(model, leader, follower):
        theirs = _call_into_same_section(model, call + 1, other)
        if theirs != NONE:
            count = _want(model, call + 1, theirs, count)
    return count


@step
def _is_halt(model: SearchModel, leader: int, follower: int) -> bool:
    """Whether two opposing trains need the same single track at the station that the follower leaves."""
    waiting, occupations = model.rules[follower].vacates, model.occupations
    pool = occupations.pool[model.rules[next_arrival(leader)].occupation]
    if waiting == NONE or occupations.tracks[pool] > 1:
        return False
    return bool(occupations.pool[model.rules[waiting].occupation] == pool)


@step
def exchange_all(model: SearchModel, state: SearchState, agenda: Agenda, wanted: Ints) -> int:
    """Put each row's leader before its follower, as far as exchanges of neighbours that are listed can do it.

    Return a leader that is still behind, or NONE. The order rules are not checked.
    """
    nodes, progress, behind = state.nodes, True, NONE
    while progress:
        progress, behind = False, NONE
        for row in range(wanted.shape[0]):
            leader, follower = wanted[row, 0], wanted[row, 1]
            if nodes[leader].section_ahead == follower:
                _exchange(model, state, agenda, leader, follower)
                progress = True
            elif nodes[leader].place > nodes[follower].place:
                behind = leader
    return behind


@step
def _exchange(model: SearchModel, state: SearchState, agenda: Agenda, leader: int, follower: int) -> None:
    """Put the departure `leader` just before `follower`, which it now follows directly on their section."""
    nodes = state.nodes
    train, other = model.traffic.train[call_of(leader)], model.traffic.train[call_of(follower)]
    instructions = _instructions_for_pair(model, state, train, other)
    nodes[leader].place, nodes[follower].place = nodes[follower].place, nodes[leader].place
    nodes[leader].order_changes += _instructions_for_pair(model, state, train, other) - instructions

    chain = (nodes[follower].section_ahead, leader, follower, nodes[leader].section_behind)
    for link in range(3):
        ahead, behind = chain[link], chain[link + 1]
        revisit(agenda, state.times, ahead, 0.0)
        if ahead != NONE:
            nodes[ahead].section_behind = behind
        if behind != NONE:
            nodes[behind].section_ahead = ahead
    if _are_opposing(model, leader, follower):
        _move_up_queue(model, state, agenda, model.rules[leader].vacates, next_arrival(follower), True)
        at_halt = _is_halt(model, leader, follower)
        _move_up_queue(model, state, agenda, next_arrival(leader), model.rules[follower].vacates, at_halt)
    else:
        _exchange_on_lane(model, state, agenda, leader, follower)
        queue_before(state, agenda, next_arrival(leader), next_arrival(follower))
        _restore_arrivals(model, state, agenda, model.rules[leader].vacates, model.rules[follower].vacates)

    # Blocks and crossings also tie a departure to trains further ahead than its neighbour.
    later = follower
    for _ in range(1 + CROSSING_REACH * model.rules[leader].single_track):
        later = NONE if later == NONE else nodes[later].section_behind
        revisit(agenda, state.times, later, 0.0)
    later = follower
    for _ in range(model.rules[leader].blocks):
        later = NONE if later == NONE else nodes[later].behind
        revisit(agenda, state.times, later, 0.0)


@step
def _exchange_on_lane(
    model: SearchModel, state: SearchState, agenda: Agenda, leader: int, follower: int
) -> None:
    """Exchange two departures that are neighbours on a lane, and their arrivals."""
    nodes = state.nodes
    chain = (nodes[follower].ahead, leader, follower, nodes[leader].behind)
    for link in range(3):
        ahead, behind = chain[link], chain[link + 1]
        gaps = (0.0, 0.0)
        if ahead != NONE and behind != NONE:
            gaps = headways(model.traffic, call_of(ahead), call_of(behind))
        for gap in gaps:
            revisit(agenda, state.times, ahead, 0.0)
            revisit(agenda, state.times, behind, 0.0)
            if ahead != NONE:
                nodes[ahead].behind = behind
            if behind != NONE:
                nodes[behind].ahead, nodes[behind].headway = ahead, gap
            ahead = NONE if ahead == NONE else next_arrival(ahead)
            behind = NONE if behind == NONE else next_arrival(behind)


@step
def _move_up_queue(
    model: SearchModel, state: SearchState, agenda: Agenda, arrival: int, other: int, overtake: bool
) -> None:
    """On shared tracks, move an arrival up its queue toward an opposing one; if `overtake`, past it.

    Otherwise the trains between the two could take the tracks that these two need in order to cross.
    """
    if arrival == NONE or other == NONE:
        return
    target, ahead = NONE, state.nodes[arrival].queued_ahead
    stuck = False  # behind a train from its own side, which it cannot pass
    for _ in range(_QUEUE_REACH):
        if ahead == NONE:
            return
        stuck |= model.rules[ahead].section == model.rules[arrival].section
        if not stuck and (overtake or ahead != other):
            target = ahead
        if ahead == other:
            if target != NONE:
                queue_before(state, agenda, arrival, target)
            return
        ahead = state.nodes[ahead].queued_ahead


@step
def _restore_arrivals(
    model: SearchModel, state: SearchState, agenda: Agenda, arrival: int, other: int
) -> None:
    """If two arrivals come by different sections, and `arrival` is usually first, queue it first again.

    The trains ahead of it from its own side go with it, since it cannot pass them.
    """
    rules, nodes = model.rules, state.nodes
    if NONE in (arrival, other) or rules[arrival].section == rules[other].section:
        return
    ahead, places = arrival, 0
    while ahead not in (NONE, other) and places < _QUEUE_REACH:
        ahead, places = nodes[ahead].queued_ahead, places + 1
    if ahead != other or rules[arrival].usual >= rules[other].usual:
        return
    between = nodes[other].queued_behind
    for _ in range(places):
        moving, between = between, nodes[between].queued_behind
        if rules[moving].section == rules[arrival].section:
            queue_before(state, agenda, moving, other)


@step
def queue_before(state: SearchState, agenda: Agenda, arrival: int, other: int) -> None:
    """Let an arrival take its track just before another one at its station."""
    nodes = state.nodes
    _link_queue(state, agenda, nodes[arrival].queued_ahead, nodes[arrival].queued_behind)
    _link_queue(state, agenda, nodes[other].queued_ahead, arrival)
    _link_queue(state, agenda, arrival, other)


@step
def _link_queue(state: SearchState, agenda: Agenda, ahead: int, behind: int) -> None:
    revisit(agenda, state.times, ahead, 0.0)
    revisit(agenda, state.times, behind, 0.0)
    if ahead != NONE:
        state.nodes[ahead].queued_behind = behind
    if behind != NONE:
        state.nodes[behind].queued_ahead = ahead
