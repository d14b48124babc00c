"""The pieces as rows: the paper's constraints, with binaries for orders and tracks."""

from collections.abc import Callable, Iterator
from itertools import combinations, pairwise

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats, Ints
from diagramapp.language import tr
from diagramapp.network import orders
from diagramapp.network.pieces import Pieces
from diagramapp.network.tracks.occupations import clearance_between
from diagramapp.solver.highs.program import MINUTE, Expression, Gap, Program, is_constant
from diagramapp.solver.highs.windows import Windows, extremes
from diagramapp.timetable.event_numbers import arrival_of, departure_of

MAX_MEETINGS = 100_000
"""Pairs of trains that may meet at a station. Each takes about ten rows."""


def formulate(pieces: Pieces, windows: Windows, pause: Callable[[], None] = lambda: None) -> Program:
    """All rules, and a variable `v_k` for each term of D.

    `pause` is called often, and may raise to give up. Raises InputError if the program would be too large.
    """
    _refuse_if_too_large(pieces, windows)
    formulation = _Formulation(pieces, Program(pieces.plan, windows))
    formulation.cost_terms()
    formulation.standing_separations()
    formulation.disjunctions()
    for fast, slow in _pairs_that_may_meet(pieces, windows):
        pause()
        formulation.order(fast, slow)
    for pool in range(pieces.occupations.tracks.size):
        pause()
        formulation.tracks(pool)
    return formulation.program


class _Formulation:
    def __init__(self, pieces: Pieces, program: Program) -> None:
        self.pieces, self.program, self.windows = pieces, program, program.windows
        self._rows = orders.pair_rows(pieces.traffic)
        self._strictly_before: dict[tuple[int, int], Expression] = {}
        """For two events, an order condition that puts the first strictly before the second."""

    def cost_terms(self) -> None:
        terms, problem = self.pieces.terms, self.program.problem
        least, most = extremes(terms, self.windows)
        for k, gap in enumerate(_gaps(terms.before, terms.after, terms.offset)):
            value = problem.add_variable(f"v_{k}", least[k] / MINUTE, max(least[k], most[k]) / MINUTE)
            problem.addConstraint(value - self.program.excess(*gap) == 0)

    def standing_separations(self) -> None:
        for gap in _gaps(*self.pieces.separations[:3]):
            self.program.separate(gap)

    def disjunctions(self) -> None:
        first, options = self.pieces.disjunctions
        gaps = list(_gaps(*options[:3]))
        for begin, stop in pairwise(first):
            if all(self.windows.big_m(*gap) > 0 for gap in gaps[begin:stop]):
                self.program.require(
                    sum(self.program.option(f"option_{k}", gaps[k]) for k in range(begin, stop)) - 1
                )

    def order(self, fast: int, slow: int) -> None:
        """The paper's (1) to (5), (9) and (10), and the pins."""
        shared = self._rows[: orders.pair_rules(self.pieces.traffic, fast, slow, self._rows)]
        led_before: Expression = 0
        for row in shared.tolist():
            fast_leads = self._who_leads(row[orders.FAST_CALL], row[orders.SLOW_CALL], row[orders.ALLOWED])
            if row[orders.CARRIED] & orders.FAST_FIRST:
                self.program.require(fast_leads - led_before)
            if row[orders.CARRIED] & orders.SLOW_FIRST:
                self.program.require(led_before - fast_leads)
            led_before = fast_leads

    def _who_leads(self, fast: int, slow: int, allowed: int) -> Expression:
        """The condition that the faster of two calls leaves first, with the headways of both cases."""
        ahead, behind = self._headways(fast, slow), self._headways(slow, fast)
        may_lead = allowed & orders.FAST_FIRST and all(self.windows.can_keep(*gap) for gap in ahead)
        may_follow = allowed & orders.SLOW_FIRST and all(self.windows.can_keep(*gap) for gap in behind)
        self.program.require(may_lead + may_follow - 1)
        leads = (
            self.program.binary(f"leads_{fast}_{slow}") if may_lead and may_follow else int(bool(may_lead))
        )
        for gaps, condition in ((ahead, leads), (behind, 1 - leads)):
            for gap in gaps:
                self.program.separate(gap, condition)
                if gap[2] > 0:
                    self._strictly_before[gap[:2]] = condition
        return leads

    def _headways(self, leader: int, follower: int) -> tuple[Gap, Gap]:
        leaving, arriving = orders.headways(self.pieces.traffic, leader, follower)
        return (departure_of(leader), departure_of(follower), leaving), (
            arrival_of(leader + 1),
            arrival_of(follower + 1),
            arriving,
        )

    def tracks(self, pool: int) -> None:
        """The paper's (11) and (12): two on one track follow each other, one way round or the other."""
        users = _users(self.pieces, self.windows, pool).tolist()
        count = int(self.pieces.occupations.tracks[pool])
        if len(users) <= count:
            return
        # Tracks are alike, so the nth user may as well take one of the first n.
        takes = {user: self._track_of(user, min(count, place + 1)) for place, user in enumerate(users)}
        for one, other in combinations(users, 2):
            if min(self.windows.big_m(*self._clearance(*pair)) for pair in ((one, other), (other, one))) > 0:
                apart = self._clears_for(one, other) + self._clears_for(other, one)
                for mine, theirs in zip(takes[one], takes[other], strict=False):
                    self.program.require(apart - (mine + theirs - 1))

    def _track_of(self, user: int, count: int) -> list[Expression]:
        takes = [self.program.binary(f"track_{user}_{number}") for number in range(1, count)]
        last = 1 - sum(takes)
        if count > 2:
            self.program.require(last)
        return [*takes, last]

    def _clears_for(self, earlier: int, later: int) -> Expression:
        """The condition that `later` arrives after `earlier` has cleared. It rules out some orders."""
        occupations = self.pieces.occupations
        events = ((ends[later], ends[earlier]) for ends in (occupations.start, occupations.end))
        contrary = [self._strictly_before.get(pair, 0) for pair in events]
        if any(is_constant(order) and order for order in contrary):
            return 0
        clears = self.program.option(f"clears_{earlier}_{later}", self._clearance(earlier, later))
        for order in contrary:
            if not is_constant(order):
                self.program.require(1 - clears - order)
        return clears

    def _clearance(self, earlier: int, later: int) -> Gap:
        occupations = self.pieces.occupations
        seconds = clearance_between(occupations, earlier, later)
        return int(occupations.end[earlier]), int(occupations.start[later]), seconds


def _gaps(before: Ints, after: Ints, seconds: Floats) -> Iterator[Gap]:
    return zip(before.tolist(), after.tolist(), seconds.tolist(), strict=True)


def _pairs_that_may_meet(pieces: Pieces, windows: Windows) -> Iterator[tuple[int, int]]:
    """Pairs of trains as (faster, slower).

    Two trains that cannot move, or that are far apart in both plan and windows, can break only a pin.
    """
    traffic, origin = pieces.traffic, pieces.origin
    first_event = arrival_of(traffic.first_call[:-1])
    enters = traffic.plan[first_event]
    leaves = np.maximum.reduceat(windows.closes[:origin], first_event)
    leaves += max(traffic.departure_headway.max(initial=0), traffic.arrival_headway.max(initial=0))
    moves = np.logical_or.reduceat((pieces.earliest < pieces.latest)[:origin], first_event)
    pairs = {(min(pin), max(pin)) for pin in traffic.train[traffic.pins].tolist()}
    for one in moves.nonzero()[0].tolist():
        near = (traffic.heading == traffic.heading[one]) & (enters <= leaves[one]) & (enters[one] <= leaves)
        pairs.update(
            (min(one, other), max(one, other)) for other in near.nonzero()[0].tolist() if other != one
        )
    for one, other in sorted(pairs):
        yield (one, other) if traffic.rank[one] >= traffic.rank[other] else (other, one)


def _users(pieces: Pieces, windows: Windows, pool: int) -> Ints:
    """The occupations of a pool, except those that clear before any event that can move."""
    occupations = pieces.occupations
    users: Ints = np.arange(occupations.first[pool], occupations.first[pool + 1])
    clear_by: Floats = windows.closes[occupations.end[users]] + occupations.clearance[pool]
    first_movable = float(pieces.earliest[pieces.earliest < pieces.latest].min(initial=np.inf))
    return users[clear_by >= first_movable]


def _refuse_if_too_large(pieces: Pieces, windows: Windows) -> None:
    occupations, meetings = pieces.occupations, 0
    for pool in range(occupations.tracks.size):
        users = _users(pieces, windows, pool)
        arrivals = np.sort(windows.opens[occupations.start[users]])
        arrived_by_its_end = arrivals.searchsorted(windows.closes[occupations.end[users]], side="right")
        meetings += int(arrived_by_its_end.sum()) - users.size * (users.size + 1) // 2
    if meetings > MAX_MEETINGS:
        raise InputError(
            tr(
                "This scenario is too large for the paper's formulation: trains may meet at stations in "
                "{count} pairs, and the limit is {limit}. Use the tree engine, or fewer trains or stations.",
                count=f"{meetings:,}",
                limit=f"{MAX_MEETINGS:,}",
            )
        )
