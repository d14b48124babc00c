"""The paper's objective D, as a list of quadratic terms.

D1 charges each late arrival. D2 charges uneven gaps in a succession, which is the departures of one type of
train from one station in one direction, in planned order.
"""

from dataclasses import dataclass

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.events import Events
from diagramapp.timetable.event_numbers import ARRIVALS, DEPARTURES, arrival_of, departure_of
from diagramapp.timetable.scenario import Scenario

LONG_GAP = 1800
"""Under the dispatch rules, a planned gap of more than these seconds ends a succession."""
RELUCTANCE = 30
"""Under the dispatch rules, a late departure is also charged as these seconds of waiting would be."""
UNSERVED = 3600
"""The seconds by which passengers are late if their train is cancelled and no later one stops there."""


@dataclass(frozen=True, slots=True)
class Cost:
    """In passenger-minutes."""

    total: float
    """D, which is `alpha * d1 + (1 - alpha) * d2`."""
    d1: float
    """Late arrival."""
    d2: float
    """Waiting."""


@dataclass(frozen=True, slots=True, eq=False)
class Terms:
    """Each adds `square * v**2 + linear * v`, where `v = time[after] - time[before] - offset`."""

    before: Ints  # an event; the origin, if the term is about the time of `after` alone
    after: Ints  # an event
    offset: Floats  # the seconds between the two at which the term costs nothing
    square: Floats  # the cost of a second squared
    linear: Floats  # the cost of a second

    def values(self, times: Floats) -> Floats:
        excess = times[self.after] - times[self.before] - self.offset
        return (self.square * excess + self.linear) * excess

    def value(self, times: Floats) -> float:
        return float(self.values(times).sum())


@dataclass(frozen=True, slots=True, eq=False)
class Costs:
    late_arrival: Terms
    waiting: Terms
    alpha: float

    def of(self, times: Floats) -> Cost:
        d1, d2 = self.late_arrival.value(times), self.waiting.value(times)
        return Cost(self.alpha * d1 + (1 - self.alpha) * d2, d1, d2)

    def weighted(self) -> Terms:
        """The terms of D itself, without those whose weight is 0."""
        terms = _joined((self.late_arrival, self.alpha), (self.waiting, 1 - self.alpha))
        keep = (terms.square + terms.linear > 0).nonzero()[0]
        return Terms(
            terms.before[keep], terms.after[keep], terms.offset[keep], terms.square[keep], terms.linear[keep]
        )


def list_costs(scenario: Scenario, events: Events) -> Costs:
    calls, size = events.calls, len(scenario.stations)
    # The paper weighs minutes squared by half the demand. Our times are seconds, so divide by 2 * 60 * 60.
    demand = np.array(scenario.demand, dtype=np.float64).reshape(size, size) / 7200
    places = np.arange(size)
    # By direction, origin and destination. Summing leaves a figure for each side of each station.
    by_direction = demand * np.array([places[:, None] < places, places[:, None] > places])
    boarding, alighting = by_direction.sum(axis=2).T.ravel(), by_direction.sum(axis=1).T.ravel()
    hour_factor = np.ones(events.origin)
    if scenario.demand_profile is not None:
        hour = (calls.plan // 3600 % 24).astype(np.int64)
        hour_factor = np.array(scenario.demand_profile, dtype=np.float64)[hour]
    return Costs(
        _late_arrival(events, alighting[events.side] * hour_factor[ARRIVALS]),
        _waiting(
            events, boarding[events.side] * hour_factor[DEPARTURES], dispatch=scenario.rules == "dispatch"
        ),
        scenario.alpha,
    )


def _late_arrival(events: Events, weight: Floats) -> Terms:
    """D1. The passengers for a cancelled stop arrive by the next train that stops there."""
    side, counts = events.side, events.calls.serves.copy()
    counts[events.calls.first_call[:-1]] = False
    stops = counts.nonzero()[0]
    if events.made.all():
        return _lateness(events, arrival_of(stops), events.plan[arrival_of(stops)], weight[stops])
    stops = stops[np.lexsort((events.plan[arrival_of(stops)], side[stops]))]
    stand_in = _stand_ins(events.made[stops], side[stops])
    arrival = np.where(stand_in < 0, events.origin, arrival_of(stops[stand_in]))
    return _lateness(
        events, arrival, np.where(stand_in < 0, -UNSERVED, events.plan[arrival_of(stops)]), weight[stops]
    )


def _waiting(events: Events, weight: Floats, *, dispatch: bool) -> Terms:
    """D2. The next departure of its succession stands in for a cancelled one."""
    calls, side = events.calls, events.side
    counts = calls.serves.copy()
    counts[calls.first_call[1:] - 1] = False
    stops = counts.nonzero()[0]
    group = side[stops] * len(calls.types) + calls.type[calls.train[stops]]
    in_order = np.lexsort((events.plan[departure_of(stops)], group))
    stops, group = stops[in_order], group[in_order]
    weight = weight[stops] * np.bincount(group)[group] / np.bincount(side[stops])[side[stops]]
    departure = departure_of(stops)
    planned = events.plan[departure]
    gap = planned[1:] - planned[:-1]
    # Whether a succession ends before each departure. One more entry ends the last succession.
    breaks = np.ones(stops.size + 1, dtype=np.bool_)
    breaks[1:-1] = (group[1:] != group[:-1]) | (dispatch & (gap > LONG_GAP))

    parts = []
    if not events.made.all():
        stand_in = _stand_ins(stops < events.last_call[calls.train[stops]], breaks[:-1].cumsum())
        # With no stand-in there is no gap to even out, so the departure counts as on time, at a fixed price.
        unserved = (stand_in < 0).nonzero()[0]
        parts.append(
            _lateness(
                events,
                np.full(unserved.size, events.origin),
                np.full(unserved.size, -LONG_GAP),
                weight[unserved],
            )
        )
        departure = np.where(stand_in < 0, events.origin, departure[stand_in])
    assumed = planned * (departure == events.origin)

    pairs = (~breaks[1:-1]).nonzero()[0]
    offset = dispatch * gap[pairs] - assumed[pairs + 1] + assumed[pairs]
    parts.append(
        Terms(departure[pairs], departure[pairs + 1], offset, weight[pairs + 1], np.zeros(pairs.size))
    )
    if dispatch:
        ends = weight * breaks[:-1] + weight * breaks[1:]
        origin = np.full(stops.size, events.origin)
        parts.append(Terms(origin, departure, planned - assumed, ends, 2 * RELUCTANCE * weight))
    return parts[0] if len(parts) == 1 else _joined(*((part, 1.0) for part in parts))


def _lateness(events: Events, event: Ints, due: Floats, weight: Floats) -> Terms:
    return Terms(np.full(event.size, events.origin), event, due, weight, np.zeros(event.size))


def _stand_ins(made: Flags, group: Ints) -> Ints:
    """For each stop, the first from there on that is not cancelled and is in the same group, or -1."""
    places = np.where(made, np.arange(made.size), made.size)
    following = np.minimum.accumulate(places[::-1])[::-1]
    return np.where(np.append(group, -1)[following] == group, following, -1)


def _joined(*parts: tuple[Terms, float]) -> Terms:
    return Terms(
        np.concatenate([terms.before for terms, _ in parts]),
        np.concatenate([terms.after for terms, _ in parts]),
        np.concatenate([terms.offset for terms, _ in parts]),
        np.concatenate([terms.square * factor for terms, factor in parts]),
        np.concatenate([terms.linear * factor for terms, factor in parts]),
    )
