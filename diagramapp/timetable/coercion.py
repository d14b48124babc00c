"""Lets a program fill the timetable's dataclasses with whatever is natural to it.

Lists, numpy values, clock strings and the like are turned into the declared type of each field when the
object is made. So the rest of the project, and the scenario file, meet only the declared types.
"""

import datetime
from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from functools import cache, partial
from math import isfinite
from numbers import Real
from operator import attrgetter
from types import NoneType, UnionType
from typing import Any, Literal, NamedTuple, Union, get_args, get_origin, get_type_hints

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import parse_clock

CLOCK_FIELDS = frozenset({"arrival", "departure", "start", "end", "time", "now", "observed_at"})
"""The fields that hold a time of day, and not a duration or a count."""

_Converter = Callable[[Any], Any]


class Coerced:
    """The base of a frozen dataclass whose fields are converted. Raises InputError if one cannot be."""

    __slots__ = ()

    def __post_init__(self) -> None:
        kind: type = type(self)
        layout = _layout(kind)
        values = layout.read(self)
        types = tuple(map(type, values))
        unchanged = True
        for index in layout.tuples if types in layout.sound_types else range(len(values)):
            name, value = layout.names[index], values[index]
            try:
                converted = layout.converters[index](value)
            except InputError as error:
                raise InputError(f"{kind.__name__}.{name}: {error}") from None
            if converted is not value:
                object.__setattr__(self, name, converted)
                unchanged = False
        if unchanged:
            layout.sound_types.add(types)


class _Layout(NamedTuple):
    names: tuple[str, ...]  # of the fields
    read: Callable[[Any], tuple[Any, ...]]  # gives the values of all fields
    converters: tuple[_Converter, ...]  # each returns its argument itself if that needs no change
    tuples: tuple[int, ...]  # the fields that hold tuples, whose items must always be looked at
    sound_types: set[tuple[type, ...]]  # the combinations of types that have needed no change so far


@cache
def _layout(kind: Any) -> _Layout:
    kind = own_class(kind)
    hints = get_type_hints(kind)
    names = tuple(field.name for field in fields(kind))
    return _Layout(
        names,
        attrgetter(*names),
        tuple(_converter(hints[name], name) for name in names),
        tuple(index for index, name in enumerate(names) if get_origin(without_none(hints[name])) is tuple),
        set(),
    )


def own_class(kind: type) -> type:
    """Our dataclass that `kind` is or extends. Fields that a program's subclass adds are left alone."""
    return next(each for each in kind.__mro__ if Coerced in each.__bases__)


def without_none(hint: Any) -> Any:
    """`X` for the type `X | None`, and any other type as it is."""
    if get_origin(hint) in (UnionType, Union):
        return next(option for option in get_args(hint) if option is not NoneType)
    return hint


def _converter(hint: Any, name: str = "") -> _Converter:
    if without_none(hint) is not hint:
        convert = _converter(without_none(hint), name)
        return lambda value: None if value is None else convert(value)
    if get_origin(hint) in (tuple, frozenset):
        item = get_args(hint)[0]
        return partial(_collection, get_origin(hint), item, _converter(item))
    if name in CLOCK_FIELDS:
        return _clock
    if name == "seconds":  # Experiments draw delays at random, so a fraction can be solved, though not saved.
        return _nearly_whole
    converters: dict[type, _Converter] = {str: _text, int: _whole, float: _number, bool: _flag}
    return _text if get_origin(hint) is Literal else converters.get(hint) or partial(_instance, hint)


def _collection(kind: Any, item_type: Any, convert: _Converter, value: Any) -> Any:
    if type(value) is kind and set(map(type, value)) <= {item_type}:
        return value
    if isinstance(value, Mapping):
        raise _wrong(value, tr("a list"))
    # Iterating over a data frame would give its labels, not its rows.
    given = _plain(value.to_numpy() if hasattr(value, "to_numpy") else value)
    items = list(given) if isinstance(given, Iterable) and not isinstance(given, str | bytes) else [given]
    converted: list[Any] = []
    try:
        for item in items:
            converted.append(convert(item))
    except InputError as error:
        raise InputError(tr("Entry {number}: {cause}", number=len(converted) + 1, cause=error)) from None
    same = type(value) is kind and all(new is old for new, old in zip(converted, items, strict=True))
    return value if same else kind(converted)


def _plain(value: Any) -> Any:
    """A numpy value as the Python value or list that it stands for."""
    # A time delta in nanoseconds would become a bare count, so change its unit first.
    if getattr(getattr(value, "dtype", None), "kind", "") == "m":
        value = value.astype("timedelta64[us]")
    return value.tolist() if hasattr(value, "tolist") else value


def _text(value: Any) -> str:
    if type(value) is str:
        return value
    value = _plain(value)
    if isinstance(value, str):
        return str.__str__(value)
    if type(value) is not int:  # A train is often known by a number.
        raise _wrong(value, tr("text"))
    return str(value)


def _number(value: Any) -> float:
    value = _plain(value)
    if type(value) in (int, float):
        return value  # type: ignore[no-any-return]
    if isinstance(value, datetime.timedelta):
        return value.total_seconds()
    if isinstance(value, bool) or not isinstance(value, Real):
        raise _wrong(value, tr("a number"))
    return float(value)


def _whole(value: Any) -> int:
    number = _nearly_whole(value)
    if type(number) is not int:
        raise _wrong(number, tr("a whole number"))
    return number


def _nearly_whole(value: Any) -> float:
    """A whole number where only floating-point error parts the value from one, and otherwise the value."""
    number = _number(value)
    if type(number) is float and isfinite(number) and abs(number - round(number)) <= 1e-6:
        return round(number)
    return number


def _clock(value: Any) -> int:
    if isinstance(value, datetime.time):
        return _whole(3600 * value.hour + 60 * value.minute + value.second + value.microsecond / 1e6)
    return parse_clock(value) if isinstance(value, str) else _whole(value)


def _flag(value: Any) -> bool:
    value = _plain(value)
    if type(value) not in (bool, int) or value not in (0, 1):
        raise _wrong(value, tr("True or False"))
    return bool(value)


def _instance(kind: type, value: Any) -> Any:
    if not isinstance(value, kind):
        raise _wrong(value, kind.__name__)
    return value


def _wrong(value: Any, expected: str) -> InputError:
    return InputError(tr("Expected {expected}, but found {found}", expected=expected, found=repr(value)[:40]))
