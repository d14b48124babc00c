"""The tables of a feed, read by their column names."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping
from operator import itemgetter
from pathlib import Path, PurePosixPath

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.archives import Archive, check_unpacked_size
from diagramapp.formats.common.decoding import decode
from diagramapp.formats.common.files import read_bytes
from diagramapp.formats.common.notes import short_list
from diagramapp.language import tr

MAX_FEED_BYTES = 500_000_000

_REQUIRED = ("stop_times.txt", "trips.txt", "routes.txt", "stops.txt")
TABLES = (*_REQUIRED, "calendar.txt", "calendar_dates.txt", "frequencies.txt")
_CODE_COLUMN = re.compile("(?:day|date|type|sequence|secs|trip_short_name)$")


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
        check_unpacked_size(sum(sizes[name] for name in self._members.values()), MAX_FEED_BYTES)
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

    def rows(self, table: str, required: str, optional: str = "") -> Iterator[list[str]]:
        """The cells of each row in the named columns, which are separated by spaces.

        An optional column that is missing gives empty cells, and a missing table gives no rows.
        """
        if table not in self._members:
            return
        with at_place(table):
            data = self._read(self._members[table])
            # StringIO would hold four bytes a character, so a large table is kept as UTF-8 instead.
            lines = io.TextIOWrapper(
                io.BytesIO(decode(data, self._encoding).text.encode()), "utf-8", newline=""
            )
            delimiter = chr(max(b",;\t", key=data[:200].count))
            del data
            reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
            try:
                header = [name.strip().lower() for name in next(filter(any, reader), [])]
                for name in required.split():
                    if header and name not in header:
                        raise InputError(tr('The column "{name}" is missing', name=name))
                names = f"{required} {optional}".split()
                pick = itemgetter(*(header.index(name) if name in header else -1 for name in names))
                padding = [""] * (len(header) + 1)
                codes = [place for place, name in enumerate(names) if _CODE_COLUMN.search(name)]
                for row in filter(any, reader):
                    cells = [cell.strip() for cell in pick(row + padding)]
                    for place in codes:  # A spreadsheet may have saved the code 1 as 1.0.
                        cells[place] = cells[place].removesuffix(".0")
                    yield cells
            except csv.Error as error:
                raise InputError(tr("Line {line}: {cause}", line=reader.line_num, cause=error)) from None
