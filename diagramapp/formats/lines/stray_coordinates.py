"""Mends the places of stations whose coordinates are missing, or too far off for any train to reach."""

from dataclasses import replace
from itertools import pairwise

from diagramapp.formats.common.draft import Draft, Position
from diagramapp.formats.common.notes import note_listing_all
from diagramapp.formats.lines.geometry import distance_km
from diagramapp.formats.lines.patterns import Hop, Pair, group_by_pattern, list_hops, pair_of
from diagramapp.formats.lines.speeds import is_impossible
from diagramapp.language import tr

_FAR_AWAY_KM = 100
_ROUNDS = 50
"""Several unplaced stations in a row depend on each other, and settle over this many rounds."""


def without_stray_coordinates(draft: Draft) -> Draft:
    """Moves each station that no train could reach in time to the place that the running times suggest."""
    if not any(station.position for station in draft.stations):
        return draft
    hops = list_hops(group_by_pattern(draft.trains))
    km = {pair: distance_km(draft.stations[pair[0]], draft.stations[pair[1]]) or 0 for pair in hops}
    if not any(km.values()):  # All the stations have one and the same place, which stands for none.
        return replace(draft, stations=tuple(replace(each, position=None) for each in draft.stations))
    strays = _strays({pair: km[pair] for pair in hops if is_impossible(km[pair], hops[pair].seconds)}, hops)
    missing = {index for index, station in enumerate(draft.stations) if station.position is None}
    if not strays and not missing:
        return draft
    positions = {
        index: station.position
        for index, station in enumerate(draft.stations)
        if station.position and index not in strays
    }
    _place_by_running_times(strays | missing, positions, hops)
    notes = [
        note_listing_all(heading, [draft.stations[index].name for index in sorted(stations)])
        for heading, stations in (
            (
                tr("Stations whose coordinates were ignored, since they imply impossible speeds"),
                strays,
            ),
            (tr("Stations with no coordinates, placed by the running times"), missing),
        )
        if stations
    ]
    stations = (replace(each, position=positions.get(index)) for index, each in enumerate(draft.stations))
    return replace(draft, stations=tuple(stations), notes=(*draft.notes, *notes))


def _strays(too_long: dict[Pair, float], hops: dict[Pair, Hop]) -> set[int]:
    """The hops that can be run join the stations into groups. A lone or a far-off group is misplaced."""
    # If nearly all hops are too long, no few stations are to blame, and `with_speeds_checked` will show it.
    if not too_long or len(too_long) > max(0.75 * len(hops), 2):
        return set()
    group = {station: {station} for pair in hops for station in pair}
    for one, other in hops.keys() - too_long:
        if group[one] is not group[other]:
            smaller, larger = sorted((group[one], group[other]), key=len)
            larger |= smaller
            group |= dict.fromkeys(smaller, larger)

    def impossible_hops(stations: set[int]) -> int:
        return sum(not stations.isdisjoint(pair) for pair in too_long)

    strays: set[int] = set()
    for (one, other), km in too_long.items():
        # A terminus next to a misplaced station is alone too, but has only one such hop.
        (odds, suspect), (other_odds, _) = sorted(
            ((len(group[end]), -impossible_hops(group[end])), end) for end in (one, other)
        )
        if odds != other_odds and (len(group[suspect]) == 1 or km > _FAR_AWAY_KM):
            strays |= group[suspect]
    return strays


def _place_by_running_times(
    unplaced: set[int], positions: dict[int, Position], hops: dict[Pair, Hop]
) -> None:
    """Adds to `positions`. Each station goes on the straight line through two of its neighbours."""
    guides = {station: _guide(station, hops) for station in unplaced}
    for _ in range(_ROUNDS):
        for station, guide in guides.items():
            if guide and (guide[0] in positions or guide[1] in positions):
                near, far, share = guide
                start, end = positions.get(near) or positions[far], positions.get(far) or positions[near]
                north, east = (a + share * (b - a) for a, b in zip(start, end, strict=True))
                positions[station] = north, east


def _guide(station: int, hops: dict[Pair, Hop]) -> tuple[int, int, float] | None:
    """Two nearby stations, and how far from the first toward the second this one lies. That may be < 0."""

    def seconds(one: int, other: int) -> float:
        return hops[pair_of(one, other)].seconds

    patterns = {each.stations for pair, hop in hops.items() if station in pair for each in hop.patterns}
    guides = []
    for stations in sorted(patterns | {pattern[::-1] for pattern in patterns}):
        for (a, b), (_, c) in pairwise(pairwise(stations)):
            if station in (a, b) and len({a, b, c}) == 3:
                first, second = seconds(a, b), seconds(b, c)
                guide = (a, c, first / (first + second)) if station == b else (b, c, -first / second)
                guides.append((station == a, first + second, guide))
    return min(guides)[2] if guides else None
