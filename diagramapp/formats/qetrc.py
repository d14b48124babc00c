"""Reads a .pyetgr file of qETRC or pyETRC, the Chinese train-graph editors.

It is JSON with keys in pinyin: `zhanming` is a station's name, `licheng` its kilometre, `checi` a train's
numbers, `ddsj` an arrival and `cfsj` a departure. Each railway in the file is offered as a diagram.
"""

import json
import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.draft import (
    Draft,
    DraftCall,
    DraftStation,
    DraftTrain,
    DraftType,
    carries_passengers,
    onto_service_day,
)
from diagramapp.formats.common.notes import note_listing_all
from diagramapp.formats.common.options import ImportOptions, Offer, choose_diagram
from diagramapp.formats.common.tidy_names import tidy_name, unique_names
from diagramapp.formats.lines.select_line import cut_to_line
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.clock import parse_clock
from diagramapp.timetable.validation import check_count

_Record = dict[str, Any]
_Value = TypeVar("_Value")

_MAJOR_GRADE = 2  # Stations are graded from 0, the largest, and qETRC draws those up to this one bold.
_MOST_SKIPPED = 3  # qETRC's own default for the stations that a train may skip and still be on the line.
_NOT_FOR_PASSENGERS, _AS_ITS_TYPE = 0, 1
_TYPES_WITHOUT_PASSENGERS = re.compile(
    "货|班列|行包|摘挂|小运转|区段|^直达$|^直通$|单机|补机|试运转|动检|车底|路用|非客"
)


def is_qetrc(text: str) -> bool:
    return text.lstrip().startswith("{") and '"zhanming"' in text and '"diagramapp"' not in text[:1000]


class _Run(NamedTuple):
    """A stretch of a train on one railway."""

    calls: list[DraftCall]
    from_origin: bool
    to_terminus: bool


class QetrcFile:
    def __init__(self, text: str) -> None:
        try:
            self._root: _Record = json.loads(text)
        except json.JSONDecodeError as error:
            raise InputError(tr("Line {line}: {cause}", line=error.lineno, cause=error.msg)) from None
        except (RecursionError, ValueError) as error:
            raise InputError(str(error)) from None
        railways = [_value(self._root, "line", dict, {}), *_records(self._root, "lines")]
        railways = [railway for railway in railways if len(_records(railway, "stations")) > 1]
        if not railways:
            raise InputError(tr("It has no railway with two or more stations"))
        names = [tidy_name(_value(each, "name", str, "")) or f"#{at + 1}" for at, each in enumerate(railways)]
        self._railways = dict(zip(unique_names(names), railways, strict=True))

    def read(self, options: ImportOptions) -> Draft:
        names = list(self._railways)
        name, notes = choose_diagram(options, names, names[0])
        with at_place(name):
            rows = _records(self._railways[name], "stations")
            check_count("stations", len(rows), limits.MAX_STATIONS)
            stations = tuple(_stations(rows))
        records = _records(self._root, "trains")
        check_count("trains", len(records), limits.MAX_TRAINS)
        places = {station.name: place for place, station in reversed(list(enumerate(stations)))}
        trains: list[DraftTrain] = []
        types: dict[str, DraftType] = {}
        starts: dict[str, DraftTrain] = {}
        ends: dict[str, DraftTrain] = {}
        elsewhere, cut = [], []
        for index, record in enumerate(records):
            number = _number(record) or f"#{index + 1}"
            with at_place(tr("Train {train}", train=number)):
                runs = list(_runs(record, places, rows))
                kind = _type(record)
            if not runs:
                elsewhere.append(number)
            elif sum(len(run.calls) for run in runs) < len(record["timetable"]):
                cut.append(number)
            for run in runs:
                types.setdefault(kind.name, kind)
                trains.append(DraftTrain(number, kind.name, onto_service_day(run.calls, 0), len(trains)))
                starts |= {number: trains[-1]} if run.from_origin else {}
                ends |= {number: trains[-1]} if run.to_terminus else {}
        for heading, numbers in (
            (tr("Trains that leave the line or turn back, and were cut to it"), cut),
            (tr("Trains left out, since they run on no section of the line"), elsewhere),
        ):
            if numbers:
                notes.append(note_listing_all(heading, numbers))
        if any(
            _value(_value(self._railways[name], key, dict, {}), "nodes", list, [])
            for key in ("forbid", "forbid2")
        ):
            notes.append(tr("The file's maintenance windows were not read."))
        draft = Draft(
            name=name,
            stations=stations,
            types=tuple(types.values()),
            trains=tuple(trains),
            links=tuple(self._links(ends, starts)),
            layout=tuple(range(len(stations))),
            offer=Offer(ImportOptions(diagram=name), diagrams=tuple(names)),
            notes=tuple(notes),
        )
        return cut_to_line(draft, options)

    def _links(self, ends: dict[str, DraftTrain], starts: dict[str, DraftTrain]) -> Iterator[tuple[int, int]]:
        """A circuit lists the trains that one set of coaches works in turn."""
        for circuit in _records(self._root, "circuits"):
            for before, after in pairwise(_records(circuit, "order")):
                arriving = ends.get(tidy_name(_value(before, "checi", str, "")))
                departing = starts.get(tidy_name(_value(after, "checi", str, "")))
                if arriving and departing and _value(after, "link", bool, True):
                    yield arriving.key, departing.key


def _stations(rows: list[_Record]) -> Iterator[DraftStation]:
    """qETRC marks a section as double unless it is told otherwise, so only "single" counts as stated."""
    for place, (row, following) in enumerate(zip(rows, [*rows[1:], {}], strict=True)):
        km = _value(row, "licheng", float, 0.0)
        if not abs(km) <= limits.MAX_KM:
            raise InputError(tr('"{text}" is not a number', text=str(km)))
        yield DraftStation(
            tidy_name(_value(row, "zhanming", str, "")) or f"#{place + 1}",
            km,
            major=_value(row, "dengji", float, 4.0) <= _MAJOR_GRADE,
            row=place,
            single_track=_value(following, "prevSingle", bool, False) or None,
            tracks=len(_value(row, "tracks", list, [])) or None,
        )


def _number(train: _Record) -> str:
    """The full number comes first, and then those for each direction."""
    numbers: list[object] = _value(train, "checi", list, [])
    return next((tidy_name(number) for number in numbers if isinstance(number, str) and number), "")


def _type(train: _Record) -> DraftType:
    name = tidy_name(_value(train, "type", str, "")) or tr("Local")
    usually = carries_passengers(name) and not _TYPES_WITHOUT_PASSENGERS.search(name)
    flag = train.get("passenger", _AS_ITS_TYPE)
    passengers = usually if flag == _AS_ITS_TYPE and flag is not True else flag != _NOT_FOR_PASSENGERS
    if passengers != usually:  # Only a type can carry nobody, so such a train needs a type of its own.
        name = tr("{type}, with passengers", type=name) if passengers else tr("{type}, empty", type=name)
    return DraftType(name, passengers=passengers)


def _runs(train: _Record, places: dict[str, int], stations: list[_Record]) -> Iterator[_Run]:
    """A train's timetable covers its whole journey. These are the stretches on our railway."""
    rows = _records(train, "timetable")
    names = [tidy_name(_value(row, "zhanming", str, "")) for row in rows]
    # "Chengdu::North yard" is a part of Chengdu, unless the railway lists that yard itself.
    found = [places.get(name, places.get(name.partition("::")[0])) for name in names]
    on_line = [(index, place) for index, place in enumerate(found) if place is not None]
    origin, terminus = (tidy_name(_value(train, key, str, "")).partition("::")[0] for key in ("sfz", "zdz"))
    # The timetable may cover only a part of the journey, so its ends need not be the train's.
    ends = {
        index
        for index, end in ((0, origin), (len(rows) - 1, terminus))
        if rows and end in ("", names[index].partition("::")[0])
    }
    says_where_it_serves = any(row.get("business") is True for row in rows)
    calls: list[DraftCall] = []
    first = 0
    for at, (index, place) in enumerate(on_line):
        row = rows[index]
        with at_place(names[index]):
            arrival, departure = (parse_clock(_value(row, key, str, "")) for key in ("ddsj", "cfsj"))
        # A train that waits for another to cross does not open its doors.
        serves = row.get("business", True) if says_where_it_serves else stations[place].get("passenger", True)
        stop = index in ends or (arrival != departure and serves is not False)
        call = DraftCall(place, arrival, departure, stop, tidy_name(_value(row, "track", str, "")) or None)
        if calls and calls[-1].station == place:
            call = calls.pop().joined(call)
        first = first if calls else index
        calls.append(call)
        next_index, next_place = on_line[at + 1] if at + 1 < len(on_line) else (None, place)
        if next_index is None or (next_index > index + 1 and abs(next_place - place) - 1 > _MOST_SKIPPED):
            if len(calls) > 1:
                yield _Run(calls, first in ends, index in ends)
            calls = []


def _value(record: _Record, key: str, kind: type[_Value], default: _Value) -> _Value:
    value = record.get(key)
    if value is None:
        return default
    if kind is float and type(value) is int and abs(value) < 10**15:
        value = float(value)
    if not isinstance(value, kind):
        raise InputError(tr('The value of "{key}" is not of the kind that qETRC writes', key=key))
    return value


def _records(record: _Record, key: str) -> list[_Record]:
    return [_value({key: item}, key, dict, {}) for item in _value(record, key, list, [])]
