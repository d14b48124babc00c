"""Cuts a draft to one line, so that each train calls at consecutive stations under an id of its own."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import Draft, DraftCall, DraftTrain
from diagramapp.formats.common.names import find_name
from diagramapp.formats.common.notes import note_listing_all, short_list
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.common.tidy_names import unique_names
from diagramapp.formats.lines.find_lines import Line, Projection, find_lines
from diagramapp.language import join_sentences, tr
from diagramapp.timetable import limits
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.validation import check_count


def cut_to_line(draft: Draft, options: ImportOptions) -> Draft:
    """The draft with only the chosen line's stations, and the parts of its trains that run there."""
    check_count("trains", len(draft.trains), limits.MAX_TRAINS)
    check_count("stations", max((len(train.calls) for train in draft.trains), default=0), limits.MAX_STATIONS)
    lines = find_lines(draft)
    if not lines or not draft.trains:
        raise InputError(tr("It has no trains"))
    names = [tuple(unique_names([draft.stations[station].name for station in line])) for line in lines]
    index, positions = _choose_line(names, options)
    check_count("stations", len(positions), limits.MAX_STATIONS)
    line = tuple(lines[index][position] for position in positions)
    stations = tuple(
        replace(draft.stations[lines[index][position]], name=names[index][position]) for position in positions
    )
    taken = replace(draft.offer.taken, origin=stations[0].name, toward=stations[-1].name)

    notes = list(draft.notes)
    if len(lines) > 1:
        notes.append(
            tr(
                "Took the line from {origin} to {toward}, out of: {lines}.",
                origin=taken.origin,
                toward=taken.toward,
                lines=short_list(dict.fromkeys(f"{line[0]} – {line[-1]}" for line in names)),
            )
        )
    trains, links = _cut_trains(draft, line, notes)
    if not trains:
        raise InputError(
            join_sentences(
                tr("It has no trains from {one} to {other}.", one=taken.origin, other=taken.toward), *notes
            )
        )
    return replace(
        draft,
        stations=stations,
        trains=trains,
        links=links,
        offer=replace(draft.offer, taken=taken, lines=tuple(names)),
        notes=tuple(notes),
    )


def _choose_line(lines: list[tuple[str, ...]], options: ImportOptions) -> tuple[int, range]:
    """The busiest line that has both chosen ends, and its positions from one end to the other."""
    known = list(dict.fromkeys(name for line in lines for name in line))
    origin, toward = (name and find_name(name, known) for name in (options.origin, options.toward))
    for index, line in enumerate(lines):
        if all(name in line for name in (origin, toward) if name):
            last = len(line) - 1
            start = line.index(origin) if origin else last if toward == line[0] else 0
            end = line.index(toward) if toward else 0 if start == last else last
            if start == end:
                raise InputError(tr("The line needs two different ends, but both are {name}", name=origin))
            step = 1 if start < end else -1
            return index, range(start, end + step, step)
    raise InputError(
        tr(
            "No line runs from {origin} to {toward}. The lines are: {lines}",
            origin=origin,
            toward=toward,
            lines=short_list(f"{line[0]} – {line[-1]}" for line in lines),
        )
    )


def _cut_trains(
    draft: Draft, line: Line, notes: list[str]
) -> tuple[tuple[DraftTrain, ...], tuple[tuple[int, int], ...]]:
    projection = Projection(line, draft.lists_passes)
    numbers = [train.number or f"#{train.key + 1}" for train in draft.trains]
    ids = unique_names(numbers, "{}-{}")
    pieces: list[DraftTrain] = []
    # By a train's key: the piece that begins where the train does, and the piece that ends where it does.
    starts, ends = {}, {}
    elsewhere, cut, untimed, backward = [], [], [], []
    size = 0
    for train, name in zip(draft.trains, ids, strict=True):
        found = projection.pieces(tuple(call.station for call in train.calls))
        if not found:
            elsewhere.append(name)
        elif len(found[0][1]) < len(train.calls):
            cut.append(name)
        for first, positions in found:
            calls = train.calls[first : first + len(positions)]
            times = [time for call in calls for time in call.times]
            if not times:
                untimed.append(name)
            elif times != sorted(times):
                late, early = next((one, other) for one, other in pairwise(times) if other < one)
                backward.append(f"{name} ({format_clock(late)} → {format_clock(early)})")
            else:
                if first == 0:
                    starts[train.key] = len(pieces)
                if first + len(positions) == len(train.calls):
                    ends[train.key] = len(pieces)
                pieces.append(train._replace(number=name, calls=tuple(_with_passes(calls, positions))))
                size += len(pieces[-1].calls)
                check_count("calls", size, limits.MAX_CALLS)

    nameless = sum(not train.number for train in draft.trains)
    renamed = [name for name, number in zip(ids, numbers, strict=True) if name != number]
    if nameless:
        notes.append(
            tr("Trains with no number, named # and their place in the file: {count}.", count=nameless)
        )
    for names, note in (
        (renamed, tr("Trains that repeat an earlier number, and got a suffix")),
        (cut, tr("Trains that leave the line or turn back, and were cut to it")),
        (elsewhere, tr("Trains left out, since they run on no section of the line")),
        (untimed, tr("Trains left out, since they have no time on the line")),
        (backward, tr("Trains left out, since their times run backward")),
    ):
        if names:
            notes.append(note_listing_all(note, names))

    ids = unique_names([piece.number for piece in pieces], "{}/{}")
    trains = tuple(piece._replace(number=name) for piece, name in zip(pieces, ids, strict=True))
    return trains, tuple(
        (ends[one], starts[other]) for one, other in draft.links if one in ends and other in starts
    )


def _with_passes(calls: tuple[DraftCall, ...], positions: list[int]) -> Iterator[DraftCall]:
    """The calls at their positions on the line, with a pass at each station that they skip."""
    step = 1 if positions[1] > positions[0] else -1
    previous = positions[0]
    for call, position in zip(calls, positions, strict=True):
        for passed in range(previous + step, position, step):
            yield DraftCall(passed, stop=False)
        yield call if call.station == position else DraftCall(position, *call[1:])
        previous = position
