"""Where a snapshot comes from: a file, or an address that the user typed.

The window needs this module at its start, so it loads neither the network nor the protocol buffers.
"""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import urlsplit

from diagramapp.errors import InputError
from diagramapp.language import tr

_SCHEME = re.compile(r"\s*[a-z][a-z0-9+.-]+://", re.IGNORECASE)
_HEADER_NAME = re.compile(r"[\w!#$%&'*+.^`|~-]+", re.ASCII)
_SUFFIXES = (".pb", ".pbf")
_FIRST_BYTES = re.compile(rb"\n.{1,2}\n[\x01-\x05][12]", re.DOTALL)
"""A message starts with its header, and the header with the version of the specification."""


def looks_like_snapshot(path: Path) -> bool:
    """By its name, or by its first bytes, since a downloaded snapshot often has no ending."""
    with suppress(OSError):
        if path.suffix.lower() not in _SUFFIXES and path.is_file():
            with path.open("rb") as file:
                return _FIRST_BYTES.match(file.read(16)) is not None
    return path.suffix.lower() in _SUFFIXES


def is_address(text: str) -> bool:
    return _SCHEME.match(text) is not None


@dataclass(frozen=True, slots=True)
class Address:
    """Raises InputError unless it can be fetched."""

    url: str = field(repr=False)
    header: tuple[str, str] | None = field(default=None, repr=False)
    """The name and the value of a header to send, such as an API key."""

    def __post_init__(self) -> None:
        try:
            parts = urlsplit(self.url)
            is_valid = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
        except ValueError:
            is_valid = False
        if not is_valid or not self.url.isprintable():
            raise InputError(tr("Only an address that starts with http:// or https:// can be fetched"))
        if "@" in parts.netloc:
            raise InputError(tr("Give a password or a key in a header, and not before the server's name"))
        if self.header:
            name, value = self.header
            if not (_HEADER_NAME.fullmatch(name) and value and value.isascii() and value.isprintable()):
                raise InputError(tr("A header needs a name, such as x-api-key, and a value in plain ASCII"))

    @property
    def server(self) -> str:
        return urlsplit(self.url).netloc
