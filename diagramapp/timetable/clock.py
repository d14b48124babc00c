"""Clock times of the service day, which may pass 24:00."""

import re
import unicodedata

from diagramapp.errors import InputError
from diagramapp.language import join_sentences, tr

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


def describe_duration(seconds: float, *, signed: bool = False) -> str:
    """Such as "45 s", "8 min", "1 min 30 s" or "2 h 5 min". With `signed`, "+8 min".

    A duration is never written with a colon, because it would be mistaken for a time of day.
    """
    whole = round(seconds)
    minutes, rest = divmod(abs(whole), 60)
    hours, minutes = divmod(minutes, 60)
    parts = [tr("{hours} h", hours=hours)] if hours else []
    parts += [tr("{minutes} min", minutes=minutes)] if minutes else []
    parts += [tr("{seconds} s", seconds=rest)] if rest or not parts else []
    sign = "-" if whole < 0 else "+" if signed else ""
    return sign + join_sentences(*parts)
