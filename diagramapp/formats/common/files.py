"""Bytes in and out: a size limit on reading, and writing that is all or nothing."""

import errno
import os
import re
import secrets
import shutil
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TypeVar

from diagramapp.errors import InputError
from diagramapp.language import tr

PathLike = str | os.PathLike[str]
_Path = TypeVar("_Path", bound=PathLike)

MAX_FILE_BYTES = 200_000_000
MAX_LINES = 2_000_000
_MOST_LINKS = 40


def read_bytes(path: PathLike, limit: int = MAX_FILE_BYTES) -> bytes:
    """The file's content. Errors leave naming the file to the caller."""
    try:
        with Path(path).open("rb") as file:
            check_size(os.fstat(file.fileno()).st_size, limit)
            data = file.read(limit + 1)  # A pipe has no size, so the read is limited too.
    except OSError as error:
        raise InputError(tr("Cannot read it: {cause}", cause=_cause(error))) from None
    check_size(len(data), limit)
    return data


def check_size(size: int, limit: int) -> None:
    if size > limit:
        raise InputError(tr("It is larger than the limit of {limit} MB", limit=limit // 1_000_000))


def check_lines(text: str) -> None:
    if max(text.count("\n"), text.count("\r")) > MAX_LINES:
        raise InputError(tr("It has more than the limit of {limit} lines", limit=MAX_LINES))


def write_files(contents: Mapping[_Path, bytes]) -> None:
    """Writes every file, or raises InputError and leaves them all as they were."""
    with ExitStack() as leftovers:
        staged_files = _stage_all(contents.items(), leftovers)
        for path in filter(_is_stream, contents):
            with _reporting(path):
                _write_stream(path, contents[path])
        with ExitStack() as undo:
            for target, (path, staged) in staged_files.items():
                with _reporting(path):
                    _put_in_place(staged, target, undo, leftovers)
            undo.pop_all()


def check_writable(paths: Iterable[PathLike]) -> None:
    """Raises the InputError that writing these files would, and changes none of them."""
    with ExitStack() as leftovers:
        _stage_all(((path, b"") for path in paths), leftovers)


def _stage_all(
    contents: Iterable[tuple[_Path, bytes]], leftovers: ExitStack
) -> dict[Path, tuple[_Path, Path]]:
    """For each real file, its name as given and a temporary file beside it that holds the new content."""
    staged_files: dict[Path, tuple[_Path, Path]] = {}
    for path, data in contents:
        with _reporting(path):
            if not _is_stream(path):
                target = Path(os.path.realpath(Path(path)))
                if target in staged_files:
                    raise InputError(tr("{path}: Two outputs cannot go to the same file", path=path))
                staged_files[target] = path, _stage(target, data, leftovers)
    return staged_files


def descriptor_named(path: PathLike) -> int | None:
    """The open file that a name such as /dev/stdout or /dev/fd/3 stands for, if it is such a name."""
    name = Path(path)
    with suppress(OSError):  # The name is not a link, so there is nothing more to follow.
        for _ in range(_MOST_LINKS):
            if re.fullmatch(r"(/dev|/proc/\d+)/fd", os.path.realpath(name.parent)) and name.name.isdecimal():
                return int(name.name)
            name = name.parent / name.readlink()
    return None


def _is_stream(path: PathLike) -> bool:
    return descriptor_named(path) is not None or Path(path).is_char_device() or Path(path).is_fifo()


def _write_stream(path: PathLike, data: bytes) -> None:
    """An open file is written where it stands. Opening it again by name would empty it, even after `>>`."""
    descriptor = descriptor_named(path)
    with Path(path).open("wb") if descriptor is None else os.fdopen(os.dup(descriptor), "wb") as stream:
        stream.write(data)


@contextmanager
def _reporting(path: PathLike) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(tr("{path}: Cannot write it: {cause}", path=path, cause=_cause(error))) from None


def _cause(error: OSError) -> str | None:
    """Translates the common causes, since the system seldom words them in the window's language."""
    common: dict[str | None, str] = {
        "No such file or directory": tr("No such file or directory"),
        "Permission denied": tr("Permission denied"),
        "Is a directory": tr("Is a directory"),
        "No space left on device": tr("No space left on device"),
        "Read-only file system": tr("Read-only file system"),
    }
    return common.get(error.strerror, error.strerror)


def _stage(target: Path, data: bytes, leftovers: ExitStack) -> Path:
    if target.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    # Renaming over a file needs only the folder's permission, so a read-only file must be checked for here.
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    staged = _temporary_name(target, leftovers)
    with staged.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    if target.exists():
        shutil.copymode(target, staged)
    return staged


def _put_in_place(staged: Path, target: Path, undo: ExitStack, leftovers: ExitStack) -> None:
    if target.exists():
        backup = _temporary_name(target, leftovers)
        shutil.copy2(target, backup)
        staged.replace(target)
        undo.callback(backup.replace, target)
    else:
        staged.replace(target)
        undo.callback(_remove, target)


def _temporary_name(beside: Path, leftovers: ExitStack) -> Path:
    temporary = beside.with_name(f".diagramapp-{secrets.token_hex(6)}.tmp")
    leftovers.callback(_remove, temporary)
    return temporary


def _remove(path: Path) -> None:
    with suppress(OSError):
        path.unlink()
