"""Simulated annealing on a draft: try a change, price it exactly, and keep it or take it back."""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import inlined, kernel, step
from diagramapp.network.build import Network
from diagramapp.passengers.ledger import Ledger, enter, open_ledger, settle
from diagramapp.solver.local_search.draft import (
    NO_HOLD,
    NONE,
    Draft,
    EventSet,
    Line,
    arrange_line,
    copy_events,
    draft_of,
    empty_set,
    include,
)
from diagramapp.solver.local_search.moves import change, shorten_hold
from diagramapp.solver.local_search.reordering import Orders, orders_of
from diagramapp.solver.local_search.retiming import IN_TIME, Agenda, empty_agenda, retime, revisit_all

FREE_HOLDS = 24
"""Each hold beyond this many must earn its price."""

_TOKEN_PRICE = 1e-3  # Passenger-minutes for any hold, so that none is kept for nothing.
_SECOND_CHANGE = 0.3  # The share of steps that also change a neighbouring train, as some gains need both.
_ANYTHING_GOES = 1e12  # a temperature
_MOST_REPAIRS = 3  # holds shortened in one step, to bring it within the limits
# The random numbers of one step. A change takes three.
_PLACE, _PARTNER, _ALIKE, _LUCK, _CHANGE, _SECOND, _DICE = 0, 1, 2, 3, 4, 7, 10
_KEPT, _BEST, _KEPT_HOLDS = range(3)


class Candidate(NamedTuple):
    cost: float
    draft: Draft

    def copy(self) -> "Candidate":
        return Candidate(self.cost, self.draft.copy())


class Spell(NamedTuple):
    """Steps at a falling temperature, each at one of `departures` and of one of `kinds`."""

    departures: Ints
    kinds: Ints
    steps: int
    hot: float  # passenger-minutes
    cold: float


class _Walk(NamedTuple):
    trial: Draft
    kept: Draft
    best: Draft
    since_best: EventSet  # where `kept` and `best` may differ
    costs: Floats


class Annealer:
    """Costs are passenger-minutes lost, plus a price on holds that keeps the dispatcher's list short."""

    def __init__(
        self, network: Network, latest: Floats, hold_price: float, random: np.random.Generator
    ) -> None:
        self._network, self._hold_price, self._random = network, hold_price, random
        self._line, self._orders = arrange_line(network, latest), orders_of(network.traffic)
        self._agenda = empty_agenda(latest.size)
        self._ledger = open_ledger(network.scenario, network.no_action)
        self._walk: _Walk

    @property
    def best(self) -> Candidate:
        """The best since the last start. Further steps overwrite its draft."""
        return Candidate(float(self._walk.costs[_BEST]), self._walk.best)

    def prepare(self, times: Floats) -> Candidate | None:
        """Something to start from, with the orders and holds of `times`; None if it breaks the limits."""
        draft = draft_of(self._network, times)
        revisit_all(self._agenda, draft.times)
        possible = retime(self._line, draft, self._agenda, True) == IN_TIME
        copy_events(self._line.rules, self._agenda.touched, draft, draft)
        draft.nodes["hold"][draft.nodes["wait"] == 0] = NO_HOLD
        if not possible:
            return None
        self.start_from(draft)
        return self.best.copy()

    def start_from(self, draft: Draft) -> None:
        holds = int(np.count_nonzero(draft.nodes["wait"]))
        cost = _price_all(self._ledger, draft.times) + _price_of_holds(holds, self._hold_price)
        trial, kept, best = (draft.copy() for _ in range(3))
        self._walk = _Walk(trial, kept, best, empty_set(draft.times.size), np.array([cost, cost, holds]))

    def shake(self, departures: Ints, kind: int, steps: int) -> None:
        """Make changes whatever they cost, and count only what is found from there on."""
        self.advance(Spell(departures, np.array([kind]), steps, _ANYTHING_GOES, _ANYTHING_GOES))
        self._walk.costs[_BEST] = self._walk.costs[_KEPT]
        copy_events(self._line.rules, self._walk.since_best, self._walk.kept, self._walk.best)

    def advance(self, spell: Spell) -> None:
        dice = self._random.random((spell.steps, _DICE))
        _anneal(
            self._line, self._orders, self._agenda, self._ledger, self._walk, spell, dice, self._hold_price
        )


@kernel
def _price_of_holds(holds: int, hold_price: float) -> float:
    return _TOKEN_PRICE * holds + hold_price * max(0, holds - FREE_HOLDS)


@kernel
def _price_all(ledger: Ledger, times: Floats) -> float:
    for event in range(ledger.mark_of_event.size):
        enter(ledger, event, times[event])
    return settle(ledger)


@kernel
def _anneal(
    line: Line,
    orders: Orders,
    agenda: Agenda,
    ledger: Ledger,
    walk: _Walk,
    spell: Spell,
    all_dice: Floats,
    hold_price: float,
) -> None:
    trial, kept, touched, costs = walk.trial, walk.kept, agenda.touched, walk.costs
    temperature, cooling = spell.hot, (spell.cold / spell.hot) ** (1 / spell.steps)
    for dice in all_dice:
        temperature *= cooling
        if _try_change(line, orders, trial, agenda, spell, dice):
            holds = costs[_KEPT_HOLDS] + _enter_changes(ledger, touched, kept, trial)
            cost = settle(ledger) + _price_of_holds(int(holds), hold_price)
            if cost <= costs[_KEPT] - temperature * np.log1p(-dice[_LUCK]):
                costs[_KEPT], costs[_KEPT_HOLDS] = cost, holds
                _keep(line, touched, walk)
                continue
            _enter_changes(ledger, touched, trial, kept)  # The next step settles this along with its own.
        copy_events(line.rules, touched, kept, trial)


@inlined
def _try_change(line: Line, orders: Orders, draft: Draft, agenda: Agenda, spell: Spell, dice: Floats) -> bool:
    """Change and retime the draft, and return whether it keeps every rule."""
    departure, possible = spell.departures[int(dice[_PLACE] * spell.departures.size)], True
    for die in (_CHANGE, _CHANGE if dice[_ALIKE] < 0.5 else _SECOND):
        kind = spell.kinds[int(dice[die] * spell.kinds.size)]
        possible = change(line, orders, draft, agenda, departure, kind, dice[die + 1], dice[die + 2] < 0.5)
        departure = _partner(draft, departure, dice[_PARTNER] / _SECOND_CHANGE)
        if not possible or departure == NONE:
            break
    for _ in range(_MOST_REPAIRS + 1):
        late = retime(line, draft, agenda, possible)
        if late < 0:
            return late == IN_TIME
        possible = shorten_hold(line, draft, agenda, late)
    retime(line, draft, agenda, False)
    return False


@step
def _partner(draft: Draft, departure: int, choice: float) -> int:
    """For a choice below 1, the departure of a train one or two places ahead or behind; else NONE."""
    if choice >= 1:
        return NONE
    for _ in range(1 + int(4 * choice) % 2):
        if departure != NONE:
            departure = draft.nodes[departure].ahead if choice < 0.5 else draft.nodes[departure].behind
    return departure


@step
def _enter_changes(ledger: Ledger, touched: EventSet, old: Draft, new: Draft) -> int:
    """Return how many more holds the new draft has."""
    holds = 0
    for event in touched.members[: touched.members[-1]]:
        holds += int(new.nodes[event].wait > 0) - int(old.nodes[event].wait > 0)
        if new.times[event] != old.times[event]:
            enter(ledger, event, new.times[event])
    return holds


@step
def _keep(line: Line, touched: EventSet, walk: _Walk) -> None:
    for event in touched.members[: touched.members[-1]]:
        include(walk.since_best, event)
        node = walk.trial.nodes[event]
        if node.wait == 0:  # An idle hold would get in the way of later changes.
            node.hold = NO_HOLD
    copy_events(line.rules, touched, walk.trial, walk.kept)
    if walk.costs[_KEPT] < walk.costs[_BEST]:
        walk.costs[_BEST] = walk.costs[_KEPT]
        copy_events(line.rules, walk.since_best, walk.kept, walk.best)
