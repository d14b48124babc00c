"""Finds the turnarounds and through trains in an OuDiaSecond file.

The file only says that a train ends or starts with a link. It never names the other train.
"""

from collections import defaultdict
from typing import NamedTuple

from diagramapp.formats.common.draft import DraftTrain
from diagramapp.formats.oudia.tree import Block
from diagramapp.formats.oudia.workings import EndWorkings

# What a link says of the train that follows.
SEPARATE_TRAIN, OTHER_TYPE, OTHER_NUMBER, SAME_TRAIN = "0", "1", "2", "3"


class TrainEnds(NamedTuple):
    train: DraftTrain
    block: Block
    end_tracks: tuple[int, int]
    """At its origin and at its terminus."""

    @property
    def before(self) -> EndWorkings:
        return EndWorkings(self.block, self.train.calls[0].cells[0], "B")

    @property
    def after(self) -> EndWorkings:
        return EndWorkings(self.block, self.train.calls[-1].cells[-1], "A")

    @property
    def forms_separate_train(self) -> bool:
        link = self.after.link
        return link is not None and link.partition("$")[2] in ("", SEPARATE_TRAIN)


def find_links(trains: list[TrainEnds]) -> list[tuple[TrainEnds, TrainEnds]]:
    """A train that ends in a link forms the next to start with one, on the same track of the station."""
    moves: dict[tuple[int, int], list[tuple[int, bool, int]]] = defaultdict(list)
    for index, ends in enumerate(trains):
        for call, work, platform, leaves in (
            (ends.train.calls[0], ends.before, ends.end_tracks[0], True),
            (ends.train.calls[-1], ends.after, ends.end_tracks[1], False),
        ):
            if work.link and call.times:
                track = platform if work.shunt_track is None else work.shunt_track
                moves[call.station, track].append((call.times[-1 if leaves else 0], leaves, index))
    links = []
    for track_moves in moves.values():
        standing = None
        for _, leaves, index in sorted(track_moves):
            if leaves and standing is not None:
                links.append((trains[standing], trains[index]))
            standing = None if leaves else index
    return links
