"""The search's state: a timetable that it can change in place, and change back.

The search chooses the order on each lane, the order of arrival at each station, and the holds. Every time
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


def _record(fields: list[tuple[str, type]]) -> np.dtype[Any]:
    """A type of record whose fields are attributes in plain Python too, as they are in kernels."""
    return np.dtype((np.record, fields))


NODE = _record(
    [
        ("hold", np.float64),  # the event is not before this time
        ("feeder", np.int64),  # the arrival whose passengers this departure waits for
        ("onward", np.int64),  # the departure that waits for this arrival
        ("ahead", np.int64),  # the same event of the train ahead on the lane
        ("behind", np.int64),  # the same event of the train behind
        ("headway", np.float64),  # the least seconds after `ahead`
        ("place", np.int64),  # of a departure in its lane's order; a later train has a higher place
        ("queued_ahead", np.int64),  # the arrival that takes a track at this station just before this one
        ("queued_behind", np.int64),  # the arrival that takes one just after it
        ("cause", np.int64),  # the event that would decide this one's time if there were no hold
        ("wait", np.float64),  # the seconds that `hold` or `feeder` adds
    ]
)
"""What the state holds for an event besides its time. Each link is an event, or NONE."""

RULES = _record(
    [
        ("earliest", np.float64),  # the lower bound on its time
        ("latest", np.float64),  # the upper bound
        # Each of these three starts a range in `SearchModel`, which ends where the next event's starts.
        ("first_in", np.int64),  # in `before` and `seconds`
        ("first_out", np.int64),  # in `after`
        ("first_disjunction", np.int64),  # in `disjunction`
        ("occupation", np.int64),  # the occupation of a track that starts with this event, or NONE
        ("vacates", np.int64),  # the event that starts the occupation which this one ends, or NONE
        ("serves", np.int64),  # 1 if passengers can board or alight
    ]
)
"""The rules of one event that no step changes."""

# The columns of `SearchState.track_users`.
HOLDER = 0  # the occupation that came to the track last, or NONE
LEAVES = 1  # when it leaves
CLEAR_OF_EARLIER = 2  # when the track is clear of the user before it, if it followed that one closely


class SearchModel(NamedTuple):
    """The rules that hold in any order of trains, arranged by event."""

    rules: Records  # a RULES record for each event, and one more to end the ranges
    before: Ints  # the earlier event of each separation, grouped by the later one
    seconds: Floats  # the least seconds of each of those separations
    after: Ints  # the events that may have to move when an event does, grouped by that event
    disjunction: Ints  # numbers in `disjunctions`, grouped by the event that can meet them by waiting
    disjunctions: Disjunctions  # the network's
    occupations: Occupations  # the network's


class SearchState(NamedTuple):
    times: Floats  # of each event
    nodes: Records  # a NODE record for each event
    # By occupation, track and column: the last user of each track, just after that occupation begins.
    # One more row, with every track unused, serves for the first arrival at each station.
    track_users: Floats

    def copy(self) -> "SearchState":
        # The records are copied as plain numbers, which numpy does many times faster.
        nodes = self.nodes.view(np.int64).copy().view(NODE)
        return SearchState(self.times.copy(), nodes, self.track_users.copy())


class EventSet(NamedTuple):
    members: Ints  # the events in the set; the last entry says how many there are
    contains: Flags  # one entry for each event


def build_model(network: Network, latest: Floats) -> SearchModel:
    events, occupations, standing = network.events, network.occupations, network.separations
    numbers = np.arange(latest.size + 1)
    deadlines, standing = (standing.where((standing.after == events.origin) == part) for part in (1, 0))
    latest = latest.copy()
    np.minimum.at(latest, deadlines.before, -deadlines.seconds)
    waits_out, options = network.disjunctions.waiting_events, network.disjunctions.options
    knock_on = joined(standing, options.where(options.after != events.origin))
    into, out_of, disjunction = (
        np.argsort(by, kind="stable") for by in (standing.after, knock_on.before, waits_out)
    )

    rules = np.zeros(numbers.size, dtype=RULES)
    rules["earliest"][:-1], rules["latest"][:-1] = network.earliest, latest
    rules["first_in"] = standing.after[into].searchsorted(numbers)
    rules["first_out"] = knock_on.before[out_of].searchsorted(numbers)
    rules["first_disjunction"] = waits_out[disjunction].searchsorted(numbers)
    rules["occupation"] = rules["vacates"] = NONE
    rules["occupation"][occupations.start] = np.arange(occupations.start.size)
    rules["vacates"][occupations.end] = occupations.start
    rules["serves"][: events.origin] = (events.calls.serves & events.made).repeat(2)
    before, seconds, after = standing.before[into], standing.seconds[into], knock_on.after[out_of]
    return SearchModel(rules, before, seconds, after, disjunction, network.disjunctions, occupations)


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
                    target.track_users[occupation, track, column] = source.track_users[
                        occupation, track, column
                    ]
    events.members[-1] = 0
