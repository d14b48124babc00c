"""The root of the search, where no order is decided yet but those that can never change."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import kernel
from diagramapp.network.check.checker import faults_of
from diagramapp.network.disjunctions import NO_DISJUNCTIONS
from diagramapp.network.earliest import Deadlock, Precedences
from diagramapp.network.orders import Traffic, headways, keep_planned_order
from diagramapp.network.pieces import Pieces
from diagramapp.network.rules import TOLERANCE, Rule
from diagramapp.network.separations import Separations, for_rule, joined
from diagramapp.network.tracks.occupations import Occupations
from diagramapp.solver.branch_and_bound.conflicts.pairs import one_track_clearance
from diagramapp.solver.branch_and_bound.qp.relaxation import Relaxation, new_relaxation
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of
from diagramapp.timetable.recent import Recent

_LOOK_BACK = 12  # Trains. A separation from one that is further ahead would hardly ever matter.
_recent: Recent[Precedences] = Recent(2)


@dataclass(frozen=True, eq=False)
class Root:
    pieces: Pieces
    relaxation: Relaxation
    disturbed: Flags
    """The events to look at for conflicts from the start. The others keep every rule among themselves."""
    valid_times: Floats | None
    """The first guess, if it keeps every rule."""

    @cached_property
    def constant(self) -> float:
        """The share of the cost that belongs to no event."""
        terms, origin = self.pieces.terms, self.pieces.origin
        timeless = (terms.before == origin) & (terms.after == origin)
        return float(terms.values(self.pieces.plan)[timeless].sum()) if timeless.any() else 0.0


def find_root(pieces: Pieces) -> Root | None:
    """None if the rules contradict each other before any order is decided."""
    precedences = _precedences(pieces)
    try:
        lower_bound = precedences.earliest_times(pieces.earliest, NO_DISJUNCTIONS)
    except Deadlock:
        return None
    if (lower_bound > pieces.latest + TOLERANCE).any():
        return None
    guess = pieces.first_guess
    faults = [] if pieces.first_guess_is_sure else faults_of(pieces, guess)
    is_valid = pieces.first_guess_is_sure or not (
        faults or (guess < pieces.earliest).any() or (guess > pieces.latest).any()
    )
    disturbed = (lower_bound != pieces.plan) | (guess != pieces.plan)
    disturbed[departure_of(pieces.traffic.pins)] = True
    disturbed[pieces.origin + 1 :] = True  # These are the starts and ends of track closures.
    if faults:  # These trains may break rules even at their planned times.
        events, train = np.array([fault[1:3] for fault in faults]), pieces.traffic.train
        disturbed[: pieces.origin] |= np.isin(train, train[call_of(events[events < pieces.origin])]).repeat(2)
    fixed = pieces.latest < np.inf
    relaxation = new_relaxation(pieces.plan, lower_bound, fixed, precedences.separations, pieces.terms)
    return Root(pieces, relaxation, disturbed, guess if is_valid else None)


def _precedences(pieces: Pieces) -> Precedences:
    """The separations that hold at every node. They stay the same all through a drag, so they are kept."""
    traffic = pieces.traffic

    def work_out() -> Precedences:
        return Precedences(joined(pieces.separations, _between_trains_of_one_rank(pieces)), pieces.plan.size)

    parts = pieces.separations, pieces.occupations, traffic.passages, traffic.rank
    limits = traffic.departure_headway, traffic.arrival_headway, traffic.passable_from
    return _recent.get(
        parts, work_out, (traffic.waived, traffic.dispatch, *(each.tobytes() for each in limits))
    )


def _between_trains_of_one_rank(pieces: Pieces) -> Separations:
    """Between each train and the last of its rank before it. Other fixed orders are added when broken."""
    before, after = np.empty((2, 3 * pieces.traffic.passages.size), dtype=np.int64)
    seconds = np.empty(before.size)
    count = _chain_ranks(pieces.traffic, pieces.occupations, before, after, seconds)
    return for_rule(Rule.SAME_RANK, before[:count], after[:count], seconds[:count])


@kernel
def _chain_ranks(
    traffic: Traffic, occupations: Occupations, before: Ints, after: Ints, seconds: Floats
) -> int:
    """Write the separations into `before`, `after` and `seconds`, and return their number."""
    count = 0
    for place in range(traffic.passages.size):
        follower = traffic.passages[place]
        furthest = max(traffic.first_passage[traffic.lane[follower]], place - _LOOK_BACK)
        for earlier in range(place - 1, furthest - 1, -1):
            leader = traffic.passages[earlier]
            if keep_planned_order(traffic, leader, follower):
                leaving, arriving = headways(traffic, leader, follower)
                frees, clearance = one_track_clearance(occupations, leader, follower, arriving)
                before[count], after[count] = departure_of(leader), departure_of(follower)
                before[count + 1], after[count + 1] = arrival_of(leader + 1), arrival_of(follower + 1)
                before[count + 2], after[count + 2] = frees, arrival_of(follower + 1)
                seconds[count], seconds[count + 1], seconds[count + 2] = leaving, arriving, clearance
                count += 3 if clearance >= 0 else 2
                break
    return count
