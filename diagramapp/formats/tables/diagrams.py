"""Divides a table's trains by the days on which they run. Days with the same trains make one diagram."""

from collections import defaultdict
from collections.abc import Iterable

from diagramapp.formats.common.tidy_names import tidy_name
from diagramapp.formats.tables.days import WEEK, WEEKDAYS, Days, days_name
from diagramapp.formats.tables.trains import TableTrain
from diagramapp.timetable.limits import DAY, MAX_TIME

_LONGEST_SERVICE_DAY = 30 * 3600


def split_by_days(trains: list[TableTrain]) -> dict[str, frozenset[int]]:
    """Each diagram's name and days. The one with most weekdays comes first."""
    _date_the_trains([train for train in trains if is_dated(train)])
    stated = list(dict.fromkeys(train.days for train in trains if train.days))
    days = {day for each in stated for day in each.numbers}
    if days <= WEEK and any(train.days is None for train in trains):
        days = set(WEEK)
    alike: dict[frozenset[Days], set[int]] = defaultdict(set)
    for day in sorted(days):
        alike[frozenset(each for each in stated if day in each.numbers)].add(day)
    labels = {each.numbers: tidy_name(each.label) for each in reversed(stated) if len(each.label) > 2}
    ordered = sorted(
        map(frozenset, alike.values()), key=lambda numbers: (-len(numbers & WEEKDAYS), min(numbers))
    )
    return {labels.get(numbers) or days_name(numbers): numbers for numbers in ordered}


def running_on(trains: Iterable[TableTrain], days: frozenset[int] | None) -> list[TableTrain]:
    return [train for train in trains if not (days and train.days) or days <= train.days.numbers]


def is_dated(train: TableTrain) -> bool:
    return train.start > MAX_TIME


def _date_the_trains(trains: list[TableTrain]) -> None:
    """Times with dates make one service day, unless they cover too long or have the same train twice."""
    starts = [train.start for train in trains]
    numbered = {(train.number, train.start // DAY) for train in trains if train.number}
    repeated = len(numbered) > len({number for number, _ in numbered})
    if trains and (repeated or max(starts) - min(starts) > _LONGEST_SERVICE_DAY):
        for train in trains:
            train.days = Days(frozenset({train.start // DAY}))
