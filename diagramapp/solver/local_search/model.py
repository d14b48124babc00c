"""The rules that hold in any order of trains, arranged by event for the search's kernels."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from diagramapp.jit.arrays import Floats, Ints
from diagramapp.jit.compiled import KERNELS_ARE_PLAIN_PYTHON, inlined
from diagramapp.network.build import Network
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.orders import NO_LANE, Traffic, pair_rows
from diagramapp.network.separations import joined
from diagramapp.network.tracks.occupations import Occupations
from diagramapp.solver.local_search.sections import NO_SECTION, places_in, section_order, sections_of_calls
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of

NONE = -1
MOST_SWAPS = 100
"""A change of order that needs more exchanges of neighbours is taken to go round in circles."""

Records = NDArray[Any]


def record(fields: list[tuple[str, type]]) -> np.dtype[Any]:
    """A type of record whose fields are attributes, also when the kernels run as plain Python."""
    return np.dtype((np.record, fields)) if KERNELS_ARE_PLAIN_PYTHON else np.dtype(fields)


RULES = record(
    [
        ("earliest", np.float64),  # the lower bound on the event's time
        ("latest", np.float64),  # the upper bound
        ("usual", np.float64),  # its time if nobody acts
        # Each of these three starts a range in `SearchModel`, which ends where the next event's starts.
        ("first_in", np.int64),  # in `before` and `seconds`
        ("first_out", np.int64),  # in `after`
        ("first_disjunction", np.int64),  # in `disjunction`
        ("occupation", np.int64),  # the occupation of a track that starts with this event, or NONE
        ("vacates", np.int64),  # the event that starts the occupation which this one ends, or NONE
        ("section", np.int64),  # that a departure enters or an arrival leaves, or NO_SECTION
        ("blocks", np.int32),  # how many trains of one direction that section holds; 0 for no limit
        ("single_track", np.int16),  # 1 if both directions share it
        ("serves", np.int16),  # 1 if passengers can board or alight
    ]
)
"""The rules of one event that no step changes."""


class SearchModel(NamedTuple):
    rules: Records  # a RULES record for each event, and one more to end the ranges
    before: Ints  # the earlier event of each separation, grouped by the later one
    seconds: Floats  # the least seconds of each of those separations
    after: Ints  # the events that may have to move when an event does, grouped by that event
    disjunction: Ints  # numbers in `disjunctions`, grouped by the event that can meet them by waiting
    disjunctions: Disjunctions  # the network's
    occupations: Occupations  # the network's
    traffic: Traffic  # the network's
    usual_place: Ints  # of each call in its section's order, if nobody acts
    hold_step: float  # a hold ends on a multiple of this many seconds
    rows: Ints  # work space for `pair_rules`
    wanted: Ints  # work space: a stack of orders still to make, each a leader's and a follower's departure


def build_model(network: Network, latest: Floats, hold_step: float = 1.0) -> SearchModel:
    events, traffic, standing = network.events, network.traffic, network.separations
    deadlines, standing = (standing.where((standing.after == events.origin) == part) for part in (1, 0))
    latest = latest.copy()
    np.minimum.at(latest, deadlines.before, -deadlines.seconds)
    waits_out, options = network.disjunctions.waiting_events, network.disjunctions.options
    knock_on = joined(standing, options.where(options.after != events.origin))

    rules = _rules_of_places(network)
    rules["earliest"][:-1], rules["latest"][:-1] = network.earliest, latest
    rules["usual"][:-1] = network.no_action_times
    into, rules["first_in"] = _grouped_by(standing.after, latest.size)
    out_of, rules["first_out"] = _grouped_by(knock_on.before, latest.size)
    disjunction, rules["first_disjunction"] = _grouped_by(waits_out, latest.size)
    return SearchModel(
        rules=rules,
        before=standing.before[into],
        seconds=standing.seconds[into],
        after=knock_on.after[out_of],
        disjunction=disjunction,
        disjunctions=network.disjunctions,
        occupations=network.occupations,
        traffic=traffic,
        usual_place=places_in(section_order(traffic, network.no_action_times), traffic),
        hold_step=hold_step,
        rows=pair_rows(traffic),
        wanted=np.zeros((2 * MOST_SWAPS + 1, 2), dtype=np.int64),
    )


def _grouped_by(event: Ints, events: int) -> tuple[Ints, Ints]:
    """The order that groups items by their event, and where each event's group starts."""
    return np.argsort(event, kind="stable"), np.append(0, np.bincount(event, minlength=events).cumsum())


def _rules_of_places(network: Network) -> Records:
    """Records with the fields on tracks, sections and stops filled in."""
    events, traffic, occupations = network.events, network.traffic, network.occupations
    rules = np.zeros(network.earliest.size + 1, dtype=RULES)
    rules["occupation"], rules["vacates"], rules["section"] = NONE, NONE, NO_SECTION
    rules["occupation"][occupations.start] = np.arange(occupations.start.size)
    rules["vacates"][occupations.end] = occupations.start
    rules["serves"][: events.origin] = (events.calls.serves & events.made).repeat(2)
    lanes, sections = traffic.lane[traffic.passages], sections_of_calls(traffic)[traffic.passages]
    for ends in (departure_of(traffic.passages), arrival_of(traffic.passages + 1)):
        rules["section"][ends], rules["blocks"][ends] = sections, traffic.blocks[lanes]
        rules["single_track"][ends] = traffic.opposite_lane[lanes] != NO_LANE
    return rules


@inlined
def next_arrival(departure: int) -> int:
    """The same train's arrival at the far end of the section."""
    return arrival_of(call_of(departure) + 1)


@inlined
def last_departure(arrival: int) -> int:
    """The same train's departure into the section that the arrival leaves."""
    return departure_of(call_of(arrival) - 1)
