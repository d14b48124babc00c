"""Fits an origin-destination matrix to boardings and alightings."""

import numpy as np

from diagramapp.jit.arrays import Floats

_ROUNDS = 300


def fit_trips(boardings: Floats, alightings: Floats, *, one_way: bool) -> Floats:
    """Iterative proportional fitting, for stations in line order.

    With `one_way`, the counts are for one direction only. Passengers board before they alight, so the sign
    of the summed load shows which direction that is.
    """
    size = len(boardings)
    if not boardings.any() or not alightings.any():
        return np.zeros((size, size))
    total = (boardings.sum() + alightings.sum()) / 2
    boardings, alightings = boardings * total / boardings.sum(), alightings * total / alightings.sum()
    ahead = np.triu(np.ones((size, size)), 1)
    load = np.cumsum(boardings - alightings).sum()
    trips = ahead + ahead.T if not one_way else ahead if load > 0 else ahead.T.copy()
    for _ in range(_ROUNDS):
        trips *= alightings / np.maximum(trips.sum(axis=0), 1e-12)
        trips *= (boardings / np.maximum(trips.sum(axis=1), 1e-12))[:, None]
    return trips


def is_one_way(boardings: Floats, alightings: Floats) -> bool:
    """Whether nobody alights at one end, and nobody boards at the other."""
    return bool(alightings[0] == boardings[-1] == 0 or alightings[-1] == boardings[0] == 0)
