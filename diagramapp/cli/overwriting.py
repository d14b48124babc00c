"""Keeps a command from writing over the files that it reads."""

import argparse
import os
from collections.abc import Iterator
from pathlib import Path

from diagramapp.errors import InputError
from diagramapp.formats.common.files import descriptor_named
from diagramapp.language import tr

_NEVER_WRITTEN = (".xlsx", ".xlsm", ".xls", ".ods", ".zip", ".pyetgr", ".pb")
"""The endings of files that diagramapp reads, and cannot write."""


def refuse_overwriting(
    options: argparse.Namespace, flag: str, path: str, *, may_update: bool = False
) -> None:
    """Raises InputError if the output `path` would replace an input.

    With `may_update`, the output is the timetable itself in its own format, so it may replace FILE.
    """
    if path == "-" or descriptor_named(path) is not None or not Path(path).is_file():
        return
    for what, source in _inputs(options, with_timetable=not may_update):
        if os.path.isfile(source) and source.samefile(path):  # noqa: PTH113 - Path.is_file raises on a long URL
            raise InputError(
                tr(
                    "{path}: {flag} would overwrite {what}. Choose another name.",
                    path=path,
                    flag=flag,
                    what=what,
                )
            )
    if Path(path).suffix.lower() in _NEVER_WRITTEN:
        raise InputError(
            tr(
                "{path}: {flag} would replace it with a file of another format. Choose another name.",
                path=path,
                flag=flag,
            )
        )


def _inputs(options: argparse.Namespace, *, with_timetable: bool) -> Iterator[tuple[str, Path]]:
    from diagramapp.formats.gtfs.feed import TABLES

    timetable = Path(options.file)
    if with_timetable:
        yield tr("the timetable itself"), timetable
    # A GTFS feed is read from its folder, also when FILE names one of its tables.
    folder = timetable if timetable.is_dir() else timetable.parent
    if timetable.is_dir() or timetable.name in (*TABLES, "agency.txt"):
        for table in (*TABLES, "agency.txt"):
            yield from ((tr("a table of the feed"), each) for each in folder.rglob(table))
    for what, source in (
        (tr("the demand"), options.demand),
        (tr("the demand's list of names"), options.demand_names),
        (tr("the realtime snapshot"), options.realtime),
    ):
        if source:
            yield what, Path(source)
