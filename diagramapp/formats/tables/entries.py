"""What one cell says about a train at a station: a time or two, a pass, a stop, or nothing."""

import re
import unicodedata
from collections.abc import Container
from enum import IntEnum, auto
from functools import lru_cache
from typing import Literal, NamedTuple

from diagramapp.errors import InputError
from diagramapp.formats.tables.notation import DATE, SHORT_FRACTION, UTC_OFFSET, Notation
from diagramapp.language import tr
from diagramapp.timetable.limits import DAY
from diagramapp.timetable.plan import EventKind

HOUR = 3600
HALF_DAY = DAY // 2

Half = Literal["am", "pm"]

_PASS_MARKS = {*"レ|↓↑→←⇓⇩│┃¦~v通〜丨ǀ", "pass", "passes", "p", "通過", "通过"}
_OTHER_ROUTE_MARKS = {*"‖∥║<>〈〉(){}", "||"}
_STOP_MARKS = {*"○◯〇●◎x*停f", "stop", "s", "停車"}
_NOTHING = re.compile(
    r"[-‐–—―−ー─━.・·=_: ]*|n/?a|#n/a|null|none|nan|starts?|origin|source|ends?|terminus|terminates"
    r"|destination|始発|終着|止|始发站?|起点站?|终到站?|终点站?|[┐┘↳↴⤷]"
)
_HALVES: dict[Half, str] = {
    "am": r"a\.? ?m\.?|morning|vormittags?|matin|午前|上午",
    "pm": r"p\.? ?m\.?|afternoon|evening|noon|nachmittags?|abends?|apr[eè]s-midi|soir|午後|下午",
}

_NOON_OR_MIDNIGHT = re.compile(r"(?:12(?:[:. ]00)? ?)?(?:(noon|midday)|midnight)")
_PLAIN_TIME = re.compile(r"(\d\d?):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_FRACTIONS_OF_A_MINUTE = {"¼": 15, "½": 30, "¾": 45}
_RAISED_OR_CIRCLED = re.compile("[¹²³⁰-⁹①-⑳Ⓐ-ⓩ]")
_DATED = re.compile(rf"({DATE})[T ]+(.+?)({UTC_OFFSET})?")
_DAY_FRACTION = re.compile(r"[01][.,]\d{3,}")

_DATE_AS_A_NUMBER = re.compile(r"[3-6]\d{4}\.\d+")
_SPREADSHEET_DAY_ZERO = 693594  # The ordinal of 1899-12-30.
_MINUTES = re.compile(r"(?:(?:xx|XX|--|\*\*)?[:.h]|xx)?([0-5]?\d)")
_TIME = re.compile(
    r"(?P<before>\D*?|[(\[]\d[)\]] ?)(?:"
    r"(?P<hour>\d{1,3}(?=:)|\d\d?)(?P<between>[:.,h時时点 +·]|\.\.|(?<=\d\d)[a-z/])(?P<minute>[0-5]\d)分?"
    r"(?:[:.]?(?P<second>[0-5]\d)(?:\.\d+)?秒?)?"
    r"|(?P<digits>\d{1,2}[0-5]\d(?:[0-5]\d)?)"
    r"|(?P<whole_hour>\d\d?)(?:h|時|(?= ?[AaPp]\.?[Mm]))"
    r")(?P<after>(?![\d:]).*)",
    re.DOTALL,
)
_AFFIX = re.compile(
    rf"(?P<am>{_HALVES['am']}|midnight)|(?P<pm>{_HALVES['pm']})|\(?\+(?P<days>\d)d?\)?|(?P<next_day>翌|次日)"
    r"|(?P<passes>pass|通過|通过|[レ|↓↑/])|(?P<arr>(?:arr|an|ar)\b\.?|着|到)|(?P<dep>(?:dep|ab|lv|dp)\b\.?|[発开发])"
    r"|uhr|hrs|\s|(?P<mark>[(\[]\w{1,2}[)\]]|[a-z]{1,2}(?![a-z])|[^\w\s:.,()\[\]+-])|(?P<unknown>.)",
    re.IGNORECASE,
)
_TIMED_PASS = re.compile(r"\(([^()]{3,})\)|\[([^\[\]]{3,})\]")
_TWO_TIMES = re.compile(r" ?[-–~/\n] ?|(?<=\d:\d\d) +(?=\D{0,4}\d+:\d\d)")
_WORKING_TIMETABLE_PASS = re.compile(r"\d\d/\d\d\D?")


class Form(IntEnum):
    """How much of a time the cell states. The train's other times supply the rest."""

    MINUTES = auto()
    HOUR_OR_MINUTES = auto()
    """A whole number among times such as 7.05: a spreadsheet shows 8.00 as 8."""
    CLOCK = auto()
    HALF_STATED = auto()
    """A clock time with a.m. or p.m."""
    DATED = auto()
    """Counted from the start of the calendar."""


class Time(NamedTuple):
    seconds: int
    form: Form = Form.CLOCK
    leading_zero: bool = False

    @property
    def lacks_hour(self) -> bool:
        return self.form in (Form.MINUTES, Form.HOUR_OR_MINUTES)

    @property
    def fits_either_half(self) -> bool:
        """Whether it could be a time on the 12-hour clock."""
        return self.form is Form.CLOCK and HOUR <= self.seconds < 13 * HOUR

    def in_half(self, half: Half) -> "Time":
        if not self.fits_either_half:
            return self
        return Time(self.seconds % HALF_DAY + HALF_DAY * (half == "pm"), Form.HALF_STATED)


class Entry(NamedTuple):
    times: tuple[Time, ...] = ()
    stop: bool | None = None
    """None where the cell says nothing."""
    event: EventKind | None = None
    """If the cell itself says that its time is an arrival or a departure."""
    marks: tuple[str, ...] = ()
    """References to footnotes."""
    other_route: bool = False


class EntryReader:
    def __init__(self, notation: Notation, footnote_marks: Container[str] = ()) -> None:
        """A letter that has a footnote means what that says, and not what it usually does."""
        self._notation = notation
        self._footnote_marks = footnote_marks
        self._known: dict[str, Entry | None] = {"": Entry()}

    def read(self, cell: str) -> Entry:
        if (entry := self.try_to_read(cell)) is None:
            raise InputError(
                tr('"{text}" is neither a time, such as 07:30, nor a mark for a pass', text=cell[:40])
            )
        return entry

    def try_to_read(self, cell: str) -> Entry | None:
        try:
            return self._known[cell]
        except KeyError:
            entry = self._known[cell] = self._parse(cell) if len(cell) <= 100 else None
            return entry

    def _parse(self, cell: str) -> Entry | None:
        if plain := _PLAIN_TIME.fullmatch(cell):  # Nearly every cell is, so this way is kept short.
            hour, minute, second = map(int, plain.groups("0"))
            return Entry((Time(hour * HOUR + minute * 60 + second, Form.CLOCK, cell[0] == "0"),), True)
        # These two come off first, because normalising would turn them into digits of the time.
        marks = tuple(_RAISED_OR_CIRCLED.findall(cell))
        extra = sum(seconds for sign, seconds in _FRACTIONS_OF_A_MINUTE.items() if sign in cell)
        text = _normal(re.sub("[¼½¾]", "", _RAISED_OR_CIRCLED.sub("", cell)))
        if not text:
            return None if extra else Entry(marks=marks)
        word = text.casefold()
        if _NOTHING.fullmatch(word):
            return Entry(marks=marks)
        if named := _NOON_OR_MIDNIGHT.fullmatch(word):
            return Entry((Time(HALF_DAY if named[1] else 0, Form.HALF_STATED),), True, marks=marks)
        if word in _PASS_MARKS or word in _STOP_MARKS or word in _OTHER_ROUTE_MARKS:
            return Entry((), word in _STOP_MARKS, marks=marks, other_route=word in _OTHER_ROUTE_MARKS)
        if bracketed := _TIMED_PASS.fullmatch(text):
            text = bracketed[1] or bracketed[2]
        entry = self._one_time(text) or self._two_times(text)
        if entry is None or (extra and len(entry.times) > 1):
            return None
        if extra:
            entry = entry._replace(times=(entry.times[0]._replace(seconds=entry.times[0].seconds + extra),))
        return (
            entry._replace(stop=entry.stop and not bracketed, marks=entry.marks + marks)
            if marks or bracketed
            else entry
        )

    def _two_times(self, text: str) -> Entry | None:
        parts = _TWO_TIMES.split(text)
        if len(parts) == 2 and (first := self._one_time(parts[0])) and (second := self._one_time(parts[1])):
            return Entry(first.times + second.times, True, marks=first.marks + second.marks)
        return None

    def _one_time(self, text: str) -> Entry | None:
        if time := self._number_as_time(text):
            return Entry((time,), True)
        if dated := _DATED.fullmatch(text):
            day, entry = self._notation.day_number(dated[1]), self._clock_time(dated[2])
            if day is None or entry is None:
                return None
            seconds = day * DAY + entry.times[0].seconds - self._notation.seconds_ahead(dated[3])
            return entry._replace(times=(Time(seconds, Form.DATED),))
        return self._clock_time(text)

    def _number_as_time(self, text: str) -> Time | None:
        """A spreadsheet's number whose time format is lost, or a time that lacks its hour or a last zero."""
        notation = self._notation
        if _DAY_FRACTION.fullmatch(text) or (notation.has_day_fractions and SHORT_FRACTION.fullmatch(text)):
            return Time(round(float(text.replace(",", ".")) * DAY), leading_zero=True)
        if _DATE_AS_A_NUMBER.fullmatch(text):
            return Time(round(float(text) * DAY) + _SPREADSHEET_DAY_ZERO * DAY, Form.DATED)
        if notation.style == "point" and (short := re.fullmatch(r"(\d\d?)[.,]([0-5])", text)):
            return Time(int(short[1]) * HOUR + int(short[2]) * 600)
        if minutes := _MINUTES.fullmatch(text):
            may_be_hour = notation.style == "point" and text.isdigit() and text[0] != "0" and int(text) < 30
            return Time(int(minutes[1]) * 60, Form.HOUR_OR_MINUTES if may_be_hour else Form.MINUTES)
        return None

    def _clock_time(self, text: str) -> Entry | None:
        match = _TIME.fullmatch(text)
        if not match:
            return None
        if digits := match["digits"]:
            width = 2 - len(digits) % 2
            hour, minute, second = digits[:width], digits[width : width + 2], digits[width + 2 :]
        else:
            hour, minute, second = match["hour"] or match["whole_hour"], match["minute"], match["second"]
        time = Time(int(hour) * HOUR + int(minute or 0) * 60 + int(second or 0), leading_zero=hour[0] == "0")
        entry: Entry | None = Entry((time,), True)
        between = match["between"] or ""
        affixes = (
            f"{match['before']} {between if re.fullmatch('[a-gi-z/]', between) else ''} {match['after']}"
        )
        if "/" in affixes and not _WORKING_TIMETABLE_PASS.fullmatch(text):
            return None
        for affix in _AFFIX.finditer(affixes.strip()):
            if entry and affix.lastgroup:
                entry = self._with_affix(entry, affix.lastgroup, affix[affix.lastgroup])
        return entry

    def _with_affix(self, entry: Entry, kind: str, text: str) -> Entry | None:
        """The entry with what a word or a sign beside its time says. None if that makes no sense."""
        [time] = entry.times
        if kind == "mark" and text not in self._footnote_marks:
            if text in "aApP" and self._notation.letters_are_halves and time.seconds < 13 * HOUR:
                kind = f"{text.lower()}m"
            else:
                kind = {"a": "arr", "d": "dep", "H": "half_minute"}.get(text, kind)
        match kind:
            case "am" if time.seconds >= 13 * HOUR:
                return None
            case "am" | "pm":
                return entry._replace(times=(time.in_half(kind),))
            case "days" | "next_day" | "half_minute":
                later = int(text) * DAY if kind == "days" else DAY if kind == "next_day" else 30
                return entry._replace(times=(time._replace(seconds=time.seconds + later),))
            case "passes":
                return entry._replace(stop=False)
            case "arr" | "dep":
                return entry._replace(event=kind)
            case "mark":
                return entry._replace(marks=(*entry.marks, text))
        return None


def read_half(cell: str) -> Half | None:
    """The half of the day that the whole cell names, as "PM" does."""
    word = _normal(cell).casefold() if len(cell) < 16 else ""
    return next((half for half, words in _HALVES.items() if re.fullmatch(words, word)), None)


@lru_cache(maxsize=64)
def read_stop(cell: str) -> bool | None:
    """A yes or no, or a mark, in the column that says whether a train stops."""
    word = _normal(cell).casefold().removesuffix(".")
    if word in _STOP_MARKS - {"f"} or word in ("1", "true", "yes", "y", "wahr", "ja"):
        return True
    if word in _PASS_MARKS or word in ("0", "false", "no", "n", "falsch", "nein"):
        return False
    if _NOTHING.fullmatch(word):
        return None
    raise InputError(tr('"{text}" should be "stop" or "pass"', text=cell[:40]))


def _normal(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell[:100]).strip()
