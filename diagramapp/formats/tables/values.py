"""Times, marks and numbers as people type them in a cell."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.limits import DAY

_PASS_MARKS = {*"レ|↓↑→⇓⇩│┃¦~v通", "pass", "passes", "p", "通過", "||", "‖"}
_STOP_MARKS = {*"○◯〇●◎x*停", "stop", "s", "停車"}
_NOTHING = re.compile(r"[-‐–—―−ー.・·=_ ]*|n/?a|#n/a|null|none|nan")
_ENDS = re.compile("starts?|origin|source|ends?|terminus|destination|始発|終着|止")

_DATED = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}[t ]+(.+?)(?:z|[-+]\d\d:00|\+\d\d:30)?")
# A footnote's sign, or a word for the event. Up to 12:59, "a" may be a.m.
_SUFFIX = re.compile(r"(?<=\d) ?(?:[*†‡#※]+|arr|dep|d|着|発)$|(?:(?<=^1[3-9]:\d\d)|(?<=^2\d:\d\d))a$")
_TIME = re.compile(
    r"(?P<half>午前|午後)? ?(?:(\d{1,2})[:.h時 ]([0-5]\d)分?(?:[:.]?([0-5]\d)(?:\.0+)?秒?)?"
    r"|(\d{1,2})([0-5]\d)([0-5]\d)?)"
    r" ?(?:(?P<letter>[ap])\.?(?:m\.?)?)?(?: ?\(?\+(?P<days>\d)\)?)?"
)
_DAY_FRACTION = re.compile(r"[01][.,]\d{3,}")
_TIMED_PASS = re.compile(r"\((.+)\)|\[(.+)\]|(?:レ|pass|[|↓↑]) ?(.+)|(.+?) ?(?:レ|pass|通過)")
_TWO_TIMES = re.compile(r" ?[-–~/\n] ?")

_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?")
_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ",."}


class Entry(NamedTuple):
    times: tuple[int, ...] = ()
    stop: bool | None = None
    """None where the cell says nothing."""


@lru_cache(maxsize=1 << 17)
def read_entry(cell: str) -> Entry:
    """A time, an arrival and a departure, a passing time in brackets, or a mark."""
    text = _folded(cell)
    if _NOTHING.fullmatch(text) or _ENDS.fullmatch(text):
        return Entry()
    if text in _PASS_MARKS or text in _STOP_MARKS:
        return Entry((), text in _STOP_MARKS)
    passing = _TIMED_PASS.fullmatch(text)
    if passing:
        text = passing[passing.lastindex or 0]
    if dated := _DATED.fullmatch(text):
        text = dated[1]
    times = [_read_time(_SUFFIX.sub("", part)) for part in _TWO_TIMES.split(text)]
    if None in times or len(times) > 2:
        raise InputError(
            tr('"{text}" is neither a time, such as 07:30, nor a mark for a pass', text=cell[:40])
        )
    return Entry(tuple(time for time in times if time is not None), not passing)


def read_stop(cell: str) -> bool | None:
    """A yes or no, or a mark, in the column that says whether a train stops."""
    text = _folded(cell)
    if text in _STOP_MARKS or text in ("1", "true", "yes", "y", "wahr", "ja"):
        return True
    if text in _PASS_MARKS or text in ("0", "false", "no", "n", "falsch", "nein"):
        return False
    if _NOTHING.fullmatch(text):
        return None
    raise InputError(tr('"{text}" should be "stop" or "pass"', text=cell[:40]))


def is_pass_mark(cell: str) -> bool:
    return _folded(cell) in _PASS_MARKS


def _folded(cell: str) -> str:
    return unicodedata.normalize("NFKC", cell[:100]).casefold().strip()


def _read_time(text: str) -> int | None:
    if _DAY_FRACTION.fullmatch(text):  # a spreadsheet's own form, where the cell has lost its format
        return round(float(text.replace(",", ".")) * DAY)
    match = _TIME.fullmatch(text)
    if not match:
        return None
    hour, minute, second = (int(match[group] or match[group + 3] or 0) for group in (2, 3, 4))
    if half := match["letter"] or match["half"]:
        if hour > 12:
            return None
        hour = hour % 12 + 12 * (half in ("p", "午後"))
    return hour * 3600 + minute * 60 + second + DAY * int(match["days"] or 0)


class NumberReader:
    """Reads a table's numbers, having worked out from all of them whether its decimal mark is a comma."""

    def __init__(self, cells: Iterable[str], delimiter: str) -> None:
        self._decimal: str | None = None if delimiter == ";" else "."
        for text in map(_bare, cells):
            mark = max(",.", key=text.rfind)
            if mark in text and not re.search(r"[^-+\d,.]", text) and text[-1].isdigit():
                if not _GROUPED[mark].fullmatch(text):
                    self._decimal = mark
                    break
                if text.count(mark) > 1:
                    self._decimal = ",.".replace(mark, "")

    def read(self, cell: str) -> float | None:
        """None for an empty cell or a dash."""
        text = _bare(cell)
        if _NOTHING.fullmatch(text):
            return None
        if self._decimal is None and ("," in text or "." in text):
            raise InputError(
                tr(
                    'It is unclear whether "{text}" has decimals or thousands; write it without grouping',
                    text=cell[:40],
                )
            )
        decimal = self._decimal or "."
        grouping = ",.".replace(decimal, "")
        whole, point, decimals = text.partition(decimal)
        if _GROUPED[grouping].fullmatch(whole):
            whole = whole.replace(grouping, "")
        text = whole + "." * len(point) + decimals
        if grouping in whole or not _NUMBER.fullmatch(text):
            raise InputError(tr('"{text}" is not a number', text=cell[:40]))
        return float(text)


def _bare(cell: str) -> str:
    return (
        cell if cell.isascii() and cell.isdigit() else re.sub(r"[\s'’]", "", _folded(cell)).replace("−", "-")
    )
