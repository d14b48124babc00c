"""Ids for new trains."""

import re
from collections.abc import Collection

from diagramapp.timetable.plan import Direction

_LAST_NUMBER = re.compile(r"(.*?)([0-9]{1,9})([^0-9]*)", re.DOTALL)


def first_id(direction: Direction, taken: Collection[str]) -> str:
    """Down trains are odd and up trains even."""
    return id_like("1" if direction == "down" else "2", taken)


def id_like(wanted: str, taken: Collection[str]) -> str:
    """`wanted` if it is free, or else the next free id of its series: L1, L2; or 501M, 503M.

    An id that starts with its number keeps the number's parity, which usually tells the direction.
    """
    if wanted not in taken:
        return wanted
    match = _LAST_NUMBER.fullmatch(wanted)
    prefix, digits, suffix = match.groups() if match else (f"{wanted} ", "1", "")
    number = int(digits)
    while wanted in taken:
        number += 1 if prefix else 2
        wanted = f"{prefix}{number:0{len(digits)}}{suffix}"
    return wanted
