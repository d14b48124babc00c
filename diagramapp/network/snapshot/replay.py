"""Finds an order in which trains can finish the day from wherever they stand.

A snapshot may show trains far out of their planned order. So the rest of the day is played out move by move,
with no regard to running times: of the trains that have room to move, the one with the earliest turn does.
"""

import heapq
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.network.constraints import Constraints
from diagramapp.network.orders import NO_LANE
from diagramapp.network.separations import turnaround_calls
from diagramapp.network.tracks.occupations import NOBODY
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of, is_departure

_ONE_MOVE = 1e-3  # The least seconds between two moves in the order that is returned.


class Replay:
    """Where every train is. A train's position is its next event, or one past its last if it has ended."""

    def __init__(self, constraints: Constraints, positions: Ints, turns: Floats, *, cautious: bool) -> None:
        """`turns` has a time for each event, which says who should go first.

        A train that has no room at its position is put back along its route until it has. `cautious` makes
        a deadlock on single track rare, but may move crossings that could have stayed.
        """
        traffic, occupations = constraints.traffic, constraints.occupations
        self._traffic, self._stations = traffic, constraints.scenario.stations
        self._cautious = cautious
        # Plain lists, because they are read one entry at a time.
        self._turns: list[float] = turns.tolist()
        self._train: list[int] = traffic.train.tolist()
        self._lane: list[int] = traffic.lane.tolist()
        self._pool: list[int] = np.append(occupations.pool, NOBODY)[occupations.of_call].tolist()
        self._tracks: list[int] = occupations.tracks.tolist()
        self._opposite: list[int] = traffic.opposite_lane.tolist()
        self._blocks: list[int] = traffic.blocks.tolist()
        self._ends: list[int] = arrival_of(traffic.last_call + 1).tolist()
        links = list(turnaround_calls(constraints.scenario, constraints.events))
        self._forms = {arriving: departing for arriving, departing, _ in links}
        self._formed_by = {departing: arriving for arriving, departing, _ in links}

        self.positions: list[int] = positions.tolist()
        self.on_lane: dict[int, list[int]] = defaultdict(list)
        """The calls from which the trains on each lane have left, the leading train's first."""
        self._standing: dict[int, list[int]] = defaultdict(list)  # The calls that hold a track of each pool.
        # Putting a train back to its first station makes the train that forms it need a track again.
        while not self._place_all():
            pass
        # A second train that has left before the first has arrived must have had other stock.
        for arriving, departing, _ in links:
            if self._has_happened(departure_of(departing)) and not self._has_happened(arrival_of(arriving)):
                del self._forms[arriving], self._formed_by[departing]

    def finish(self) -> Floats | None:
        """Make every move that is left, and return a time for each event that puts the moves in their order.

        Events that were past already get minus infinity. None if the trains end in a deadlock.
        """
        order, clock = np.full(len(self._turns), -np.inf), -np.inf
        due = [
            (self._turns[event], event)
            for event, end in zip(self.positions, self._ends, strict=True)
            if event < end
        ]
        heapq.heapify(due)
        while due:
            waiting = []
            while not self._can_move(due[0][1]):
                waiting.append(heapq.heappop(due))
                if not due:
                    return None
            turn, event = heapq.heappop(due)
            order[event] = clock = max(clock + _ONE_MOVE, turn)
            self._move(event)
            if event + 1 < self._ends[self._train[call_of(event)]]:
                waiting.append((self._turns[event + 1], event + 1))
            for move in waiting:
                heapq.heappush(due, move)
        return order

    def _place_all(self) -> bool:
        """Place the trains that are furthest ahead first. False if any had to be put back."""
        self.on_lane.clear()
        self._standing.clear()
        before = self.positions.copy()
        started = np.flatnonzero(np.array(before) > departure_of(self._traffic.first_call[:-1])).tolist()
        for train in sorted(started, key=self._precedence):
            while not self._place(train):
                self.positions[train] -= 1
        for calls in self.on_lane.values():
            calls.sort(key=lambda call: (self._turns[arrival_of(call + 1)], self._traffic.place[call]))
        return self.positions == before

    def _precedence(self, train: int) -> tuple[int, bool, float]:
        event = min(self.positions[train], self._ends[train] - 1)
        progress = int(self._traffic.station[call_of(event)] * self._traffic.heading[train])
        return -progress, not is_departure(event), self._turns[event]

    def _place(self, train: int) -> bool:
        """Give the train the lane or the track that it needs at its position. False if there is no room."""
        event = self.positions[train]
        call = call_of(min(event, self._ends[train] - 1))
        if call <= self._traffic.first_call[train]:
            return True
        if event == arrival_of(call):
            if has_room := self._can_enter(call - 1):
                self.on_lane[self._lane[call - 1]].append(call - 1)
            return has_room
        if self._has_happened(departure_of(self._forms.get(call, call))):
            return True
        if has_room := self._station_has_room(call) and (
            not self._is_halt(call) or self._can_get_through(call)
        ):
            self._standing[self._pool[call]].append(call)
        return has_room

    def _has_happened(self, event: int) -> bool:
        return event < self.positions[self._train[call_of(event)]]

    def _can_enter(self, call: int) -> bool:
        lane = self._lane[call]
        is_full = 0 < self._blocks[lane] <= len(self.on_lane[lane])
        return not is_full and self._can_get_through(call)

    def _station_has_room(self, call: int) -> bool:
        return len(self._standing[self._pool[call]]) < self._tracks[self._pool[call]]

    def _can_move(self, event: int) -> bool:
        call = call_of(event)
        if not is_departure(event):
            is_first_call = self._pool[call] == NOBODY
            return is_first_call or (
                self.on_lane[self._lane[call - 1]][0] == call - 1 and self._station_has_room(call)
            )
        if self._lane[call] == NO_LANE:
            return True
        if call in self._formed_by and not self._has_happened(arrival_of(self._formed_by[call])):
            return False
        return self._can_enter(call)

    def _can_get_through(self, call: int) -> bool:
        """Whether a train that leaves onto single track can reach a station where it can cross others."""
        if self._lane[call] == NO_LANE or self._opposite[self._lane[call]] == NO_LANE:
            return True
        stretch = list(self._stretch(call))
        if (
            any(self._count(each, opposing=True) for each in stretch[:-1])
            or self.on_lane[self._opposite[self._lane[stretch[-1]]]]
        ):
            return False
        if not self._cautious:
            return True
        # There must be a track for us at the crossing station. If it is shared, one must be left for them.
        crossing = stretch[-1] + 1
        pool = self._pool[crossing]
        ours = 1 + sum(self._count(each, opposing=False) for each in stretch)
        if not self._is_shared(crossing):
            return ours <= self._tracks[pool]
        theirs = sum(not self._same_way(crossing, other) for other in self._standing[pool])
        return ours + max(theirs, self._tracks[pool] > 1) <= self._tracks[pool]

    def _stretch(self, call: int) -> Iterator[int]:
        """This call and the train's next ones, as long as they lead to halts where nobody can cross."""
        yield call
        while self._is_halt(call + 1) and self._lane[call + 1] != NO_LANE:
            call += 1
            yield call

    def _is_halt(self, call: int) -> bool:
        return self._is_shared(call) and self._tracks[self._pool[call]] == 1

    def _is_shared(self, call: int) -> bool:
        return self._stations[int(self._traffic.station[call])].shared_tracks

    def _same_way(self, call: int, other: int) -> bool:
        return bool(self._traffic.heading[self._train[call]] == self._traffic.heading[self._train[other]])

    def _count(self, call: int, *, opposing: bool) -> int:
        """The trains of one direction on the section after the call, and at the station after that."""
        lane = self._opposite[self._lane[call]] if opposing else self._lane[call]
        standing = self._standing[self._pool[call + 1]]
        return len(self.on_lane[lane]) + sum(self._same_way(call, other) != opposing for other in standing)

    def _move(self, event: int) -> None:
        call = call_of(event)
        self.positions[self._train[call]] += 1
        if is_departure(event):
            if self._lane[call] != NO_LANE:
                self.on_lane[self._lane[call]].append(call)
            holder = self._formed_by.get(call, call)
            if call not in self._forms and self._pool[holder] != NOBODY:
                self._standing[self._pool[holder]].remove(holder)
        elif self._pool[call] != NOBODY:
            self.on_lane[self._lane[call - 1]].pop(0)
            self._standing[self._pool[call]].append(call)
