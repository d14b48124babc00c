"""The timetables on the sheets of a table, in either shape, as a draft."""

import re
from collections import defaultdict
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.draft import Draft, ImportOptions, Offer, choose_diagram, tidy_name
from diagramapp.formats.lines.select_line import cut_to_line
from diagramapp.formats.lines.stopping_patterns import split_types_by_pattern
from diagramapp.formats.tables.call_list import CallList
from diagramapp.formats.tables.collecting import Collector
from diagramapp.formats.tables.sheets import Sheet
from diagramapp.formats.tables.train_columns import TrainColumns
from diagramapp.language import tr

_DIRECTION = re.compile(
    r"上り|下り|(?<![a-z])(?:up|down|(?:north|south|east|west|in|out)bound|[nsew]b)(?![a-z])", re.IGNORECASE
)


class TableFile:
    def __init__(self, sheets: list[Sheet], name: str) -> None:
        self._name = name
        self._notes = sheets[0].notes if sheets else ()
        # The sheets for the two directions of a day make one diagram.
        self._diagrams: dict[str, list[tuple[Sheet, CallList | TrainColumns]]] = defaultdict(list)
        for sheet in sheets:
            with on_sheet(sheet):
                day = _DIRECTION.sub("", sheet.name).strip(" -_()（）")
                lists = CallList.find(sheet)
                for layer, calls in lists.items():
                    self._diagrams[tidy_name(f"{day} {layer}") or "-"].append((sheet, calls))
                if not lists and (columns := TrainColumns.find(sheet)):
                    self._diagrams[tidy_name(day) or "-"].append((sheet, columns))
        if not self._diagrams:
            raise InputError(
                tr(
                    "It holds no timetable. A table needs the columns train, station, arr and dep, "
                    "or else stations down the side and a column of times for each train"
                )
            )

    def read(self, choices: ImportOptions) -> Draft:
        names = list(self._diagrams)
        diagram, notes = choose_diagram(choices, names, names[0])
        collector = Collector()
        for sheet, table in self._diagrams[diagram]:
            with on_sheet(sheet):
                table.collect(collector)
        draft = collector.draft()
        draft = replace(
            draft,
            name=self._name,
            offer=Offer(ImportOptions(diagram=diagram), diagrams=tuple(names)),
            notes=(*self._notes, *notes, *draft.notes),
        )
        draft = cut_to_line(draft, choices)
        return draft if collector.has_types else split_types_by_pattern(draft)


def on_sheet(sheet: Sheet) -> AbstractContextManager[None]:
    return at_place(tr("Sheet {name}", name=sheet.name)) if sheet.name else nullcontext()
