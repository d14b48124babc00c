"""Simulated annealing: try a change, measure it exactly, and keep it or take it back."""

from copy import copy
from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.by_reference import by_reference
from diagramapp.jit.compiled import inlined, kernel, step
from diagramapp.network.build import Network
from diagramapp.passengers.incremental import IncrementalMeasure, copy_of, evaluate, measure_all, set_time
from diagramapp.solver.local_search.goal import Goal, price_of
from diagramapp.solver.local_search.memory import Memory, empty_memory, mixed, recall, remember
from diagramapp.solver.local_search.model import NONE, SearchModel, build_model
from diagramapp.solver.local_search.moves import change, shorten_hold
from diagramapp.solver.local_search.reordering import count_order_changes
from diagramapp.solver.local_search.retiming import IN_TIME, Agenda, empty_agenda, retime, retime_all
from diagramapp.solver.local_search.sections import exchanged_trains, section_order
from diagramapp.solver.local_search.state import (
    NO_HOLD,
    EventSet,
    Excerpt,
    SearchState,
    clear,
    copy_events,
    empty_set,
    find_feeders,
    include,
    include_all,
    state_of,
    wait_for_feeder,
)

_ACCEPT_ALL = 1e12  # A temperature so high that every change is accepted.
_MOST_REPAIRS = 3  # How many holds one step may shorten, to stay within the limits.
_WORK_AT_ONCE = 30_000  # Events that one call of the kernel may touch. That takes a few milliseconds.
# Where each random number of a step stands in its row. Each of the two changes uses three.
_PLACE, _PARTNER, _ALIKE, _ACCEPTANCE, _RECHECK, _CHANGE, _SECOND, _DRAWS = 0, 1, 2, 3, 4, 5, 8, 11
# The entries of `_Walk.costs` and `_Walk.instructions`.
_CURRENT, _BEST = range(2)


class Candidate(NamedTuple):
    """A timetable that an annealer has found, and can start from again."""

    cost: float  # the measure plus the prices
    instructions: int  # how many of them the goal counts
    changes: Excerpt  # every event that may differ from the annealer's first state


class Batch(NamedTuple):
    """A run of steps at a falling temperature."""

    departures: Ints  # each step makes its change at one of these
    kinds: Ints  # and the change is of one of these kinds
    steps: int  # how many
    hot: float  # the first temperature, in passenger-minutes
    cooling: float  # the factor by which each step lowers it
    pairs: float = 0.3  # the share of steps that also change a neighbouring train, as some gains need both
    recheck: float = 1.0  # the share of steps that try a change even if it has been found too costly


class _Walk(NamedTuple):
    trial: SearchState  # where a change is tried
    current: SearchState  # the last state that was accepted
    best: SearchState  # the best that was accepted
    since_best: EventSet  # where `current` and `best` may differ
    since_first: EventSet  # where any state so far may differ from the first one
    costs: Floats  # of `current` and of `best`
    instructions: Ints  # of `current` and of `best`
    memory: Memory  # of the changes that have been tried


def _walk_from(state: SearchState) -> _Walk:
    states = state.copy(), state.copy(), state.copy()
    differences = empty_set(state.times.size), empty_set(state.times.size)
    return _Walk(*states, *differences, np.zeros(2), np.zeros(2, dtype=np.int64), empty_memory())


class Annealer:
    """It may share its measure with others, since it sets every time before it measures."""

    def __init__(
        self,
        network: Network,
        latest: Floats,
        goal: Goal,
        measure: IncrementalMeasure,
        random: np.random.Generator,
    ) -> None:
        self._network, self.goal, self._measure, self._random = network, goal, measure, random
        self._model, self._agenda = build_model(network, latest, goal.hold_step), empty_agenda(latest.size)
        self._first: SearchState | None = None
        self._walk: _Walk

    def fork(self, random: np.random.Generator) -> "Annealer":
        """An annealer for another thread. Once this one has started, each can use the other's candidates."""
        assert self._first is not None
        other, model = copy(self), self._model
        other._model = model._replace(rows=model.rows.copy(), wanted=model.wanted.copy())
        other._measure, other._random = copy_of(self._measure), random
        other._agenda, other._walk = empty_agenda(self._first.times.size), _walk_from(self._first)
        return other

    @property
    def best_cost(self) -> float:
        """Of the best state since the last start."""
        return float(self._walk.costs[_BEST])

    @property
    def best_state(self) -> SearchState:
        """Further steps overwrite it."""
        return self._walk.best

    def save_best(self) -> Candidate:
        walk = self._walk
        changes = walk.best.excerpt(self._model.rules, walk.since_first.events)
        return Candidate(self.best_cost, int(walk.instructions[_BEST]), changes)

    def times_of(self, candidate: Candidate) -> Floats:
        assert self._first is not None
        times = self._first.times.copy()
        times[candidate.changes.events] = candidate.changes.times
        return times

    def start_from_times(self, times: Floats) -> bool:
        """Start with the orders and holds of valid times in whole seconds; False if they break the limits."""
        state = self._state_with_holds(times)
        if state is None:
            return False
        traffic, nodes = self._network.traffic, state.nodes
        instructions = np.count_nonzero(nodes["wait"])
        if self.goal.least_delay:
            pairs = exchanged_trains(traffic, section_order(traffic, times), self._model.usual_place)
            rows = np.array(pairs, dtype=np.int64).reshape(-1, 2)
            nodes["order_changes"][0] = count_order_changes(self._model, state, rows)
            instructions += nodes["order_changes"][0] + nodes["gives_way"].sum()
        if self._first is None:
            self._first, self._walk = state, _walk_from(state)
        else:
            differs = (state.times != self._first.times) | (state.node_rows != self._first.node_rows).any(
                axis=1
            )
            other_users = (state.track_users != self._first.track_users)[:-1].any(axis=(1, 2))
            differs[self._network.occupations.start[other_users]] = True
            include_all(self._walk.since_first, differs.nonzero()[0])
        cost = measure_all(self._measure, state.times) + price_of(self.goal, int(instructions))
        changes = state.excerpt(self._model.rules, self._walk.since_first.events)
        self.start_from(Candidate(cost, int(instructions), changes))
        return True

    def _state_with_holds(self, times: Floats) -> SearchState | None:
        state = state_of(self._network, times)
        if retime_all(self._model, state, self._agenda) != IN_TIME:
            return None
        holds, step = state.nodes["hold"], self.goal.hold_step
        holds[state.nodes["wait"] == 0] = NO_HOLD
        held = state.nodes["wait"].nonzero()[0]
        if step == 1 or not held.size:
            return state
        for departure, feeder in find_feeders(self._network, times, held).items():
            wait_for_feeder(state, departure, feeder)
        if (holds[held][holds[held] != NO_HOLD] % step).any():
            holds[held] = np.floor(holds[held] / step) * step
            return state if retime_all(self._model, state, self._agenda) == IN_TIME else None
        return state

    def start_from(self, candidate: Candidate) -> None:
        assert self._first is not None
        walk = self._walk
        include_all(walk.since_first, candidate.changes.events)
        unchanged = walk.since_first.contains.copy()
        unchanged[candidate.changes.events] = False
        rest = self._first.excerpt(self._model.rules, unchanged.nonzero()[0])
        for state in (walk.trial, walk.current, walk.best):
            state.paste(candidate.changes)
            state.paste(rest)
        clear(walk.since_best)
        walk.costs[:], walk.instructions[:] = candidate.cost, candidate.instructions

    def shake(self, departures: Ints, kind: int, steps: int) -> None:
        """Make changes whatever they cost, and count only what is found from there on."""
        self.advance(Batch(departures, np.array([kind]), steps, _ACCEPT_ALL, 1.0))
        walk = self._walk
        walk.costs[_BEST], walk.instructions[_BEST] = walk.costs[_CURRENT], walk.instructions[_CURRENT]
        walk.best.paste(walk.current.excerpt(self._model.rules, walk.since_best.events))
        clear(walk.since_best)

    def advance(self, batch: Batch) -> int:
        """Return how many of the steps were taken. It stops early, so that the caller can watch the clock."""
        draws = self._random.random((batch.steps, _DRAWS))
        measure_all(self._measure, self._walk.current.times)
        return _anneal(self._model, self._agenda, self._measure, self._walk, self.goal, batch, draws)


@kernel
def _anneal(
    model: SearchModel,
    agenda: Agenda,
    measure: IncrementalMeasure,
    walk: _Walk,
    goal: Goal,
    batch: Batch,
    all_draws: Floats,
) -> int:
    """Take the batch's steps, each with one row of `all_draws`, and return how many were taken."""
    return _take_steps(
        by_reference(model),
        by_reference(agenda),
        measure,
        by_reference(walk),
        goal,
        by_reference(batch),
        all_draws,
    )


@step
def _take_steps(
    model: SearchModel,
    agenda: Agenda,
    measure: IncrementalMeasure,
    walk: _Walk,
    goal: Goal,
    batch: Batch,
    all_draws: Floats,
) -> int:
    trial, current, touched = walk.trial, walk.current, agenda.touched
    temperature, work = batch.hot, 0
    for number in range(batch.steps):
        if work > _WORK_AT_ONCE:
            return number
        draws, temperature = all_draws[number], temperature * batch.cooling
        allowed_rise = -temperature * np.log1p(-draws[_ACCEPTANCE])
        skip_above = np.inf if draws[_RECHECK] < batch.recheck else allowed_rise
        proposal = _key_of_proposal(current, batch, draws)
        if recall(walk.memory, proposal) > skip_above:
            continue
        possible, rise = _try_change(model, trial, agenda, batch, draws), np.inf
        work += touched.members[-1]
        if possible:
            more, effect = _effect_of_change(goal, touched, current, trial)
            rise = recall(walk.memory, effect)
            if rise <= skip_above:
                _set_changed_times(measure, touched, current, trial)
                cost = evaluate(measure) + price_of(goal, walk.instructions[_CURRENT] + more)
                rise = cost - walk.costs[_CURRENT]
                remember(walk.memory, effect, rise)
                if rise <= allowed_rise:
                    _accept(model, touched, walk, cost, more)
                else:
                    _set_changed_times(measure, touched, trial, current)  # The next step evaluates this too.
        remember(walk.memory, proposal, rise)
        copy_events(model.rules, touched, current, trial)
    return batch.steps


@inlined
def _key_of_proposal(state: SearchState, batch: Batch, draws: Floats) -> int:
    """A key that is the same for nearly the same change, at a departure whose surroundings are the same."""
    departure = batch.departures[int(draws[_PLACE] * batch.departures.size)]
    key = mixed(
        mixed(departure, batch.kinds[int(draws[_CHANGE] * batch.kinds.size)]), int(state.times[departure])
    )
    key = mixed(mixed(key, int(4 * draws[_CHANGE + 1])), int(2 * draws[_CHANGE + 2]))
    key = mixed(mixed(key, state.nodes[departure].section_ahead), state.nodes[departure].section_behind)
    # A step that changes two trains is hardly ever proposed twice.
    return key if draws[_PARTNER] >= batch.pairs else mixed(key, int(1e9 * draws[_PARTNER]))


@inlined
def _try_change(model: SearchModel, state: SearchState, agenda: Agenda, batch: Batch, draws: Floats) -> bool:
    """Change and retime the state, and return whether it keeps every rule."""
    departure, possible = batch.departures[int(draws[_PLACE] * batch.departures.size)], True
    for draw in (_CHANGE, _CHANGE if draws[_ALIKE] < 0.5 else _SECOND):
        kind = batch.kinds[int(draws[draw] * batch.kinds.size)]
        possible = change(model, state, agenda, departure, kind, draws[draw + 1], draws[draw + 2] < 0.5)
        departure = _partner(state, departure, draws[_PARTNER] / batch.pairs)
        if not possible or departure == NONE:
            break
    for _ in range(_MOST_REPAIRS + 1):
        late = retime(model, state, agenda, possible)
        if late < 0:
            return late == IN_TIME
        possible = shorten_hold(model, state, agenda, late)
    retime(model, state, agenda, False)
    return False


@step
def _partner(state: SearchState, departure: int, choice: float) -> int:
    """The departure of a train one or two places ahead or behind; NONE if `choice` is 1 or more."""
    if choice >= 1:
        return NONE
    for _ in range(1 + int(4 * choice) % 2):
        if departure != NONE:
            departure = state.nodes[departure].ahead if choice < 0.5 else state.nodes[departure].behind
    return departure


@step
def _effect_of_change(goal: Goal, touched: EventSet, old: SearchState, new: SearchState) -> tuple[int, int]:
    """How many more instructions the new state takes, and a key for that and for the times that moved."""
    more = moves = 0
    for index in range(touched.members[-1]):
        event = touched.members[index]
        before, after = old.nodes[event], new.nodes[event]
        more += int(after.wait > 0) - int(before.wait > 0)
        if goal.least_delay:
            more += after.order_changes - before.order_changes + after.gives_way - before.gives_way
        if new.times[event] != old.times[event]:
            moves ^= mixed(mixed(mixed(event, 0), int(old.times[event])), int(new.times[event]))
    return more, mixed(moves, more)


@step
def _set_changed_times(
    measure: IncrementalMeasure, touched: EventSet, old: SearchState, new: SearchState
) -> None:
    for index in range(touched.members[-1]):
        event = touched.members[index]
        if new.times[event] != old.times[event]:
            set_time(measure, event, new.times[event])


@step
def _accept(model: SearchModel, touched: EventSet, walk: _Walk, cost: float, more: int) -> None:
    walk.costs[_CURRENT] = cost
    walk.instructions[_CURRENT] += more
    for index in range(touched.members[-1]):
        event = touched.members[index]
        include(walk.since_best, event)
        include(walk.since_first, event)
        node = walk.trial.nodes[event]
        if node.wait == 0:  # A hold that delays nothing would get in the way of later changes.
            node.hold = NO_HOLD
    copy_events(model.rules, touched, walk.trial, walk.current)
    if walk.costs[_CURRENT] < walk.costs[_BEST]:
        walk.costs[_BEST], walk.instructions[_BEST] = walk.costs[_CURRENT], walk.instructions[_CURRENT]
        copy_events(model.rules, walk.since_best, walk.current, walk.best)
