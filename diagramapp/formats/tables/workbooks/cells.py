"""What the workbook formats share: a cell's value as text, and merged cells."""

import datetime
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.tables.worksheets import Row, check_cells, composed
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock

_LAST_YEAR_OF_DURATIONS = 1904


class Merge(NamedTuple):
    rows: range
    """By number, from 1."""
    columns: range


def cell_text(value: object, day_zero: datetime.datetime) -> str:
    """A time past 24:00 is stored as a date just after `day_zero`, which depends on the workbook."""
    match value:
        case str():
            return composed(value)
        case None:
            return ""
        case datetime.time():
            return _clock(datetime.datetime.combine(day_zero, value) - day_zero)
        case datetime.timedelta():
            return _clock(value)
        case datetime.datetime() if value.year <= _LAST_YEAR_OF_DURATIONS:
            return _clock(value - day_zero)
        case datetime.datetime():
            return f"{value + datetime.timedelta(seconds=0.5):%Y-%m-%d %H:%M:%S}"
        case datetime.date():
            return cell_text(datetime.datetime.combine(value, datetime.time()), day_zero)
        case float():
            return f"{value:.15g}"  # A spreadsheet keeps 15 digits. Any more are the noise of its sums.
    return str(value)


def _clock(duration: datetime.timedelta) -> str:
    """Without a leading zero, which would claim the 24-hour clock for a 1:10 that was typed for 13:10."""
    return format_clock(duration.total_seconds()).removeprefix("0").removesuffix(":00")


def with_merges_filled(rows: list[Row], merges: Iterable[Merge]) -> list[Row]:
    """Copies the value of each merged cell to all the cells that it covers.

    A title that is merged across its row stays one cell, since that is how a title is recognised.
    """
    numbers = [row.number for row in rows]
    width = max((len(row.cells) for row in rows), default=0)
    size = 0
    for merge in merges:
        covered = rows[bisect_left(numbers, merge.rows.start) : bisect_left(numbers, merge.rows.stop)]
        if not covered or covered[0].number != merge.rows.start:
            continue
        text = covered[0].at(merge.columns.start)
        if not text or (len(covered) == 1 and covered[0].has_one_cell):
            continue
        start, stop = merge.columns.start, min(merge.columns.stop, width)
        size += len(covered) * (stop - start)
        check_cells(size)
        for row in covered:
            row.cells.extend([""] * (stop - len(row.cells)))
            row.cells[start:stop] = [text] * (stop - start)
    return rows


@contextmanager
def reporting_damage() -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # The libraries let through whatever their parsers raise.
        raise InputError(tr("The workbook is damaged ({cause})", cause=error)) from None
