"""Turns a network into the quadratic program at the root of the search, where no order is decided yet."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import kernel
from diagramapp.network.build import Network
from diagramapp.network.costs import Terms
from diagramapp.network.earliest import Deadlock, earliest_times
from diagramapp.network.orders import Traffic, headways, keep_planned_order
from diagramapp.network.rules import TOLERANCE, Rule
from diagramapp.network.separations import Separations, for_rule, joined
from diagramapp.network.tracks.occupations import Occupations
from diagramapp.solver.branch_and_bound import records
from diagramapp.solver.branch_and_bound.conflicts.pairs import one_track_clearance
from diagramapp.solver.branch_and_bound.qp.active_set import gradient
from diagramapp.solver.branch_and_bound.qp.trail import add_load, append_strut
from diagramapp.solver.branch_and_bound.records import AWAKE, NONE, Program, Records

# Every event gets a spring this much weaker than a typical one, pulling it to just before its plan. That
# makes the solution unique, and picks the earliest of equally good times.
_TIE_BREAK = 1e-9
_TIE_BREAK_SECONDS = 10.0


@dataclass(frozen=True, eq=False)
class Root:
    network: Network
    terms: Terms
    separations: Separations
    floor: Floats
    """The earliest times that those separations allow."""
    tie_break: float
    """The stiffness of the weak springs."""

    @cached_property
    def constant(self) -> float:
        """The share of D that belongs to no event."""
        terms, origin = self.terms, self.network.events.origin
        return float(terms.values(self.floor)[(terms.before == origin) & (terms.after == origin)].sum())

    def without_lingering(self, times: Floats) -> Floats:
        """A copy in which each train leaves its last station at once. Keeping subtrees apart may delay it."""
        events = self.network.events
        last = events.last_call[events.last_call >= events.calls.first_call[:-1]]
        prompt = times.copy()
        prompt[2 * last + 1] = np.maximum(
            self.floor[2 * last + 1], times[2 * last] + events.calls.min_dwell[last]
        )
        return prompt

    def tie_break_cost(self, times: Floats, part: Flags) -> float:
        moved = np.flatnonzero(part & (times != self.network.events.plan))
        delay = times[moved] - self.network.events.plan[moved]
        return self.tie_break * float((delay * (delay / 2 + _TIE_BREAK_SECONDS)).sum())

    def cost(self, times: Floats, part: Flags) -> float:
        """What the program counts for the events of `part`: their share of D, and their weak springs."""
        terms = self.terms
        moving = np.where(terms.after == self.network.events.origin, terms.before, terms.after)
        return float(terms.values(times)[part[moving]].sum()) + self.tie_break_cost(times, part)


def find_root(network: Network) -> Root | None:
    """None if the rules clash before any order is decided."""
    separations = joined(network.separations, _between_trains_of_one_rank(network))
    no_choices = network.disjunctions._replace(first=network.disjunctions.first[:1])
    try:
        floor = earliest_times(network.earliest, separations, no_choices)
    except Deadlock:
        return None
    if (floor > network.latest + TOLERANCE).any():
        return None
    terms = network.costs.weighted()
    typical = 2 * float(terms.square.sum()) / max(terms.square.size, 1)
    return Root(network, terms, separations, floor, _TIE_BREAK * typical or 1e-15)


def _between_trains_of_one_rank(network: Network) -> Separations:
    """Between each train and the last of its rank before it. Other fixed orders are added when broken."""
    before, after = np.empty((2, 3 * network.traffic.passages.size), dtype=np.int64)
    seconds = np.empty(before.size)
    count = _chain_ranks(network.traffic, network.occupations, before, after, seconds)
    return for_rule(Rule.SAME_RANK, before[:count], after[:count], seconds[:count])


@kernel
def _chain_ranks(
    traffic: Traffic, occupations: Occupations, before: Ints, after: Ints, seconds: Floats
) -> int:
    count = 0
    for place in range(traffic.passages.size):
        follower = traffic.passages[place]
        # Further back than a few trains, the separation would hardly ever matter.
        for earlier in range(
            place - 1, max(traffic.first_passage[traffic.lane[follower]], place - 12) - 1, -1
        ):
            leader = traffic.passages[earlier]
            if keep_planned_order(traffic, leader, follower):
                leaving, arriving = headways(traffic, leader, follower)
                leaves, clears = one_track_clearance(occupations, leader, follower, arriving)
                before[count], after[count], seconds[count] = 2 * leader + 1, 2 * follower + 1, leaving
                before[count + 1], after[count + 1], seconds[count + 1] = (
                    2 * leader + 2,
                    2 * follower + 2,
                    arriving,
                )
                before[count + 2], after[count + 2], seconds[count + 2] = leaves, 2 * follower + 2, clears
                count += 3 if clears >= 0 else 2
                break
    return count


def new_program(root: Root, part: Flags, room: int) -> Program:
    """The program with every event on its floor, and loads on those of `part` that would rather be later."""
    network, size = root.network, root.floor.size
    plan = network.events.plan
    awake = (root.floor != plan) | (network.no_action_times != plan)
    awake[2 * network.traffic.pins + 1] = True
    fixed = network.latest < np.inf
    awake[network.events.origin + 1 :] = True

    struts = root.separations.after.size + 16 * room
    program = Program(
        state=np.zeros(1, records.PROGRAM_STATE),
        halt=np.zeros(1, dtype=np.int64),
        time=np.append(root.floor, 0.0),  # One more event, to end the last one's springs and train.
        events=np.zeros(size + 1, records.EVENT),
        springs=np.empty(2 * root.terms.after.size, records.SPRING),
        struts=np.empty(struts, records.STRUT),
        ends=np.empty(2 * struts, records.END),
        lists=np.empty((5, size + 1), dtype=np.int64),
        saved_events=np.empty(64 * room, records.SAVED_EVENT),
        saved_struts=np.empty(32 * room, records.SAVED_STRUT),
        bodies=np.empty(size, records.BODY),
        members=np.empty(size, records.MEMBER),
        rows=np.empty(size, records.ROW),
        matrix=np.empty(64 * room),
        violations=np.empty(size, records.VIOLATION),
    )
    terms = root.terms
    _add_events(program.events, plan, root.floor, fixed, root.tie_break)
    _add_costs(program, terms.before, terms.after, terms.offset, terms.square, terms.linear)
    _add_struts(program, root.separations, part)
    _rest_on_floors(program, part, awake & part)
    program.state["cost"] = root.cost(root.floor, part)
    return program


@kernel
def _add_events(events: Records, plan: Floats, floor: Floats, fixed: Flags, tie_break: float) -> None:
    for index in range(plan.size):
        event = events[index]
        event.plan, event.floor, event.fixed = plan[index], floor[index], fixed[index]
        event.stiffness, event.slope = tie_break, tie_break * _TIE_BREAK_SECONDS
    for event in events:
        event.first_end, event.first_taut, event.saved, event.lead, event.resting = (
            NONE,
            NONE,
            NONE,
            -np.inf,
            True,
        )


@kernel
def _add_costs(
    program: Program, before: Ints, after: Ints, offset: Floats, square: Floats, linear: Floats
) -> None:
    """A term between two events that can move is a spring. Any other acts on one event, or on none."""
    events = program.events
    for term in range(after.size):
        early, late, stiffness = events[before[term]], events[after[term]], 2 * square[term]
        if before[term] == after[term]:
            continue
        excess = (
            (late.floor if late.fixed else late.plan)
            - (early.floor if early.fixed else early.plan)
            - offset[term]
        )
        late.slope += stiffness * excess + linear[term]
        early.slope -= stiffness * excess + linear[term]
        for event in (early, late):
            if early.fixed or late.fixed:
                event.stiffness += stiffness
            else:
                event.first_spring += 1
    for index in range(1, events.size):
        events[index].first_spring += events[index - 1].first_spring
    for term in range(after.size):
        if before[term] != after[term] and not (events[before[term]].fixed or events[after[term]].fixed):
            for index, other in ((before[term], after[term]), (after[term], before[term])):
                events[index].first_spring -= 1
                spring = program.springs[events[index].first_spring]
                spring.other, spring.stiffness = other, 2 * square[term]


@kernel
def _add_struts(program: Program, separations: Separations, part: Flags) -> None:
    for each in range(separations.after.size):
        before, after, rule = separations.before[each], separations.after[each], separations.rule[each]
        if rule == Rule.DWELL.value or rule == Rule.RUN.value:
            program.events[after].lead = separations.seconds[each]
        if part[before] and not program.events[before].fixed:
            append_strut(program, before, after, separations.seconds[each])


@kernel
def _rest_on_floors(program: Program, part: Flags, awake: Flags) -> None:
    state = program.state[0]
    for index in range(part.size):
        event = program.events[index]
        pull = np.inf if event.fixed or not part[index] else gradient(program, index)
        event.support = max(pull, 0.0)
        if pull < 0:
            add_load(program, index, -pull)
        if awake[index]:
            event.awake, program.lists[AWAKE, state.awake] = True, index
            state.awake += 1
