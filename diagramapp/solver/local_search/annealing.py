"""Simulated annealing: try a change, measure it exactly, and keep it or take it back."""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import inlined, kernel, step
from diagramapp.network.build import Network
from diagramapp.passengers.incremental import IncrementalMeasure, evaluate, set_time, start_measure
from diagramapp.solver.local_search.moves import change, shorten_hold
from diagramapp.solver.local_search.reordering import Orders, orders_of
from diagramapp.solver.local_search.retiming import IN_TIME, Agenda, empty_agenda, retime, revisit_all
from diagramapp.solver.local_search.state import (
    NO_HOLD,
    NONE,
    EventSet,
    SearchModel,
    SearchState,
    build_model,
    copy_events,
    empty_set,
    include,
    state_of,
)

FREE_HOLDS = 24
"""Each hold beyond this many must earn its price."""

_TOKEN_PRICE = 1e-3  # Passenger-minutes for any hold, so that no useless hold stays.
_SECOND_CHANGE = 0.3  # The share of steps that also change a neighbouring train, as some gains need both.
_ACCEPT_ALL = 1e12  # A temperature so high that every change is accepted.
_MOST_REPAIRS = 3  # How many holds one step may shorten, to stay within the limits.
# Where each random number of a step stands in its row. Each of the two changes uses three.
_PLACE, _PARTNER, _ALIKE, _ACCEPTANCE, _CHANGE, _SECOND, _DRAWS = 0, 1, 2, 3, 4, 7, 10
# The entries of `_Walk.costs`.
_CURRENT, _BEST, _CURRENT_HOLDS = range(3)


class Candidate(NamedTuple):
    cost: float
    state: SearchState

    def copy(self) -> "Candidate":
        return Candidate(self.cost, self.state.copy())


class Batch(NamedTuple):
    """A run of steps at a falling temperature."""

    departures: Ints  # each step makes its change at one of these
    kinds: Ints  # and the change is of one of these kinds
    steps: int  # how many
    hot: float  # the first temperature, in passenger-minutes
    cold: float  # the last temperature


class _Walk(NamedTuple):
    trial: SearchState  # where a change is tried
    current: SearchState  # the last state that was accepted
    best: SearchState  # the best that was accepted
    since_best: EventSet  # where `current` and `best` may differ
    costs: Floats  # of `current` and of `best`, and the number of holds in `current`


class Annealer:
    """Costs are passenger-minutes lost, plus a price on holds that keeps the dispatcher's list short."""

    def __init__(
        self, network: Network, latest: Floats, hold_price: float, random: np.random.Generator
    ) -> None:
        self._network, self._hold_price, self._random = network, hold_price, random
        self._model, self._orders = build_model(network, latest), orders_of(network.traffic)
        self._agenda = empty_agenda(latest.size)
        self._measure = start_measure(network.scenario, network.no_action, losses_only=False)
        self._walk: _Walk

    @property
    def best(self) -> Candidate:
        """The best since the last start. Further steps overwrite its state."""
        return Candidate(float(self._walk.costs[_BEST]), self._walk.best)

    def prepare(self, times: Floats) -> Candidate | None:
        """Something to start from, with the orders and holds of `times`; None if it breaks the limits."""
        state = state_of(self._network, times)
        revisit_all(self._agenda, state.times)
        possible = retime(self._model, state, self._agenda, True) == IN_TIME
        copy_events(self._model.rules, self._agenda.touched, state, state)
        state.nodes["hold"][state.nodes["wait"] == 0] = NO_HOLD
        if not possible:
            return None
        self.start_from(state)
        return self.best.copy()

    def start_from(self, state: SearchState) -> None:
        holds = int(np.count_nonzero(state.nodes["wait"]))
        cost = _evaluate_all(self._measure, state.times) + _price_of_holds(holds, self._hold_price)
        trial, current, best = (state.copy() for _ in range(3))
        self._walk = _Walk(trial, current, best, empty_set(state.times.size), np.array([cost, cost, holds]))

    def shake(self, departures: Ints, kind: int, steps: int) -> None:
        """Make changes whatever they cost, and count only what is found from there on."""
        self.advance(Batch(departures, np.array([kind]), steps, _ACCEPT_ALL, _ACCEPT_ALL))
        self._walk.costs[_BEST] = self._walk.costs[_CURRENT]
        copy_events(self._model.rules, self._walk.since_best, self._walk.current, self._walk.best)

    def advance(self, batch: Batch) -> None:
        draws = self._random.random((batch.steps, _DRAWS))
        _anneal(
            self._model, self._orders, self._agenda, self._measure, self._walk, batch, draws, self._hold_price
        )


@kernel
def _price_of_holds(holds: int, hold_price: float) -> float:
    return _TOKEN_PRICE * holds + hold_price * max(0, holds - FREE_HOLDS)


@kernel
def _evaluate_all(measure: IncrementalMeasure, times: Floats) -> float:
    for event in range(measure.mark_of_event.size):
        set_time(measure, event, times[event])
    return evaluate(measure)


@kernel
def _anneal(
    model: SearchModel,
    orders: Orders,
    agenda: Agenda,
    measure: IncrementalMeasure,
    walk: _Walk,
    batch: Batch,
    all_draws: Floats,
    hold_price: float,
) -> None:
    trial, current, touched, costs = walk.trial, walk.current, agenda.touched, walk.costs
    temperature, cooling = batch.hot, (batch.cold / batch.hot) ** (1 / batch.steps)
    for draws in all_draws:
        temperature *= cooling
        if _try_change(model, orders, trial, agenda, batch, draws):
            holds = costs[_CURRENT_HOLDS] + _set_changed_times(measure, touched, current, trial)
            cost = evaluate(measure) + _price_of_holds(int(holds), hold_price)
            if cost <= costs[_CURRENT] - temperature * np.log1p(-draws[_ACCEPTANCE]):
                costs[_CURRENT], costs[_CURRENT_HOLDS] = cost, holds
                _accept(model, touched, walk)
                continue
            _set_changed_times(measure, touched, trial, current)  # The next step evaluates this too.
        copy_events(model.rules, touched, current, trial)


@inlined
def _try_change(
    model: SearchModel, orders: Orders, state: SearchState, agenda: Agenda, batch: Batch, draws: Floats
) -> bool:
    """Change and retime the state, and return whether it keeps every rule."""
    departure, possible = batch.departures[int(draws[_PLACE] * batch.departures.size)], True
    for draw in (_CHANGE, _CHANGE if draws[_ALIKE] < 0.5 else _SECOND):
        kind = batch.kinds[int(draws[draw] * batch.kinds.size)]
        possible = change(
            model, orders, state, agenda, departure, kind, draws[draw + 1], draws[draw + 2] < 0.5
        )
        departure = _partner(state, departure, draws[_PARTNER] / _SECOND_CHANGE)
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
def _set_changed_times(
    measure: IncrementalMeasure, touched: EventSet, old: SearchState, new: SearchState
) -> int:
    """Tell the measure the new state's times, and return how many more holds that state has."""
    holds = 0
    for event in touched.members[: touched.members[-1]]:
        holds += int(new.nodes[event].wait > 0) - int(old.nodes[event].wait > 0)
        if new.times[event] != old.times[event]:
            set_time(measure, event, new.times[event])
    return holds


@step
def _accept(model: SearchModel, touched: EventSet, walk: _Walk) -> None:
    for event in touched.members[: touched.members[-1]]:
        include(walk.since_best, event)
        node = walk.trial.nodes[event]
        if node.wait == 0:  # A hold that delays nothing would get in the way of later changes.
            node.hold = NO_HOLD
    copy_events(model.rules, touched, walk.trial, walk.current)
    if walk.costs[_CURRENT] < walk.costs[_BEST]:
        walk.costs[_BEST] = walk.costs[_CURRENT]
        copy_events(model.rules, walk.since_best, walk.current, walk.best)
