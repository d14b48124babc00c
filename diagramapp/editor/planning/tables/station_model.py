"""The table of stations. A row also holds the section from its station to the next."""

from collections.abc import Callable, Sequence
from functools import partial

from diagramapp.editor.model.document import Change
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.editor.planning.tables.record_model import (
    Column,
    RecordModel,
    field_column,
    tick_cell,
    tick_column,
    value_cell,
)
from diagramapp.editor.planning.tables.table_model import LEFT, Cell, Entry, parse_number, parse_whole
from diagramapp.formats.completion.loops import choose_track
from diagramapp.language import join_names, tr
from diagramapp.timetable.edits.stations import change_station, rename_station
from diagramapp.timetable.plan import Station
from diagramapp.timetable.scenario import Scenario

_NONE = "–"


class StationModel(RecordModel[Station]):
    def __init__(self, editor: PlanEditor) -> None:
        self._editor = editor
        major = tick_column(tr("Major"), tr("Drawn bold on the graph."), "major", change_station)
        super().__init__(
            editor.document, [*_station_columns(), *self._section_columns(), *_timing_columns(), major]
        )

    def records_of(self, scenario: Scenario) -> Sequence[Station]:
        return scenario.stations

    def step_name(self, entry: Entry) -> str:
        return tr("Change station {station}", station=self.records[entry.row].name)

    def commit(self, step: str, change: Change) -> bool:
        """A renaming loses nothing, but would be reported as if it did."""
        before = self.document.committed
        done = super().commit(step, change)
        if done and [each.name for each in before.stations] == [each.name for each in self.records]:
            self._editor.report(before)
        return done

    def _section_columns(self) -> list[Column[Station]]:
        def unless_last(show: Callable[[Station], Cell]) -> Callable[[Station], Cell]:
            return lambda station: Cell() if station is self.records[-1] else show(station)

        return [
            Column(
                tr("Single\ntrack to\nthe next"),
                tr("Both directions share one track from here to the next station."),
                unless_last(_single_track_cell),
                _set_single_track,
            ),
            Column(
                tr("Most trains\nto the next,\neach way"),
                tr(
                    "How many trains of one direction the section to the next station holds at once: its "
                    "signal blocks. Empty for no limit."
                ),
                unless_last(lambda each: value_cell(each, "blocks") if each.blocks else _empty_cell()),
                lambda scenario, each, text: change_station(
                    scenario, each.name, blocks=_optional_whole(text)
                ),
            ),
            Column(
                tr("Fast track\nto the next,\nused by"),
                tr(
                    "If the section to the next station has fast and slow tracks, the slowest type of train "
                    "that takes the fast one."
                ),
                unless_last(self._fast_track_cell),
                _set_fast_track,
            ),
        ]

    def _fast_track_cell(self, station: Station) -> Cell:
        choices = _fast_track_choices(self.scenario)
        if station.fast_rank is None:
            return Cell(_NONE, _NONE, muted=True, align=LEFT, choices=tuple(choices))
        takers = [kind.name for kind in self.scenario.types if kind.rank >= station.fast_rank]
        fitting = (text for text, rank in choices.items() if rank is not None and rank >= station.fast_rank)
        text = next(fitting, tr("No type"))
        estimated = "fast_rank" in station.estimated
        return Cell(
            text, text, estimated=estimated, align=LEFT, tip=join_names(takers), choices=tuple(choices)
        )


def _station_columns() -> list[Column[Station]]:
    field = partial(field_column, change=change_station)
    return [
        Column(
            tr("Station"),
            tr("A new name reaches every train, delay and pin."),
            lambda station: Cell(station.name, station.name, bold=station.major, align=LEFT),
            lambda scenario, station, text: rename_station(scenario, station.name, text),
        ),
        field(tr("Distance\n(km)"), tr("The distance along the line."), "km", parse=parse_number),
        field(
            tr("Tracks", "how many"),
            tr("For each direction, unless they are shared. With two or more, a train can wait for another."),
            "tracks",
            parse=parse_whole,
        ),
        tick_column(
            tr("Shared\nby both\ndirections"),
            tr("The tracks serve both directions together. One is then a halt, and two are a crossing loop."),
            "shared_tracks",
            change_station,
        ),
    ]


def _timing_columns() -> list[Column[Station]]:
    field = partial(field_column, change=change_station)
    return [
        field(tr("Arrival\nheadway\n(s)"), tr("The least time between two arrivals."), "arrival_headway"),
        field(
            tr("Departure\nheadway\n(s)"), tr("The least time between two departures."), "departure_headway"
        ),
        field(
            tr("Track\nclearance\n(s)"),
            tr("The least time from a departure to the next arrival on the same track."),
            "track_clearance",
        ),
        field(
            tr("Crossing\nmargin\n(s)"),
            tr("The least time from a train's arrival until an opposing train leaves onto its single track."),
            "crossing_margin",
        ),
    ]


def _empty_cell() -> Cell:
    return Cell(_NONE, "", muted=True)


def _optional_whole(text: str) -> int | None:
    return parse_whole(text) if text.strip("–- ") else None


def _single_track_cell(station: Station) -> Cell:
    return tick_cell(station.single_track, "single_track" in station.estimated)


def _set_single_track(scenario: Scenario, station: Station, text: str) -> Scenario:
    return choose_track(scenario, [scenario.stations.index(station)], single=bool(text))


def _fast_track_choices(scenario: Scenario) -> dict[str, int | None]:
    """The text for each rank that may be the lowest on the fast track, slowest first."""
    choices: dict[str, int | None] = {_NONE: None}
    for kind in sorted(scenario.types, key=lambda kind: (kind.rank, not kind.passengers)):
        if kind.rank not in choices.values():
            choices[tr("{type} or faster", type=kind.name)] = kind.rank
    return choices


def _set_fast_track(scenario: Scenario, station: Station, text: str) -> Scenario:
    """A pasted cell may also hold a rank."""
    choices = _fast_track_choices(scenario)
    rank = choices[text] if text in choices else _optional_whole(text)
    return change_station(scenario, station.name, fast_rank=rank)
