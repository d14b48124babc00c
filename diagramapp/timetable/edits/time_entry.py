"""Typing times as OuDia does, without colons."""

import re
import unicodedata

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import parse_clock
from diagramapp.timetable.limits import DAY

_HOUR = 3600
_MINUTES = re.compile(r"[0-5]?[0-9]")
_DIGITS = re.compile(r"([0-9]{1,2})([0-5][0-9])([0-5][0-9])?")


def parse_time_entry(text: str, previous: int | None = None) -> int:
    """Seconds from 00:00:00 for `615`, `61530`, `6:15` or `6:15:30`.

    `previous` is the train's time before this one. One or two digits are minutes: the first such
    minute that is not before it. After 23:58, `003` is 24:03.
    """
    entry = unicodedata.normalize("NFKC", text).strip()
    if previous is not None and _MINUTES.fullmatch(entry):
        time = previous - previous % _HOUR + 60 * int(entry)
        return time if time >= previous else time + _HOUR

    if digits := _DIGITS.fullmatch(entry):
        time = _HOUR * int(digits[1]) + 60 * int(digits[2]) + int(digits[3] or 0)
    elif ":" in entry:
        time = parse_clock(entry)
    else:
        raise InputError(
            tr('"{text}" is not a time. Type 615 for 06:15, or 61530 for 06:15:30.', text=text[:40])
        )
    return time + DAY if previous is not None and previous - time > DAY // 2 else time
