"""The headings and the numbers in the cells of a demand table."""

from diagramapp.errors import InputError
from diagramapp.formats.common.names import normalised
from diagramapp.formats.tables.headings import TIMETABLE, meaning
from diagramapp.formats.tables.numbers import NumberReader
from diagramapp.formats.tables.worksheets import Row
from diagramapp.language import tr

HEADINGS = {
    "station": TIMETABLE["station"] + " stop name",
    "origin": "origin o from fromstation originstation originname originstationname entry entrystation "
    "source start 発駅 乗車駅 出発駅 発",
    "destination": "destination d dest to tostation destinationstation destinationname "
    "destinationstationname exit exitstation target end 着駅 降車駅 到着駅 着",
    "count": "passengers pax trips journeys demand count riders ridership flow volume rate value "
    "fahrgaste reisende voyageurs 人数 人員 輸送人員",
    "direction": "direction dir 方向 上下",
    "total": "total totals sum all grandtotal exits entries 合計 計 総計",
}


def heading_words(text: str) -> str:
    """The heading in lower case with spaces between its words, ready to be searched."""
    return normalised(text).replace("_", " ")


def passenger_count(row: Row, column: int, numbers: NumberReader) -> float:
    """The number in a cell. A blank or a dash is zero, but a word such as NaN is an error."""
    try:
        count = numbers.read(row.at(column))
        if count is None and not any(map(str.isalpha, row.at(column))):
            return 0
        if count is None or not 0 <= count < 1e12:
            raise InputError(tr("{text} is not a number of passengers", text=row.at(column)[:40]))
    except InputError as error:
        raise InputError(f"{row.place(column)}: {error}") from None
    return count


def names_a_station(cell: str) -> bool:
    """Whether the label is that of a station, and not blank or a total."""
    return bool(cell) and meaning(cell, HEADINGS) != "total"
