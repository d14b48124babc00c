"""The notes of the import report, which say what was estimated."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from diagramapp.formats.common.draft import Draft
from diagramapp.formats.common.notes import note_listing_all, short_list
from diagramapp.formats.completion.crossings import Occupancy, head_on_pairs
from diagramapp.formats.completion.first_guess import stated_lengths
from diagramapp.formats.completion.grid import Grid
from diagramapp.formats.completion.single_track import stretches
from diagramapp.formats.completion.timing import Timing
from diagramapp.jit.arrays import Flags
from diagramapp.language import tr
from diagramapp.network.turnaround_inference import likely_through_trains
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.event_numbers import ARRIVALS
from diagramapp.timetable.plan import Station
from diagramapp.timetable.scenario import Scenario


def completion_notes(scenario: Scenario, draft: Draft, timing: Timing) -> Iterator[str]:
    grids = timing.grids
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
    yield from _single_track_notes(scenario, timing)
    yield from _track_notes(scenario)
    yield from _link_notes(scenario, draft)


def _link_notes(scenario: Scenario, draft: Draft) -> Iterator[str]:
    through = sum(link.through for link in scenario.turnarounds)
    if through:
        yield tr("Through trains taken from the file: {count}.", count=through)
    if turning := len(scenario.turnarounds) - through:
        yield tr("Turnarounds taken from the file: {count}.", count=turning)
    kept = {(link.arriving, link.departing) for link in scenario.turnarounds}
    stated = ((scenario.trains[one].id, scenario.trains[other].id) for one, other in draft.links)
    if unfit := [" → ".join(link) for link in stated if link not in kept]:
        yield note_listing_all(tr("Links left out, since the station has no track for the wait"), unfit)
    if stations := Counter(arriving.calls[-1].station for arriving, _ in likely_through_trains(scenario)):
        yield tr(
            "Trains end, and others start minutes later in the same direction, at: {stations}. They may be "
            "through trains. To link them, use Infer in the Turnarounds panel, or --infer-turnarounds.",
            stations=short_list(f"{name} ({count})" for name, count in stations.most_common()),
        )


def doubtful_sections(scenario: Scenario) -> list[bool]:
    """By section, whether it was taken as double track although it may be single."""
    return ["single_track" in each.estimated and not each.single_track for each in scenario.stations[:-1]]


def name_stretches(scenario: Scenario, sections: Sequence[bool] | Flags) -> str:
    stations = scenario.stations
    return short_list(
        f"{stations[each.start].name} – {stations[each.stop].name}" for each in stretches(sections)
    )


def _single_track_notes(scenario: Scenario, timing: Timing) -> Iterator[str]:
    layout = timing.layout
    if any(found := layout.single & ~layout.given):
        yield tr(
            "Estimated single track, since opposing trains meet only at stations: {stretches}.",
            stretches=name_stretches(scenario, found),
        )
    if any(given := layout.single & layout.given):
        yield tr("Single track, as given: {stretches}.", stretches=name_stretches(scenario, given))
    if any(layout.doubtful):
        yield tr(
            "The trains are too few or too regular to tell single from double track, so double was assumed: "
            "{stretches}.",
            stretches=name_stretches(scenario, layout.doubtful),
        )
    for section in np.flatnonzero(layout.contradicted).tolist():
        yield _contradiction_note(scenario, timing.grids, section)
    if any(doubtful_sections(scenario)):
        yield tr("If that is single track, say so in the Stations tab, or with --single-track FROM TO.")
    loops = [each for each in scenario.stations[1:-1] if each.shared_tracks and each.tracks > 1]
    if loops:
        yield tr(
            "Estimated crossing loops, with their tracks, at: {stations}. "
            "A loop that no train uses is not seen.",
            stations=_with_tracks(loops),
        )


def _contradiction_note(scenario: Scenario, grids: Sequence[Grid], section: int) -> str:
    down, up = grids
    stretch = name_stretches(scenario, np.arange(len(scenario.stations) - 1) == section)
    meetings = [
        f"{scenario.trains[down.trains[one]].id} × {scenario.trains[up.trains[other]].id}"
        for one, other in zip(
            *head_on_pairs(Occupancy.estimated(down), Occupancy.estimated(up), section), strict=True
        )
    ]
    if not meetings:
        return tr(
            "{stretch} looks like single track, but trains overtake on it, so double was assumed.",
            stretch=stretch,
        )
    return tr(
        "{stretch} looks like single track, but these trains meet on it, so double was assumed: {trains}.",
        stretch=stretch,
        trains=short_list(meetings),
    )


def correction_warnings(scenario: Scenario, draft: Draft, grids: Sequence[Grid]) -> Iterator[str]:
    """A stated time that was changed is more than an estimate, so every result says so."""
    changes = []
    for grid in grids:
        for row, station in np.argwhere(grid.corrected[:, ARRIVALS]).tolist():
            place, position = grid.trains[row], station - grid.present[row].argmax()
            train, stated = scenario.trains[place], draft.trains[place].calls[position].times[0]
            call = train.calls[position]
            changes.append(f"{train.id} {call.station} {format_clock(stated)} → {format_clock(call.arrival)}")
    if changes:
        heading = tr(
            "Stated arrivals that were moved, since an opposing train leaves onto the single track first"
        )
        yield note_listing_all(heading, changes)


def _track_notes(scenario: Scenario) -> Iterator[str]:
    estimated = [each for each in scenario.stations if "tracks" in each.estimated and not each.shared_tracks]
    if several := [station for station in estimated if station.tracks > 1]:
        yield tr("Estimated more than one track a direction at: {stations}.", stations=_with_tracks(several))
    elif estimated:
        yield tr("Assumed one track a direction where the file names none, since the plan needs no more.")
    if any(fast := [station.fast_rank is not None for station in scenario.stations[:-1]]):
        yield tr(
            "Assumed fast and slow tracks where trains overtake on the move: {stretches}.",
            stretches=name_stretches(scenario, fast),
        )
    yield tr(
        "Estimated how many trains of one direction each section holds: at most {count}.",
        count=max(station.blocks or 0 for station in scenario.stations),
    )


def _with_tracks(stations: Sequence[Station]) -> str:
    return short_list((f"{station.name} ({station.tracks})" for station in stations), 40)
