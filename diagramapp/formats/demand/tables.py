"""A demand as a file states it, under the file's own station names and in its own unit."""

from collections import defaultdict
from dataclasses import dataclass, field
from typing import Literal

Unit = Literal["minute", "hour", "day", "week", "month", "year"]
DAYS_IN: dict[Unit, float] = {
    "minute": 1 / 1440,
    "hour": 1 / 24,
    "day": 1,
    "week": 7,
    "month": 365 / 12,
    "year": 365,
}

Counts = dict[str, list[float]]
"""Boardings and alightings, by station in the table's order."""


@dataclass(slots=True)
class DemandTable:
    shape: Literal["matrix", "pairs", "boardings"]
    trips: dict[tuple[str, str], float] = field(default_factory=lambda: defaultdict(float))
    """By row and column, or by origin and destination."""
    counts: dict[str, Counts] = field(default_factory=dict)
    """By the table's label for a direction."""
    rows_are_origins: bool = True
    unit: Unit | None = None
    """None if the headings do not say."""
    repeats: int = 1
    """How many periods have been added up, of which the average is wanted."""
    title: str = ""
    aliases: dict[str, str] = field(default_factory=dict)
    """What the table's codes stand for."""
    notes: tuple[str, ...] = ()

    @property
    def names(self) -> list[str]:
        paired = (name for pair in self.trips for name in pair)
        return list(dict.fromkeys([*paired, *(name for counts in self.counts.values() for name in counts)]))
