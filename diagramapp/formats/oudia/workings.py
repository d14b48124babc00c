"""A train's workings in OuDiaSecond: shunts, couplings, depot moves, and links to other trains.

`Operation5B` lists the work before the train leaves its cell 5, and `Operation5A` the work after it arrives
there. The portion that item 0 of such a list couples or uncouples has lists of its own, as `Operation5B.0A`.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Literal

from diagramapp.formats.oudia.cells import Cell, format_time, parse_time
from diagramapp.formats.oudia.tree import Block, parse_index
from diagramapp.timetable.limits import DAY

Side = Literal["B", "A"]
"""Before a departure, or after an arrival."""

SHUNT, DEPOT, OFF_THE_LINE, LINK = "0", "3", "4", "5"

_KEY = re.compile(r"Operation(\d{1,9})([BA])(?:\.(\d{1,9})(.*))?")
_SEPARATOR = re.compile(r"([/$])")
_TIME = re.compile(r"\d{1,2}(?:[0-5]\d){1,2}")
# For each code, which of an item's fields are clock times. The code itself is field 0.
_TIME_FIELDS = {SHUNT: (2, 3), "1": (2,), "2": (3,), DEPOT: (1,), OFF_THE_LINE: (2, 3), LINK: (1,)}


class EndWorkings:
    """The work at one end of a train. Its items are listed from the far end of the work toward the train."""

    def __init__(self, block: Block, place: int, side: Side) -> None:
        self._block, self._side, self._key = block, side, f"Operation{place}{side}"
        self._order = 1 if side == "B" else -1
        self.items = [item for item in block.get(self._key).split(",") if item][:: self._order]

    @property
    def link(self) -> str | None:
        return self.items[0] if self.items and _code(self.items[0]) == LINK else None

    @property
    def shunt_track(self) -> int | None:
        """The track of the shunt nearest to the far end, which is where a link is made."""
        tracks = (
            parse_index(_fields(item)[1]) for item in self.items if _code(item) == SHUNT and "/" in item
        )
        return next((track for track in tracks if track is not None), None)

    @property
    def times(self) -> list[int]:
        return [time for item in self.items for _, time in _times(item)]

    def set_link(self, link: str | None) -> None:
        """Replaces where the train comes from or goes to, together with the shunts that lead there."""
        removed = 0
        if self.items and _code(self.items[0]) in (DEPOT, OFF_THE_LINE, LINK):
            removed = 1 + next(
                (at for at, item in enumerate(self.items[1:]) if _code(item) != SHUNT), len(self.items) - 1
            )
        added = [link] if link else []
        self.items[:removed] = added
        self._write()
        if self._side == "B":  # Portions are known by the index of their item, which has now changed.
            self._renumber_portions(len(added) - removed)

    def set_link_kind(self, kind: str) -> None:
        self.items[0] = f"{self.items[0].partition('$')[0]}${kind}"
        self._write()

    def _write(self) -> None:
        if self.items:
            self._block.set(self._key, ",".join(self.items[:: self._order]), after="EkiJikoku")
        else:
            self._block.remove(self._key)

    def _renumber_portions(self, step: int) -> None:
        for at, entry in enumerate(self._block.entries):
            if (
                isinstance(entry, tuple)
                and entry[0].startswith(f"{self._key}.")
                and (key := _KEY.fullmatch(entry[0]))
            ):
                self._block.entries[at] = f"{self._key}.{int(key[3]) + step}{key[4]}", entry[1]


def move_workings(
    block: Block, old: Mapping[int, Cell], new: Mapping[int, Cell], places: Mapping[int, int]
) -> bool:
    """Moves each working with its call, in place and in time. Returns whether any had to be left out.

    `places` gives the new place of each old cell that the train still has.
    """
    entries: list[Block | tuple[str, str]] = []
    left_out = False
    for entry in block.entries:
        if isinstance(entry, Block) or not (key := _KEY.fullmatch(entry[0])):
            entries.append(entry)
            continue
        was, before = int(key[1]), key[2] == "B"
        end = min if before else max
        place = places.get(was)
        # The work that starts or ends a train makes no sense once the train runs on from there.
        if place is None or (was == end(old)) != (place == end(new)):
            left_out = True
            continue
        shift = _shift(old, new, places, was, before=before)
        within = None if key[3] or place in (min(new), max(new)) else new[place]
        items = (_moved(item, shift, within) for item in entry[1].split(","))
        entries.append((f"Operation{place}{entry[0][key.start(2) :]}", ",".join(items)))
    block.entries = entries
    return left_out


def _shift(
    old: Mapping[int, Cell], new: Mapping[int, Cell], places: Mapping[int, int], place: int, *, before: bool
) -> int:
    """How far the cell's departure or arrival has moved. One without a time moves with its neighbour."""
    for each in sorted(places, key=lambda each: (abs(each - place), (each < place) == before)):
        was, now = old[each], new[places[each]]
        events = [(was.arrival, now.arrival), (was.departure, now.departure)][:: -1 if before else 1]
        for then, later in (*events, (was.departure, now.arrival), (was.arrival, now.departure)):
            if then is not None and later is not None:
                return later - then
    return 0


def _moved(item: str, shift: int, within: Cell | None) -> str:
    """Work during a stop must stay `within` that stop, which rescheduling may have shortened."""
    parts = _SEPARATOR.split(item)
    for field, time in _times(item) if shift % DAY else ():
        time += shift
        if within and within.arrival is not None and within.departure is not None:
            since_arrival = (time - within.arrival + DAY // 2) % DAY - DAY // 2
            time = within.arrival + min(max(since_arrival, 0), (within.departure - within.arrival) % DAY)
        parts[2 * field] = format_time(time)  # The separators stand between the fields.
    return "".join(parts)


def _fields(item: str) -> list[str]:
    return re.split(r"[/$]", item)


def _code(item: str) -> str:
    return item.partition("/")[0]


def _times(item: str) -> Iterator[tuple[int, int]]:
    """Each clock time of an item, with the index of its field."""
    for field, text in enumerate(_fields(item)):
        if field in _TIME_FIELDS.get(_code(item), ()) and _TIME.fullmatch(text):
            yield field, parse_time(text) or 0
