"""Chooses one of a draft's lines, and cuts the draft to it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate, pairwise, zip_longest
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import Draft, DraftStation
from diagramapp.formats.common.names import find_name
from diagramapp.formats.common.notes import note_listing_all, short_list
from diagramapp.formats.common.options import ImportOptions, NetworkMap, OfferedLine
from diagramapp.formats.common.tidy_names import is_shortened, unique_names
from diagramapp.formats.lines.cut_trains import cut_trains
from diagramapp.formats.lines.find_lines import Line, RailNetwork
from diagramapp.formats.lines.patterns import pairs_along
from diagramapp.formats.lines.speeds import with_speeds_checked
from diagramapp.formats.lines.stray_coordinates import without_stray_coordinates
from diagramapp.language import join_sentences, tr
from diagramapp.timetable import limits
from diagramapp.timetable.validation import check_count


class NamedLine(NamedTuple):
    stations: Line
    names: tuple[str, ...]
    """All different, though a station or a name may come twice."""

    def part(self, start: int, end: int) -> "NamedLine":
        """From one position to another, both included, in either direction."""
        positions = range(start, end + 1) if start < end else range(start, end - 1, -1)
        return NamedLine(*zip(*((self.stations[at], self.names[at]) for at in positions), strict=True))


def cut_to_line(draft: Draft, options: ImportOptions) -> Draft:
    """The draft with only the chosen line's stations, and the parts of its trains that run there."""
    return LineChoice(draft, options).cut()


class LineChoice:
    def __init__(self, draft: Draft, options: ImportOptions) -> None:
        check_count("trains", len(draft.trains), limits.MAX_TRAINS)
        longest = max((len(train.calls) for train in draft.trains), default=0)
        check_count("stations", longest, limits.MAX_STATIONS)
        self._draft = draft = without_stray_coordinates(draft)
        self._network = RailNetwork(draft)
        if not self._network.lines or not draft.trains:
            raise InputError(tr("It has no trains"))
        self._lines = [self._named(line) for line in self._network.lines]
        self._offered = tuple(map(self._offer, self._lines))
        self._line = self._choose(options)
        check_count("stations", len(self._line.stations), limits.MAX_STATIONS)

    def keys_on_line(self) -> set[int]:
        """The keys of the trains that run on the chosen line."""
        return self._network.keys_on(self._line.stations)

    def cut(self, keys: set[int] | None = None) -> Draft:
        """With `keys`, any other train is left out without a note."""
        draft, line = self._draft, self._line
        if keys is not None:
            draft = replace(draft, trains=tuple(train for train in draft.trains if train.key in keys))
        taken = replace(draft.offer.taken, origin=line.names[0], toward=line.names[-1], via=self._via(line))
        trains, links, train_notes = cut_trains(draft, self._network.routes, line.stations)
        notes = [*draft.notes, *self._choice_notes(taken), *train_notes]
        if not trains:
            cause = tr("It has no trains from {one} to {other}.", one=taken.origin, other=taken.toward)
            raise InputError(join_sentences(cause, *notes))
        names = [*line.names, *(train.number for train in trains), *(kind.name for kind in draft.types)]
        if shortened := [name for name in names if is_shortened(name)]:
            heading = tr("Names shortened to {limit} characters", limit=limits.MAX_NAME_LENGTH)
            notes.append(note_listing_all(heading, shortened))
        offer = replace(draft.offer, taken=taken, lines=self._offered, map=self._map())
        draft = replace(
            draft, stations=self._stations(), trains=trains, links=links, offer=offer, notes=tuple(notes)
        )
        return with_speeds_checked(draft)

    def _named(self, line: Line) -> NamedLine:
        return NamedLine(line, tuple(unique_names([self._draft.stations[station].name for station in line])))

    def _choose(self, options: ImportOptions) -> NamedLine:
        known = list(dict.fromkeys(name for line in self._lines for name in line.names))
        origin, toward = (name and find_name(name, known) for name in (options.origin, options.toward))
        via = [find_name(name, known) for name in options.via]
        if origin and origin == toward:
            raise InputError(tr("The line needs two different ends, but both are {name}", name=origin))
        if line := self._on_offered_line(origin, toward, via) or self._on_any_line(origin, toward, via):
            return line
        lines = short_list(line.label for line in self._offered)
        if via:
            wanted = [name for name in (origin, *via, toward) if name]
            raise InputError(
                tr(
                    "No line runs through {stations}. The lines are: {lines}",
                    stations=short_list(wanted),
                    lines=lines,
                )
            )
        raise InputError(
            tr(
                "No line runs from {origin} to {toward}. The lines are: {lines}",
                origin=origin,
                toward=toward,
                lines=lines,
            )
        )

    def _on_offered_line(
        self, origin: str | None, toward: str | None, via: Sequence[str]
    ) -> NamedLine | None:
        """A part of the busiest line that has these stations. With `via`, the part with fewest stations."""
        parts = []
        for line in self._lines:
            if all(name in line.names for name in (origin, toward) if name):
                last = len(line.names) - 1
                start = line.names.index(origin) if origin else last if toward == line.names[0] else 0
                end = line.names.index(toward) if toward else 0 if start == last else last
                parts.append(line.part(start, end))
        parts = [part for part in parts if set(via) <= set(part.names)]
        if via and origin and toward:
            parts.sort(key=lambda part: len(part.names))
        return parts[0] if parts else None

    def _on_any_line(self, origin: str | None, toward: str | None, via: Sequence[str]) -> NamedLine | None:
        """Not every pair of branches is offered, but any may be asked for if trains can run between them."""
        if not (origin and toward):
            return None
        named = defaultdict(list)
        for line in self._lines:
            for station, name in zip(*line, strict=True):
                named[name].append(station)
        found = self._network.line_between(
            set(named[origin]), named[toward], {named[name][0] for name in via}
        )
        return self._named(found) if found else None

    def _offer(self, line: NamedLine) -> OfferedLine:
        via, label = self._via(line), f"{line.names[0]} – {line.names[-1]}"
        usual = self._on_offered_line(line.names[0], line.names[-1], ())
        if via and usual and set(line.names) < set(usual.names):
            skipped = [name for name in usual.names if name not in line.names]
            label = tr("{line}, not via {stations}", line=label, stations=short_list(skipped, 2))
        elif via:
            label = tr("{line} via {stations}", line=label, stations=short_list(via))
        return OfferedLine(line.names, via, label, self._network.trains_on(line.stations))

    def _via(self, line: NamedLine) -> tuple[str, ...]:
        """As few stations as will make the choice of the line's two ends give this line, and no other."""
        via: list[str] = []
        inner = line.names[1:-1]
        for _ in inner:
            rival = self._on_offered_line(line.names[0], line.names[-1], via)
            if rival is None or rival.names == line.names:
                break
            own = [name for name in inner if name not in rival.names] or [n for n in inner if n not in via]
            via.append(own[len(own) // 2])
        return tuple(name for name in inner if name in via)

    def _choice_notes(self, taken: ImportOptions) -> list[str]:
        if len(self._lines) == 1:
            return []
        return [
            tr(
                "Took the line from {origin} to {toward}, out of: {lines}.",
                origin=taken.origin,
                toward=taken.toward,
                lines=short_list(dict.fromkeys(line.label for line in self._offered)),
            )
        ]

    def _stations(self) -> tuple[DraftStation, ...]:
        """The line's stations, with what the file says of each section moved to the station before it."""
        draft, line = self._draft, self._line.stations
        lengths = [draft.section_km.get(section, 0) for section in pairs_along(line)]
        kms = accumulate(lengths, initial=0.0) if all(lengths) else ()
        single = (
            draft.stations[min(pair)].single_track if abs(pair[0] - pair[1]) == 1 else None
            for pair in pairwise(line)
        )
        return tuple(
            replace(station, name=name, single_track=is_single, km=station.km if km is None else round(km, 3))
            for station, name, is_single, km in zip_longest(
                (draft.stations[index] for index in line), self._line.names, single, kms
            )
        )

    def _map(self) -> NetworkMap:
        network = self._network
        names = {index: self._draft.stations[index].name for pair in network.sections for index in pair}
        for line in reversed(
            self._lines
        ):  # As the options name them: the second of two namesakes is "A (2)".
            names |= zip(line.stations[::-1], line.names[::-1], strict=True)
        return NetworkMap(
            names=names,
            points=network.flat_map.points,
            sections=tuple(network.sections),
            lines=tuple(network.lines),
            chosen=self._line.stations,
        )
