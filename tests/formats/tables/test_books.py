import csv
import io

import pytest

from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.load import TimetableFile
from diagramapp.formats.tables.worksheets import read_text
from tests.formats.stated import stated
from tests.formats.tables.books import BOOKS


def open_text(text, **options):
    return TimetableFile.pasted(text).read(ImportOptions(**options))


@pytest.mark.parametrize("name", BOOKS)
def test_a_book_gives_the_trains_that_it_states(name):
    book = BOOKS[name]
    scenario, offer = open_text(book.text)
    assert stated(scenario) == book.trains
    assert offer.diagrams == book.diagrams
    assert [words for words in book.reported if words not in " ".join(scenario.notes)] == []


@pytest.mark.parametrize("name", BOOKS)
def test_a_book_reads_the_same_further_down_and_to_the_right(name):
    rows = {row.number: row.cells for row in read_text(BOOKS[name].text).rows}
    moved = io.StringIO()
    csv.writer(moved, delimiter="\t").writerows(
        [
            ["Printed on recycled paper"],
            [],
            *(["", "", *rows.get(number, [])] for number in range(1, max(rows) + 1)),
        ]
    )
    assert stated(open_text(moved.getvalue())[0]) == BOOKS[name].trains
