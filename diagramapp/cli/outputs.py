"""The flags that ask for files."""

import argparse
import re

from diagramapp.cli.arguments import Flags, clock, number
from diagramapp.errors import InputError
from diagramapp.formats.common.files import check_writable, descriptor_named
from diagramapp.language import tr

STANDARD_OUTPUT = "-"
TEXTS = ("json", "csv", "instructions", "save", "lp", "mps")
PICTURES = ("png", "svg", "pdf")
_ALL = (*TEXTS, *PICTURES, "oud")


def add_flags(parser: argparse.ArgumentParser) -> None:
    """The outputs of `solve`."""
    files = parser.add_argument_group(
        tr("outputs"), tr("All are written, or none. For one that is not a picture or .oud, OUT may be -.")
    )
    add = files.add_argument
    add("--json", metavar="OUT", help=tr("the result, for scripts"))
    add("--csv", metavar="OUT", help=tr("the timetable: planned, doing nothing, optimised, delay and track"))
    add("--instructions", metavar="OUT", help=tr("what the dispatcher should do, as text or as .csv"))
    add("--oud", metavar="OUT", help=tr("the result as an OuDia file"))
    add("--save", metavar="OUT", help=tr("the scenario with its disruptions and settings"))
    add(
        "--accept",
        type=clock,
        metavar="TIME",
        help=tr("with --save: take the result as what is being run, and move now to TIME"),
    )
    for kind in ("lp", "mps"):
        add(f"--{kind}", metavar="OUT", help=tr("the MIQP as {kind}, for other solvers", kind=kind.upper()))
    add_picture_flags(parser, files).add_argument(
        "--dashed",
        choices=("no-action", "plan", "none"),
        default="no-action",
        help=tr("the dashed layer; no-action is doing nothing"),
    )


def add_picture_flags(parser: argparse.ArgumentParser, files: Flags) -> Flags:
    """Adds the pictures to the group `files`, and gives a new group with the flags that shape them."""
    for kind in PICTURES:
        files.add_argument(
            f"--{kind}", metavar="OUT", help=tr("the train graph as {kind}", kind=kind.upper())
        )
    pictures = parser.add_argument_group(tr("pictures"))
    add = pictures.add_argument
    add("--size", type=_size, metavar="WIDTHxHEIGHT", help=tr("in pixels, or with mm or in after it"))
    add("--dpi", type=number(24, 2400), help=tr("the resolution of a PNG"))
    add("--direction", choices=("down", "up"), help=tr("draw the trains of one direction only"))
    add("--title", help=tr("in place of the scenario's name"))
    add("--grey", action="store_true", help=tr("use no colour"))
    add("--page-hours", type=number(0.1, 240), metavar="HOURS", help=tr("the time on each page of a PDF"))
    add = pictures.add_mutually_exclusive_group().add_argument
    add("--range", nargs=2, type=clock, metavar=("START", "END"), help=tr("in place of the disturbed period"))
    add("--whole", action="store_true", help=tr("draw the whole diagram"))
    return pictures


def requested(options: argparse.Namespace, *kinds: str) -> dict[str, str]:
    """The path for each of these kinds that is asked for."""
    return {kind: path for kind in kinds if (path := getattr(options, kind, None)) is not None}


def by_flag(options: argparse.Namespace) -> dict[str, str]:
    """Every path that the command will write, by its flag."""
    return {f"--{kind}": path for kind, path in requested(options, *_ALL).items()}


def check_requests(options: argparse.Namespace) -> None:
    """Refuse now what could not be written after a long search."""
    paths = list(by_flag(options).values())
    if sum(map(is_standard_output, paths)) > 1:
        raise InputError(tr("Only one output can go to standard output"))
    for kind, path in requested(options, *PICTURES, "oud").items():
        if path == STANDARD_OUTPUT:
            raise InputError(tr("--{kind} needs the name of a file", kind=kind))
    if getattr(options, "accept", None) is not None and options.save is None:
        raise InputError(tr("--accept needs --save, to say where the scenario goes"))
    if options.range and options.range[0] >= options.range[1]:
        raise InputError(tr("--range must end after it starts; after midnight, write 24:30 for 00:30"))
    files = [path for path in paths if path != STANDARD_OUTPUT]
    check_writable(files)


def is_standard_output(path: str) -> bool:
    return path == STANDARD_OUTPUT or descriptor_named(path) == 1


def _size(text: str) -> tuple[float, float, str]:
    if match := re.fullmatch(r"(\d{1,5}(?:\.\d+)?)[x×](\d{1,5}(?:\.\d+)?)(px|mm|in|)", text.lower()):
        return float(match[1]), float(match[2]), match[3] or "px"
    raise argparse.ArgumentTypeError(tr('"{text}" is not a size; write 1600x900 or 297x210mm', text=text))
