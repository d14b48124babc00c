"""Changes to the program that can be undone. Each item is saved once between two marks."""

from diagramapp.jit.compiled import inlined, step
from diagramapp.solver.branch_and_bound.records import (
    AWAKE,
    LIFTED,
    LOADED,
    NONE,
    OUT_OF_ROOM,
    UNCHECKED,
    Program,
    Record,
)


@inlined
def save_event(program: Program, index: int) -> None:
    state, event = program.state[0], program.events[index]
    if event.saved == state.level:
        return
    if state.saved_events == program.saved_events.size:
        program.halt[0] = OUT_OF_ROOM
        return
    saved = program.saved_events[state.saved_events]
    saved.event, saved.time, saved.floor, saved.support = (
        index,
        program.time[index],
        event.floor,
        event.support,
    )
    saved.resting, saved.awake = event.resting, event.awake
    event.saved = state.level
    state.saved_events += 1


@inlined
def save_strut(program: Program, index: int) -> None:
    state, strut = program.state[0], program.struts[index]
    if strut.saved == state.level:
        return
    if state.saved_struts == program.saved_struts.size:
        program.halt[0] = OUT_OF_ROOM
        return
    saved = program.saved_struts[state.saved_struts]
    saved.strut, saved.thrust, saved.taut = index, strut.thrust, strut.taut
    strut.saved = state.level
    state.saved_struts += 1


@inlined
def ask_for_check(program: Program, index: int) -> None:
    """Have the event's floor and struts checked before the program counts as solved."""
    state, event = program.state[0], program.events[index]
    if not event.unchecked:
        event.unchecked, program.lists[UNCHECKED, state.unchecked] = True, index
        state.unchecked += 1


@inlined
def move(program: Program, index: int, seconds: float) -> None:
    state, event = program.state[0], program.events[index]
    save_event(program, index)
    program.time[index] += seconds
    ask_for_check(program, index)
    if not event.awake:
        event.awake, program.lists[AWAKE, state.awake] = True, index
        state.awake += 1


@step
def append_strut(program: Program, before: int, after: int, seconds: float) -> None:
    """Add a slack strut. There must be room."""
    index = program.state[0].struts
    program.state[0].struts += 1
    strut = program.struts[index]
    strut.before, strut.after, strut.seconds = before, after, seconds
    strut.thrust, strut.taut, strut.saved = 0.0, False, NONE
    for end, event, other in ((2 * index, before, after), (2 * index + 1, after, before)):
        program.ends[end].other, program.ends[end].next = other, program.events[event].first_end
        program.events[event].first_end = end


@step
def set_taut(program: Program, index: int, taut: bool) -> None:
    strut, ends = program.struts[index], program.ends
    strut.taut = taut
    for end in (2 * index, 2 * index + 1):
        event = program.events[ends[end ^ 1].other]
        if taut:
            ends[end].next_taut, event.first_taut = event.first_taut, end
        elif event.first_taut == end:
            event.first_taut = ends[end].next_taut
        else:
            earlier = event.first_taut
            while ends[earlier].next_taut != end:
                earlier = ends[earlier].next_taut
            ends[earlier].next_taut = ends[end].next_taut


@step
def mark_program(program: Program, mark: Record) -> None:
    """Remember the program, which must be solved."""
    state = program.state[0]
    mark.cost, mark.struts, mark.awake = state.cost, state.struts, state.awake
    mark.saved_events, mark.saved_struts = state.saved_events, state.saved_struts
    state.level += 1


@step
def undo_program(program: Program, mark: Record) -> None:
    state, events = program.state[0], program.events
    for place in range(state.saved_events - 1, mark.saved_events - 1, -1):
        saved = program.saved_events[place]
        event = events[saved.event]
        program.time[saved.event], event.floor, event.support = saved.time, saved.floor, saved.support
        event.resting, event.awake = saved.resting, saved.awake
    for place in range(state.saved_struts - 1, mark.saved_struts - 1, -1):
        saved = program.saved_struts[place]
        program.struts[saved.strut].thrust = saved.thrust
        if program.struts[saved.strut].taut != saved.taut:
            set_taut(program, saved.strut, saved.taut)
    for end in range(2 * state.struts - 1, 2 * mark.struts - 1, -1):
        events[program.ends[end ^ 1].other].first_end = program.ends[end].next
    for place in range(state.unchecked):
        events[program.lists[UNCHECKED, place]].unchecked = False
    for place in range(state.lifted):
        events[program.lists[LIFTED, place]].lifted = False
    unload(program)
    state.cost, state.struts, state.awake = mark.cost, mark.struts, mark.awake
    state.saved_events, state.saved_struts = mark.saved_events, mark.saved_struts
    state.unchecked = state.lifted = 0
    state.level += 1


@inlined
def add_load(program: Program, index: int, force: float) -> None:
    state, event = program.state[0], program.events[index]
    event.load += force
    if not event.loaded:
        event.loaded, program.lists[LOADED, state.loaded] = True, index
        state.loaded += 1


@step
def unload(program: Program) -> None:
    for place in range(program.state[0].loaded):
        event = program.events[program.lists[LOADED, place]]
        event.load, event.loaded = 0.0, False
    program.state[0].loaded = 0
