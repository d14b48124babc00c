"""Solves the quadratic program by a dual active-set method, from wherever its last solution stood.

Between steps the times are the cheapest that keep the taut struts and the floors in use. So the cost only
rises, is always a true bound, and a node can be given up as soon as it reaches the cutoff.
"""

import numpy as np

from diagramapp.jit.compiled import inlined, step
from diagramapp.network.rules import TOLERANCE
from diagramapp.solver.branch_and_bound.qp.step_direction import (
    advance,
    body_of,
    forget_bodies,
    release_blocker,
    respond,
)
from diagramapp.solver.branch_and_bound.qp.trail import (
    add_load,
    append_strut,
    ask_for_check,
    move,
    save_event,
    save_strut,
    set_taut,
    unload,
)
from diagramapp.solver.branch_and_bound.records import (
    LIFTED,
    LOADED,
    NONE,
    OUT_OF_ROOM,
    QUEUED,
    UNCHECKED,
    Program,
)

_SLACK = TOLERANCE / 20  # Well inside what counts as a conflict, so that none is found twice.


@step
def separate(program: Program, before: int, after: int, seconds: float) -> bool:
    """Add a separation, and raise the floors that follow from it. False if it cannot hold."""
    if program.state[0].struts == program.struts.size:
        program.halt[0] = OUT_OF_ROOM
        return False
    if not program.events[before].fixed:  # Else the floor says it all.
        append_strut(program, before, after, seconds)
        ask_for_check(program, before)
    return _raise_floors(program, before, after, seconds)


@step
def _raise_floors(program: Program, before: int, after: int, seconds: float) -> bool:
    events, queue = program.events, program.lists[QUEUED]
    if events[before].floor + seconds <= events[after].floor + _SLACK:
        return True
    _lift(program, after, events[before].floor + seconds)
    queue[0], head, tail = after, 0, 1
    possible = True
    while head != tail:
        event = events[queue[head]]
        # To come round to `before` is to have found trains that wait for each other in a ring.
        possible &= not event.fixed and queue[head] != before
        head = head + 1 if head + 1 < queue.size else 0
        event.queued = False
        program.state[0].work += 2
        end = event.first_end if possible else NONE
        while end != NONE:
            other = program.ends[end].other
            if end & 1 == 0 and event.floor + program.struts[end >> 1].seconds > events[other].floor + _SLACK:
                _lift(program, other, event.floor + program.struts[end >> 1].seconds)
                if not events[other].queued:
                    events[other].queued, queue[tail] = True, other
                    tail = tail + 1 if tail + 1 < queue.size else 0
            end = program.ends[end].next
    return possible


@inlined
def _lift(program: Program, index: int, floor: float) -> None:
    state, event = program.state[0], program.events[index]
    save_event(program, index)
    event.floor = floor
    if not event.lifted:
        event.lifted, program.lists[LIFTED, state.lifted] = True, index
        state.lifted += 1


@step
def solve(program: Program) -> bool:
    """Take in all that was added. False if that is impossible, or costs the cutoff or more, or on a halt."""
    state = program.state[0]
    _carry_up(program)
    _bear_loads(program)
    while not program.halt[0] and not _is_cut_off(program, state.cost):
        count = _list_violations(program)
        if count == 0:
            return True
        for violation in program.violations[:count]:
            if not _mend(program, violation.event, violation.strut):
                return False
    return False


@inlined
def gradient(program: Program, index: int) -> float:
    """What one more second at this event alone would cost."""
    events = program.events
    event = events[index]
    delay = program.time[index] - event.plan
    total: float = event.stiffness * delay + event.slope
    for spring in program.springs[event.first_spring : events[index + 1].first_spring]:
        total += spring.stiffness * (delay - program.time[spring.other] + events[spring.other].plan)
    return total


@step
def _is_cut_off(program: Program, bound: float) -> bool:
    state = program.state[0]
    if bound >= state.cutoff:
        state.least_pruned = min(state.least_pruned, bound)
    return bool(bound >= state.cutoff)


@step
def _carry_up(program: Program) -> None:
    """Lift each body whose floor has risen, in one go. The springs that this stretches become loads."""
    state, events = program.state[0], program.events
    forget_bodies(program)
    for lifted in program.lists[LIFTED, : state.lifted]:
        events[lifted].lifted = False
        ask_for_check(program, lifted)
        rise = events[lifted].floor - program.time[lifted]
        if not events[lifted].resting or rise <= 0:
            continue
        body = body_of(program, lifted)
        for place in range(body.first, body.stop):
            index = program.members[place].event
            stiffness = events[index].stiffness
            for spring in program.springs[events[index].first_spring : events[index + 1].first_spring]:
                stiffness += spring.stiffness
                add_load(program, spring.other, spring.stiffness * rise)
            add_load(program, index, -stiffness * rise)
            state.cost += rise * (gradient(program, index) + stiffness * rise / 2)
            move(program, index, rise)
    state.work += 3 * state.members
    state.lifted = 0


@step
def _bear_loads(program: Program) -> None:
    """Apply the loads in full. Each strut or floor that then pulls lets go, and its pull becomes a load."""
    state = program.state[0]
    while _let_floors_bear(program) and not program.halt[0]:
        state.cost -= respond(program) / 2
        advance(program, 1.0)
        unload(program)
        if state.limit < 1:
            _let_go_of_pulls(program)


@step
def _let_floors_bear(program: Program) -> bool:
    """Settle the loads that an event's own floor can take, which moves nothing. True if others are left."""
    state, kept = program.state[0], 0
    for index in program.lists[LOADED, : state.loaded]:
        event = program.events[index]
        if event.resting and event.support >= event.load:
            save_event(program, index)
            event.support -= event.load
            event.load, event.loaded = 0.0, False
        else:
            program.lists[LOADED, kept] = index
            kept += 1
    state.loaded = kept
    return kept > 0


@step
def _let_go_of_pulls(program: Program) -> None:
    for body in program.bodies[: program.state[0].bodies]:
        if body.anchor != NONE and program.events[body.anchor].support < 0:
            program.events[body.anchor].resting = False
            add_load(program, body.anchor, -program.events[body.anchor].support)
        for member in program.members[body.first + 1 : body.stop]:
            strut = program.struts[member.via >> 1]
            if strut.thrust < 0:
                save_strut(program, member.via >> 1)
                set_taut(program, member.via >> 1, False)
                add_load(program, strut.after, -strut.thrust)
                add_load(program, strut.before, strut.thrust)


@inlined
def _violation(program: Program, index: int, strut: int) -> float:
    """The seconds by which the strut is too short; if it is NONE, by which the event is below its floor."""
    if strut == NONE:
        return float(program.events[index].floor - program.time[index])
    record = program.struts[strut]
    return float(program.time[record.before] + record.seconds - program.time[record.after])


@step
def _list_violations(program: Program) -> int:
    """List the worst violation at each unchecked event, the largest first."""
    state, found, count = program.state[0], program.violations, 0
    for index in program.lists[UNCHECKED, : state.unchecked]:
        event = program.events[index]
        # A floor goes first when it ties with a strut, as it keeps bodies small.
        worst, strut = _violation(program, index, NONE) + _SLACK / 2, NONE
        end = event.first_end
        while end != NONE:
            short = _violation(program, index, end >> 1)
            if short > worst and not program.struts[end >> 1].taut:
                worst, strut = short, end >> 1
            end = program.ends[end].next
        event.unchecked = worst > 2 * _SLACK and (strut != NONE or not event.resting)
        if event.unchecked:
            program.lists[UNCHECKED, count] = index
            place = count
            while place and found[place - 1].seconds < worst:
                found[place] = found[place - 1]
                place -= 1
            found[place].seconds, found[place].event, found[place].strut = worst, index, strut
            count += 1
    state.work += 2 * state.unchecked
    state.unchecked = count
    return count


@step
def _mend(program: Program, index: int, strut: int) -> bool:
    """Push on a violated strut, or on an event below its floor, until it holds."""
    state, thrust = program.state[0], 0.0
    if _violation(program, index, strut) <= _SLACK:
        return True
    if strut == NONE:
        add_load(program, index, 1.0)
    else:
        add_load(program, program.struts[strut].after, 1.0)
        add_load(program, program.struts[strut].before, -1.0)
    while True:
        give = respond(program)
        needed = max(_violation(program, index, strut), 0.0) / give if give > 0 else np.inf
        units = min(needed, state.limit)
        if units == np.inf or program.halt[0]:
            return False
        advance(program, units)
        state.cost += give * units * (thrust + units / 2)
        thrust += units
        if needed <= state.limit:
            break
        release_blocker(program)
        if _is_cut_off(program, state.cost + thrust * _violation(program, index, strut)):
            return False
    unload(program)
    if strut == NONE:
        save_event(program, index)
        program.events[index].resting, program.events[index].support = True, thrust
    else:
        save_strut(program, strut)
        program.struts[strut].thrust = thrust
        set_taut(program, strut, True)
    return not _is_cut_off(program, state.cost)
