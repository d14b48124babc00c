"""Changing the fields of a station, a type or a call."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any, TypeVar

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.plan import Call, Station, TrainType

Part = TypeVar("Part", Station, TrainType, Call)

_FILE_KEYS = {"arrival": "arr", "departure": "dep"}


def with_stated(part: Part, **fields: Any) -> Part:
    """A copy with these values. They are the user's own, so they are no longer estimates."""
    stated = {_FILE_KEYS.get(field, field) for field in fields}
    return replace(part, estimated=part.estimated - stated, **fields)


def checked_name(name: str, taken: Collection[str]) -> str:
    """The name without stray white space. Raises InputError if it is empty or taken."""
    name = " ".join(name.split())
    if not name:
        raise InputError(tr("A name cannot be empty."))
    if name in taken:
        raise InputError(tr('The name "{name}" is already in use.', name=name))
    return name
