"""Opens any file that holds a timetable. The format is recognised from the content, not from the name."""

import gc
import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.archives import Archive, is_zip
from diagramapp.formats.common.decoding import decode
from diagramapp.formats.common.files import PathLike, read_bytes
from diagramapp.formats.common.options import ImportOptions, Offer
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.completion.scenario import complete
from diagramapp.formats.gtfs.feed import TABLES, Feed
from diagramapp.formats.gtfs.reading import GtfsFile
from diagramapp.formats.other_formats import refuse_other_formats
from diagramapp.formats.oudia.reading import OuDiaFile
from diagramapp.formats.oudia.tree import drop_doubled_bytes, is_oudia
from diagramapp.formats.qetrc import QetrcFile, is_qetrc
from diagramapp.formats.scenario import scenario_file
from diagramapp.formats.tables.roles import Corrections
from diagramapp.formats.tables.workbooks.opening import is_workbook, read_worksheets
from diagramapp.formats.tables.worksheets import Worksheet, read_text
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.validation import validate

if TYPE_CHECKING:
    from diagramapp.formats.tables.reading import TableFile

_Content: TypeAlias = "Scenario | OuDiaFile | GtfsFile | QetrcFile | TableFile"


def load(path: PathLike, options: ImportOptions | None = None, *, encoding: str | None = None) -> Scenario:
    """The valid scenario in a file. Raises InputError, naming the file, the place and the cause."""
    return TimetableFile.open(path, encoding).read(options or ImportOptions())[0]


class TimetableFile:
    """An opened file, which can be read again with other choices."""

    def __init__(self, label: str, content: _Content) -> None:
        self.label = label
        self._content = content

    @classmethod
    def open(cls, path: PathLike, encoding: str | None = None) -> "TimetableFile":
        with at_place(path), _without_garbage_collection():
            return cls(str(path), _recognise(Path(path), encoding))

    @classmethod
    def pasted(cls, text: str) -> "TimetableFile":
        label = tr("Pasted timetable")
        with at_place(label):
            refuse_other_formats(text.encode(errors="replace"))
            return cls(label, _recognise_text(text, label))

    @property
    def is_scenario(self) -> bool:
        return isinstance(self._content, Scenario)

    @property
    def feed(self) -> GtfsFile | None:
        return self._content if isinstance(self._content, GtfsFile) else None

    @property
    def table(self) -> "TableFile | None":
        content = self._content
        return None if isinstance(content, Scenario | OuDiaFile | GtfsFile | QetrcFile) else content

    def with_corrections(self, corrections: Mapping[str, Corrections]) -> "TimetableFile":
        """A table with the roles that the user has given to rows and columns, for each worksheet's name."""
        assert self.table is not None
        return TimetableFile(self.label, self.table.corrected(corrections))

    def read(self, options: ImportOptions) -> tuple[Scenario, Offer]:
        """The chosen timetable, completed, and what else there is to choose."""
        with at_place(self.label), _without_garbage_collection():
            self._refuse_options_that_do_not_apply(options)
            if isinstance(self._content, Scenario):
                return self._content, Offer()
            draft = self._content.read(options)
            scenario = complete(draft, options)
            validate(scenario)
            return scenario, draft.offer

    def _refuse_options_that_do_not_apply(self, options: ImportOptions) -> None:
        is_feed = self.feed is not None
        for flag, given, applies in (
            ("--diagram", options.diagram, not is_feed and not self.is_scenario),
            ("--route", options.routes, is_feed),
            ("--date", options.date, is_feed),
            ("--from", options.origin, not self.is_scenario),
            ("--to", options.toward, not self.is_scenario),
            ("--via", options.via, not self.is_scenario),
            ("--single-track", options.single_track, not self.is_scenario),
            ("--double-track", options.double_track, not self.is_scenario),
        ):
            if given and not applies:
                raise InputError(tr("{flag} does not apply to this kind of file", flag=flag))


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Reading makes many small objects that all live on, so searching them for cycles only costs time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _recognise(path: Path, encoding: str | None) -> _Content:
    if os.path.isdir(path):  # noqa: PTH112 - Path.is_dir raises on a name that is too long
        return GtfsFile(Feed.in_folder(path, encoding))
    data = read_bytes(path)
    if path.name in (*TABLES, "agency.txt") and path.with_name("stop_times.txt").exists():
        return GtfsFile(Feed.in_folder(path.parent, encoding))
    if is_workbook(data):
        return _table_file(read_worksheets(data), tidy_name(path.stem))
    if is_zip(data):
        return GtfsFile(Feed.zipped(Archive(data), encoding))
    refuse_other_formats(data)
    decoded = decode(data, encoding, usual="cp932" if data.startswith(b"FileType=OuDia") else None)
    if is_oudia(decoded.text):
        return OuDiaFile(drop_doubled_bytes(decoded.text, from_cp932="cp932" in (encoding, decoded.guessed)))
    if path.suffix.lower() == ".json" and decoded.text.strip() and not is_qetrc(decoded.text):
        return scenario_file.loads(decoded.text)
    return _recognise_text(decoded.text, tidy_name(path.stem), decoded.notes)


def _recognise_text(text: str, name: str, notes: tuple[str, ...] = ()) -> _Content:
    if not text.strip():
        raise InputError(tr("It is empty"))
    if is_qetrc(text):
        return QetrcFile(text)
    if text.lstrip().startswith("{"):
        return scenario_file.loads(text)
    if is_oudia(text):
        return OuDiaFile(text)
    return _table_file([read_text(text)._replace(notes=notes)], name)


def _table_file(worksheets: list[Worksheet], name: str) -> "TableFile":
    from diagramapp.formats.tables.reading import TableFile  # Its many patterns are slow to compile.

    return TableFile(worksheets, name)
