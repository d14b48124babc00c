"""Writes out the trains that a table abbreviates, as with "then every 30 minutes until"."""

import re
from dataclasses import replace
from itertools import count

from diagramapp.formats.common.names import normalised
from diagramapp.formats.tables.entries import HALF_DAY, HOUR, EntryReader
from diagramapp.formats.tables.roles import CellRoles, Role, quoted
from diagramapp.formats.tables.timing import has_only_minutes
from diagramapp.formats.tables.trains import Repeat, Table, TableTrain
from diagramapp.formats.tables.worksheets import CellError, place_of
from diagramapp.language import tr
from diagramapp.timetable import limits
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.event_numbers import call_of
from diagramapp.timetable.limits import DAY
from diagramapp.timetable.validation import check_count

_QUOTED_LENGTH = 200
_EVERY = r"(?:\b(?:every|alle|toutes les|tous les|ogni|cada|elke)|每隔?)"
_HOURS = r"(?:hours?|hrs?|h|std|stunden?|heures?|小时|時間)"
_NUMBER_WORDS = {"two": 2, "five": 5, "ten": 10, "twelve": 12, "fifteen": 15, "twenty": 20, "thirty": 30}
_INTERVAL = re.compile(
    rf"{_EVERY} ?(\d{{1,3}})(?![\d:.]| ?(?:[-–~/]|to|or|bis|a) ?\d) ?({_HOURS}(?![a-z]))?"
    rf"|(?<![\d~〜-])(\d{{1,3}})[- ]?(?:分|min\w*?|({_HOURS}))[- ]?(?:毎|ごと|おき|間隔|takt|intervals?)"
)
_NAMED_INTERVALS = {
    r"half[- ]hourly|half(?: an)?[- ]hour|halbstund|demi-heure": 30,
    r"quarter[- ]hour|viertelstund|quarts? d.?heure": 15,
    r"two[- ]hourly|zweistund": 120,
    r"hourly|(?:every|each) hour|stundlich|stundentakt|jede stunde|toutes les heures": 60,
    r"chaque heure|毎時|每小时": 60,
}
_SAME_MINUTES = re.compile(
    r"(?:same|these|following) (?:minutes|mins|times|pattern)|min(?:ute)?s past"
    r"|gleichen minuten|memes minutes|同じ?(?:分|時刻|パターン)|繰り?返"
)
_PHRASE = re.compile(
    "|".join(
        [rf"{_EVERY}(?! ?(?:day|\w+day|jours))", _INTERVAL.pattern, *_NAMED_INTERVALS, _SAME_MINUTES.pattern]
    )
    + r"|\bfrequent|分(?:毎|ごと|おき|間隔)"
)
_LINKING_WORDS = re.compile(
    r"(?:(?:and|then|at|until|till|to|und|dann|weiter|bis|puis|jusqua|以降|以後|まで)\W*)+"
)
_CLOCK = re.compile(r"(\b(?:from|ab|von|des|de) )?(\d\d?[:.h時]\d\d(?: ?[ap]\.?m\b)?|\b\d\d[0-5]\d\b)")


def is_repeat(text: str) -> bool:
    """Whether the words say that trains repeat, or are a part such as "until" of words that do."""
    words = normalised(text[:300])
    return bool(_PHRASE.search(words) or _LINKING_WORDS.fullmatch(words))


def repeats_until_a_time(text: str) -> bool:
    words = normalised(text[:300])
    return bool(_PHRASE.search(words) and _CLOCK.search(words))


def write_out_repeats(
    table: Table, roles: CellRoles, entries: EntryReader, *, bare_digits: bool
) -> list[str]:
    """Replaces the table's repeats and hourly patterns by trains, and returns a note on each.

    With `bare_digits`, times are written as 705, so that a train with only minutes may run at 00:05.
    """
    trains: list[TableTrain] = []
    gap: list[TableTrain | Repeat] = []
    notes = []
    for item in [*table.items, None]:
        if isinstance(item, Repeat) or (item and has_only_minutes(item)):
            gap.append(item)
            continue
        repeats = [each for each in gap if isinstance(each, Repeat)]
        patterns = [each for each in gap if isinstance(each, TableTrain)]
        if bare_digits and not repeats:
            trains += patterns
        elif patterns or any(_PHRASE.search(normalised(repeat.text)) for repeat in repeats):
            added = _Gap(repeats, patterns, entries).trains(trains, item)
            trains += added
            check_count("trains", len(trains), limits.MAX_TRAINS)
            for position in (position for repeat in repeats for position in repeat.positions):
                roles.claim(position, Role.REPEAT)
            notes.append(_note(repeats, patterns, added))
        gap = []
        trains += [item] if item else []
    table.items = [*trains]
    return notes


class _Gap:
    """The words and the hourly patterns between two trains that are printed in full."""

    def __init__(self, repeats: list[Repeat], patterns: list[TableTrain], entries: EntryReader) -> None:
        self._patterns = patterns
        self._position = repeats[0].positions[0] if repeats else patterns[0].position
        self._words = normalised(" ".join(repeat.text for repeat in repeats))
        self._from: int | None = None
        self._until: int | None = None
        self._until_fits_either_half = False
        clocks = _CLOCK.findall(self._words)
        for index, (starts, text) in enumerate(clocks):
            if (entry := entries.try_to_read(text)) and entry.times:
                if starts or index < len(clocks) - 1:
                    self._from = entry.times[0].seconds
                else:
                    self._until = entry.times[0].seconds
                    self._until_fits_either_half = entry.times[0].fits_either_half

    def trains(self, before: list[TableTrain], after: TableTrain | None) -> list[TableTrain]:
        interval = HOUR if self._patterns else self._interval()
        last = before[-1] if before else None
        if (last is None and (self._from is None or not self._patterns)) or (
            after is None and self._until is None
        ):
            raise CellError(
                self._position,
                tr(
                    "Repeated trains need a first and a last. Print a train before and after them, "
                    'or give the times, as in "from 06:00 until 21:00"'
                ),
            )
        if after and last and after.days != last.days and self._until is not None:
            after = None  # It belongs to the table of another day.
        added = []
        for model in self._patterns or self._models(before, interval):
            first, end = self._limits(model, last, after)
            for shift in count(-((model.start - first) // interval) * interval, interval):
                if model.start + shift > end:
                    break
                added.append(_shifted(model, shift))
        return sorted(added, key=lambda train: train.start)

    def _interval(self) -> int:
        words = re.sub(r"[a-z]+(?= )", lambda word: str(_NUMBER_WORDS.get(word[0], word[0])), self._words)
        if (stated := _INTERVAL.search(words)) and (number := int(stated[1] or stated[3])):
            return number * (HOUR if stated[2] or stated[4] else 60)
        for pattern, minutes in _NAMED_INTERVALS.items():
            if re.search(pattern, self._words):
                return minutes * 60
        if _SAME_MINUTES.search(self._words):
            return HOUR
        raise CellError(
            self._position,
            tr(
                '{text} needs one exact interval, as in "then every 30 minutes until"',
                text=quoted(self._words),
            ),
        )

    def _models(self, before: list[TableTrain], interval: int) -> list[TableTrain]:
        """The trains of the last interval. Of those with the same stops, only the last is repeated."""
        last = before[-1]
        recent = [
            train
            for train in before
            if train.days == last.days and _same_way(train, last) and 0 <= _lead(train, last) < interval
        ]
        if _SAME_MINUTES.search(self._words):
            return recent or [last]
        return list({tuple(call[:2] for call in train.calls): train for train in (*recent, last)}.values())

    def _limits(
        self, model: TableTrain, last: TableTrain | None, after: TableTrain | None
    ) -> tuple[int, int]:
        """The earliest and the latest start of a copy of the model."""
        if last is None:
            first = self._from or 0
        else:
            first = model.start + (_lead(model, last) if self._patterns else 0) + 1
        ends = []
        if self._until is not None:
            period = HALF_DAY if self._until_fits_either_half and self._until >= 4 * HOUR else DAY
            ends.append(first - 1 + (self._until - first + 1) % period)
        if after is not None and (self._until is None or _same_way(model, after)):
            ends.append(first + (model.start + _lead(model, after) - first) % DAY - 1)
        return first, min(ends)


def _times_by_station(train: TableTrain) -> dict[str, int]:
    return {
        train.calls[call_of(event)].station: seconds
        for event, seconds in enumerate(train.seconds)
        if seconds is not None
    }


def _lead(train: TableTrain, other: TableTrain) -> int:
    """How far the train is ahead of the other, at the first station where both have a time."""
    theirs = _times_by_station(other)
    leads = (
        theirs[station] - seconds
        for station, seconds in _times_by_station(train).items()
        if station in theirs
    )
    return next(leads, other.start - train.start)


def _same_way(train: TableTrain, other: TableTrain) -> bool:
    order = {call.station: index for index, call in enumerate(other.calls)}
    shared = [order[call.station] for call in train.calls if call.station in order]
    return len(shared) > 1 and shared[0] < shared[-1]


def _shifted(model: TableTrain, shift: int) -> TableTrain:
    return replace(
        model,
        number=f"{model.number.partition('@')[0]}@{format_clock(model.start + shift, short=True)}",
        seconds=[None if seconds is None else seconds + shift for seconds in model.seconds],
    )


def _note(repeats: list[Repeat], patterns: list[TableTrain], added: list[TableTrain]) -> str:
    place = place_of(repeats[0].positions[0] if repeats else patterns[0].position)
    if repeats:
        place += f" ({quoted(' '.join(repeat.text for repeat in repeats), _QUOTED_LENGTH)})"
    if not added:
        return tr("{place}: No repeated train fits between the trains before and after it.", place=place)
    return tr(
        "{place}: Wrote out the repeated trains, {count} of them, which start from {first} to {last}.",
        place=place,
        count=len(added),
        first=format_clock(added[0].start, short=True),
        last=format_clock(added[-1].start, short=True),
    )
