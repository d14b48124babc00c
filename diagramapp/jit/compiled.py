"""The decorators that compile kernels with numba, and the cache behind them."""

import hashlib
import os
import re
import threading
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numba.extending
from platformdirs import user_cache_path

from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of, is_departure

Function = TypeVar("Function", bound=Callable[..., Any])

_PACKAGE = Path(__file__).parents[1]
_CACHE_SETTING = threading.Lock()
"""numba's cache folder is one global setting, and the window imports kernels in several threads."""
_IMPORT = re.compile(rb"^from diagramapp\.([\w.]+) import", re.MULTILINE)
_KERNEL_MARKS = re.compile(rb"diagramapp\.jit\.compiled|NamedTuple|import numba")

# These stay plain functions, so that code without kernels can use them without waiting for numba to load.
for _helper in (arrival_of, departure_of, call_of, is_departure):
    cast(Any, numba.extending).register_jitable(_nrt=False, forceinline=True)(_helper)


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It may not allocate, which spares all reference counting."""
    return _compile(function, cached=True)


def step(function: Function) -> Function:
    """Compile a function that only kernels call. It is cached as part of them, and may not allocate."""
    return _compile(function, cached=False, no_cpython_wrapper=True)


def inlined(function: Function) -> Function:
    """A `step` so small and so often called that it is copied into its callers."""
    return _compile(function, cached=False, no_cpython_wrapper=True, forceinline=True)


def _compile(function: Function, *, cached: bool, **options: bool) -> Function:
    njit: Any = numba.njit
    config: Any = numba.config
    compiled = njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=False, **options)(function)
    if config.DISABLE_JIT:
        return function
    # Treat a constant argument as an ordinary number. numba would compile the step again for each constant.
    resolve, unliteral = compiled.get_call_template, cast(Any, numba.types).unliteral
    compiled.get_call_template = lambda types, named: resolve(tuple(map(unliteral, types)), named)
    if cached:
        with _CACHE_SETTING:
            before = config.CACHE_DIR
            config.CACHE_DIR = str(_cache_folder(Path(function.__globals__["__file__"])))
            try:
                compiled.enable_caching()
            except RuntimeError:  # No folder is writable, so every launch compiles.
                pass
            finally:
                config.CACHE_DIR = before
    return cast(Function, compiled)


@cache
def _cache_folder(source: Path) -> Path:
    """A folder named for the contents of `source`, the kernel modules that it reaches, and their imports.

    numba notices edits to a kernel's own file only, and would keep stale steps and constants from others.
    """
    digest = hashlib.sha256()
    reached = [source]
    for path in reached:
        text = path.read_bytes() if path.is_file() else b""
        digest.update(text)
        if path != source and not _KERNEL_MARKS.search(text):
            continue
        imported = (_PACKAGE / f"{name.decode().replace('.', '/')}.py" for name in _IMPORT.findall(text))
        reached += [module for module in imported if module not in reached]
    root = os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("diagramapp", appauthor=False) / "kernels"
    return Path(root) / digest.hexdigest()[:16]
