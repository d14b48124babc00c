"""A demand as a list of origins, destinations and passengers."""

from diagramapp.errors import InputError
from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.demand.cells import HEADINGS, heading_words, names_a_station, passenger_count
from diagramapp.formats.demand.tables import DemandTable
from diagramapp.formats.tables.headings import meaning
from diagramapp.formats.tables.numbers import NumberReader
from diagramapp.formats.tables.worksheets import Row
from diagramapp.language import tr


def read_pairs(
    meanings: list[str | None], header: Row, body: list[Row], numbers: NumberReader
) -> DemandTable:
    """A row for each origin and destination. `meanings` says what each cell of the header stands for."""
    origin, destination = meanings.index("origin"), meanings.index("destination")
    others = [
        column for column, cell in enumerate(header.cells) if cell and column not in (origin, destination)
    ]
    counted = [column for column in others if _is_count_heading(header.at(column))] or others
    if len(counted) > 1:
        raise InputError(
            tr('Row {row}: Head the one column of passenger numbers "passengers"', row=header.number)
        )
    table = DemandTable("pairs")
    for row in body:
        if names_a_station(row.at(origin)) and names_a_station(row.at(destination)):
            table.trips[tidy_name(row.at(origin)), tidy_name(row.at(destination))] += passenger_count(
                row, counted[0], numbers
            )
    return table


def _is_count_heading(heading: str) -> bool:
    return any(
        meaning(word, HEADINGS) in ("count", "total") for word in (heading, *heading_words(heading).split())
    )
