"""From a draft on one line to a whole scenario. Each estimate is marked."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle, islice

import numpy as np

from diagramapp.formats.common.draft import Draft
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.completion.fast_tracks import FastRanks
from diagramapp.formats.completion.grid import DWELLS, RUNS, Grid
from diagramapp.formats.completion.loops import with_single_track
from diagramapp.formats.completion.report import completion_notes, correction_warnings
from diagramapp.formats.completion.stations import make_stations, stated_tracks
from diagramapp.formats.completion.timing import estimate_times
from diagramapp.formats.demand.estimate import with_estimated_demand
from diagramapp.jit.arrays import Ints
from diagramapp.network.turnaround_inference import add_turnarounds
from diagramapp.timetable.event_numbers import ARRIVALS, DEPARTURES
from diagramapp.timetable.plan import Call, Train, TrainType
from diagramapp.timetable.scenario import Scenario

_MIN_RUN_SHARE = 0.95
_ROUNDING = 60
_SHORTEST_DWELL = 25
_COLORS = ("#d00000", "#0060c0", "#008040", "#d07000", "#8030a0", "#008890")

# A call's estimated fields, shared between calls to save memory. The index is the sum of 1 if the arrival is
# estimated, 2 if the departure is, and 4 if the call is the train's last.
_ESTIMATED = [
    frozenset(["min_dwell"] + ["arr"] * (code & 1) + ["dep"] * (code >> 1 & 1) + ["min_run"] * (code < 4))
    for code in range(8)
]


def complete(draft: Draft, options: ImportOptions | None = None) -> Scenario:
    used = {train.type for train in draft.trains}
    draft = replace(draft, types=tuple(kind for kind in draft.types if kind.name in used))
    tracks = stated_tracks(draft)
    timing = estimate_times(draft, options or ImportOptions(), tracks)
    trains = dict(
        train for grid in timing.grids for train in _make_trains(draft, grid, timing.ranks, timing.fast_ranks)
    )
    scenario = Scenario(
        name=draft.name,
        source=draft.source,
        stations=make_stations(draft, timing, tracks),
        types=tuple(_make_types(draft, timing.ranks)),
        trains=tuple(trains[place] for place in range(len(trains))),
    )
    stated = {place: station.tracks for place, station in enumerate(draft.stations) if station.tracks}
    scenario = with_single_track(scenario, np.flatnonzero(timing.layout.single).tolist(), stated)
    links = [(trains[one].id, trains[other].id) for one, other in draft.links]
    emptied = {train.number for train in draft.trains if train.everybody_alights}
    scenario = add_turnarounds(scenario, links, emptied)
    notes = completion_notes(scenario, draft, timing)
    warnings = (*draft.warnings, *correction_warnings(scenario, draft, timing.grids))
    return with_estimated_demand(replace(scenario, notes=(*draft.notes, *notes), warnings=warnings))


def _make_types(draft: Draft, ranks: Ints) -> Iterator[TrainType]:
    colors = cycle(_COLORS)
    for kind, rank in zip(draft.types, ranks.tolist(), strict=True):
        color = kind.color or ("#808080" if not kind.passengers else next(colors) if rank else "#000000")
        yield TrainType(kind.name, rank, color, kind.passengers, estimated=frozenset({"rank"}))


def _make_trains(draft: Draft, grid: Grid, ranks: Ints, fast_ranks: FastRanks) -> Iterator[tuple[int, Train]]:
    legs = np.nan_to_num(np.diff(grid.times, axis=1))
    min_dwell = np.minimum(legs[:, DWELLS], _SHORTEST_DWELL) * grid.stop
    # A run that is slow only because it follows another train can be made in the usual time.
    min_run = np.minimum(legs[:, RUNS], grid.usual[:, RUNS] + _ROUNDING) * _MIN_RUN_SHARE
    last = grid.present & ~np.pad(grid.runs, ((0, 0), (0, 1)))
    guessed = np.isnan(grid.stated) | grid.corrected
    marks = guessed[:, ARRIVALS] + 2 * guessed[:, DEPARTURES] + 4 * last

    thresholds = np.array([fast_ranks.get(section, np.inf) for section in range(grid.fast.shape[1])])
    by_rank = ranks[grid.type][:, None] >= grid.in_line_order(thresholds)
    # 0 where the train takes the track that its rank gives it; otherwise 1 for the slow and 2 for the fast.
    override = np.where((grid.fast != by_rank) & grid.runs, 1 + grid.fast, 0)

    columns = (grid.times[:, ARRIVALS], grid.times[:, DEPARTURES], min_dwell, min_run, override, marks)
    padded = [
        np.pad(values, ((0, 0), (0, last.shape[1] - values.shape[1])))[grid.present] for values in columns
    ]
    arrivals, departures, dwells, runs, overrides, marked = (
        each.astype(np.int64).tolist() for each in padded
    )
    trains = [draft.trains[place] for place in grid.trains.tolist()]
    stated = [call for train in trains for call in train.calls]
    calls = map(
        Call,
        [draft.stations[call.station].name for call in stated],
        arrivals,
        departures,
        [call.stop for call in stated],
        dwells,
        runs,
        map((None, False, True).__getitem__, overrides),
        [call.platform for call in stated],
        map(_ESTIMATED.__getitem__, marked),
    )
    for place, train in zip(grid.trains.tolist(), trains, strict=True):
        yield place, Train(train.number, train.type, tuple(islice(calls, len(train.calls))))
