"""The one error that users are meant to see."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """Bad input. The message names the file, the place and the cause, as far as they are known."""


@contextmanager
def at_place(place: object) -> Iterator[None]:
    """Puts a file's name, a line or a train in front of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None
