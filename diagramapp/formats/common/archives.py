"""Zip archives, read with a limit on what they unpack to."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from diagramapp.errors import InputError
from diagramapp.language import tr

MAX_MEMBERS = 10_000


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


class Archive:
    def __init__(self, data: bytes) -> None:
        with _reporting_damage():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        self.sizes = {member.filename: member.file_size for member in self._zip.infolist()}
        if len(self.sizes) > MAX_MEMBERS:
            raise InputError(tr("The archive holds more than {limit} files", limit=MAX_MEMBERS))

    def read(self, name: str) -> bytes:
        """A member's bytes. Reading stops at its declared size, so a false size cannot fill the memory."""
        with _reporting_damage(), self._zip.open(name) as member:
            return member.read(self.sizes[name] + 1)


def check_unpacked_size(size: int, limit: int) -> None:
    if size > limit:
        raise InputError(tr("It unpacks to more than the limit of {limit} MB", limit=limit // 1_000_000))


@contextmanager
def _reporting_damage() -> Iterator[None]:
    try:
        yield
    except (
        zipfile.BadZipFile,
        zlib.error,
        lzma.LZMAError,
        EOFError,
        OSError,
        ValueError,
        RuntimeError,
    ) as error:
        raise InputError(tr("The zip archive is damaged or locked ({cause})", cause=error)) from None
