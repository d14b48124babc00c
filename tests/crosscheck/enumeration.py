"""The optimum by brute force: every order, every track and every option, each timed by a QP.

It knows nothing of who may pass whom. The rule checker throws out the orders that are not allowed.
"""

from itertools import combinations, permutations
from math import inf

import numpy as np

from diagramapp.network.check.checker import check
from diagramapp.network.longest_paths import pushed_later
from diagramapp.network.orders import headways
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.single_track import crossing_margin
from diagramapp.network.tracks.occupations import clearance_between, closures_in_file_order
from diagramapp.solver.highs.timing import best_times
from diagramapp.solver.highs.windows import Arcs, Windows
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.schedule import Schedule


def least_cost(network):
    """Infinite if no timetable is valid."""
    terms, windows = network.terms, Windows(network.earliest, network.latest)
    standing = list(zip(*network.separations[:3], strict=True))
    decisions = [*_orders(network.traffic), *_tracks(network.occupations)]
    disjunctions = [
        *_disjunctions(network.disjunctions),
        *_crossings(network.traffic),
        *_blocks(network.traffic),
    ]
    best = inf
    waiting = list(_combinations(windows, decisions, standing, {}))
    while waiting:
        gaps, tracks = waiting.pop()
        times = _cheapest_times(terms, windows, _arcs(gaps))
        if terms.value(times) >= best:
            continue
        # A blockage has a disjunction for every run behind it, so only those that the times miss are opened.
        if missed := next((options for options in disjunctions if not _is_met(options, times)), None):
            waiting += _combinations(windows, [missed], gaps, tracks)
        elif not check(network, _schedule(network, times, tracks)):
            best = terms.value(times)
    return best


def _cheapest_times(terms, windows, arcs):
    """HiGHS now and then fails on a degenerate program, and seldom twice if the times have an end."""
    within_days = Windows(windows.opens, np.minimum(windows.closes, windows.opens + 3 * 86400))
    return (best_times(terms, windows, arcs, inf) or best_times(terms, within_days, arcs, inf)).times


def _is_met(options, times):
    return any(
        times[after] - times[before] >= seconds - TOLERANCE for [(before, after, seconds)], _ in options
    )


def _combinations(windows, decisions, gaps, tracks):
    """Each way of taking one option of every decision, unless its gaps cannot be kept."""
    arcs = _arcs(gaps)
    times = pushed_later(windows.opens, *arcs)
    if (times > windows.closes).any() or (times[arcs.before] + arcs.seconds > times[arcs.after]).any():
        return
    if not decisions:
        yield gaps, tracks
        return
    for more_gaps, more_tracks in decisions[0]:
        yield from _combinations(windows, decisions[1:], gaps + more_gaps, tracks | more_tracks)


def _orders(traffic):
    def behind(leader, follower):
        leaving, arriving = headways(traffic, leader, follower)
        return [
            (departure_of(leader), departure_of(follower), leaving),
            (arrival_of(leader + 1), arrival_of(follower + 1), arriving),
        ], {}

    for one, other in combinations(traffic.passages, 2):
        if traffic.lane[one] == traffic.lane[other]:
            yield [behind(one, other), behind(other, one)]


def _crossings(traffic):
    def waits_for(first, second):
        return [(arrival_of(first + 1), departure_of(second), crossing_margin(traffic, first, second))], {}

    for one, other in combinations(traffic.passages, 2):
        if traffic.opposite_lane[traffic.lane[one]] == traffic.lane[other]:
            yield [waits_for(one, other), waits_for(other, one)]


def _blocks(traffic):
    """Of any trains that are one too many for a lane, one leaves only after another has arrived."""
    for lane in traffic.blocks.nonzero()[0]:
        calls = traffic.passages[traffic.lane[traffic.passages] == lane]
        for too_many in combinations(calls, traffic.blocks[lane] + 1):
            yield [([(arrival_of(a + 1), departure_of(b), 0)], {}) for a, b in permutations(too_many, 2)]


def _disjunctions(disjunctions):
    options = list(zip(*disjunctions.options[:3], strict=True))
    for begin, stop in zip(disjunctions.first, disjunctions.first[1:], strict=False):
        yield [([option], {}) for option in options[begin:stop]]


def _tracks(occupations):
    def gap(earlier, later):
        return (
            occupations.end[earlier],
            occupations.start[later],
            clearance_between(occupations, earlier, later),
        )

    for pool, count in enumerate(occupations.tracks):
        users = range(occupations.first[pool], occupations.first[pool + 1])
        options = []
        for queues in _queues(users, count):
            gaps = [gap(*pair) for queue in queues for pair in combinations(queue, 2)]
            options.append((gaps, {user: track for track, queue in enumerate(queues, 1) for user in queue}))
        yield options


def _queues(users, count):
    """Each way of lining the users up on alike tracks. Leaving a track unused can only cost more."""
    ways = [[]]
    for user in users:
        joining = [
            [*way[:track], [*queue[:place], user, *queue[place:]], *way[track + 1 :]]
            for way in ways
            for track, queue in enumerate(way)
            for place in range(len(queue) + 1)
        ]
        ways = joining + [[*way, [user]] for way in ways if len(way) < count]
    return [way for way in ways if len(way) == min(count, len(users))]


def _arcs(gaps):
    before, after, seconds = np.array(gaps, dtype=float).reshape(-1, 3).T
    return Arcs(before.astype(int), after.astype(int), seconds)


def _schedule(network, times, tracks):
    of_call = np.array([tracks.get(user, 0) for user in network.occupations.of_call])
    closed = tuple(tracks[closure] for closure in closures_in_file_order(network.occupations))
    return Schedule(network.events.calls, network.schedule_of(times).times, of_call, closed)
