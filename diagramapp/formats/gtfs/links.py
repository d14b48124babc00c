"""Which trip a vehicle works after which: as transfers.txt says, or else in the order of their block."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import pairwise

from diagramapp.errors import InputError
from diagramapp.formats.common.notes import note_listing_all
from diagramapp.formats.gtfs.feed import Feed
from diagramapp.formats.gtfs.trips import DayTrain
from diagramapp.language import tr

_STAY_ABOARD, _ALL_ALIGHT = "4", "5"  # The values of transfer_type for two trips of one vehicle.


def read_linked_trips(feed: Feed) -> dict[tuple[str, str], bool]:
    """For each trip and the next of its vehicle, whether passengers may stay aboard."""
    linked = {}
    for kind, one, other in feed.rows("transfers.txt", "transfer_type", "from_trip_id to_trip_id"):
        if kind in (_STAY_ABOARD, _ALL_ALIGHT):
            linked[one, other] = kind == _STAY_ABOARD
        elif one and other and kind not in ("", "0", "1", "2", "3"):
            raise InputError(tr('transfers.txt: "{text}" is not a transfer_type', text=kind[:40]))
    return linked


def find_links(
    trains: Sequence[DayTrain], linked_trips: Mapping[tuple[str, str], bool]
) -> tuple[dict[tuple[int, int], bool], list[str]]:
    """The links, each with whether passengers may stay aboard, and notes on those left out.

    A link is a pair of indexes into `trains`, which are in order of departure.
    """
    of_trip = defaultdict(list)
    blocks = defaultdict(list)
    for key, train in enumerate(trains):
        of_trip[train.trip.id].append(key)
        if train.trip.block:
            blocks[train.trip.block, train.from_day_before].append(key)

    onward: dict[int, int] = {}
    formed: set[int] = set()
    portions = []
    for arriving, departing in linked_trips:
        for one in of_trip.get(arriving, ()):
            other = next(
                (key for key in of_trip.get(departing, ()) if trains[key].start >= trains[one].end), None
            )
            if other is None or other == one:
                continue
            if one in onward or other in formed:
                portions.append(f"{trains[one].number} → {trains[other].number}")
            else:
                onward[one] = other
                formed.add(other)

    # A trip's link in transfers.txt overrides its block, even if the other trip is not among these trains.
    has_onward, is_formed = ({pair[side] for pair in linked_trips} for side in (0, 1))
    overlapping = []
    for keys in blocks.values():
        for one, other in pairwise(keys):
            if trains[one].trip.id in has_onward or trains[other].trip.id in is_formed:
                continue
            if trains[other].start < trains[one].end:
                overlapping.append(f"{trains[one].number} → {trains[other].number}")
            else:
                onward[one] = other

    notes = [
        note_listing_all(heading, pairs)
        for pairs, heading in (
            (
                portions,
                tr("Links left out where trains divide or join, since a train can form only one other"),
            ),
            (
                overlapping,
                tr("Trips of one block that are not linked, since the second starts before the first ends"),
            ),
        )
        if pairs
    ]
    ids = [train.trip.id for train in trains]
    links = {(one, other): linked_trips.get((ids[one], ids[other]), True) for one, other in onward.items()}
    return links, notes
