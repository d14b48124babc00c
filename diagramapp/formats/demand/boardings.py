"""A demand as the boardings and alightings at each station."""

import re

from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.demand.cells import HEADINGS, names_a_station, passenger_count
from diagramapp.formats.demand.tables import DemandTable
from diagramapp.formats.tables.headings import letters_and_digits, meaning
from diagramapp.formats.tables.numbers import NumberReader
from diagramapp.formats.tables.worksheets import Row

BOARDING = re.compile(r"\b(?:ons?|board(?:ings?|ers)?|entries|einsteiger)\b|乗車(?!駅)(?:人[員数])?")
ALIGHTING = re.compile(r"\b(?:offs?|alight(?:ings?|ers)?|exits|aussteiger)\b|降車(?!駅)(?:人[員数])?")


def on_and_off_columns(words: list[str], above: Row) -> dict[str, tuple[int, int]]:
    """The columns of boardings and of alightings, for each direction that has its own."""
    ons, offs = (
        [column for column, text in enumerate(words) if pattern.search(text)]
        for pattern in (BOARDING, ALIGHTING)
    )
    pairs = {f"{place}": pair for place, pair in enumerate(zip(ons, offs, strict=False))}
    # The columns that total both directions would count everybody twice, so they serve only if alone.
    directions = {
        label: pair
        for label, pair in pairs.items()
        if "total"
        not in (meaning(BOARDING.sub("", words[pair[0]]), HEADINGS), meaning(above.at(pair[0]), HEADINGS))
    }
    return directions or pairs


def read_boardings(
    meanings: list[str | None], pairs: dict[str, tuple[int, int]], body: list[Row], numbers: NumberReader
) -> list[DemandTable]:
    """A row with nothing but a name starts the table of another line."""
    station = station_column(meanings, body)
    direction = meanings.index("direction") if "direction" in meanings else None
    tables = [DemandTable("boardings")]
    for above, row in zip([None, *body], body, strict=False):
        if not names_a_station(row.at(station)):
            continue
        name = tidy_name(row.at(station))
        set_apart = above is None or above.number + 1 < row.number or not names_a_station(above.at(station))
        if row.has_one_cell:
            if set_apart:
                tables.append(DemandTable("boardings", title=name))
            continue
        for label, columns in pairs.items():
            totals = (
                tables[-1]
                .counts.setdefault(label + letters_and_digits(row.at(direction)), {})
                .setdefault(name, [0.0, 0.0])
            )
            for index, column in enumerate(columns):
                totals[index] += passenger_count(row, column, numbers)
    return tables


def station_column(meanings: list[str | None], rows: list[Row]) -> int:
    """The one headed so, or else the first that is used."""
    if "station" in meanings:
        return meanings.index("station")
    return min((next(column for column, cell in enumerate(row.cells) if cell) for row in rows), default=0)
