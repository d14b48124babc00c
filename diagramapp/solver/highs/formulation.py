"""The pieces as rows: the paper's constraints, with binaries for orders and tracks."""

from collections.abc import Callable, Iterator
from itertools import combinations, pairwise

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Floats, Ints
from diagramapp.language import tr
from diagramapp.network import orders
from diagramapp.network.pieces import Pieces
from diagramapp.network.single_track import crossing_margin
from diagramapp.solver.highs.pools import Pool, list_pools
from diagramapp.solver.highs.program import MINUTE, Expression, Gap, Program, is_constant
from diagramapp.solver.highs.windows import Windows, extremes
from diagramapp.timetable.event_numbers import arrival_of, departure_of

MAX_MEETINGS = 100_000
"""Pairs of trains that may meet at a station or in a section. Each takes about ten rows."""


def formulate(pieces: Pieces, windows: Windows, pause: Callable[[], None] = lambda: None) -> Program:
    """All rules, and a variable `v_k` for each term of D.

    `pause` is called often, and may raise to give up. Raises InputError if the program would be too large.
    """
    pools, crossings = list(list_pools(pieces, windows)), _opposing_calls_that_may_meet(pieces, windows)
    _refuse_if_too_large(len(crossings) + sum(pool.meetings(windows) for pool in pools))
    formulation = _Formulation(pieces, Program(pieces.plan, windows))
    formulation.cost_terms()
    formulation.standing_separations()
    formulation.disjunctions()
    for fast, slow in _pairs_that_may_meet(pieces, windows):
        pause()
        formulation.order(fast, slow)
    for down, up in crossings.tolist():
        pause()
        formulation.crossing(down, up)
    for pool in pools:
        pause()
        formulation.places(pool)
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
        ahead = self._headways(fast, slow) if allowed & orders.FAST_FIRST else None
        behind = self._headways(slow, fast) if allowed & orders.SLOW_FIRST else None
        return self._either(f"leads_{fast}_{slow}", ahead, behind)

    def crossing(self, down: int, up: int) -> None:
        """One of two calls onto a single section leaves only after the other's train has arrived."""
        down_first, up_first = (
            (arrival_of(first + 1), departure_of(second), crossing_margin(self.pieces.traffic, first, second))
            for first, second in ((down, up), (up, down))
        )
        if self.windows.big_m(*down_first) > 0 and self.windows.big_m(*up_first) > 0:
            self._either(f"crosses_{down}_{up}", (down_first,), (up_first,))

    def _either(self, name: str, one: tuple[Gap, ...] | None, other: tuple[Gap, ...] | None) -> Expression:
        """Keep all the gaps of one case or of the other. Returns the condition that it is the first."""
        may_be_one, may_be_other = (
            gaps is not None and all(self.windows.can_keep(*gap) for gap in gaps) for gaps in (one, other)
        )
        self.program.require(may_be_one + may_be_other - 1)
        is_one = self.program.binary(name) if may_be_one and may_be_other else int(may_be_one)
        for gaps, condition in ((one, is_one), (other, 1 - is_one)):
            for gap in gaps or ():
                self.program.separate(gap, condition)
                if gap[2] > 0:
                    self._strictly_before[gap[:2]] = condition
        return is_one

    def _headways(self, leader: int, follower: int) -> tuple[Gap, Gap]:
        leaving, arriving = orders.headways(self.pieces.traffic, leader, follower)
        return (departure_of(leader), departure_of(follower), leaving), (
            arrival_of(leader + 1),
            arrival_of(follower + 1),
            arriving,
        )

    def places(self, pool: Pool) -> None:
        """The paper's (11) and (12): two in one place follow each other, one way round or the other."""
        users = range(pool.users.size)
        if len(users) <= pool.places:
            return
        # The places are alike, so the nth user may as well take one of the first n.
        takes = [self._place_of(pool, user, min(pool.places, user + 1)) for user in users]
        for one, other in combinations(users, 2):
            if all(self.windows.big_m(*_clearance(pool, *pair)) > 0 for pair in ((one, other), (other, one))):
                apart = self._clears_for(pool, one, other) + self._clears_for(pool, other, one)
                for mine, theirs in zip(takes[one], takes[other], strict=False):
                    self.program.require(apart - (mine + theirs - 1))

    def _place_of(self, pool: Pool, user: int, count: int) -> list[Expression]:
        name = f"{pool.names[0]}_{pool.users[user]}"
        takes = [self.program.binary(f"{name}_{number}") for number in range(1, count)]
        last = 1 - sum(takes)
        if count > 2:
            self.program.require(last)
        return [*takes, last]

    def _clears_for(self, pool: Pool, earlier: int, later: int) -> Expression:
        """The condition that `later` comes after `earlier` has cleared. It rules out some orders."""
        events = ((side[later], side[earlier]) for side in (pool.start, pool.end))
        contrary = [self._strictly_before.get(pair, 0) for pair in events]
        if any(is_constant(order) and order for order in contrary):
            return 0
        name = f"{pool.names[1]}_{pool.users[earlier]}_{pool.users[later]}"
        clears = self.program.option(name, _clearance(pool, earlier, later))
        for order in contrary:
            if not is_constant(order):
                self.program.require(1 - clears - order)
        return clears


def _clearance(pool: Pool, earlier: int, later: int) -> Gap:
    seconds = pool.clearance(int(pool.users[earlier]), int(pool.users[later]))
    return int(pool.end[earlier]), int(pool.start[later]), seconds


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


def _opposing_calls_that_may_meet(pieces: Pieces, windows: Windows) -> Ints:
    """A row for each pair: the call from which a down train enters a single section, and an up train's."""
    traffic, pairs = pieces.traffic, [np.empty((0, 2), dtype=np.int64)]
    for lane, opposite in enumerate(traffic.opposite_lane.tolist()):
        if opposite > lane:
            down, up = (
                traffic.passages[traffic.first_passage[each] : traffic.first_passage[each + 1]]
                for each in (lane, opposite)
            )
            down_clear = windows.closes[arrival_of(down + 1)] + traffic.crossing_margin[lane]
            up_clear = windows.closes[arrival_of(up + 1)] + traffic.crossing_margin[opposite]
            rows, columns = np.nonzero(
                np.greater.outer(down_clear, windows.opens[departure_of(up)])
                & np.less.outer(windows.opens[departure_of(down)], up_clear)
            )
            pairs.append(np.column_stack((down[rows], up[columns])))
    return np.concatenate(pairs)


def _refuse_if_too_large(meetings: int) -> None:
    if meetings > MAX_MEETINGS:
        raise InputError(
            tr(
                "This scenario is too large for the paper's formulation: trains may meet in "
                "{count} pairs, and the limit is {limit}. Use the tree engine, or fewer trains or stations.",
                count=f"{meetings:,}",
                limit=f"{MAX_MEETINGS:,}",
            )
        )
