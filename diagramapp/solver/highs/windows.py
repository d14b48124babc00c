"""For each event, a window of time that cuts off no optimum. The big-M values follow from these.

docs/highs.md has the proofs.
"""

from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.costs import Terms
from diagramapp.network.longest_paths import pushed_later
from diagramapp.network.pieces import Pieces
from diagramapp.network.separations import joined

_MARGIN = 1e-4  # The share of the ceiling that is allowed for a QP's inexactness.


class Windows(NamedTuple):
    opens: Floats
    closes: Floats

    def big_m(self, before: int, after: int, seconds: float) -> float:
        """The most by which times in the windows can miss a separation. If not above 0, it always holds."""
        return float(self.closes[before] + seconds - self.opens[after])

    def can_keep(self, before: int, after: int, seconds: float) -> bool:
        return bool(self.opens[before] + seconds <= self.closes[after])


class Arcs(NamedTuple):
    """`time[after] - time[before] >= seconds`."""

    before: Ints
    after: Ints
    seconds: Floats

    def where(self, keep: Flags) -> "Arcs":
        return Arcs(self.before[keep], self.after[keep], self.seconds[keep])

    def plus(self, *others: "Arcs") -> "Arcs":
        return Arcs(*(np.concatenate(column) for column in zip(self, *others, strict=True)))


def find_windows(pieces: Pieces, ceiling: float) -> Windows:
    """`ceiling` is the cost of a valid timetable, or infinite. A window is empty only if there is none."""
    terms, arcs = pieces.terms, Arcs(*pieces.separations[:3])
    if ceiling < np.inf:
        arcs = arcs.plus(_affordable(terms, np.zeros(terms.offset.size), terms.linear, ceiling))
    return _narrowed(pieces, Windows(pieces.earliest, pieces.latest), arcs)


def narrow_around(pieces: Pieces, windows: Windows, arcs: Arcs, relaxed: Floats, ceiling: float) -> Windows:
    """`relaxed` are the cheapest times in the windows that keep `arcs`, which every timetable there keeps.

    Any other such times cost at least `sum(square * change**2)` more, so no term can change much.
    """
    terms = pieces.terms
    budget = max(ceiling - terms.value(relaxed), 0) + _MARGIN * ceiling
    limits = _affordable(terms, values_at(terms, relaxed), np.zeros(terms.offset.size), budget)
    return _narrowed(pieces, windows, arcs.plus(limits))


def values_at(terms: Terms, times: Floats) -> Floats:
    """Each term's `v`."""
    return times[terms.after] - times[terms.before] - terms.offset


def within(terms: Terms, least: Floats, most: Floats) -> Arcs:
    """The arcs that keep each term's `v` between two limits."""
    return Arcs(terms.before, terms.after, terms.offset + least).plus(
        Arcs(terms.after, terms.before, -terms.offset - most)
    )


def extremes(terms: Terms, windows: Windows) -> tuple[Floats, Floats]:
    """The least and the most that each term's `v` can be."""
    opens, closes = windows
    return (
        opens[terms.after] - closes[terms.before] - terms.offset,
        closes[terms.after] - opens[terms.before] - terms.offset,
    )


def pulled_earlier(times: Floats, arcs: Arcs) -> Floats:
    return -pushed_later(-times, arcs.after, arcs.before, arcs.seconds)


def _affordable(terms: Terms, centre: Floats, linear: Floats, budget: float) -> Arcs:
    """The arcs that keep each `square * change**2 + linear * change` within the budget, in whole seconds."""
    budget += 1e-9
    reach = linear + np.sqrt(linear**2 + 4 * terms.square * budget)
    with np.errstate(divide="ignore", invalid="ignore"):
        least = np.where(terms.square > 0, centre - reach / (2 * terms.square), -np.inf)
        return within(terms, np.floor(least), np.ceil(centre + 2 * budget / reach))


def _narrowed(pieces: Pieces, windows: Windows, arcs: Arcs) -> Windows:
    opens, closes = pushed_later(windows.opens, *arcs), pulled_earlier(windows.closes, arcs)
    return Windows(opens, pulled_earlier(_within_horizon(pieces, opens, closes), arcs))


def _within_horizon(pieces: Pieces, opens: Floats, closes: Floats) -> Floats:
    """A finite upper bound for each event that has none yet.

    In the earliest optimum, at each moment after all fixed times, some event is waiting for another. So no
    event is later than those times plus the sum of the longest waits.
    """
    traffic, terms = pieces.traffic, pieces.terms
    bounded, at_rest = np.isfinite(closes), np.zeros(terms.offset.size)
    waits = Arcs(*joined(pieces.separations, pieces.disjunctions.options)[:3]).plus(
        within(terms, at_rest, at_rest)
    )
    by_clock = waits.before == pieces.origin
    start = max(opens.max(), closes[bounded].max(), waits.seconds[by_clock].max(initial=0))
    behind_a_train = (
        traffic.departure_headway,
        traffic.arrival_headway,
        traffic.crossing_margin,
        pieces.occupations.clearance,
    )
    longest_wait = np.full(opens.size, np.concatenate(behind_a_train).max(initial=0))
    np.maximum.at(longest_wait, waits.after[~by_clock], waits.seconds[~by_clock])
    return np.where(bounded, closes, start + longest_wait[~bounded].sum())
