"""Every cell that is not empty is used, or is named in the report, or stops the import at its place.

These tests do not trust the reader's own record. They change one cell at a time, and look at what comes out.
"""

import os
from pathlib import Path

import pytest

from diagramapp.errors import InputError
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.tables.reading import TableFile
from diagramapp.formats.tables.roles import CellRoles, Role
from diagramapp.formats.tables.worksheets import Row, Worksheet, read_text
from tests.formats.tables.books import BOOKS

STRIDE = 1 if os.environ.get("EVERY_TABLE") else 7  # All of the tables take half a minute.
SAMPLES = sorted((Path(__file__).parent / "samples").glob("*.csv"))
TEXTS = {name: book.text for name, book in BOOKS.items()} | {
    path.name: path.read_text("utf-8") for path in SAMPLES
}


def outcome(worksheet):
    """All that a user can get from the table: every diagram and line with its notes, or else the refusal."""
    table = TableFile([worksheet], "")
    try:
        drafts = [table.read(ImportOptions(name)) for name in table.diagrams or [None]]
        return drafts + [
            table.read(
                ImportOptions(draft.offer.taken.diagram, origin=line.stations[0], toward=line.stations[-1])
            )
            for draft in drafts
            for line in draft.offer.lines[1:]
        ]
    except InputError as error:
        return str(error)


def with_cell(worksheet, changed, column, text):
    cells = [
        text if index == column else changed.at(index) for index in range(max(len(changed.cells), column + 1))
    ]
    return worksheet._replace(
        rows=[Row(row.number, cells) if row is changed else row for row in worksheet.rows]
    )


def dropped_cells(worksheet, texts):
    """The places where a cell makes no difference to the outcome, whichever of two texts it has."""
    width = max(len(row.cells) for row in worksheet.rows)
    dropped = []
    for row in worksheet.rows:
        for column in range(width + 1):
            one, other = (outcome(with_cell(worksheet, row, column, text)) for text in texts)
            if one == other and not isinstance(one, str) and not is_in_a_shortened_list(one, row, column):
                dropped.append(row.place(column))
    return dropped


def is_in_a_shortened_list(drafts, row, column):
    """The report names a long row or column that is ignored, but quotes only its first cells."""
    groups = (
        group
        for draft in drafts
        for note in draft.notes
        for group in note.removeprefix("Ignored: ").split("; ")
    )
    return any(
        group.startswith((f"Row {row.number} (", f"Column {column + 1} (")) and "more)" in group
        for group in groups
    )


@pytest.mark.parametrize("name", list(TEXTS)[::STRIDE])
@pytest.mark.parametrize("texts", [("Quince", "Medlar"), ("7:17", "7:18")], ids=["words", "times"])
def test_no_cell_is_dropped(name, texts):
    assert dropped_cells(read_text(TEXTS[name]), texts) == []


def test_the_check_notices_a_reader_that_claims_a_cell_without_using_it(monkeypatch):
    monkeypatch.setattr(CellRoles, "ignored", lambda _: iter(()))
    assert "Row 1, column 1" in dropped_cells(
        read_text("Title\nStation,1\nA,7:10\nB,7:20"), ("Quince", "Medlar")
    )


def test_the_report_names_a_title_by_its_cell_and_a_long_column_as_a_whole():
    rows = [Row(1, ["Title"]), *(Row(number, ["used", f"remark {number}"]) for number in range(2, 9))]
    roles = CellRoles(Worksheet("", rows))
    for row in rows[1:]:
        roles.claim((row.number, 0), Role.STATION)
    assert roles.notes() == [
        'Ignored: Row 1, column 1 ("Title"); '
        'Column 2 ("remark 2", "remark 3", "remark 4", "remark 5" and 3 more).'
    ]
