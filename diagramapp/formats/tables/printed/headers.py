"""Decides what the rows that describe whole trains hold: their numbers, types, days and notes."""

from typing import NamedTuple

from diagramapp.formats.tables.days import days_in_title, read_days
from diagramapp.formats.tables.entries import read_half
from diagramapp.formats.tables.headings import DIRECTION, heading_role, is_train_type
from diagramapp.formats.tables.printed.grid import Grid
from diagramapp.formats.tables.roles import Role

EVENTS = (Role.ARRIVALS, Role.DEPARTURES)
ROWS_OF_A_STATION = (Role.TIMES, *EVENTS, Role.PASS, Role.PLATFORM)

_LONGEST_NUMBER = 20


class PanelRow(NamedTuple):
    at: int
    """Its index in the grid."""
    name: str
    """What the column of stations has, less any "arr" or "dep"."""
    label: Role | None
    """What the row's heading says that it holds."""
    label_column: int
    body: list[str]
    """Its cells in the columns of trains, without the empty ones."""
    timed: bool
    after_gap: bool
    """Whether an empty row comes before it."""

    @property
    def has_digits(self) -> bool:
        """Whether at least half of its cells have digits, as train numbers do."""
        numbers = sum(any(map(str.isdigit, cell)) and len(cell) < _LONGEST_NUMBER for cell in self.body)
        return numbers > 0 and 2 * numbers >= len(self.body)

    @property
    def may_hold_numbers(self) -> bool:
        return self.label in (Role.TRAIN, Role.STATION) and bool(self.body) if self.label else self.has_digits

    @property
    def is_caption(self) -> bool:
        """Whether it is a title that only happens to stand in the columns of trains."""
        names_days_or_direction = all(days_in_title(text) or DIRECTION.search(text) for text in self.body)
        is_one_sentence = len(set(self.body)) == 1 and not self.name and len(self.body[0]) > _LONGEST_NUMBER
        return not self.label and (names_days_or_direction or is_one_sentence)


def role_by_label_or_content(row: PanelRow, grid: Grid) -> Role | None:
    """None if the row alone does not show its role."""
    if chosen := grid.chosen_for_row(row.at):
        return None if chosen in ROWS_OF_A_STATION else chosen
    if not row.body:
        return Role.IGNORED if row.label is Role.IGNORED else None
    if row.label in (Role.IGNORED, Role.FOOTNOTE, Role.DAYS):
        return row.label
    if all(map(read_half, row.body)):
        return Role.HALF_OF_DAY
    # A single letter may be a train's name or a footnote's mark, unless the row has only "a" and "d".
    spells_events = any(heading_role(cell) in EVENTS and len(cell) > 1 for cell in row.body)
    if spells_events or set(row.body) == {"a", "d"}:
        return Role.EVENT
    if row.label and row.label is not Role.STATION and all(map(read_days, row.body)):
        return Role.DAYS
    return Role.TYPE if row.label is Role.TYPE else None


def choose_numbers_and_types(
    rows: list[PanelRow], roles: dict[int, Role | None], grid: Grid, first_train: int
) -> None:
    """Fills in `roles` for the rows above the first station that have none yet, by comparing them."""
    undecided = [row for row in rows if row.body and roles[row.at] is None and row.label is not Role.PLATFORM]
    numbers = next((row for row in rows if roles[row.at] is Role.TRAIN), None) or _most_like_numbers(
        undecided
    )
    if numbers:
        roles[numbers.at] = Role.TRAIN
    for row in undecided:
        if row is numbers:
            continue
        is_below = numbers is not None and row.at > numbers.at
        is_full = numbers is not None and len(row.body) == len(numbers.body)
        # Above the numbers, days that start at the first train and have gaps are captions over groups.
        spans_groups = not is_below and not is_full and bool(grid.cells[row.at][first_train])
        if all(map(read_days, row.body)) and not spans_groups:
            roles[row.at] = Role.DAYS
        elif Role.TYPE not in roles.values() and _holds_types(row, is_full=is_full):
            roles[row.at] = Role.TYPE
        elif is_below:
            roles[row.at] = Role.IGNORED if row.name or row.label else Role.FOOTNOTE


def _most_like_numbers(rows: list[PanelRow]) -> PanelRow | None:
    """Prefers a row that is labelled as trains, then one with digits, and then the most varied."""
    return max(
        (row for row in rows if not row.is_caption and (row.label or not all(map(is_train_type, row.body)))),
        key=lambda row: (
            row.has_digits and row.label is Role.TRAIN,
            row.has_digits,
            bool(row.label),
            len(set(row.body)),
        ),
        default=None,
    )


def _holds_types(row: PanelRow, *, is_full: bool) -> bool:
    """Mostly words such as Express, or else a word for every train under no other heading."""
    if 2 * sum(map(is_train_type, row.body)) > len(row.body):
        return True
    is_unlabelled = not row.name and row.label in (None, Role.TRAIN)
    return is_full and is_unlabelled and not row.has_digits and not row.is_caption
