"""Finds the timetables on a file's worksheets, and reads the chosen one into a draft."""

import re
from collections import defaultdict
from contextlib import AbstractContextManager, nullcontext
from dataclasses import replace

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.draft import Draft
from diagramapp.formats.common.options import ImportOptions, Offer, choose_diagram
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.lines.select_line import cut_to_line
from diagramapp.formats.lines.stopping_patterns import split_types_by_pattern
from diagramapp.formats.tables.call_list import CallList
from diagramapp.formats.tables.draft_builder import DraftBuilder
from diagramapp.formats.tables.train_columns import TrainColumns
from diagramapp.formats.tables.worksheets import Worksheet
from diagramapp.language import tr

_DIRECTION = re.compile(
    r"上り|下り|(?<![a-z])(?:up|down|(?:north|south|east|west|in|out)bound|[nsew]b)(?![a-z])", re.IGNORECASE
)


class TableFile:
    def __init__(self, sheets: list[Worksheet], name: str) -> None:
        self._name = name
        self._notes = sheets[0].notes if sheets else ()
        # The sheets for the two directions of a day make one diagram.
        self._diagrams: dict[str, list[tuple[Worksheet, CallList | TrainColumns]]] = defaultdict(list)
        for sheet in sheets:
            with on_worksheet(sheet):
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

    def read(self, options: ImportOptions) -> Draft:
        names = list(self._diagrams)
        diagram, notes = choose_diagram(options, names, names[0])
        builder = DraftBuilder()
        for sheet, table in self._diagrams[diagram]:
            with on_worksheet(sheet):
                table.add_to(builder)
        draft = builder.draft()
        draft = replace(
            draft,
            name=self._name,
            offer=Offer(ImportOptions(diagram=diagram), diagrams=tuple(names)),
            notes=(*self._notes, *notes, *draft.notes),
        )
        draft = cut_to_line(draft, options)
        return draft if builder.has_types else split_types_by_pattern(draft)


def on_worksheet(sheet: Worksheet) -> AbstractContextManager[None]:
    return at_place(tr("Sheet {name}", name=sheet.name)) if sheet.name else nullcontext()
