"""The search's state: a timetable that it can change in place, and change back.

The search chooses the order on each section, the order of arrival at each station, and the holds. Every time
follows from those, as early as it can be.
"""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.jit.compiled import kernel, step
from diagramapp.network.build import Network
from diagramapp.network.fixed_order import arrival_queue
from diagramapp.network.succession import lane_separations
from diagramapp.passengers.boardings import CHANGE_SECONDS, platforms_of_calls
from diagramapp.solver.local_search.model import NONE, Records, record
from diagramapp.solver.local_search.sections import section_order, sections_of_calls
from diagramapp.timetable.event_numbers import arrival_of, departure_of

NO_HOLD = -np.inf

NODE = record(
    [
        ("hold", np.float64),  # the event is not before this time
        ("feeder", np.int64),  # the arrival whose passengers this departure waits for
        ("onward", np.int64),  # the departure that waits for this arrival
        ("ahead", np.int64),  # the same event of the train ahead on the lane
        ("behind", np.int64),  # the same event of the train behind
        ("headway", np.float64),  # the least seconds after `ahead`
        ("section_ahead", np.int64),  # the departure into the section before this one, in either direction
        ("section_behind", np.int64),  # the departure into the section after this one
        ("place", np.int64),  # of a departure in its section's order; a later train has a higher place
        ("queued_ahead", np.int64),  # the arrival that takes a track at this station just before this one
        ("queued_behind", np.int64),  # the arrival that takes one just after it
        ("cause", np.int64),  # the event that would decide this one's time if there were no hold
        ("wait", np.float64),  # the seconds that `hold` or `feeder` adds
        (
            "order_changes",
            np.int32,
        ),  # summed over all events, the instructions that the sections' orders take
        ("gives_way", np.int32),  # 1 if an arrival waits for the track of a train that usually comes after it
    ]
)
"""What the state holds for an event besides its time. Each link is an event, or NONE."""

# The columns of `SearchState.track_users`.
HOLDER = 0  # the occupation that came to the track last, or NONE
LEAVES = 1  # when it leaves
CLEAR_OF_EARLIER = 2  # when the track is clear of the user before it, if it followed that one closely


class Excerpt(NamedTuple):
    """A copy of some events of a state."""

    events: Ints
    times: Floats  # of those events
    nodes: Ints  # their records, as rows of plain numbers
    occupations: Ints  # those that start with one of the events
    track_users: Floats  # the rows of those occupations


class SearchState(NamedTuple):
    times: Floats  # of each event
    nodes: Records  # a NODE record for each event
    # By occupation, track and column: the last user of each track, just after that occupation begins.
    # One more row, with every track unused, serves for the first arrival at each station.
    track_users: Floats

    @property
    def node_rows(self) -> Ints:
        """`nodes` as rows of plain numbers, which numpy copies and compares many times faster."""
        return self.nodes.view(np.int64).reshape(self.times.size, -1)

    def copy(self) -> "SearchState":
        return SearchState(
            self.times.copy(), self.node_rows.ravel().copy().view(NODE), self.track_users.copy()
        )

    def excerpt(self, rules: Records, events: Ints) -> Excerpt:
        occupations = rules["occupation"][events]
        occupations = occupations[occupations != NONE]
        nodes, users = self.node_rows.take(events, axis=0), self.track_users.take(occupations, axis=0)
        return Excerpt(events.copy(), self.times[events], nodes, occupations, users)

    def paste(self, excerpt: Excerpt) -> None:
        self.times[excerpt.events], self.node_rows[excerpt.events] = excerpt.times, excerpt.nodes
        self.track_users[excerpt.occupations] = excerpt.track_users


class EventSet(NamedTuple):
    members: Ints  # the events in the set; the last entry says how many there are
    contains: Flags  # one entry for each event

    @property
    def events(self) -> Ints:
        return self.members[: self.members[-1]]


def state_of(network: Network, times: Floats) -> SearchState:
    """The orders of `times`, with every event held until its time there. It has yet to be retimed."""
    traffic, occupations = network.traffic, network.occupations
    nodes = np.full((times.size, NODE.itemsize // 8), NONE).ravel().view(NODE)
    nodes["hold"], nodes["wait"], nodes["headway"] = times, 0, 0
    nodes["order_changes"] = nodes["gives_way"] = 0
    lanes = lane_separations(traffic, times)
    nodes["ahead"][lanes.after], nodes["behind"][lanes.before] = lanes.before, lanes.after
    nodes["headway"][lanes.after] = lanes.seconds

    order = section_order(traffic, times)
    nodes["place"][departure_of(order)] = np.arange(order.size)
    _link(
        nodes["section_ahead"],
        nodes["section_behind"],
        departure_of(order),
        sections_of_calls(traffic)[order],
    )
    queue = arrival_queue(occupations, times)
    _link(nodes["queued_ahead"], nodes["queued_behind"], occupations.start[queue], occupations.pool[queue])
    track_users = np.full((queue.size + 1, occupations.tracks.max(), 3), -np.inf)
    track_users[:, :, HOLDER] = NONE
    return SearchState(times.copy(), nodes, track_users)


def _link(ahead: Ints, behind: Ints, events: Ints, lists: Ints) -> None:
    """Link each of the events to the next, if `lists` has the same entry for both."""
    together = lists[:-1] == lists[1:]
    earlier, later = events[:-1][together], events[1:][together]
    ahead[later], behind[earlier] = earlier, later


def find_feeders(network: Network, times: Floats, events: Ints) -> dict[int, int]:
    """For each departure among the events, any arrival from which there is only just time to change to it."""
    calls, platform = network.events.calls, platforms_of_calls(network.events.calls)
    leaving = network.events.leaving
    onward = leaving[calls.serves[leaving] & np.isin(departure_of(leaving), events)]
    arriving = (leaving + 1)[calls.serves[leaving + 1]]
    ready = times[arrival_of(arriving)] + CHANGE_SECONDS
    of_use = np.isin(ready, times[departure_of(onward)])
    ready_at = defaultdict(list)
    for call, time in zip(arriving[of_use].tolist(), ready[of_use].tolist(), strict=True):
        ready_at[platform[call], time].append(call)
    return {
        departure_of(call): arrival_of(feeder)
        for call in onward.tolist()
        for feeder in ready_at.get((platform[call], times[departure_of(call)]), ())
        if feeder != call
    }


def wait_for_feeder(state: SearchState, departure: int, feeder: int) -> None:
    """Let a departure follow the arrival instead of a fixed time, unless another one already does."""
    nodes = state.nodes
    if nodes["onward"][feeder] == NONE:
        nodes["hold"][departure], nodes["feeder"][departure], nodes["onward"][feeder] = (
            NO_HOLD,
            feeder,
            departure,
        )


def empty_set(events: int) -> EventSet:
    return EventSet(np.zeros(events + 1, dtype=np.int64), np.zeros(events, dtype=np.bool_))


def include_all(events: EventSet, more: Ints) -> None:
    """`more` must not list an event twice."""
    new, count = more[~events.contains[more]], events.members[-1]
    events.members[count : count + new.size], events.contains[new] = new, True
    events.members[-1] = count + new.size


def clear(events: EventSet) -> None:
    events.contains[events.events], events.members[-1] = False, 0


@step
def include(events: EventSet, event: int) -> None:
    if not events.contains[event]:
        events.contains[event] = True
        events.members[events.members[-1]] = event
        events.members[-1] += 1


@kernel
def copy_events(rules: Records, events: EventSet, source: SearchState, target: SearchState) -> None:
    """Make `target` like `source` in these events, and empty the set."""
    for index in range(events.members[-1]):
        event = events.members[index]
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
