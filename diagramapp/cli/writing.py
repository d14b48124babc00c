"""Making and writing the files that a command was asked for."""

import argparse
import codecs
from collections.abc import Callable, Iterable

from diagramapp.cli.console import warn, write_standard_output
from diagramapp.cli.outputs import PICTURES, is_standard_output, requested
from diagramapp.errors import at_place
from diagramapp.export import FileKind, Subject, export, kind_by_ending, picture_of
from diagramapp.formats.common.files import write_files
from diagramapp.language import tr
from diagramapp.solver.result import Result
from diagramapp.timetable.rolling import accept
from diagramapp.timetable.scenario import Scenario


def of_scenario(scenario: Scenario, options: argparse.Namespace) -> dict[str, bytes]:
    """The files that need no search, by path."""
    contents = {}
    if options.save is not None and options.accept is None:
        contents[options.save] = content_of(scenario, FileKind.JSON, options.save)
    if models := requested(options, "lp", "mps"):
        from diagramapp.solver.highs.export import miqp_file

        contents |= {path: miqp_file(scenario, mps=kind == "mps") for kind, path in models.items()}
    return contents


def of_result(result: Result, options: argparse.Namespace) -> dict[str, bytes]:
    """The files of a result, by path. With no timetable there is only the JSON, which says why."""
    contents = {}
    for flag, path in requested(options, "json", "csv", "instructions", "oud").items():
        if flag == "json" or result.schedule is not None:
            contents[path] = content_of(result, _kind_of(flag, path), path)
    if result.schedule is None:
        return contents
    if options.accept is not None:
        accepted = accept(result.scenario, result.schedule, options.accept)
        contents[options.save] = content_of(accepted, FileKind.JSON, options.save)
    if requested(options, *PICTURES):
        from diagramapp.cli.pictures import draw, with_dashed_layer

        contents |= draw(with_dashed_layer(picture_of(result), options.dashed), options)
    return contents


def _kind_of(flag: str, path: str) -> FileKind:
    match flag:
        case "instructions":
            return FileKind.INSTRUCTIONS_CSV if path.lower().endswith(".csv") else FileKind.INSTRUCTIONS_TEXT
        case "oud":
            return kind_by_ending(path, [FileKind.OUDIA_SECOND]) or FileKind.OUDIA
    return FileKind(f".{flag}")


def content_of(subject: Subject, kind: FileKind, path: str) -> bytes:
    """Says on standard error what the format cannot hold."""
    with at_place(path):
        content, notes = export(subject, kind)
    for note in notes:
        warn(tr("Note: {message}", message=note))
    return content


def finish(
    contents: dict[str, bytes],
    options: argparse.Namespace,
    paragraphs: Callable[[], Iterable[Iterable[str]]],
    warnings: Iterable[str],
) -> None:
    """Write the files and print the summary. Where there is to be no summary, its warnings still show."""
    if options.quiet or any(map(is_standard_output, contents)):
        write(contents)
        for warning in warnings:
            warn(tr("Warning: {message}", message=warning))
        return
    texts = ["\n".join(lines) for lines in paragraphs()]
    write(contents)
    if contents:
        texts.append(tr("Wrote {files}", files=", ".join(contents)))
    print("\n\n".join(filter(None, texts)))


def write(contents: dict[str, bytes]) -> None:
    write_files({path: content for path, content in contents.items() if not is_standard_output(path)})
    for path in filter(is_standard_output, contents):
        # Excel needs the byte-order mark in a file, but it would confuse a program that reads a pipe.
        write_standard_output(contents[path].removeprefix(codecs.BOM_UTF8))
