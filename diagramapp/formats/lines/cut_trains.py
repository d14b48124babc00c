"""Cuts trains to one line, so that each calls at consecutive stations under an id of its own."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from diagramapp.formats.common.draft import Draft, DraftCall, DraftTrain
from diagramapp.formats.common.notes import note_listing_all
from diagramapp.formats.common.tidy_names import unique_names
from diagramapp.formats.lines.find_lines import Line, Projection
from diagramapp.formats.lines.patterns import Pattern, Stations
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.validation import check_count

Link = tuple[int, int]

_COUPLED_CALLS = 3
"""Two trains that start or end with so many calls at the very same times are probably coupled."""


def cut_trains(
    draft: Draft, routes: Mapping[Pattern, Stations], line: Line
) -> tuple[tuple[DraftTrain, ...], tuple[Link, ...], list[str]]:
    """The pieces of the trains that run on the line, the links between those, and notes on what changed."""
    numbers = [train.number or f"#{train.key + 1}" for train in draft.trains]
    names = unique_names(numbers, "{}-{}")
    cutter = _Cutter(line)
    for train, name in zip(draft.trains, names, strict=True):
        cutter.add(train._replace(number=name), routes[Pattern.of(train)])
    ids = unique_names([piece.number for piece in cutter.pieces], "{}/{}")
    trains = tuple(piece._replace(number=name) for piece, name in zip(cutter.pieces, ids, strict=True))
    links, unlinked = _links(trains, cutter.successions(draft.links))

    notes = []
    if nameless := sum(not train.number for train in draft.trains):
        notes.append(
            tr("Trains with no number, named # and their place in the file: {count}.", count=nameless)
        )
    renamed = [name for name, number in zip(names, numbers, strict=True) if name != number]
    for listed, heading in (
        (renamed, tr("Trains that repeat an earlier number, and got a suffix")),
        (cutter.cut, tr("Trains that leave the line or turn back, and were cut to it")),
        (cutter.elsewhere, tr("Trains left out, since they run on no section of the line")),
        (cutter.untimed, tr("Trains left out, since they have no time on the line")),
        (cutter.backward, tr("Trains left out, since their times run backward")),
        (
            unlinked,
            tr(
                "Pairs of trains that one vehicle works, but that are not linked, since they do not meet at "
                "a station of the line; a delay does not carry from the one to the other"
            ),
        ),
        (
            list(_coupled(trains, links)),
            tr(
                "Trains that share their times, and are probably coupled or else run side by side; they are "
                "kept as separate trains, so give coupled ones the same delay"
            ),
        ),
    ):
        if listed:
            notes.append(note_listing_all(heading, listed))
    return trains, links, notes


class _Span(NamedTuple):
    """Where a piece lies in its train's route."""

    piece: int
    first: int
    last: int
    route_end: int


class _Cutter:
    def __init__(self, line: Line) -> None:
        self._projection = Projection(line)
        self._calls = 0
        self._spans: dict[int, list[_Span]] = defaultdict(list)
        self.pieces: list[DraftTrain] = []
        # The names of the trains that each note lists.
        self.elsewhere: list[str] = []
        self.cut: list[str] = []
        self.untimed: list[str] = []
        self.backward: list[str] = []

    def add(self, train: DraftTrain, route: Stations) -> None:
        found = self._projection.pieces(route)
        if not found:
            self.elsewhere.append(train.number)
            return
        if len(found[0][1]) < len(route):
            self.cut.append(train.number)
        along_route = _with_passes(train.calls, route)
        for first, positions in found:
            calls = tuple(
                call if call.station == position else DraftCall(position, *call[1:])
                for position, call in zip(positions, along_route[first:], strict=False)
            )
            span = _Span(len(self.pieces), first, first + len(calls) - 1, len(route) - 1)
            self._add_piece(train._replace(calls=calls), span)

    def _add_piece(self, piece: DraftTrain, span: _Span) -> None:
        times = [time for call in piece.calls for time in (call.arrival, call.departure) if time is not None]
        if not times:
            self.untimed.append(piece.number)
        elif times != sorted(times):
            late, early = next((one, other) for one, other in pairwise(times) if other < one)
            self.backward.append(f"{piece.number} ({format_clock(late)} → {format_clock(early)})")
        else:
            self._spans[piece.key].append(span)
            self.pieces.append(piece)
            self._calls += len(piece.calls)
            check_count("calls", self._calls, limits.MAX_CALLS)

    def successions(self, links: Sequence[Link]) -> Iterator[tuple[Link, bool]]:
        """Pairs of pieces that one vehicle works in turn, and whether it stays on the line in between."""
        for spans in self._spans.values():
            for one, other in pairwise(spans):
                yield (one.piece, other.piece), one.last == other.first
        for arriving, departing in links:
            if arriving in self._spans and departing in self._spans:
                one, other = self._spans[arriving][-1], self._spans[departing][0]
                yield (one.piece, other.piece), one.last == one.route_end and other.first == 0


def _with_passes(calls: tuple[DraftCall, ...], route: Stations) -> Sequence[DraftCall]:
    """A call for each station of the route, which is a pass where the train has none."""
    if len(calls) == len(route):
        return calls
    filled, done = [], 0
    for station in route:
        if done < len(calls) and calls[done].station == station:
            filled.append(calls[done])
            done += 1
        else:
            filled.append(DraftCall(station, stop=False))
    return filled


def _links(
    trains: Sequence[DraftTrain], successions: Iterator[tuple[Link, bool]]
) -> tuple[tuple[Link, ...], list[str]]:
    """The successions that can be links, and the names of the others."""
    links, unlinked = [], []
    for (one, other), stays_on_line in successions:
        if stays_on_line and trains[one].calls[-1].station == trains[other].calls[0].station:
            links.append((one, other))
        else:
            unlinked.append(f"{trains[one].number} → {trains[other].number}")
    return tuple(links), unlinked


def _coupled(trains: Sequence[DraftTrain], links: Sequence[Link]) -> Iterator[str]:
    """Portions of one train leave together until they divide, or arrive together once they have joined."""
    # Where a through train only changes its number, it neither starts nor ends.
    through = [(one, other) for one, other in links if _is_down(trains[one]) == _is_down(trains[other])]
    runs_on, comes_from = {one for one, _ in through}, {other for _, other in through}
    groups: dict[tuple[object, ...], list[str]] = defaultdict(list)
    for index, train in enumerate(trains):
        for calls, forward, counts in (
            (train.calls, True, index not in comes_from),
            (train.calls[::-1], False, index not in runs_on),
        ):
            timed = list(islice((call for call in calls if call.departure or call.arrival), _COUPLED_CALLS))
            if counts and len(timed) == _COUPLED_CALLS:
                near, far = (-1, 0) if forward else (0, -1)
                times = [call.times[near] for call in timed[:-1]] + [timed[-1].times[far]]
                groups[(forward, *(call.station for call in timed), *times)].append(train.number)
    return iter(dict.fromkeys(" + ".join(names) for names in groups.values() if len(names) > 1))


def _is_down(train: DraftTrain) -> bool:
    return train.calls[0].station < train.calls[1].station
