"""The decorators that compile kernels with numba."""

from collections.abc import Callable
from types import FunctionType
from typing import Any, TypeVar, cast

import numba
import numba.extending

from diagramapp.jit.cache import KernelCache
from diagramapp.jit.pipeline import Pipeline
from diagramapp.timetable.event_numbers import arrival_of, call_of, departure_of, is_departure

Function = TypeVar("Function", bound=Callable[..., Any])

KERNELS_ARE_PLAIN_PYTHON = bool(cast(Any, numba.config).DISABLE_JIT)
"""True under NUMBA_DISABLE_JIT=1, which is for debugging."""
_decorated: list[Any] = []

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


def compile_progress() -> float | None:
    """Roughly what share of the kernels is compiled. None if this process has not had to compile any."""
    functions = tuple(_decorated)
    if not any(function._cache_misses for function in functions):
        return None
    return sum(bool(function.overloads) for function in functions) / len(functions)


def _compile(function: Function, *, cached: bool, **options: bool) -> Function:
    if KERNELS_ARE_PLAIN_PYTHON:
        return function
    njit: Any = numba.njit
    compiled = njit(
        nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=False, pipeline_class=Pipeline, **options
    )(function)
    # Treat a constant argument as an ordinary number. numba would compile the step again for each constant.
    resolve, unliteral = compiled.get_call_template, cast(Any, numba.types).unliteral
    compiled.get_call_template = lambda types, named: resolve(tuple(map(unliteral, types)), named)
    _decorated.append(compiled)
    if cached:
        compiled._cache = KernelCache(cast(FunctionType, function))
    return cast(Function, compiled)
