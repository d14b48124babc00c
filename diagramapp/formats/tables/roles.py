"""What each cell of a worksheet was taken for.

Every cell starts as ignored, and a reader has to claim each one that it uses. The report names all the rest.
So a cell that no reader knows of cannot be dropped in silence.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import StrEnum
from itertools import chain, repeat
from typing import Literal, NamedTuple

from diagramapp.formats.common.notes import short_list
from diagramapp.formats.tables.worksheets import Position, Row, Worksheet, place_of
from diagramapp.language import join_clauses, tr

_QUOTED_CELLS = 4
_QUOTED_LENGTH = 60
_MOST_LISTED = 200


class Role(StrEnum):
    """What a row, a column or a cell holds. The values are also the keys of the vocabulary of headings."""

    IGNORED = "ignored"
    HEADING = "heading"
    STATION = "station"
    TRAIN = "train"
    TRAIN_NAME = "name"
    TYPE = "type"
    TIMES = "time"
    ARRIVALS = "arr"
    DEPARTURES = "dep"
    EVENT = "event"
    """The labels "arr" and "dep" themselves."""
    HALF_OF_DAY = "half"
    DAYS = "days"
    DAY_OF_JOURNEY = "day"
    FOOTNOTE = "notes"
    REPEAT = "repeat"
    KM = "km"
    MILES = "miles"
    PLATFORM = "platform"
    STOP = "stop"
    PASS = "pass"
    SEQUENCE = "sequence"


class RowOrColumn(NamedTuple):
    axis: Literal["row", "column"]
    at: int
    """A row's number or a column's index, as in a Position."""


Corrections = Mapping[RowOrColumn, Role]
"""The roles that the user has chosen. They overrule whatever the reader would decide."""


class CellRoles:
    def __init__(self, worksheet: Worksheet) -> None:
        self.worksheet = worksheet
        self.of_rows_and_columns: dict[RowOrColumn, Role] = {}
        self._rows = {row.number: row for row in worksheet.rows}
        self._whole_rows: dict[int, Sequence[Role]] = {}
        self._single_cells: dict[Position, Role] = {}
        self._amended_rows: set[int] = set()

    def claim(self, position: Position, role: Role) -> None:
        self._single_cells[position] = role
        self._amended_rows.add(position[0])

    def claim_all(self, positions: Iterable[Position], role: Role) -> None:
        """For rows that were not claimed whole."""
        self._single_cells.update(zip(positions, repeat(role)))

    def claim_row(self, row: Row, roles: Sequence[Role]) -> None:
        """Claims a row's cells all at once, for speed. `claim` overrules this."""
        self._whole_rows[row.number] = roles

    def text(self, position: Position) -> str:
        row = self._rows.get(position[0])
        return row.at(position[1]) if row else ""

    def role(self, position: Position) -> Role:
        number, column = position
        whole = self._whole_rows.get(number, ())
        usual = whole[column] if column < len(whole) else Role.IGNORED
        return self._single_cells.get(position, usual)

    def ignored(self) -> Iterator[Position]:
        """The cells that are not empty and that nobody has claimed."""
        ignored, claimed = Role.IGNORED, self._single_cells.get
        for number, cells in self.worksheet.rows:
            whole = self._whole_rows.get(number, ())
            if len(whole) < len(cells) or number in self._amended_rows or ignored in whole:
                for column, (cell, usual) in enumerate(
                    zip(cells, chain(whole, repeat(ignored)), strict=False)
                ):
                    if cell and claimed((number, column), usual) is ignored:
                        yield number, column

    def notes(self) -> list[str]:
        """Names each ignored cell, together with the others of its row or of its column."""
        ignored = list(self.ignored())
        in_row, in_column = Counter(row for row, _ in ignored), Counter(column for _, column in ignored)
        most_of_a_column = max(2, min(len(self._rows) // 2, _MOST_LISTED // 4))
        groups: dict[RowOrColumn, list[Position]] = defaultdict(list)
        for row, column in ignored:
            # Titles and footnotes are named by their rows, even where they start in an ignored column.
            cells = self._rows[row].cells
            by_column = in_column[column] > most_of_a_column and in_row[row] < len(cells) - cells.count("")
            groups[RowOrColumn("column", column) if by_column else RowOrColumn("row", row)].append(
                (row, column)
            )
        texts = [self._describe(line, positions) for line, positions in groups.items()]
        return [
            tr("Ignored: {cells}.", cells=join_clauses(texts[start : start + _MOST_LISTED]))
            for start in range(0, len(texts), _MOST_LISTED)
        ]

    def _describe(self, line: RowOrColumn, positions: list[Position]) -> str:
        if len(positions) == 1:
            place = place_of(positions[0])
        elif line.axis == "row":
            place = tr("Row {row}", row=line.at)
        else:
            place = tr("Column {column}", column=line.at + 1)
        texts = dict.fromkeys(map(self.text, positions))
        return f"{place} ({short_list(map(quoted, texts), _QUOTED_CELLS)})"


def quoted(cell: str, length: int = _QUOTED_LENGTH) -> str:
    """A cell's text for a message: printable, and not too long."""
    text = "".join(letter if letter.isprintable() else " " for letter in cell[:length])
    return '"' + " ".join(text.split()) + "…" * (len(cell) > length) + '"'
