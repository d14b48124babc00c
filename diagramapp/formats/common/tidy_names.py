"""Makes the names in a file fit for a scenario: printable, of limited length, and unique."""

from collections.abc import Sequence

from diagramapp.timetable.limits import MAX_NAME_LENGTH

_ZERO_WIDTH_JOINERS = "\u200c\u200d"  # Invisible, but part of the spelling in some scripts.


def tidy_name(text: str) -> str:
    """Single-spaced and printable, with room left for a suffix."""
    if not text.isprintable():
        text = "".join(
            letter if letter.isprintable() or letter in _ZERO_WIDTH_JOINERS else " " for letter in text
        )
    return " ".join(text.split())[: MAX_NAME_LENGTH - 10].strip()


def unique_names(names: Sequence[str], pattern: str = "{} ({})") -> list[str]:
    """The names with each repeat numbered, as `A`, `A (2)`. Numbers that are in use are skipped."""
    taken = set(names)
    last_number: dict[str, int] = {}
    unique = []
    for name in names:
        number, candidate = last_number.get(name, 0) + 1, name
        if number > 1:
            while (candidate := pattern.format(name, number)) in taken:
                number += 1
            taken.add(candidate)
        last_number[name] = number
        unique.append(candidate)
    return unique
