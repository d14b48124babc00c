"""A list may count the same journeys for several years, months or kinds of day. They must not be added."""

import re
from typing import NamedTuple

from diagramapp.formats.common.notes import short_list
from diagramapp.formats.demand.cells import heading_words, names_a_station
from diagramapp.formats.demand.tables import DAYS_IN, Unit
from diagramapp.formats.tables.days import WEEKDAYS, read_days
from diagramapp.formats.tables.roles import quoted
from diagramapp.formats.tables.worksheets import Row
from diagramapp.language import tr

YEAR = re.compile(r"(?:fy ?)?((?:19|20)\d\d)(?:[-/]\d\d(?:\d\d)?|年度?)?", re.IGNORECASE)

_YEAR_HEADING = re.compile(r"\b(?:year|fy|jahr|annee)\b|^年度?$")
# The headings of shorter periods, with their length in days.
_PERIODS = {
    re.compile(r"\b(?:quarter|quartal|trimestre)\b"): DAYS_IN["year"] / 4,
    re.compile(r"\b(?:month|monat|mois)\b|^年?月$"): DAYS_IN["month"],
    re.compile(r"^(?:week|woche|semaine)\b|^週$"): DAYS_IN["week"],
    re.compile(r"\b(?:date|datum)\b|^day$|日付|年月日"): DAYS_IN["day"],
    re.compile(r"\b(?:hour|stunde|heure)\b|^時$"): DAYS_IN["hour"],
}


class Period(NamedTuple):
    rows: list[Row]
    repeats: int
    """How many times these rows count the same journeys. Their sum must be divided by this."""
    unit: Unit | None
    notes: list[str]


def one_period(
    header: Row, body: list[Row], others: list[int], labels: list[int], unit: Unit | None
) -> Period:
    """Takes the last year and its weekdays, and averages over shorter periods.

    `others` are the columns that hold neither `labels`, such as stations, nor passengers.
    """
    notes = []
    added_up: list[int] = []
    ignored: list[int] = []
    averaged: list[int] = []
    length = DAYS_IN[unit] if unit else 0
    for column in sorted(others, key=lambda column: not _holds_years(header, body, column)):
        # A row of totals would count everybody twice.
        totals = {cell for cell in {row.at(column) for row in body} if cell and not names_a_station(cell)}
        body = [row for row in body if row.at(column) not in totals] or body
        values = list(dict.fromkeys(filter(None, (row.at(column) for row in body))))
        heading = heading_words(header.at(column))
        days = {value: read_days(value) for value in values[:20]}
        period = next((days for pattern, days in _PERIODS.items() if pattern.search(heading)), None)
        keys = [tuple(map(row.at, labels)) for row in body]
        repeated = len(set(keys)) < len(keys)
        if len(values) < 2:
            ignored.append(column)
        elif _holds_years(header, body, column):
            last = max(values, key=lambda value: [int(digits) for digits in re.findall(r"\d{1,4}", value)])
            body = [row for row in body if row.at(column) in (last, "")]
            notes.append(tr("Took the demand of {taken}, out of: {all}.", taken=last, all=short_list(values)))
        elif all(days.values()) and length <= DAYS_IN["day"]:
            weekdays = [value for value, named in days.items() if named and named.numbers <= WEEKDAYS]
            taken = weekdays or values[:1]
            body = [row for row in body if row.at(column) in (*taken, "")]
            averaged += [column] * (len(taken) > 1)
            notes.append(
                tr(
                    "Took the demand of {taken}, out of: {all}.",
                    taken=short_list(taken),
                    all=short_list(values),
                )
            )
        elif period and length <= period and (unit or period >= DAYS_IN["day"]):
            averaged.append(column)
            unit = unit or next((name for name, days in DAYS_IN.items() if days == period), None)
        else:
            (added_up if repeated else ignored).append(column)
    repeats = (
        len({tuple(map(row.at, averaged)) for row in body if all(map(row.at, averaged))}) if averaged else 1
    )

    def headings(columns: list[int]) -> str:
        return short_list(quoted(header.at(column)) for column in columns)

    if averaged:
        notes.append(
            tr(
                "Averaged the demand over the {count} values of {columns}.",
                count=repeats,
                columns=headings(averaged),
            )
        )
    if added_up:
        notes.append(tr("Added up the demand, whatever is under {columns}.", columns=headings(added_up)))
    if ignored:
        notes.append(tr("Ignored the demand's columns {columns}.", columns=headings(ignored)))
    return Period(body, max(repeats, 1), unit, notes)


def _holds_years(header: Row, body: list[Row], column: int) -> bool:
    values = {row.at(column) for row in body} - {""}
    is_headed = _YEAR_HEADING.search(heading_words(header.at(column))) and all(
        len(value) < 12 for value in values
    )
    return bool(values) and bool(
        is_headed or (len(values) < len(body) / 1.5 and all(map(YEAR.fullmatch, values)))
    )
