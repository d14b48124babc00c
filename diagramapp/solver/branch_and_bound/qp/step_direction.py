"""How the program yields to a load: which bodies move, how fast, and how each thrust changes meanwhile.

Only bodies that the load reaches through springs are visited, so trains that stay on plan cost nothing.
"""

import numpy as np

from diagramapp.jit.compiled import step
from diagramapp.solver.branch_and_bound.qp.trail import move, save_event, save_strut, set_taut
from diagramapp.solver.branch_and_bound.records import LOADED, NONE, OUT_OF_ROOM, Program, Record

_NO_RATE = 1e-12  # A change of force below this, for a unit of load, is rounding.


@step
def respond(program: Program) -> float:
    """Work out the response to a unit of the load, and return how far the load itself moves.

    Sets `state.limit` to the units that can be applied before `state.blocker` would have to pull.
    """
    state = program.state[0]
    forget_bodies(program)
    for place in range(state.loaded):
        index = program.lists[LOADED, place]
        event = program.events[index]
        body = body_of(program, index)
        event.force = event.load
        body.force += event.load

    give = 0.0
    moving = _spread(program)
    if moving and _assemble(program, moving):
        _factor(program, moving)
        state.work += (program.rows[moving - 1].offset + moving) // 4
        give = _solve(program, moving)
    _find_blocker(program)
    state.work += 8 + 2 * state.members
    return give


@step
def forget_bodies(program: Program) -> None:
    state = program.state[0]
    state.visit += 1
    state.bodies = state.members = 0


@step
def body_of(program: Program, index: int) -> Record:
    """The event's body. On a first visit its members are listed, each after its parent."""
    state, events, members = program.state[0], program.events, program.members
    if events[index].seen == state.visit:
        return program.bodies[events[index].body]
    body, visit = program.bodies[state.bodies], state.visit
    body.first, body.anchor, body.row, body.force, body.speed = state.members, NONE, NONE, 0.0, 0.0
    members[body.first].event, members[body.first].via = index, NONE
    place, stop = body.first, body.first + 1
    while place < stop:
        member = members[place]
        event = events[member.event]
        event.seen, event.body, event.force = visit, state.bodies, 0.0
        if event.resting:
            body.anchor = member.event
        end = event.first_taut
        while end != NONE:
            if end ^ 1 != member.via:
                members[stop].event, members[stop].parent, members[stop].via = (
                    program.ends[end].other,
                    member.event,
                    end,
                )
                stop += 1
            end = program.ends[end].next_taut
        place += 1
    body.stop = state.members = stop
    state.bodies += 1
    return body


@step
def _spread(program: Program) -> int:
    """Visit all that springs tie to a moving body. Number the moving ones, and return how many there are."""
    state, events = program.state[0], program.events
    pushed = False
    for each in range(state.bodies):
        pushed |= program.bodies[each].anchor == NONE and program.bodies[each].force != 0
    moving = each = 0
    while pushed and each < state.bodies:
        body = program.bodies[each]
        each += 1
        if body.anchor == NONE:
            moving += 1
            for place in range(body.first, body.stop):
                index = program.members[place].event
                for spring in range(events[index].first_spring, events[index + 1].first_spring):
                    body_of(program, program.springs[spring].other)
    # Breadth first and then reversed, which keeps the matrix close to its diagonal.
    row = moving
    for each in range(state.bodies if moving else 0):
        if program.bodies[each].anchor == NONE:
            row -= 1
            program.bodies[each].row = row
    return moving


@step
def _assemble(program: Program, moving: int) -> bool:
    """Write the moving bodies' stiffness matrix, row by row from the first column that is not zero."""
    events, matrix, used = program.events, program.matrix, 0
    for each in range(program.state[0].bodies - 1, -1, -1):
        body = program.bodies[each]
        if body.row == NONE:
            continue
        if used + 2 * moving > matrix.size:
            program.halt[0] = OUT_OF_ROOM
            return False
        # Gathered at the far end of the array, since the row's width is not known yet.
        gathered, first, diagonal = matrix.size - moving, body.row, 0.0
        for place in range(body.first, body.stop):
            index = program.members[place].event
            diagonal += events[index].stiffness
            for spring in program.springs[events[index].first_spring : events[index + 1].first_spring]:
                column = program.bodies[events[spring.other].body].row
                if column != body.row:
                    diagonal += spring.stiffness
                if NONE < column < body.row:
                    while first > column:
                        first -= 1
                        matrix[gathered + first] = 0.0
                    matrix[gathered + column] -= spring.stiffness
        row = program.rows[body.row]
        row.first, row.offset, row.value = first, used - first, body.force
        for column in range(first, body.row):
            matrix[row.offset + column] = matrix[gathered + column]
        matrix[row.offset + body.row] = diagonal
        used = row.offset + body.row + 1
    return True


@step
def _factor(program: Program, size: int) -> None:
    """Overwrite the matrix with L of L D L', and 1 / D on its diagonal."""
    matrix, rows = program.matrix, program.rows
    for i in range(size):
        first, offset = rows[i].first, rows[i].offset
        for j in range(first + 1, i):
            entry, other = matrix[offset + j], rows[j].offset
            for k in range(max(first, rows[j].first), j):
                entry -= matrix[np.uint64(offset + k)] * matrix[np.uint64(other + k)]
            matrix[offset + j] = entry
        pivot = matrix[offset + i]
        for j in range(first, i):
            scaled = matrix[offset + j] * matrix[rows[j].offset + j]
            pivot -= scaled * matrix[offset + j]
            matrix[offset + j] = scaled
        matrix[offset + i] = 1 / pivot


@step
def _solve(program: Program, size: int) -> float:
    """Set each body's speed, and take what the springs resist from the events' forces."""
    matrix, rows, events = program.matrix, program.rows, program.events
    give = 0.0
    for i in range(size):
        value = rows[i].value
        for j in range(rows[i].first, i):
            value -= matrix[rows[i].offset + j] * rows[j].value
        rows[i].value = value
    for i in range(size):
        give += rows[i].value ** 2 * matrix[rows[i].offset + i]
        rows[i].value *= matrix[rows[i].offset + i]
    for i in range(size - 1, -1, -1):
        for j in range(rows[i].first, i):
            rows[j].value -= matrix[rows[i].offset + j] * rows[i].value

    for body in program.bodies[: program.state[0].bodies]:
        if body.row == NONE:
            continue
        body.speed = rows[body.row].value
        for place in range(body.first, body.stop):
            index = program.members[place].event
            event = events[index]
            event.force -= event.stiffness * body.speed
            for spring in program.springs[event.first_spring : events[index + 1].first_spring]:
                event.force -= spring.stiffness * body.speed
                events[spring.other].force += spring.stiffness * body.speed
    return give


@step
def _find_blocker(program: Program) -> None:
    """Pass the forces along each body's struts, and find the first strut or floor to lose its thrust.

    The blocker is a strut, or `-1 - event` for a floor.
    """
    state, events = program.state[0], program.events
    limit, blocker = np.inf, 0
    for body in program.bodies[: state.bodies]:
        if body.anchor != NONE:
            body.force = 0.0
            for place in range(body.first, body.stop):
                body.force += events[program.members[place].event].force
            anchor = events[body.anchor]
            anchor.force -= body.force
            if body.force > _NO_RATE and anchor.support < limit * body.force:
                limit, blocker = anchor.support / body.force, -1 - body.anchor
        for place in range(body.stop - 1, body.first, -1):
            member = program.members[place]
            force = events[member.event].force
            events[member.parent].force += force
            member.rate = force if member.via & 1 else -force
            if member.rate < -_NO_RATE and program.struts[member.via >> 1].thrust < limit * -member.rate:
                limit, blocker = program.struts[member.via >> 1].thrust / -member.rate, member.via >> 1
    state.limit, state.blocker = max(limit, 0.0), blocker


@step
def advance(program: Program, units: float) -> None:
    """Apply so many units of the load, as `respond` has worked it out."""
    for body in program.bodies[: program.state[0].bodies if units > 0 else 0]:
        if body.anchor != NONE:
            save_event(program, body.anchor)
            program.events[body.anchor].support -= units * body.force
        for place in range(body.first, body.stop):
            member = program.members[place]
            if body.speed != 0:
                move(program, member.event, units * body.speed)
            if place > body.first and member.rate != 0:
                save_strut(program, member.via >> 1)
                program.struts[member.via >> 1].thrust += units * member.rate


@step
def release_blocker(program: Program) -> None:
    blocker = program.state[0].blocker
    if blocker >= 0:
        save_strut(program, blocker)
        set_taut(program, blocker, False)
    else:
        save_event(program, -1 - blocker)
        program.events[-1 - blocker].resting = False
