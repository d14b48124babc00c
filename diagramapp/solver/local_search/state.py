"""A timetable that a search can change in place, and take the change back.

What is chosen is the order on each lane, the order of arrival at each station, and the holds. Every time
follows from those, as early as it can be.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.build import Network
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.fixed_order import arrival_queue
from diagramapp.network.rules import Rule
from diagramapp.network.separations import joined
from diagramapp.network.succession import lane_separations
from diagramapp.network.tracks.occupations import Occupations

NONE = -1
NO_HOLD = -np.inf

Records = NDArray[Any]

NODE = np.dtype(
    [
        ("hold", np.float64),  # not before this time
        ("feeder", np.int64),  # the arrival whose passengers this departure waits for
        ("onward", np.int64),  # the departure that waits for this arrival
        ("ahead", np.int64),  # the same event of the train ahead on the lane
        ("behind", np.int64),
        ("headway", np.float64),  # after `ahead`
        ("place", np.int64),  # of a departure; rises along the lane
        ("queued_ahead", np.int64),  # the arrival that takes a track at this station just before this one
        ("queued_behind", np.int64),
        ("cause", np.int64),  # the event that keeps this one from being earlier, but for a hold
        ("wait", np.float64),  # the seconds that `hold` or `feeder` adds
    ]
)
"""What a state knows of an event besides its time. Links are events, or NONE."""

RULES = np.dtype(
    [
        ("earliest", np.float64),
        ("latest", np.float64),
        ("first_in", np.int64),  # the event's separations from others, up to the next event's first
        ("first_out", np.int64),
        ("first_disjunction", np.int64),
        ("occupation", np.int64),  # that starts with this event, or NONE
        ("vacates", np.int64),  # the event that starts the occupation which this one ends, or NONE
        ("serves", np.int64),  # passengers can board or alight
    ]
)

# The columns of `SearchState.track_users`.
HOLDER, LEAVES, CLEAR_OF_EARLIER = range(3)


class SearchModel(NamedTuple):
    """The rules that hold in any order, arranged by event."""

    rules: Records
    before: Ints
    seconds: Floats
    after: Ints
    choice: Ints
    disjunctions: Disjunctions
    occupations: Occupations


class SearchState(NamedTuple):
    times: Floats
    nodes: Records
    track_users: Floats  # for each occupation, the last user of each track once it has arrived; then an empty row

    def copy(self) -> "SearchState":
        # As plain numbers, which numpy copies many times faster than records.
        return SearchState(self.times.copy(), self.nodes.view(np.int64).copy().view(NODE), self.track_users.copy())


class EventSet(NamedTuple):
    members: Ints  # the last entry is their number
    contains: Flags


def build_model(network: Network, latest: Floats) -> SearchModel:
    events, occupations, standing = network.events, network.occupations, network.separations
    numbers = np.arange(latest.size + 1)
    deadlines, standing = (standing.where((standing.after == events.origin) == part) for part in (1, 0))
    latest = latest.copy()
    np.minimum.at(latest, deadlines.before, -deadlines.seconds)
    waits_out, options = network.disjunctions.waiting_events, network.disjunctions.options
    knock_on = joined(standing, options.where(options.after != events.origin))
    into, out_of, choice = (
        np.argsort(by, kind="stable") for by in (standing.after, knock_on.before, waits_out)
    )

    rules = np.zeros(numbers.size, dtype=RULES)
    rules["earliest"][:-1], rules["latest"][:-1] = network.earliest, latest
    rules["first_in"] = standing.after[into].searchsorted(numbers)
    rules["first_out"] = knock_on.before[out_of].searchsorted(numbers)
    rules["first_disjunction"] = waits_out[choice].searchsorted(numbers)
    rules["occupation"] = rules["vacates"] = NONE
    rules["occupation"][occupations.start] = np.arange(occupations.start.size)
    rules["vacates"][occupations.end] = occupations.start
    rules["serves"][: events.origin] = (events.calls.serves & events.made).repeat(2)
    before, seconds, after = standing.before[into], standing.seconds[into], knock_on.after[out_of]
    return SearchModel(rules, before, seconds, after, choice, network.disjunctions, occupations)


def state_of(network: Network, times: Floats) -> SearchState:
    """The orders of `times`, with every event held until its time there. It has yet to be retimed."""
    occupations = network.occupations
    nodes = np.full(times.size, NONE, dtype=NODE)
    nodes["hold"], nodes["wait"] = times, 0
    lanes = lane_separations(network.traffic, times)
    nodes["ahead"][lanes.after], nodes["behind"][lanes.before] = lanes.before, lanes.after
    nodes["headway"][lanes.after] = lanes.seconds
    followers = lanes.after[lanes.rule == Rule.DEPARTURE_HEADWAY]
    nodes["place"][followers] = np.arange(followers.size)

    queue = arrival_queue(occupations, times)
    together = occupations.pool[queue[:-1]] == occupations.pool[queue[1:]]
    ahead, behind = occupations.start[queue[:-1][together]], occupations.start[queue[1:][together]]
    nodes["queued_ahead"][behind], nodes["queued_behind"][ahead] = ahead, behind
    track_users = np.full((queue.size + 1, occupations.tracks.max(), 3), -np.inf)
    track_users[:, :, HOLDER] = NONE
    return SearchState(times.copy(), nodes, track_users)


def empty_set(events: int) -> EventSet:
    return EventSet(np.zeros(events + 1, dtype=np.int64), np.zeros(events, dtype=np.bool_))


@step
def include(events: EventSet, event: int) -> None:
    if not events.contains[event]:
        events.contains[event] = True
        events.members[events.members[-1]] = event
        events.members[-1] += 1


@kernel
def copy_events(rules: Records, events: EventSet, source: SearchState, target: SearchState) -> None:
    """Make `target` like `source` in these events, and empty the set."""
    for event in events.members[: events.members[-1]]:
        events.contains[event] = False
        target.times[event], target.nodes[event] = source.times[event], source.nodes[event]
        occupation = rules[event].occupation
        if occupation != NONE:
            for track in range(source.track_users.shape[1]):
                for column in range(3):
                    target.track_users[occupation, track, column] = source.track_users[occupation, track, column]
    events.members[-1] = 0
