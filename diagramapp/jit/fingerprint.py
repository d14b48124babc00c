"""A digest of everything that decides a kernel's machine code.

numba itself notices edits to a kernel's own file only. It would keep stale steps and constants from others.
"""

import hashlib
import sys
from collections.abc import Iterator
from enum import Enum
from functools import cache
from opcode import opmap
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numba
import numpy as np

_LOAD_GLOBAL, _EXTENDED_ARG = opmap["LOAD_GLOBAL"], opmap["EXTENDED_ARG"]


def fingerprint(function: FunctionType, argument_types: Any) -> str:
    """It changes with the code and the constants that the function reaches, but not with their comments."""
    parts = [*_toolchain(), *_describe(function, set()), *_describe_types(argument_types)]
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()


@cache
def _toolchain() -> tuple[str, ...]:
    """The versions, the settings and this package's own source, which says how to compile."""
    config: Any = numba.config
    sources = (path.read_text(encoding="utf-8") for path in sorted(Path(__file__).parent.glob("*.py")))
    versions = sys.implementation.cache_tag, numba.__version__, np.__version__
    return *versions, repr((config.BOUNDSCHECK, int(config.OPT), config.DEBUGINFO_DEFAULT)), *sources


def _describe(value: Any, seen: set[FunctionType]) -> Iterator[str]:
    """A value that a kernel refers to by a global name. numba copies it into the machine code."""
    value = getattr(value, "py_func", value)  # For a step or a kernel, this is its Python function.
    if isinstance(value, FunctionType) and value.__module__.partition(".")[0] not in ("numpy", "numba"):
        yield f"{value.__module__}.{value.__qualname__}"
        if value not in seen:
            seen.add(value)
            yield from _describe_function(value, seen)
    elif isinstance(value, tuple):
        yield f"{getattr(value, '_fields', len(value))}"
        for item in value:
            yield from _describe(item, seen)
    elif isinstance(value, np.ndarray):
        yield f"{value.dtype} {value.shape} {value.tobytes().hex()}"
    elif isinstance(value, type) and issubclass(value, Enum):
        yield repr(list(value))
    elif isinstance(value, type) and issubclass(value, tuple):
        yield f"{value} {getattr(value, '_fields', '')} {getattr(value, '_field_defaults', '')}"
    elif callable(value) or isinstance(value, ModuleType):
        yield getattr(value, "__name__", type(value).__name__)  # Its `repr` holds an address or a path.
    else:
        yield repr(value)


def _describe_function(function: FunctionType, seen: set[FunctionType]) -> Iterator[str]:
    enclosed = tuple(cell.cell_contents for cell in function.__closure__ or ())
    yield from _describe((function.__defaults__, enclosed), seen)
    for code in _nested_code(function.__code__):
        constants = [
            each
            for each in code.co_consts
            if not isinstance(each, CodeType) and (each is None or each != function.__doc__)
        ]
        yield f"{code.co_code.hex()} {code.co_names} {code.co_varnames} {constants}"
        for name in _global_names(code):
            if name in function.__globals__:
                yield from _describe_global(function.__globals__[name], code, seen)


def _global_names(code: CodeType) -> dict[str, None]:
    """`co_names` holds the names of attributes too. Using `dis` here would slow every start."""
    names: dict[str, None] = {}
    high_bytes = 0
    for operation, low_byte in zip(code.co_code[::2], code.co_code[1::2], strict=True):
        argument = high_bytes << 8 | low_byte
        high_bytes = argument if operation == _EXTENDED_ARG else 0
        if operation == _LOAD_GLOBAL:
            names[code.co_names[argument >> 1]] = None  # The lowest bit is a flag.
    return names


def _describe_global(value: Any, code: CodeType, seen: set[FunctionType]) -> Iterator[str]:
    yield from _describe(value, seen)
    if isinstance(value, ModuleType) and value.__name__.startswith("diagramapp."):
        for name in code.co_names:
            if name in vars(value):
                yield from _describe(vars(value)[name], seen)


def _nested_code(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested_code(constant)


def _describe_types(types: Any) -> Iterator[str]:
    """numba's name for a named tuple leaves out its fields, whose order decides the layout."""
    for each in types:
        yield str(each)
        bundle: Any = getattr(each, "bundle", each)  # This is the tuple behind a `by_reference`.
        if isinstance(bundle, numba.types.BaseTuple):
            yield f"{getattr(bundle, 'instance_class', '')} {getattr(bundle, 'fields', '')}"
            yield from _describe_types(bundle)
