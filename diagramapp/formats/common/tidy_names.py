"""Makes the names in a file fit for a scenario: printable, of limited length, and unique."""

from collections.abc import Sequence

from diagramapp.timetable.limits import MAX_NAME_LENGTH

_KEPT_START = MAX_NAME_LENGTH // 2
_ZERO_WIDTH_JOINERS = "\u200c\u200d"  # Invisible, but part of the spelling in some scripts.


def tidy_name(text: str) -> str:
    """Single-spaced and printable, and no longer than a scenario allows."""
    if not text.isprintable():
        text = "".join(
            letter if letter.isprintable() or letter in _ZERO_WIDTH_JOINERS else " " for letter in text
        )
    return shortened(" ".join(text.split()))


def shortened(name: str) -> str:
    """A name that is too long loses its middle, since both its start and its end may tell it from others."""
    if len(name) <= MAX_NAME_LENGTH:
        return name
    return f"{name[:_KEPT_START]}…{name[_KEPT_START + 1 - MAX_NAME_LENGTH :]}"


def is_shortened(name: str) -> bool:
    return len(name) == MAX_NAME_LENGTH and name[_KEPT_START] == "…"


def unique_names(names: Sequence[str], pattern: str = "{} ({})") -> list[str]:
    """The names with each repeat numbered, as `A`, `A (2)`. Numbers that are in use are skipped."""
    taken = set(names)
    last_number: dict[str, int] = {}
    unique = []
    for name in names:
        number, candidate = last_number.get(name, 0) + 1, name
        if number > 1:
            while (candidate := shortened(pattern.format(name, number))) in taken:
                number += 1
            taken.add(candidate)
        last_number[name] = number
        unique.append(candidate)
    return unique
