"""The tables of a feed, read by their column names."""

import csv
import io
import re
from collections.abc import Callable, Container, Iterator, Mapping
from itertools import chain
from operator import itemgetter
from pathlib import Path, PurePosixPath

import numpy as np

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.archives import Archive, check_unpacked_size
from diagramapp.formats.common.decoding import decode
from diagramapp.formats.common.files import read_bytes
from diagramapp.formats.common.notes import short_list
from diagramapp.jit.arrays import Floats
from diagramapp.language import tr

MAX_FEED_BYTES = 500_000_000
MAX_EXTRA_BYTES = 100_000_000

_REQUIRED = ("stop_times.txt", "trips.txt", "routes.txt", "stops.txt")
_TIMETABLE = (*_REQUIRED, "calendar.txt", "calendar_dates.txt", "frequencies.txt")
_EXTRAS = ("agency.txt", "transfers.txt", "shapes.txt")
TABLES = (*_TIMETABLE, *_EXTRAS)
_POINT_ZERO = re.compile(rb"\.0(?!\d)")
_HEADER_BYTES = 2000
_CODE_COLUMN = re.compile(
    "(?:day|date|type|sequence|secs|trip_short_name|timepoint|exact_times|direction_id)$"
)


class Feed:
    def __init__(self, sizes: Mapping[str, int], read: Callable[[str], bytes], encoding: str | None) -> None:
        """`sizes` gives each file's size by its path. The tables may be in a subfolder."""
        paths = {name: PurePosixPath(name.replace("\\", "/").lower()) for name in sizes}
        folders = [
            path.parent
            for path in paths.values()
            if path.name == _REQUIRED[0] and "__macosx" not in path.parts
        ]
        folder = min(folders, key=lambda folder: len(folder.parts), default=PurePosixPath())
        self._members = {
            path.name: name for name, path in paths.items() if path.parent == folder and path.name in TABLES
        }
        if not folders and (inner := [name for name, path in paths.items() if path.suffix == ".zip"]):
            raise InputError(
                tr("It holds other archives; unpack it and open one of: {names}", names=short_list(inner))
            )
        for table in _REQUIRED:
            if table not in self._members:
                raise InputError(tr("It is not a GTFS feed: it has no {table}", table=table))
        self._sizes = {table: sizes[name] for table, name in self._members.items()}
        check_unpacked_size(sum(self._sizes.get(table, 0) for table in _TIMETABLE), MAX_FEED_BYTES)
        self._read = read
        self._encoding = encoding

    @classmethod
    def zipped(cls, archive: Archive, encoding: str | None) -> "Feed":
        return cls(archive.sizes, archive.read, encoding)

    @classmethod
    def in_folder(cls, folder: Path, encoding: str | None) -> "Feed":
        paths = (path for pattern in ("*.*", "*/*.*") for path in folder.glob(pattern))
        files = [path for path in paths if path.name.lower() in TABLES and path.is_file()]
        sizes = {path.relative_to(folder).as_posix(): path.stat().st_size for path in files}
        return cls(sizes, lambda name: read_bytes(folder / name, MAX_FEED_BYTES), encoding)

    def rows(
        self, table: str, required: str, optional: str = "", only: Container[str] | None = None
    ) -> Iterator[tuple[str, ...]]:
        """The cells of each row in the named columns, which are separated by spaces.

        An optional column that is missing gives empty cells, and a missing table gives no rows. With `only`,
        a row is skipped unless its cell in the first named column is one of those.
        """
        if table not in self._members:
            return
        with at_place(table):
            data = self._utf8(table)
            reader = csv.reader(_lines(data), delimiter=_delimiter(data), skipinitialspace=True)
            try:
                header = _header(reader, required)
                names = f"{required} {optional}".split()
                columns = [header.index(name) if name in header else -1 for name in names]
                pick, padding = itemgetter(*columns), [""] * (len(header) + 1)
                # A spreadsheet may have saved the code 1 as 1.0.
                is_code = [bool(_CODE_COLUMN.search(name)) for name in names]
                suffixes = (
                    [".0" * code for code in is_code] if any(is_code) and _POINT_ZERO.search(data) else None
                )
                key = columns[0]
                for row in filter(any, reader):
                    if only is None or (key < len(row) and row[key].strip() in only):
                        row.extend(padding)
                        cells = map(str.strip, pick(row))
                        yield tuple(map(str.removesuffix, cells, suffixes) if suffixes else cells)
            except csv.Error as error:
                raise InputError(tr("Line {line}: {cause}", line=reader.line_num, cause=error)) from None

    def numbers(self, table: str, id_column: str, number_columns: str) -> tuple[list[str], Floats]:
        """A table's ids, and its numbers with a row for each id. This is much quicker than `rows`."""
        names = [id_column, *number_columns.split()]
        record = np.dtype([("id", object), ("numbers", np.float64, (len(names) - 1,))])
        records = np.empty(0, record)
        with at_place(table):
            data = self._utf8(table) if table in self._members else b""
            lines, delimiter = _lines(data), _delimiter(data)
            try:
                header = _header(csv.reader(lines, delimiter=delimiter), " ".join(names))
                if first := next(filter(str.strip, lines), None):
                    columns = [header.index(name) for name in names]
                    rows = chain([first], lines)
                    records = np.loadtxt(
                        rows, record, None, delimiter, usecols=columns, quotechar='"', ndmin=1
                    )
            except (csv.Error, ValueError) as error:
                raise InputError(str(error)) from None
        return records["id"].tolist(), records["numbers"]

    def _utf8(self, table: str) -> bytes:
        if table in _EXTRAS:
            check_unpacked_size(self._sizes[table], MAX_EXTRA_BYTES)
        return decode(self._read(self._members[table]), self._encoding).text.encode()


def _lines(data: bytes) -> Iterator[str]:
    # StringIO would hold four bytes a character, so a large table is kept as UTF-8 instead.
    return io.TextIOWrapper(io.BytesIO(data), "utf-8", newline="")


def _delimiter(data: bytes) -> str:
    """Judged by the header alone, since any value may hold commas or semicolons."""
    [header, *_] = data[:_HEADER_BYTES].lstrip(b"\r\n,;\t ").splitlines() or [b""]
    return chr(max(b",;\t", key=header.count))


def _header(rows: Iterator[list[str]], required: str) -> list[str]:
    header = [name.strip().lower() for name in next(filter(any, rows), [])]
    for name in required.split():
        if header and name not in header:
            raise InputError(tr('The column "{name}" is missing', name=name))
    return header
