"""Timetables for the search to start from, besides doing nothing."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.network.build import Network
from diagramapp.network.costs import Terms
from diagramapp.network.earliest import Deadlock
from diagramapp.network.fixed_order import run_in_order
from diagramapp.network.rules import Rule
from diagramapp.network.separations import for_rule, joined
from diagramapp.solver.local_search.cropping import Crop
from diagramapp.timetable.event_numbers import arrival_of, call_of

_TURNOVER = (
    0.15  # The share of a train's load that is taken to alight at a stop, beyond the fall in the load.
)
_LEAST_WEIGHT = 1e-3  # Passengers, so that an empty train does not linger.


def weighed_by_loads(crop: Crop, loads: Floats) -> Network:
    """A stand-in for passenger delay that an engine can minimise, to find good orders of trains.

    Each late arrival is squared, and weighed by the passengers who would alight. No event may be later than
    the search allows. `loads` has an entry for each call of the whole day.
    """
    network = crop.network
    calls = network.events.leaving + 1
    calls = calls[network.events.calls.serves[calls]]
    arrivals, in_whole_day = arrival_of(calls), call_of(crop.events[arrival_of(calls)])
    arriving, leaving = loads[in_whole_day - 1], loads[in_whole_day]
    alighting = np.maximum(arriving - leaving, 0) + _TURNOVER * arriving + _LEAST_WEIGHT
    origin = np.full(calls.size, network.origin)
    terms = Terms(origin, arrivals, network.plan[arrivals], alighting / 60**2, np.zeros(calls.size))

    limited = (crop.latest < network.latest).nonzero()[0]
    deadlines = for_rule(
        Rule.FIXED_TIME, limited, np.full(limited.size, network.origin), -crop.latest[limited]
    )
    return replace(network, terms=terms, separations=joined(network.separations, deadlines))


def variants(network: Network, times: Floats | None) -> Iterator[Floats]:
    """The timetable with its orders alone, since its holds may be too long or out of date; then with them.

    They may break rules.
    """
    if times is None:
        return
    with suppress(Deadlock):
        yield run_in_order(network, times)
        if not np.array_equal(held := run_in_order(network, times, times), times):
            yield held
    yield times
