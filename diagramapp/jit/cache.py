"""Keeps compiled kernels on disk. A cache that is damaged, full or absent costs time, and nothing else."""

import hashlib
import os
import pickle
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from types import FunctionType
from typing import Any

import numba.core.caching
import numba.core.compiler
import numba.core.serialize
from platformdirs import user_cache_path

from diagramapp.bundled import resource
from diagramapp.jit.fingerprint import fingerprint

# numba's private classes have no type annotations.
_caching: Any = numba.core.caching
_compiler: Any = numba.core.compiler
_serialize: Any = numba.core.serialize

_CHECKSUM_BYTES = hashlib.sha256().digest_size
_ANY_PROCESSOR = ("generic", "")
"""LLVM's name and features for code that runs on every processor of an architecture."""


class KernelCache(_caching.NullCache):  # type: ignore[misc]
    """Takes the place of numba's own cache. Each file holds a checksum, and then one compiled kernel."""

    def __init__(self, function: FunctionType) -> None:
        self._function = function

    def load_overload(self, argument_types: Any, context: Any) -> Any:
        """The compiled kernel, or None, which makes numba compile it."""
        context.refresh()
        for path in self._places(argument_types, context.codegen().magic_tuple()):
            with suppress(OSError, pickle.UnpicklingError, ImportError, AttributeError):
                content = path.read_bytes()
                checksum, pickled = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
                if hashlib.sha256(pickled).digest() == checksum:
                    return _compiler.CompileResult._rebuild(context, *pickle.loads(pickled))
        return None

    def save_overload(self, argument_types: Any, compiled: Any) -> None:
        folder = _user_folder()
        if folder is None or compiled.library.has_dynamic_globals:
            return
        path = folder / self._file_name(argument_types, compiled.codegen.magic_tuple())
        pickled = _serialize.dumps(compiled._reduce())
        try:
            folder.mkdir(parents=True, exist_ok=True)
            # Another process may read the file while it is half written. The checksum tells it so.
            path.write_bytes(hashlib.sha256(pickled).digest() + pickled)
        except OSError:
            with suppress(OSError):
                path.unlink()

    def _places(self, argument_types: Any, processor: tuple[str, ...]) -> Iterator[Path]:
        """The user's own cache, and then the kernels that the standalone app comes with."""
        if folder := _user_folder():
            yield folder / self._file_name(argument_types, processor)
        architecture = processor[0]
        yield resource("kernels", self._file_name(argument_types, (architecture, *_ANY_PROCESSOR)))

    def _file_name(self, argument_types: Any, processor: tuple[str, ...]) -> str:
        key = f"{fingerprint(self._function, argument_types)} {processor}"
        return f"{self._function.__name__}-{hashlib.sha256(key.encode()).hexdigest()[:24]}.kernel"


def _user_folder() -> Path | None:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return Path(chosen)
    try:
        folder = user_cache_path("diagramapp", appauthor=False) / "kernels"
    except (RuntimeError, KeyError, OSError):  # The user has no home folder.
        return None
    return folder if folder.is_absolute() else None
