"""Finds the timetables on a file's worksheets, and reads the chosen one into a draft."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.common.draft import Draft
from diagramapp.formats.common.notes import short_list
from diagramapp.formats.common.options import ImportOptions, Offer, choose_diagram
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.lines.select_line import cut_to_line
from diagramapp.formats.lines.stopping_patterns import split_types_by_pattern
from diagramapp.formats.tables.call_list_headings import find_call_lists
from diagramapp.formats.tables.days import read_days
from diagramapp.formats.tables.diagrams import running_on, split_by_days
from diagramapp.formats.tables.draft_builder import build_draft
from diagramapp.formats.tables.headings import DIRECTION
from diagramapp.formats.tables.roles import CellRoles, Corrections
from diagramapp.formats.tables.worksheet_reading import WorksheetReading, read_worksheet
from diagramapp.formats.tables.worksheets import Worksheet
from diagramapp.language import tr

_LazyReading = Callable[[], WorksheetReading]


class _Diagram(NamedTuple):
    readings: list[_LazyReading]
    """One for each worksheet. The worksheets for the two directions of a day make one diagram."""
    days: frozenset[int] | None = None


class TableFile:
    def __init__(
        self, worksheets: list[Worksheet], name: str, corrections: Mapping[str, Corrections] | None = None
    ) -> None:
        """`corrections` are by the name of their worksheet."""
        self.worksheets = [worksheet for worksheet in worksheets if not worksheet.hidden]
        self.corrections = corrections or {}
        self._all_worksheets, self._name = worksheets, name

    def corrected(self, corrections: Mapping[str, Corrections]) -> "TableFile":
        return TableFile(self._all_worksheets, self._name, corrections)

    @property
    def diagrams(self) -> list[str]:
        return list(self._diagrams)

    def readings(self, diagram: str | None = None) -> list[WorksheetReading]:
        """How each worksheet was understood. Unlike `read`, this also works for a table that is refused."""
        preferred = self._diagrams[diagram].readings if diagram in self._diagrams else []
        return [
            next((each for each in readings.values() if each in preferred), next(iter(readings.values())))()
            for readings in self._readings
        ]

    def readings_of(self, diagram: str | None) -> list[WorksheetReading]:
        """Those of the worksheets that make the diagram."""
        return [read() for read in self._diagrams[diagram].readings] if diagram in self._diagrams else []

    def read(self, options: ImportOptions) -> Draft:
        names = self.diagrams
        if not names:
            for worksheet in self.worksheets:
                with worksheet.naming_errors():
                    worksheet.check_formulas()
            raise InputError(
                tr(
                    "It holds no timetable. A table needs the columns train, station, arr and dep, "
                    "or else stations down the side and a column of times for each train"
                )
            )
        name, notes = choose_diagram(
            replace(options, diagram=self._meant_by(options.diagram)), names, names[0]
        )
        readings = self.readings_of(name)
        for reading in readings:
            if reading.error:
                raise InputError(str(reading.error))
            worksheet = reading.roles.worksheet
            prefix = (
                tr("Sheet {name}", name=tidy_name(worksheet.name)) + ": " if len(self.worksheets) > 1 else ""
            )
            notes += [*worksheet.notes, *(prefix + note for note in reading.notes)]
        tables = [table for reading in readings for table in reading.tables]
        trains = running_on((train for table in tables for train in table.trains), self._diagrams[name].days)
        draft = build_draft(
            tables, trains, on_service_day=any(reading.on_service_day for reading in readings)
        )
        draft = replace(
            draft,
            name=self._name,
            offer=Offer(ImportOptions(diagram=name), diagrams=tuple(names)),
            notes=(*notes, *self._notes_on_other_worksheets(), *draft.notes),
        )
        draft = cut_to_line(draft, options)
        return draft if any(train.type for train in trains) else split_types_by_pattern(draft)

    @cached_property
    def _readings(self) -> list[dict[str, _LazyReading]]:
        """For each worksheet, its timetables by name. Only our own export has several."""
        found: list[dict[str, _LazyReading]] = []
        for worksheet in self.worksheets:
            corrections = self.corrections.get(worksheet.name, {})
            try:
                with worksheet.naming_errors():
                    lists = find_call_lists(worksheet, corrections)
            except InputError as error:
                found.append({"": cache(partial(WorksheetReading, CellRoles(worksheet), error=error))})
                continue
            found.append(
                {
                    name: cache(partial(read_worksheet, worksheet, corrections, lists.get(name)))
                    for name in lists or [""]
                }
            )
        return found

    @cached_property
    def _diagrams(self) -> dict[str, _Diagram]:
        groups: dict[tuple[str, str], list[_LazyReading]] = defaultdict(list)
        for worksheet, readings in zip(self.worksheets, self._readings, strict=True):
            for exported, read in readings.items():
                if exported or read().holds_timetable:
                    groups[_without_direction(worksheet), exported].append(read)
        diagrams = {}
        for (group, exported), reads in groups.items():
            by_days = {}
            if not exported and not any(read().error for read in reads):
                by_days = split_by_days(
                    [train for read in reads for table in read().tables for train in table.trains]
                )
            if len(by_days) < 2:
                days = next(iter(by_days.values()), None)
                diagrams[tidy_name(f"{group} {exported}") or "-"] = _Diagram(reads, days)
                continue
            for label, days in by_days.items():
                diagrams[tidy_name(f"{group} {label}" if len(groups) > 1 else label)] = _Diagram(reads, days)
        return diagrams

    def _meant_by(self, wanted: str | None) -> str | None:
        """A diagram may also be chosen by any of its days, or by its worksheet alone."""
        if wanted is None or tidy_name(wanted) in self._diagrams:
            return wanted
        days = read_days(wanted, labelled=True)
        for name, diagram in self._diagrams.items():
            own = diagram.days or (named.numbers if (named := read_days(name)) else frozenset())
            if days and days.numbers <= own:
                return name
        for name, diagram in self._diagrams.items():
            if tidy_name(wanted) == (_without_direction(diagram.readings[0]().roles.worksheet) or "-"):
                return name
        return wanted

    def _notes_on_other_worksheets(self) -> list[str]:
        unread = [
            worksheet.name
            for worksheet, readings in zip(self.worksheets, self._readings, strict=True)
            if "" in readings and not readings[""]().holds_timetable
        ]
        hidden = [worksheet.name for worksheet in self._all_worksheets if worksheet.hidden]
        notes = []
        if unread:
            notes.append(
                tr(
                    "Ignored the sheets that hold no timetable: {names}.",
                    names=short_list(map(tidy_name, unread), 200),
                )
            )
        if hidden:
            notes.append(
                tr("Ignored the hidden sheets: {names}.", names=short_list(map(tidy_name, hidden), 200))
            )
        return notes


def _without_direction(worksheet: Worksheet) -> str:
    """Its name, which is the same for "Weekday down" and "Weekday up"."""
    return DIRECTION.sub("", worksheet.name).strip(" -_()（）")
