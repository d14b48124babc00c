"""Chooses the writer of an export, for the command line, the library and the window alike."""

from collections.abc import Sequence
from dataclasses import replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.files import PathLike, write_files
from diagramapp.formats.results.result_csv import plan_csv, result_csv
from diagramapp.formats.scenario import scenario_file
from diagramapp.language import tr
from diagramapp.solver.result import Result
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

if TYPE_CHECKING:
    from diagramapp.graph.picture import Picture

Subject = Scenario | Result
"""What is exported. A scenario gives its plan, and a result its rescheduled timetable."""


class FileKind(StrEnum):
    """The kinds of file. A value that starts with a dot is the ending of a name that asks for that kind."""

    JSON = ".json"
    TIMETABLE_CSV = ".csv"
    OUDIA = ".oud"
    OUDIA_SECOND = ".oud2"
    PNG = ".png"
    SVG = ".svg"
    PDF = ".pdf"
    INSTRUCTIONS_TEXT = ".txt"
    INSTRUCTIONS_CSV = "instructions as CSV"


class Export(NamedTuple):
    content: bytes
    notes: Sequence[str] = ()
    """What the format could not hold. The user must be told."""


def write_export(subject: Subject, kind: FileKind, path: PathLike) -> Sequence[str]:
    """Write one file, and give the notes on it. A failure changes no file."""
    with at_place(path):
        content, notes = export(subject, kind)
    write_files({path: content})
    return notes


def kind_by_ending(path: PathLike, kinds: Sequence[FileKind]) -> FileKind | None:
    """The one of `kinds` that the file's name asks for."""
    return next((kind for kind in kinds if kind == Path(path).suffix.lower()), None)


def export(subject: Subject, kind: FileKind) -> Export:
    """The content of a file. Writers that load numba or Qt are imported only when they are chosen."""
    result = subject if isinstance(subject, Result) else None
    scenario = subject.scenario if isinstance(subject, Result) else subject
    match kind:
        case FileKind.JSON if result:
            from diagramapp.formats.results.result_json import result_json

            return Export(result_json(result))
        case FileKind.JSON:
            return Export(scenario_file.dumps(scenario).encode())
        case FileKind.TIMETABLE_CSV:
            return Export(result_csv(result) if result else plan_csv(scenario))
        case FileKind.OUDIA | FileKind.OUDIA_SECOND:
            from diagramapp.formats.oudia.writing import write_oudia

            schedule = result.schedule if result else None
            return Export(*write_oudia(scenario, schedule, second=kind is FileKind.OUDIA_SECOND))
        case FileKind.PNG | FileKind.SVG | FileKind.PDF:
            from diagramapp.graph.export import FORMATS, render

            return Export(render(picture_of(subject), next(each for each in FORMATS if kind == f".{each}")))
        case FileKind.INSTRUCTIONS_TEXT | FileKind.INSTRUCTIONS_CSV:
            return Export(_instructions(result, as_table=kind is FileKind.INSTRUCTIONS_CSV))


def picture_of(subject: Subject) -> "Picture":
    from diagramapp.graph.picture import Picture
    from diagramapp.graph.results import result_picture

    if isinstance(subject, Result):
        from diagramapp.solver.instructions.listing import list_instructions

        return replace(result_picture(subject), instructions=list_instructions(subject))
    return Picture(subject, Schedule.planned(subject), solid_name=tr("Plan"), title=subject.name)


def _instructions(result: Result | None, *, as_table: bool) -> bytes:
    from diagramapp.formats.results.instruction_files import instructions_csv, instructions_text

    if result is None:
        raise InputError(tr("Only a result has instructions"))
    return (instructions_csv if as_table else instructions_text)(result)
