"""Of equally good timetables, the one in which no train lingers for nothing.

An engine times its orders and tracks as early as it can. But D does not mind an empty train waiting for one
track while another is free, so the engine may have chosen that.
"""

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.network.build import Network
from diagramapp.network.check.checker import check
from diagramapp.network.earliest import Deadlock
from diagramapp.network.fixed_order import run_in_order
from diagramapp.network.rules import TOLERANCE


def left_shifted(network: Network, times: Floats) -> Floats:
    """Valid times with the events that D does not weigh moved up; `times` itself if none can be."""
    terms = network.costs.weighted()
    weighed = np.zeros(times.size, dtype=np.bool_)
    weighed[terms.before] = weighed[terms.after] = True
    while True:  # Earlier times change who takes which track, which may free another train.
        idle = np.flatnonzero(~weighed & (times > network.earliest + TOLERANCE))
        earlier = _released_where_valid(network, times, idle) if idle.size else times
        if earlier is times:
            return times
        times = earlier


def _released_where_valid(network: Network, times: Floats, events: Ints) -> Floats:
    """One train that would run into a speed restriction must not spoil it for the others, so halve them."""
    earlier = _released(network, times, events)
    if earlier is not None:
        return earlier
    train_of = network.events.calls.train[events // 2]
    trains = np.unique(train_of)
    for half in np.array_split(trains, 2) if trains.size > 1 else ():
        times = _released_where_valid(network, times, events[np.isin(train_of, half)])
    return times


def _released(network: Network, times: Floats, events: Ints) -> Floats | None:
    """With these events as early as their order allows: `times` itself if no gain, None if not valid."""
    holds = times.copy()
    holds[events] = 0
    try:
        earlier = np.minimum(run_in_order(network, times, holds), times)
    except Deadlock:
        return None
    if (times - earlier).max() <= TOLERANCE:
        return times
    return None if check(network, network.schedule_of(earlier)) else earlier
