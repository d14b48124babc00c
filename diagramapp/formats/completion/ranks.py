"""Ranks the train types by who overtakes whom, and by how many stations they pass."""

from collections.abc import Sequence

import numpy as np

from diagramapp.formats.common.draft import DraftType
from diagramapp.formats.completion.overtakes import ClosePairs
from diagramapp.jit.arrays import Ints

# How much greater a type's share of stations passed must be, for it to get a higher rank.
_PLAINLY_FASTER = 0.3
_FASTER_THAN_A_LOCAL = 0.12


def estimate_ranks(types: Sequence[DraftType], directions: Sequence[ClosePairs]) -> Ints:
    """A type gets a higher rank than the next slower one only if it overtakes it, or is clearly faster."""
    passes, calls = np.zeros(len(types)), np.zeros(len(types))
    overtakes = np.zeros((len(types), len(types)))
    for pairs in directions:
        grid, found = pairs.grid, pairs.overtakes()
        np.add.at(passes, grid.type, (grid.present & ~grid.stop).sum(axis=1))
        np.add.at(calls, grid.type, grid.present.sum(axis=1))
        np.add.at(overtakes, (grid.type[found.passing], grid.type[found.passed]), 1)
    skipped = passes / np.maximum(calls, 1)
    beats = overtakes > 2 * overtakes.T

    ranks = np.zeros(len(types), dtype=np.int64)
    unranked = [kind for kind in np.argsort(skipped).tolist() if calls[kind] and types[kind].passengers]
    peers: list[int] = []
    rank = 0
    while unranked:
        kind = unranked.pop(int(beats[np.ix_(unranked, unranked)].any(axis=1).argmin()))
        plainly_faster = _PLAINLY_FASTER if rank else _FASTER_THAN_A_LOCAL
        if peers and (beats[kind, peers].any() or skipped[kind] - skipped[peers].max() > plainly_faster):
            rank, peers = rank + 1, []
        ranks[kind] = rank
        peers.append(kind)
    return ranks
