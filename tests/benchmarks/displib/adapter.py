"""Maps a DISPLIB problem onto the engine's pieces, and the engine's times onto a DISPLIB solution.

It takes problems like the library's Norwegian ones. There, each fork of a train's route rejoins at once, and
its branches are alike. So a route is a list of stages, and a stage's resources are a pool of tracks.
"""

from itertools import pairwise
from math import inf
from typing import NamedTuple

import numpy as np

from diagramapp.network.costs import Terms
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.longest_paths import pushed_later
from diagramapp.network.orders import NO_LANE, Traffic
from diagramapp.network.pieces import Pieces
from diagramapp.network.rules import Rule
from diagramapp.network.separations import NO_SEPARATIONS, Separations
from diagramapp.network.tracks.handing_out import hand_out_tracks
from diagramapp.network.tracks.occupations import NOBODY, Occupations
from diagramapp.timetable.event_numbers import call_of

CLEARANCE = 1e-5
"""Seconds. DISPLIB lets a train take a resource in the second in which another releases it, but two trains
may not swap places. A tiny clearance says just that, and is rounded away at the end."""


class Unsupported(Exception):
    """The problem is not of the kind that this adapter takes."""


class Stage(NamedTuple):
    """One step of a train's route. It begins at `event`, and lasts until the next event."""

    train: int
    event: int
    operations: dict
    """By the name of its resource, the number of each operation that may be taken. None names no resource."""


class Adapter:
    def __init__(self, problem):
        self._stages, self._costs, self._earliest, self._separations, self._first_call = [], [], [], [], [0]
        self._deadlines = []
        for train, operations in enumerate(problem["trains"]):
            terms = [term for term in problem["objective"] if term["train"] == train]
            self._add_train(train, operations, terms)
        origin = len(self._earliest)
        earliest = np.array([*self._earliest, 0.0])
        self._separations += [(event, origin, -(time + 0.4)) for event, time in self._deadlines]
        before, after, seconds = _columns(self._separations, int, int, float)
        rule = np.where(after == before + 1, Rule.RUN, Rule.FIXED_TIME)
        plan = pushed_later(
            earliest, before[after != origin], after[after != origin], seconds[after != origin]
        )
        late, threshold, weight = _columns(self._costs, int, float, float)
        self._pools = _number_pools(self._stages)
        self.pieces = Pieces(
            plan=plan,
            origin=origin,
            earliest=plan,
            latest=np.append(np.full(origin, inf), 0.0),
            separations=Separations(before, after, seconds, rule),
            disjunctions=Disjunctions(np.zeros(1, dtype=np.int64), NO_SEPARATIONS),
            traffic=_traffic_without_lanes(plan, np.array(self._first_call)),
            occupations=self._list_occupations(plan),
            terms=Terms(np.full(late.size, origin), late, threshold, np.zeros(late.size), weight),
            first_guess=plan,
            first_guess_is_sure=False,
        )

    def _add_train(self, train, operations, terms):
        """An event for each stage, then one for each term, which is never earlier than its threshold."""
        event_of = {}
        for numbers in _route(operations):
            event, operation = len(self._earliest), operations[numbers[0]]
            self._earliest.append(operation.get("start_lb", 0))
            if "start_ub" in operation:
                self._deadlines.append((event, operation["start_ub"]))
            if operation["successors"]:
                self._separations.append((event, event + 1, operation["min_duration"]))
            if len(numbers) == 1:
                event_of[numbers[0]] = event
            self._stages.append(Stage(train, event, {_resource(operations[n]): n for n in numbers}))
        for term in terms:
            if term.get("increment") or term["operation"] not in event_of:
                raise Unsupported("a cost has a step, or depends on the route")
            event, threshold = len(self._earliest), term.get("threshold", 0)
            self._earliest.append(threshold)
            self._separations.append((event_of[term["operation"]], event, 0))
            self._costs.append((event, threshold, term.get("coeff", 0)))
        self._earliest += [0] * (len(self._earliest) % 2)  # The engine counts a train's events in pairs.
        self._first_call.append(call_of(len(self._earliest)))

    def _list_occupations(self, plan):
        held = [(self._pools[_names(stage)], stage.event) for stage in self._stages if _names(stage)]
        pool, start = _columns(held, int, int)
        in_order = np.lexsort((plan[start + 1], plan[start], pool))
        pool, start = pool[in_order], start[in_order]
        nobody = np.full(start.size, NOBODY)
        return Occupations(
            first=pool.searchsorted(np.arange(len(self._pools) + 1)),
            tracks=np.array([len(names) for names in self._pools], dtype=np.int64),
            clearance=np.full(len(self._pools), CLEARANCE),
            pool=pool,
            call=call_of(start),
            start=start,
            end=start + 1,
            conceded_after=nobody,
            conceded_seconds=np.zeros(start.size),
            comes_from=nobody,
            leaves_into=nobody,
            of_call=np.full(self._first_call[-1], NOBODY),
        )

    def solution(self, times):
        """The library's form of valid times."""
        occupations = self.pieces.occupations
        track = dict(zip(occupations.start.tolist(), hand_out_tracks(occupations, times) - 1, strict=True))
        events = [
            {
                "time": round(times[stage.event]),
                "train": stage.train,
                "operation": stage.operations[_names(stage)[track[stage.event]] if _names(stage) else None],
            }
            for stage in sorted(self._stages, key=lambda stage: round(times[stage.event] / CLEARANCE))
        ]
        return {"objective_value": round(self.pieces.terms.value(times.round())), "events": events}


def _route(operations):
    """The numbers of the operations of each stage, in running order."""
    numbers = [0]
    while numbers:
        first, *others = (
            {key: value for key, value in operations[number].items() if key != "resources"}
            for number in numbers
        )
        resources = {_resource(operations[number]) for number in numbers}
        if any(other != first for other in others) or (others and len(resources - {None}) < len(numbers)):
            raise Unsupported("the branches of a fork are not alike")
        yield numbers
        numbers = first["successors"]


def _resource(operation):
    uses = operation.get("resources", [])
    if (
        len(uses) > 1
        or any(use.get("release_time") for use in uses)
        or (uses and not operation["successors"])
    ):
        raise Unsupported("an operation holds several resources, or holds one after its end")
    return uses[0]["resource"] if uses else None


def _names(stage):
    return tuple(sorted(name for name in stage.operations if name is not None))


def _number_pools(stages):
    pools = dict.fromkeys(_names(stage) for stage in stages if _names(stage))
    if sum(map(len, pools)) > len({name for names in pools for name in names}):
        raise Unsupported("trains choose among different sets of tracks at one place")
    if any(_names(one) and _names(one) == _names(other) for one, other in pairwise(stages)):
        raise Unsupported("a train stays at one place for two operations")
    return {names: number for number, names in enumerate(pools)}


def _traffic_without_lanes(plan, first_call):
    """DISPLIB has no headways and no ranks, so the engine needs to know only which events are whose."""
    trains, calls = np.zeros(first_call.size - 1, dtype=np.int64), np.full(first_call[-1], NO_LANE)
    no_lanes, no_seconds = np.empty(0, dtype=np.int64), np.empty(0)
    return Traffic(
        plan=plan,
        first_call=first_call,
        last_call=first_call[1:] - 1,
        heading=trains,
        rank=trains,
        passable_from=first_call[1:].copy(),
        train=np.arange(trains.size).repeat(np.diff(first_call)),
        station=np.zeros_like(calls),
        lane=calls,
        place=calls,
        first_passage=np.zeros(1, dtype=np.int64),
        departure_headway=no_seconds,
        arrival_headway=no_seconds,
        opposite_lane=no_lanes,
        crossing_margin=no_seconds,
        blocks=no_lanes,
        passages=no_lanes,
        pins=np.empty((0, 2), dtype=np.int64),
        dispatch=False,
        waived=0,
    )


def _columns(rows, *kinds):
    return [np.array([row[place] for row in rows], dtype=kind) for place, kind in enumerate(kinds)]
