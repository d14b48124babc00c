"""A timetable with a row for each call, which is also the shape of our own CSV export."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.draft import DraftCall
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.tables.draft_builder import DraftBuilder
from diagramapp.formats.tables.headings import letters_and_digits, meaning
from diagramapp.formats.tables.values import NumberReader, is_pass_mark, read_entry, read_stop
from diagramapp.formats.tables.worksheets import Row, Worksheet
from diagramapp.language import tr
from diagramapp.timetable.limits import DAY

_HEADER_ROWS = 30
_EXPORTED_TIMETABLES = ("planned", "no_action", "optimised")


class _CallRow(NamedTuple):
    row: Row
    train: str
    call: DraftCall


class CallList:
    def __init__(
        self, sheet: Worksheet, header: int, columns: dict[str, int], *, exported: bool = False
    ) -> None:
        self._sheet = sheet
        self._rows = [row for row in sheet.rows[header + 1 :] if row.cells != sheet.rows[header].cells]
        self._columns = columns
        self._exported = exported

    @classmethod
    def find(cls, sheet: Worksheet) -> dict[str, "CallList"]:
        """The sheet's timetables by name: three in our own export of a result, and otherwise one or none."""
        for index, row in enumerate(sheet.rows[:_HEADER_ROWS]):
            meanings = [meaning(cell) for cell in row.cells[:100]]
            columns = {key: meanings.index(key) for key in meanings if key}
            below = sheet.rows[min(index + 1, len(sheet.rows) - 1)]
            if "station" not in columns and "stop" in columns and below.at(columns["stop"]).lower() != "stop":
                columns["station"] = columns.pop("stop")
            if not {"train", "station"} <= columns.keys():
                continue
            words = [letters_and_digits(cell) for cell in row.cells[:100]]
            layers = {}
            for layer in _EXPORTED_TIMETABLES:
                times = {
                    key: words.index(word)
                    for key in ("arr", "dep")
                    if (word := letters_and_digits(layer + key)) in words
                }
                if len(times) == 2 and any(each.at(times["dep"]) for each in sheet.rows[index + 1 :]):
                    # The export's tracks are the result's, and not the platforms of a plan.
                    shared = {key: column for key, column in columns.items() if key != "platform"}
                    layers[layer] = cls(sheet, index, shared | times, exported=True)
            if layers:
                return layers
            if columns.keys() & {"arr", "dep", "time"}:
                for key in ("train", "station", "arr", "dep"):
                    if key in columns and words.count(words[columns[key]]) > 1:
                        raise InputError(
                            tr(
                                'Row {row}: Two columns are headed "{name}"',
                                row=row.number,
                                name=row.cells[columns[key]],
                            )
                        )
                return {"": cls(sheet, index, columns)}
        return {}

    def add_to(self, builder: DraftBuilder) -> None:
        builder.on_service_day |= self._exported
        for entries in self._trains(list(self._entries(builder))):
            kinds = (entry.row.at(self._columns.get("type")) for entry in entries)
            calls: list[DraftCall] = []
            for entry in entries:
                same = calls and calls[-1].station == entry.call.station
                calls.append(calls.pop().followed_by(entry.call) if same else entry.call)
            with at_place(tr("Row {row}", row=entries[0].row.number)):
                builder.add(entries[0].train, next(filter(None, kinds), ""), calls)

    def _entries(self, builder: DraftBuilder) -> Iterator[_CallRow]:
        columns = self._columns
        numbers = NumberReader((row.at(columns.get("km")) for row in self._rows), self._sheet.delimiter)
        time_columns = [columns.get("arr"), columns.get("dep", columns.get("time"))]
        train = ""
        for row in self._rows:
            if not any(row.at(column) for column in (columns["station"], *time_columns)):
                continue  # a remark under the table
            with at_place(tr("Row {row}", row=row.number)):
                if not row.at(columns["station"]):
                    raise InputError(tr("The station is missing"))
                train = row.at(columns["train"]) or train
                arrives, departs = (read_entry(row.at(column)) for column in time_columns)
                passing = read_entry(row.at(columns["pass"])) if ":" in row.at(columns.get("pass")) else None
                if self._exported and not (arrives.times or departs.times):
                    continue  # cancelled
                times = (passing or departs).times
                call = DraftCall(
                    builder.station(row.at(columns["station"]), numbers.read(row.at(columns.get("km")))),
                    arrival=next(iter(arrives.times or times[:-1]), None),
                    departure=times[-1] if times else None,
                    stop=not passing and self._stops(row, {arrives.stop, departs.stop}),
                    platform=tidy_name(row.at(columns.get("platform"))) or None,
                )
            yield _CallRow(row, train, call)

    def _stops(self, row: Row, marks: set[bool | None]) -> bool:
        stated = read_stop(row.at(self._columns.get("stop")))
        if stated is not None:
            return stated
        passing = row.at(self._columns.get("pass"))
        passes = is_pass_mark(passing) or read_stop(passing)
        return not passes and True in marks and False not in marks

    def _trains(self, entries: list[_CallRow]) -> Iterator[list[_CallRow]]:
        """Rows come train by train as a rule, but may be sorted by station or by time."""
        runs = [list(run) for _, run in groupby(entries, lambda entry: entry.train)]
        if sum(len(run) == 1 for run in runs) > len(runs) / 4 or "sequence" in self._columns:
            by_train = defaultdict(list)
            for entry in entries:
                by_train[entry.train].append(entry)
            runs = [self._in_running_order(run) for run in by_train.values()]
        for run in runs:
            listed_backward = len(run) > 2 and not self._runs_forward(run) and self._runs_forward(run[::-1])
            yield from _split_where_repeated(run[::-1] if listed_backward else run)

    def _in_running_order(self, run: list[_CallRow]) -> list[_CallRow]:
        order = [entry.row.at(self._columns.get("sequence")) for entry in run]
        if all(text.isdecimal() and len(text) < 10 for text in order):
            if len(set(order)) < len(order):  # two trains with one number
                return run
            return [entry for _, entry in sorted(zip(map(int, order), run, strict=True))]
        timed = [entry for entry in run if entry.call.times]
        latest = max((entry.call.times[-1] for entry in timed), default=0)
        return (
            sorted(
                timed,
                key=lambda entry: entry.call.times[-1] + DAY * (entry.call.times[-1] < latest - DAY // 2),
            )
            or run
        )

    @staticmethod
    def _runs_forward(run: list[_CallRow]) -> bool:
        times = [entry.call.times[-1] for entry in run if entry.call.times]
        return all((later - earlier) % DAY < DAY // 2 for earlier, later in pairwise(times))


def _split_where_repeated(run: list[_CallRow]) -> Iterator[list[_CallRow]]:
    """Splits rows with one train number where a station comes again, since that starts another train."""
    start, seen = 0, set()
    for index, entry in enumerate(run):
        if entry.call.station in seen and entry.call.station != run[index - 1].call.station:
            turns = index - start > 2 and run[index - 1].call.station == run[index - 2].call.station
            yield run[start : index - turns]
            start, seen = index - turns, {run[index - 1].call.station} if turns else set()
        seen.add(entry.call.station)
    yield run[start:]
