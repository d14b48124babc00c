"""The timetable's dataclasses to and from JSON values. A field's type and default decide its form."""

import json
from collections.abc import Callable
from dataclasses import MISSING, fields
from functools import cache, partial
from typing import Any, Literal, NamedTuple, get_args, get_origin, get_type_hints

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock, parse_clock
from diagramapp.timetable.coercion import CLOCK_FIELDS, own_class, without_none
from diagramapp.timetable.lookup import with_suggestion

_KEY_OF_FIELD = {"arrival": "arr", "departure": "dep", "origin": "from", "toward": "to"}

# The keys of version 1, which are written even at their defaults, since other programs may rely on them.
_ALWAYS_WRITTEN = {
    *("stations", "types", "trains", "demand"),
    *("tracks", "arrival_headway", "departure_headway", "track_clearance"),
    *("rank", "color", "stop", "min_dwell", "min_run"),
}

_Reader = Callable[[Any], Any]


class _Field(NamedTuple):
    name: str
    default: Any
    read: _Reader


class _MisplacedError(InputError):
    """An error that names the path to a bad value, such as `trains[2].calls[0].arr`.

    Each enclosing list or object adds its own step in front, as the error passes through it.
    """

    def __init__(self, step: str, error: InputError) -> None:
        self.path: tuple[str, ...] = (step, *error.path) if isinstance(error, _MisplacedError) else (step,)
        self.cause: str = error.cause if isinstance(error, _MisplacedError) else str(error)
        super().__init__(f"{''.join(self.path).lstrip('.')}: {self.cause}")


def to_json(value: Any) -> Any:
    kind: type = type(value)
    if hasattr(kind, "__dataclass_fields__"):
        record = {}
        for key, field in _fields(kind).items():
            item = getattr(value, field.name)
            if key in _ALWAYS_WRITTEN or item != field.default:
                record[key] = format_clock(item) if field.name in CLOCK_FIELDS else to_json(item)
        return record
    if isinstance(value, tuple):
        return [to_json(item) for item in value]
    return sorted(value) if isinstance(value, frozenset) else value


def from_json(kind: type, record: Any) -> Any:
    """An instance of the dataclass. Unknown keys are refused, since ignoring one could change the answer."""
    if not isinstance(record, dict):
        raise _wrong(record, tr("an object in curly brackets"))
    known = _fields(kind)
    values = {}
    for key, value in record.items():
        field = known.get(key)
        if field is None:
            raise with_suggestion(tr('The key "{key}" is unknown', key=key[:40]), key, known)
        if value is not None:
            try:
                values[field.name] = field.read(value)
            except InputError as error:
                raise _MisplacedError(f".{key}", error) from None
    try:
        return kind(**values)
    except TypeError:
        key = next(
            key for key, field in known.items() if field.default is MISSING and field.name not in values
        )
        raise InputError(tr('The key "{key}" is missing', key=key)) from None


@cache
def _fields(kind: type) -> dict[str, _Field]:
    kind = own_class(kind)
    hints = get_type_hints(kind)
    return {
        _KEY_OF_FIELD.get(field.name, field.name): _Field(
            field.name,
            field.default,
            _read_clock if field.name in CLOCK_FIELDS else _reader(hints[field.name]),
        )
        for field in fields(kind)
    }


def _reader(hint: Any) -> _Reader:
    hint = without_none(hint)
    origin = get_origin(hint)
    if origin in (tuple, frozenset):
        return partial(_read_list, origin, _reader(get_args(hint)[0]))
    if origin is Literal:
        return _read_text
    readers: dict[type, _Reader] = {str: _read_text, int: _read_whole, float: _read_number, bool: _read_flag}
    return readers.get(hint) or partial(from_json, hint)


def _read_list(collection: _Reader, read: _Reader, value: Any) -> Any:
    if not isinstance(value, list):
        raise _wrong(value, tr("a list in square brackets"))
    items = []
    try:
        for item in value:
            items.append(read(item))
    except InputError as error:
        raise _MisplacedError(f"[{len(items)}]", error) from None
    return collection(items)


def _read_text(value: Any) -> str:
    if type(value) is int:  # a train number without its quotes
        return str(value)
    if not isinstance(value, str):
        raise _wrong(value, tr("text in quotes"))
    return value if value.isascii() else value.encode("utf-8", "replace").decode()


def _read_number(value: Any) -> float:
    if type(value) not in (int, float) or not abs(value) < 1e15:
        raise _wrong(value, tr("a number"))
    return float(value)


def _read_whole(value: Any) -> int:
    if not _read_number(value).is_integer():
        raise _wrong(value, tr("a whole number"))
    return int(value)


def _read_flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise _wrong(value, tr("true or false"))
    return value


def _read_clock(value: Any) -> int:
    if not isinstance(value, str):
        raise _wrong(value, tr('a time such as "07:30:00"'))
    return parse_clock(value)


def _wrong(value: Any, expected: str) -> InputError:
    shown = "[…]" if isinstance(value, list) else "{…}" if isinstance(value, dict) else json.dumps(value)[:40]
    return InputError(tr("Expected {expected}, but found {found}", expected=expected, found=shown))
