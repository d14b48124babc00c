"""Clock times of the service day, which may pass 24:00."""

import re
import unicodedata

from diagramapp.errors import InputError
from diagramapp.language import tr

_CLOCK = re.compile(r"(\d{1,3}):([0-5]\d)(?::([0-5]\d))?")


def parse_clock(text: str) -> int:
    """Seconds from 00:00:00 for `H:MM` or `H:MM:SS`."""
    match = _CLOCK.fullmatch(text) or _CLOCK.fullmatch(unicodedata.normalize("NFKC", text).strip())
    if not match:
        raise InputError(tr('"{text}" is not a time; write it as HH:MM:SS', text=text[:40]))
    return int(match[1]) * 3600 + int(match[2]) * 60 + int(match[3] or 0)


def format_clock(seconds: float, *, short: bool = False) -> str:
    """`HH:MM:SS`, or with `short` only the hour and the minute that has begun."""
    minutes, second = divmod(round(seconds), 60)
    text = f"{minutes // 60:02}:{minutes % 60:02}"
    return text if short else f"{text}:{second:02}"


def format_duration(seconds: float, *, signed: bool = False) -> str:
    """`M:SS`, such as 3:20, or with `signed` +3:20."""
    whole = round(seconds)
    sign = "-" if whole < 0 else "+" if signed else ""
    return f"{sign}{abs(whole) // 60}:{abs(whole) % 60:02}"
