"""Of equally good timetables, the one in which no train lingers for nothing.

An engine times its orders and tracks as early as it can. But D does not mind an empty train waiting for one
track while another is free, so the engine may have chosen that.
"""

import numpy as np

from diagramapp.arrays import Floats, Ints
from diagramapp.network.build import Network
from diagramapp.network.check import check
from diagramapp.network.earliest import Deadlock
from diagramapp.network.rules import TOLERANCE
from diagramapp.network.running import run_in_order


def hurried(network: Network, times: Floats) -> Floats:
    """Valid times with the events that D does not weigh moved up; `times` itself if none can be."""
    terms, trains = network.costs.weighted(), network.events.calls.train
    weighed = np.zeros(times.size, dtype=np.bool_)
    weighed[terms.before] = weighed[terms.after] = True
    while True:  # Earlier times change who takes which track, which may free another train.
        idle = np.flatnonzero(~weighed & (times > network.earliest + TOLERANCE))
        earlier = _released(network, times, idle) if idle.size else times
        if earlier is None:  # One train that runs into a speed restriction must not spoil it for the others.
            earlier = times
            for train in np.unique(trains[idle // 2]):
                alone = _released(network, earlier, idle[trains[idle // 2] == train])
                earlier = earlier if alone is None else alone
        if earlier is times:
            return times
        times = earlier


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
