"""Follows one delay through the do-nothing timetable, only as far as it reaches.

When nobody acts, the order of the trains is fixed, and so is the list of separations between them. A delay
then passes along each separation, less whatever slack that separation has.
"""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import kernel
from diagramapp.network.separations import Separations


class KnockOn(NamedTuple):
    """The events are ranked by their time, so that a delay can be followed in one pass up the ranks."""

    rank: Ints  # of each event
    # One entry for each rank.
    event: Ints  # the event that has this rank
    time: Floats  # its time without the delay
    first: Ints  # the first of the separations that lead from it; one more entry ends the last
    # One entry for each separation.
    leads_to: Ints  # the rank of the event that has to wait
    slack: Floats  # the seconds of delay that the separation absorbs
    # Written by `follow_delay`.
    pending: Floats  # for each rank, a delay that is still to be passed on; all 0 between calls
    late: Floats  # for each rank, the seconds by which it is late
    reached: Ints  # the ranks that are late; the last entry is their number

    def copy(self) -> "KnockOn":
        """One that follows delays of its own. What is only read is shared."""
        return self._replace(pending=self.pending.copy(), late=self.late.copy(), reached=self.reached.copy())


def prepare_knock_on(times: Floats, separations: Separations) -> KnockOn:
    """`times` must keep the separations."""
    event = times.argsort(kind="stable")
    rank = event.argsort()
    by_source = rank[separations.before].argsort(kind="stable")
    return KnockOn(
        rank=rank,
        event=event,
        time=times[event],
        first=rank[separations.before][by_source].searchsorted(np.arange(times.size + 1)),
        leads_to=rank[separations.after][by_source],
        slack=-separations.shortfalls(times)[by_source],
        pending=np.zeros(times.size),
        late=np.zeros(times.size),
        reached=np.zeros(times.size + 1, dtype=np.int64),
    )


@kernel
def follow_delay(knock_on: KnockOn, event: int, not_before: float) -> int:
    """Hold the event until `not_before`, in place of the last delay. Return how many events are late."""
    pending, late, reached = knock_on.pending, knock_on.late, knock_on.reached
    for rank in reached[: reached[-1]]:
        late[rank] = 0.0
    count = 0
    rank = last = knock_on.rank[event]
    pending[rank] = max(not_before - knock_on.time[rank], 0.0)
    while rank <= last:
        seconds, following = pending[rank], rank + 1
        if seconds > 0:
            if late[rank] == 0:
                reached[count] = rank
                count += 1
            late[rank], pending[rank] = seconds, 0.0
            for separation in range(knock_on.first[rank], knock_on.first[rank + 1]):
                other, passed_on = knock_on.leads_to[separation], seconds - knock_on.slack[separation]
                if passed_on > max(late[other], pending[other]):
                    pending[other] = passed_on
                    # An event at the same time or earlier may rank lower, and then the pass has to go back.
                    following, last = min(following, other), max(last, other)
        rank = following
    reached[-1] = count
    return count
