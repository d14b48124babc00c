"""A demand as a list of origins, destinations and passengers."""

from diagramapp.errors import InputError
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.demand.cells import HEADINGS, heading_words, names_a_station, passenger_count
from diagramapp.formats.demand.periods import YEAR
from diagramapp.formats.demand.tables import DemandTable
from diagramapp.formats.tables.headings import meaning
from diagramapp.formats.tables.numbers import NumberReader
from diagramapp.formats.tables.worksheets import Row
from diagramapp.language import tr


def count_column(header: Row, origin: int, destination: int) -> int:
    """The column of passenger numbers. If there is one for each year, it is the last year's."""
    others = [
        column for column, cell in enumerate(header.cells) if cell and column not in (origin, destination)
    ]
    counted = [column for column in others if _is_count_heading(header.at(column))] or others
    years = {year[1]: column for column in counted if (year := YEAR.search(header.at(column)))}
    if len(counted) > 1 and len(years) < len(counted):
        raise InputError(
            tr('Row {row}: Head the one column of passenger numbers "passengers"', row=header.number)
        )
    return years[max(years)] if years else counted[0]


def read_pairs(
    rows: list[Row], origin: int, destination: int, count: int, numbers: NumberReader
) -> DemandTable:
    """A row for each origin and destination, which are in these columns."""
    table = DemandTable("pairs")
    start = ""
    for row in rows:
        start = row.at(origin) or start  # A pivot table gives each origin only once.
        if names_a_station(start) and names_a_station(row.at(destination)):
            table.trips[tidy_name(start), tidy_name(row.at(destination))] += passenger_count(
                row, count, numbers
            )
    return table


def _is_count_heading(heading: str) -> bool:
    return any(
        meaning(word, HEADINGS) in ("count", "total") for word in (heading, *heading_words(heading).split())
    )
