"""The notes of the import report, which say what was estimated."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from diagramapp.formats.common.draft import Draft
from diagramapp.formats.common.notes import short_list
from diagramapp.formats.completion.grid import Grid
from diagramapp.formats.completion.single_track import single_track_stretches
from diagramapp.formats.completion.stations import stated_lengths
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario


def single_track_warnings(draft: Draft, grids: Sequence[Grid]) -> tuple[str, ...]:
    stretches = [
        f"{draft.stations[first].name} – {draft.stations[last].name}"
        for first, last in single_track_stretches(grids)
    ]
    if not stretches:
        return ()
    return (
        tr(
            "The line looks single-track ({stretches}). Rescheduling does not keep opposing trains apart.",
            stretches=short_list(stretches),
        ),
    )


def completion_notes(scenario: Scenario, draft: Draft, grids: Sequence[Grid]) -> Iterator[str]:
    events = sum(2 * int(grid.present.sum()) for grid in grids)
    stated = sum(int(np.sum(~np.isnan(grid.stated))) for grid in grids)
    if stated < events:
        yield tr(
            "Estimated {count} of the {total} arrival and departure times.",
            count=events - stated,
            total=events,
        )
    if any("km" in station.estimated for station in scenario.stations):
        if stated_lengths(draft) is None:
            yield tr("Estimated the distances from the running times.")
        else:
            yield tr("Estimated the distances from the stations' coordinates.")
    yield tr("Estimated the minimum runs and dwells, headways and track clearances.")
    if any(kind.rank for kind in scenario.types):
        ranked = sorted(scenario.types, key=lambda kind: kind.rank)
        ranks = (
            short_list(kind.name for kind in kinds) for _, kinds in groupby(ranked, lambda kind: kind.rank)
        )
        yield tr("Estimated the ranks, slowest first: {ranks}.", ranks=" < ".join(ranks))
    if empty := [kind.name for kind in scenario.types if not kind.passengers]:
        yield tr("Took these types by their names to carry no passengers: {types}.", types=short_list(empty))
    yield from _track_notes(scenario)
    if scenario.turnarounds:
        yield tr("Turnarounds taken from the file: {count}.", count=len(scenario.turnarounds))
    if unfit := len(draft.links) - len(scenario.turnarounds):
        yield tr("Turnarounds left out, since they do not fit the tracks: {count}.", count=unfit)


def _track_notes(scenario: Scenario) -> Iterator[str]:
    stations = scenario.stations
    estimated = [station for station in stations if "tracks" in station.estimated]
    if several := [f"{station.name} ({station.tracks})" for station in estimated if station.tracks > 1]:
        yield tr(
            "Estimated more than one track a direction at: {stations}.", stations=short_list(several, 40)
        )
    elif estimated:
        yield tr("Assumed one track a direction where the file names none, since the plan needs no more.")
    stretches = []
    for fast, group in groupby(range(len(stations)), lambda place: stations[place].fast_rank is not None):
        places = list(group)
        if fast:
            stretches.append(f"{stations[places[0]].name} – {stations[places[-1] + 1].name}")
    if stretches:
        yield tr(
            "Assumed fast and slow tracks where trains overtake on the move: {stretches}.",
            stretches=short_list(stretches),
        )
