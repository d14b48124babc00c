"""How a table writes its times. One cell does not show that: 0.25 may be 00:25, or it may be 06:00."""

import datetime
import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from typing import Literal

from diagramapp.language import join_names, tr

Style = Literal["colon", "point", "digits"]
"""As in 7:05, 7.05 and 705."""

DATE = r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}"
UTC_OFFSET = r"Z|[-+]\d\d:(?:00|30|45)"

_MARKS = r"(?:[^\d\n]{0,3}|[(\[]\d[)\]])"
_STYLES: dict[Style, re.Pattern[str]] = {
    "colon": re.compile(
        rf"(?:{DATE}[T ]+)?(?:\D{{0,3}}|\D?pass |arr\.? |dep\.? )"
        r"(?:\d{0,3}:|\d\d?[h時时点]|\d\d[a-z+/])\d\d(?!.*(?!pass|noon)[^\W\d]{4}).{0,24}"
        r"|\d\d? ?[AaPp]\.?[Mm]\.?|0[.,]\d{3,}(?<![.,]000)|1[.,]\d{4,}|[3-6]\d{4}\.\d+"
        r"|(?:12 ?)?(?i:noon|midday|midnight)",
        re.DOTALL,
    ),
    "point": re.compile(
        rf"{_MARKS}(?:\d\d?[.,]\d\d?(?:\.\d\d)?|\d\d? \d\d|xx\.\d\d)(?: ?[-–/\n] ?\d\d?\.\d\d)?"
        rf"(?:{_MARKS}|1⁄2| ?[AaPp]\.?[Mm]\.?| Uhr)"
    ),
    "digits": re.compile(r"[(\[]?\d{3,6}(?:[-/\n]\d{3,6})?(?:[)\]aApP着発]|1⁄2| ?[AaPp][Mm])?"),
}
# Train numbers look like times without a separator, and distances like times with a point.
_WEIGHTS: dict[Style, int] = {"colon": 4, "point": 2, "digits": 1}
SHORT_FRACTION = re.compile(r"[01][.,]\d{1,3}")
_LONG_FRACTION = re.compile(r"^0[.,]\d{4,}$", re.MULTILINE)
_ERROR_VALUE = re.compile(r"#[A-Z/0]+[!?]|#{3,}")
_HOURLY = re.compile(r"minutes past|(?:each|every) hour|hourly|stündlich|毎時", re.IGNORECASE)
_AFTERNOON = re.compile(r"^\D{0,2}(?:1[3-9]|2\d)[:.h a-z]\d\d\D{0,3}$", re.MULTILINE)
_LETTER = re.compile(r"\d\d ?([aApP])$", re.MULTILINE)
_ZONED = re.compile(rf"^{DATE}[T ]+\d.*\d({UTC_OFFSET})$", re.MULTILINE)
_SLASHED_DATE = re.compile(r"^\d\d?[-/]\d\d?[-/]\d{2,4}\b", re.MULTILINE)


class Notation:
    def __init__(self, cells: Iterable[str]) -> None:
        texts = {cell: unicodedata.normalize("NFKC", cell) for cell in set(cells) if 0 < len(cell) <= 50}
        found: dict[Style, set[str]] = {style: set() for style in _STYLES}
        for cell, text in texts.items():
            for style, pattern in _STYLES.items():
                if pattern.fullmatch(text):
                    found[style].add(cell)
                    break
        self.style = max(_STYLES, key=lambda style: _WEIGHTS[style] * len(found[style]))
        self.times = found["colon"] | found[self.style]
        """The cells that look like times. They may still be faulty, as 8:75 is."""
        everything = "\n".join(texts.values())
        if not self.times and _HOURLY.search(everything):
            self.times = {cell for cell, text in texts.items() if re.fullmatch(r"[0-5]\d", text)}
        times = "\n".join(texts[cell] for cell in self.times)
        if _LONG_FRACTION.search(times):
            self.times |= {cell for cell, text in texts.items() if SHORT_FRACTION.fullmatch(text)}
        self.times |= set(filter(_ERROR_VALUE.fullmatch, texts))
        self.has_day_fractions = self.style == "colon"
        """Whether 0.25 is a quarter of a day, as in a spreadsheet's cell that has lost its format."""
        letters = "".join(_LETTER.findall(times)).lower()
        self.letters_are_halves = 2 * len(letters) > len(self.times) or (
            "p" in letters and not _AFTERNOON.search(times)
        )
        """Whether 7:10a and 7:10p are a.m. and p.m. Otherwise "a" marks an arrival."""
        self.dots_mark_passes = "车次" in everything
        """Chinese books put dots for the arrival of a train that passes."""
        self.utc_offsets = sorted(set(_ZONED.findall(times)), key=_seconds_ahead_of_utc)
        """Those that the times state. All are put on the clock of the first."""
        slashed = set(_SLASHED_DATE.findall(everything))
        self._month_first = _span_of(slashed, month_first=True) < _span_of(slashed, month_first=False)

    def day_number(self, date: str) -> int | None:
        """The ordinal of a date. Of the two readings of 05/01/2026, the one that keeps the dates closest."""
        return _ordinal(date, month_first=self._month_first and "." not in date)

    def seconds_ahead(self, utc_offset: str | None) -> int:
        """How far the clock of a time with this offset is ahead of the table's."""
        if utc_offset is None or utc_offset not in self.utc_offsets:
            return 0
        return _seconds_ahead_of_utc(utc_offset) - _seconds_ahead_of_utc(self.utc_offsets[0])

    def notes(self) -> list[str]:
        if len(self.utc_offsets) < 2:
            return []
        return [
            tr(
                "The times have several offsets from UTC ({offsets}). All were converted to the first.",
                offsets=join_names(self.utc_offsets),
            )
        ]


def _seconds_ahead_of_utc(offset: str) -> int:
    return 0 if offset == "Z" else 3600 * int(offset[:3]) + 60 * int(offset[0] + offset[4:])


def _ordinal(date: str, *, month_first: bool) -> int | None:
    first, second, third = re.split(r"[-/.]", date)
    year, month, day = (
        (first, second, third)
        if len(first) > 2
        else (third, first, second)
        if month_first
        else (third, second, first)
    )
    with suppress(ValueError):
        return datetime.date(int(year) + 2000 * (len(year) < 3), int(month), int(day)).toordinal()
    return None


def _span_of(dates: set[str], *, month_first: bool) -> float:
    days = [_ordinal(date, month_first=month_first) for date in dates]
    valid = [day for day in days if day is not None]
    return max(valid) - min(valid) if valid and len(valid) == len(days) else float("inf")
