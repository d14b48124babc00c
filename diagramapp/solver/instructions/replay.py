"""Following a list of instructions with some of them left out.

This uses the local search's state, so a replay costs only as much as it changes.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.by_reference import by_reference
from diagramapp.jit.compiled import kernel
from diagramapp.network.build import Network
from diagramapp.network.rules import FIRST_DECISION, TOLERANCE
from diagramapp.passengers.incremental import IncrementalMeasure, measure_all
from diagramapp.solver.instructions.instruction import AdmitFirst, Hold, Instruction, OrderChange
from diagramapp.solver.local_search.goal import HOLD_STEP
from diagramapp.solver.local_search.model import NONE, SearchModel, build_model
from diagramapp.solver.local_search.moves import hold_until
from diagramapp.solver.local_search.reordering import exchange_all, queue_before
from diagramapp.solver.local_search.retiming import (
    IMPOSSIBLE,
    Agenda,
    empty_agenda,
    retime_all,
    retime_listed,
)
from diagramapp.solver.local_search.sections import sections_of_calls, shared_sections
from diagramapp.solver.local_search.state import NO_HOLD, SearchState, copy_events, state_of, wait_for_feeder
from diagramapp.timetable.event_numbers import call_of, departure_of

_MOST_REVISIONS = 20  # More than the search allows, since wrongly seeing a deadlock would show in the list.
_MOST_SUSPECTS = 5  # How many other choices are tried, one by one, as the cause of a deadlock.
_MOST_TO_SIFT = 24  # From no more than so many, those that are not to blame are put back one by one.
_MOST_SETTLINGS = 20
_NO_PAIRS = np.empty((0, 2), dtype=np.int64)


@dataclass(eq=False)
class Choice:
    """What is left out as one: a hold, an admission to a station, or all changes of order of two trains."""

    instructions: list[Instruction] = field(default_factory=list)

    @property
    def first(self) -> Instruction:
        return self.instructions[0]


@dataclass(frozen=True, eq=False)
class Omission:
    """The outcome of leaving some choices out, and following all others."""

    choices: frozenset[Choice]
    """Those that were asked for, and those that cannot stay without them."""
    saves: float
    """The rise in passenger delay."""
    breaks_decision: bool
    """Without these choices, a pin or another of the user's decisions does not hold."""

    @property
    def instructions(self) -> int:
        return sum(len(choice.instructions) for choice in self.choices)


class Replay:
    """Cancellations are not replayed, as they are part of the network."""

    def __init__(
        self,
        network: Network,
        times: Floats,
        instructions: Sequence[Instruction],
        measure: IncrementalMeasure,
        limits: tuple[Floats, float] | None = None,
    ) -> None:
        """`instructions` are those of `times`, and `measure` is of passenger delay.

        With `limits`, the latest times and the price, a choice that saves less than its price counts as
        one that cannot be left out alone if some train would then be later than it may be.
        """
        self._network, self._measure, self._limits = network, measure, limits
        self._calls, self._sections = network.events.calls, sections_of_calls(network.traffic)
        # The list has a hold wherever a decision needs one, so the replay must not keep them by itself.
        decided = network.separations.rule >= FIRST_DECISION
        self._decisions = network.separations.where(decided)
        undecided = replace(network, separations=network.separations.where(~decided))
        self._model = build_model(undecided, np.full(times.size, np.inf))
        self._agenda = empty_agenda(times.size, _MOST_REVISIONS)

        self._known: dict[frozenset[Choice], Omission] = {}
        self._usual_orders: dict[frozenset[int], Ints] = {}
        by_key: dict[object, Choice] = defaultdict(Choice)
        for each in instructions:
            if isinstance(each, Hold | OrderChange):
                by_key[self._pair_of(each) or each].instructions.append(each)
        self._by_key, self.choices = dict(by_key), list(by_key.values())
        self._followed = self._state_with(times, [each for each in instructions if isinstance(each, Hold)])
        self._runs = retime_all(self._model, self._followed, self._agenda) != IMPOSSIBLE
        if not self._runs:
            self._followed.times[:] = times
        self.idle: list[Instruction] = []
        """With `limits`, the holds that change nothing, since the rules make their trains wait anyway."""
        if limits is not None and self._runs:
            waits = self._followed.nodes["wait"]
            self.idle = [
                each
                for each in instructions
                if isinstance(each, Hold) and not waits[self._event(each.train.id, each)]
            ]
            self.choices = [choice for choice in self.choices if choice.first not in self.idle]
            self._followed.nodes["hold"][waits == 0] = NO_HOLD
        self._trial = self._followed.copy()
        self.delay = measure_all(measure, self.times)
        """The passenger delay with all of `choices` followed."""

    @property
    def times(self) -> Floats:
        """With all of `choices` followed."""
        return self._followed.times

    def _event(self, train: str, instruction: Instruction) -> int:
        kind = instruction.event if isinstance(instruction, Hold) and train == instruction.train.id else "arr"
        return self._calls.event(train, instruction.station, kind)

    def _pair_of(self, instruction: Instruction) -> frozenset[int] | None:
        """The two trains, if the instruction changes their order on a section."""
        if not isinstance(instruction, OrderChange) or isinstance(instruction, AdmitFirst):
            return None
        return frozenset(self._calls.train_index[train] for train in instruction.trains)

    def _state_with(self, times: Floats, holds: list[Hold]) -> SearchState:
        """The orders of `times`, with only these holds. It has yet to be retimed."""
        state = state_of(self._network, times)
        state.nodes["hold"] = NO_HOLD
        for hold in holds:
            event = self._event(hold.train.id, hold)
            state.nodes["hold"][event] = hold.until
            if hold.feeder is not None:
                wait_for_feeder(state, event, self._event(hold.feeder.id, hold))
        return state

    def leave_out(self, choices: Iterable[Choice]) -> Omission:
        """Try it, and go back to following everything."""
        wanted = frozenset(choices)
        if wanted not in self._known:
            omission, _ = self._try(wanted)
            self._take_back()
            self._known[wanted] = self._known[omission.choices] = omission
        return self._known[wanted]

    def times_without(self, choices: Iterable[Choice]) -> Floats:
        times = self._try(choices)[1].copy()
        self._take_back()
        return times

    def drop(self, choices: Iterable[Choice]) -> None:
        """Leave them out for good."""
        omission, times = self._try(choices)
        if times is not self._trial.times:
            self._followed.times[:], self._runs = times, False
        else:
            copy_events(self._model.rules, self._agenda.touched, self._trial, self._followed)
        self.choices = [choice for choice in self.choices if choice not in omission.choices]
        self.delay += omission.saves
        self._known.clear()

    def unrounded_holds(self) -> list[Hold]:
        """The holds that could end on a multiple of HOLD_STEP, but do not.

        One that waits for a feeder, or that a decision of the user forces, has to keep its time.
        """
        return [
            choice.first
            for choice in self.choices
            if isinstance(choice.first, Hold)
            and choice.first.until % HOLD_STEP
            and choice.first.feeder is None
            and not self.leave_out([choice]).breaks_decision
        ]

    def settled_times(self) -> Floats:
        """The times with all of `choices` followed, holds rounded down, and tracks taken as trains come.

        A replay keeps the old order of taking tracks, which may no longer be the order of arrival.
        """
        unrounded = self.unrounded_holds()
        holds = [
            replace(each, until=each.until // HOLD_STEP * HOLD_STEP) if each in unrounded else each
            for each in (choice.first for choice in self.choices)
            if isinstance(each, Hold)
        ]
        times = self.times
        for _ in range(_MOST_SETTLINGS):
            state = self._state_with(times, holds)
            if retime_all(self._model, state, self._agenda) == IMPOSSIBLE or np.array_equal(
                state.times, times
            ):
                break
            times = state.times
        return times

    def _take_back(self) -> None:
        copy_events(self._model.rules, self._agenda.touched, self._followed, self._trial)

    def _try(self, wanted: Iterable[Choice]) -> tuple[Omission, Floats]:
        """Make the change in the trial state. While trains would be stuck, leave out more."""
        choices = set(wanted)
        if self._runs and (
            omission := self._attempt(choices) or self._attempt(self._with_dependants(choices))
        ):
            return omission, self._trial.times
        times = self._network.no_action_times
        return self._outcome(set(self.choices), times, self._model.usual_place.repeat(2)), times

    def _with_dependants(self, choices: set[Choice]) -> set[Choice]:
        """The choices, and as few others as can be found, so that trains can run without them."""

        def runs_without(more: list[Choice]) -> bool:
            omission = self._attempt({*choices, *more})
            self._take_back()
            return omission is not None

        others = self._nearest(choices)
        for suspect in others[:_MOST_SUSPECTS]:  # Mostly, one other choice is to blame.
            if runs_without([suspect]):
                return {*choices, suspect}
        count = 2
        while count < len(others) and not runs_without(others[:count]):
            count *= 2
        more = others[:count]
        if len(more) <= _MOST_TO_SIFT:
            for choice in more[::-1]:
                if runs_without(fewer := [each for each in more if each is not choice]):
                    more = fewer
        return {*choices, *more}

    def _attempt(self, choices: set[Choice]) -> Omission | None:
        """Undo the choices in the trial state, adding any in the way. If that fails, take it back."""
        if len(choices) == len(self.choices):  # That is the do-nothing timetable, and needs no replay.
            return None
        if retime_listed(self._model, self._trial, self._agenda, self._undo(choices)) != IMPOSSIBLE:
            omission = self._outcome(choices, self._trial.times, self._trial.nodes["place"])
            if self._is_allowed(omission):
                return omission
        self._take_back()
        return None

    def _outcome(self, choices: set[Choice], times: Floats, place: Ints) -> Omission:
        first, second = self._network.traffic.pins.T
        on_one_section = self._sections[first] == self._sections[second]
        breaks_pin = on_one_section & (place[departure_of(first)] > place[departure_of(second)])
        breaks_decision = bool(breaks_pin.any() or (self._decisions.shortfalls(times) > TOLERANCE).any())
        return Omission(frozenset(choices), measure_all(self._measure, times) - self.delay, breaks_decision)

    def _is_allowed(self, omission: Omission) -> bool:
        if self._limits is None or omission.breaks_decision:
            return True
        latest, price = self._limits
        return (
            omission.saves >= price * omission.instructions
            or not (self._trial.times > latest + TOLERANCE).any()
        )

    def _nearest(self, choices: set[Choice]) -> list[Choice]:
        """The other choices, those that are most likely to depend on these first."""
        trains = {train for choice in choices for train in choice.first.trains}
        times = [each.time for choice in choices for each in choice.instructions]

        def distance(other: Choice) -> tuple[bool, bool, int]:
            alone, apart = len(other.first.trains) == 1, trains.isdisjoint(other.first.trains)
            return alone and self._limits is None, apart, min(abs(other.first.time - time) for time in times)

        return sorted((other for other in self.choices if other not in choices), key=distance)

    def _undo(self, choices: set[Choice]) -> bool:
        """Only neighbours can be exchanged. A train between two others needs its order restored as well."""
        ahead, usual, train = self._trial.nodes["section_ahead"], self._model.usual_place, self._calls.train
        firsts = [choice.first for choice in self.choices if choice in choices]
        orders = [self._usual_order(pair) for pair in map(self._pair_of, firsts) if pair]
        holds = np.array(
            [self._event(each.train.id, each) for each in firsts if isinstance(each, Hold)], np.int64
        )
        admissions = [
            [self._event(name, each) for name in each.trains]
            for each in firsts
            if isinstance(each, AdmitFirst)
        ]
        wanted, admitted = np.concatenate([_NO_PAIRS, *orders]), np.array(admissions, np.int64).reshape(-1, 2)
        while (
            behind := _undo_changes(self._model, self._trial, self._agenda, wanted, holds, admitted)
        ) != NONE:
            # Between two trains that are out of order, there are always two neighbours that are.
            while usual[call_of(ahead[behind])] < usual[call_of(behind)]:
                behind = ahead[behind]
            pair = frozenset(train[call_of(np.array([behind, ahead[behind]]))].tolist())
            if pair not in self._by_key or self._by_key[pair] in choices:
                return False
            choices.add(self._by_key[pair])
            wanted = np.concatenate([wanted, self._usual_order(pair)])
        return True

    def _usual_order(self, pair: frozenset[int]) -> Ints:
        """A row for each section that two trains share, with their departures in the usual order."""
        if pair not in self._usual_orders:
            calls = shared_sections(self._network.traffic, self._sections, *sorted(pair))
            calls = np.take_along_axis(calls, self._model.usual_place[calls].argsort(axis=1), axis=1)
            self._usual_orders[pair] = departure_of(calls)
        return self._usual_orders[pair]


@kernel
def _undo_changes(
    model: SearchModel, state: SearchState, agenda: Agenda, wanted: Ints, holds: Ints, admitted: Ints
) -> int:
    """Make the `wanted` orders, and answer like `exchange_all`. If they are all made, undo the rest as well.

    Each row of `admitted` has an arrival that was brought in first, and the one that waited for it.
    """
    model_at, state_at, agenda_at = by_reference(model), by_reference(state), by_reference(agenda)
    behind = exchange_all(model_at, state_at, agenda_at, wanted)
    if behind == NONE:
        for index in range(holds.size):
            hold_until(model_at, state_at, agenda_at, holds[index], NO_HOLD)
        for row in range(admitted.shape[0]):
            queue_before(state_at, agenda_at, admitted[row, 1], admitted[row, 0])
    return behind
