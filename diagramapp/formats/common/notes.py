"""Lists of names for the notes and error messages of an import."""

from collections.abc import Iterable, Sequence

from diagramapp.language import join_names, tr

LONG_NOTE = 400
"""A note of more characters is shortened on the command line, and comes last in the window's report."""


def short_list(names: Iterable[str], most: int = 12) -> str:
    """The first few names, and how many more there are."""
    shown = list(names)
    if len(shown) <= most:
        return join_names(shown)
    return tr("{names} and {count} more", names=join_names(shown[:most]), count=len(shown) - most)


def note_listing_all(heading: str, names: Sequence[str]) -> str:
    """A note with the whole list, so that the user can find every train that was changed or left out."""
    return tr("{heading} ({count}): {trains}.", heading=heading, count=len(names), trains=join_names(names))
