"""Finds the turnarounds in an OuDiaSecond file.

The file only says that a train ends or starts with a link. It never names the other train.
"""

from collections import defaultdict
from typing import NamedTuple

from diagramapp.formats.common.draft import DraftTrain
from diagramapp.formats.oudia.tree import Block, parse_index

_SHUNT, _LINK = "0", "5"


class TrainEnds(NamedTuple):
    train: DraftTrain
    block: Block
    end_tracks: tuple[int, int]
    """At its origin and at its terminus."""


def find_links(train_ends: list[TrainEnds]) -> tuple[tuple[int, int], ...]:
    """A train that ends in a link forms the next to start with one, on the same track of the station."""
    moves: dict[tuple[int, int], list[tuple[int, bool, int]]] = defaultdict(list)
    for train, block, (first_track, last_track) in train_ends:
        origin, terminus = train.calls[0], train.calls[-1]
        before = block.get(f"Operation{origin.cells[0]}B").split(",")
        after = block.get(f"Operation{terminus.cells[-1]}A").split(",")[::-1]
        for call, work, track, leaves in (
            (origin, before, first_track, True),
            (terminus, after, last_track, False),
        ):
            if call.times and work[0].partition("/")[0] == _LINK:
                time = call.times[-1 if leaves else 0]
                moves[call.station, _track_of_link(work, track)].append((time, leaves, train.key))
    links = []
    for track_moves in moves.values():
        standing = None
        for _, leaves, key in sorted(track_moves):
            if leaves and standing is not None:
                links.append((standing, key))
            standing = None if leaves else key
    return tuple(links)


def _track_of_link(work: list[str], platform: int) -> int:
    """The track on which the link is made: that of the shunt nearest to it, or else the platform.

    `work` is listed from the link toward the platform.
    """
    for item in work:
        code, _, rest = item.partition("/")
        if code == _SHUNT and (track := parse_index(rest.partition("$")[0])) is not None:
            return track
    return platform
