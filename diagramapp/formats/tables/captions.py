"""Captions say something about all the trains below them: "Mondays to Fridays", or "PM"."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Container

from diagramapp.formats.tables.days import Days, days_in_title
from diagramapp.formats.tables.entries import read_half
from diagramapp.formats.tables.footnotes import Footnotes
from diagramapp.formats.tables.headings import heading_role
from diagramapp.formats.tables.roles import CellRoles, Corrections, Role, RowOrColumn
from diagramapp.formats.tables.trains import TableTrain
from diagramapp.formats.tables.worksheets import Position

# The roles of the rows that may hold a caption, if only in their corner.
_MAY_CAPTION = (None, Role.TRAIN, Role.STATION, Role.HEADING)


def apply_captions(
    trains: list[TableTrain], roles: CellRoles, footnotes: Footnotes, corrections: Corrections
) -> None:
    """Looks for captions among the cells that the tables have left unclaimed."""
    timed_rows = {stated.position[0] for train in trains for stated in train.stated if stated}
    in_footnotes = {
        position
        for footnote in footnotes.by_mark.values()
        if footnote.days
        for position in footnote.positions
    }
    days: dict[int, dict[int, Days]] = defaultdict(dict)
    by_row = sorted(trains, key=lambda train: train.position)
    for position in _candidates(roles, timed_rows, corrections):
        text = roles.text(position)
        if half := read_half(text):
            # The trains after the first follow from their order, so a night train under "PM" stays right.
            following = bisect_left(by_row, position, key=lambda train: train.position)
            for train in by_row[following : following + 1]:
                for event, stated in enumerate(train.stated):
                    if stated:
                        train.stated[event] = stated._replace(time=stated.time.in_half(half))
                        roles.claim(position, Role.HALF_OF_DAY)
                        break
        elif (named := days_in_title(text)) and not (position in in_footnotes and _starts_with_mark(text)):
            days[position[0]][position[1]] = named
    _apply_days(trains, days, roles)


def _starts_with_mark(text: str) -> bool:
    """The Mo of "Mo-Fr" could be taken for a footnote's mark, but a real mark is not itself a day."""
    return days_in_title(text.split()[0]) is None


def _candidates(roles: CellRoles, timed_rows: Container[int], corrections: Corrections) -> list[Position]:
    numbers = {row.number for row in roles.worksheet.rows}
    labelled: set[int] = set()
    candidates = []
    for position in roles.ignored():
        number = position[0]
        if number in timed_rows or number in labelled:
            continue
        line = RowOrColumn("row", number)
        is_footer = number - 1 in timed_rows and number + 1 not in numbers
        if heading_role(roles.text(position)) in (Role.IGNORED, Role.FOOTNOTE):
            labelled.add(number)
        elif not is_footer and (corrections.get(line) or roles.of_rows_and_columns.get(line)) in _MAY_CAPTION:
            candidates.append(position)
    return candidates


def _apply_days(trains: list[TableTrain], captions: dict[int, dict[int, Days]], roles: CellRoles) -> None:
    """A train takes the nearest row of captions above it, and there the nearest caption to its left."""
    rows = sorted(captions)
    for train in trains:
        row, column = train.position
        if above := bisect_left(rows, row):
            across = captions[rows[above - 1]]
            nearest = max((each for each in across if each <= column), default=min(across))
            train.days = train.days.within(across[nearest]) if train.days else across[nearest]
            for each, days in across.items():
                if days == across[nearest]:
                    roles.claim((rows[above - 1], each), Role.DAYS)
