"""A scenario: the plan, its demand, the day's disturbances and the settings to reschedule it with."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from diagramapp.errors import InputError
from diagramapp.language import join_names, tr
from diagramapp.timetable.coercion import Coerced
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    Disturbance,
    FixedTime,
    Pin,
    RunningCall,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.plan import Station, Train, TrainType, Turnaround

RuleSet = Literal["paper", "dispatch"]
Objective = Literal["delay-wait", "travel-time", "passenger-delay"]

FIELD_OF_DISTURBANCE: dict[type[Disturbance], str] = {
    Delay: "delays",
    Pin: "pins",
    Blockage: "blockages",
    SpeedRestriction: "speed_restrictions",
    TrackClosure: "track_closures",
    Cancellation: "cancellations",
    FixedTime: "fixed_times",
    Connection: "connections",
}

MAX_HOLD_FOR_CROSSINGS = 900
"""A `max_hold` for single track, where moving a crossing often takes a longer wait than the default."""


@dataclass(frozen=True, slots=True)
class Source(Coerced):
    """The OuDia file that a plan came from, kept so that writing it back loses nothing."""

    diagram: str
    origin: str
    toward: str
    text: str = field(repr=False)


@dataclass(frozen=True, slots=True)
class Scenario(Coerced):
    stations: tuple[Station, ...] = ()
    types: tuple[TrainType, ...] = ()
    trains: tuple[Train, ...] = ()
    demand: tuple[tuple[float, ...], ...] = ()
    """Passengers a minute; rows are origins."""
    demand_profile: tuple[float, ...] | None = None
    """24 factors on `demand`, one for each clock hour from 00:00."""
    turnarounds: tuple[Turnaround, ...] = ()

    delays: tuple[Delay, ...] = ()
    pins: tuple[Pin, ...] = ()
    blockages: tuple[Blockage, ...] = ()
    speed_restrictions: tuple[SpeedRestriction, ...] = ()
    track_closures: tuple[TrackClosure, ...] = ()
    cancellations: tuple[Cancellation, ...] = ()
    fixed_times: tuple[FixedTime, ...] = ()
    connections: tuple[Connection, ...] = ()
    running: tuple[RunningCall, ...] = ()
    """An accepted result. The do-nothing timetable follows it instead of the plan."""

    name: str = ""
    rules: RuleSet = "dispatch"
    alpha: float = 0.5
    now: int | None = None
    objective: Objective = "delay-wait"
    max_hold: int = 300

    estimated: frozenset[str] = frozenset()
    """Holds "demand" while the demand is an estimate."""
    notes: tuple[str, ...] = ()
    """What an importer assumed, cut or left out."""
    warnings: tuple[str, ...] = ()
    """What an importer found that limits every result."""
    source: Source | None = None

    # These come last because programs may give the fields above by position.
    instruction_price: float | None = None
    """The passenger-minutes that an instruction must save to be worth giving. None picks a price."""
    max_instructions: int | None = None
    observed_at: int | None = None
    """The moment of a realtime snapshot. The times of `running` before it are estimates that no rule binds,
    and the order of `running` counts as the planned order."""

    @property
    def disturbances(self) -> tuple[Disturbance, ...]:
        return tuple(item for name in FIELD_OF_DISTURBANCE.values() for item in getattr(self, name))

    @property
    def decisions(self) -> tuple[Pin | FixedTime | Connection, ...]:
        """The dispatcher's decisions. Doing nothing ignores them, and only they can be infeasible."""
        return (*self.pins, *self.fixed_times, *self.connections)

    def adding(self, *disturbances: Disturbance | Iterable[Disturbance]) -> "Scenario":
        """A copy with these disturbances as well. They may be given one by one, or in lists."""
        return self.with_disturbances((*self.disturbances, *_flattened(disturbances)))

    def removing(self, *disturbances: Disturbance | Iterable[Disturbance]) -> "Scenario":
        """A copy without these disturbances. They may be given one by one, or in lists."""
        unwanted = set(_flattened(disturbances))
        return self.with_disturbances(item for item in self.disturbances if item not in unwanted)

    def with_disturbances(self, disturbances: Iterable[Disturbance]) -> "Scenario":
        """A copy with these disturbances and no others."""
        items = list(_flattened([disturbances]))
        fields = {
            name: tuple(item for item in items if isinstance(item, kind))
            for kind, name in FIELD_OF_DISTURBANCE.items()
        }
        return replace(self, **fields)  # type: ignore[arg-type]


def _flattened(items: Iterable[object]) -> Iterator[Disturbance]:
    for item in items:
        if isinstance(item, Disturbance):
            yield item
        elif isinstance(item, Iterable) and not isinstance(item, str | bytes | Mapping):
            yield from _flattened(item)
        else:
            raise InputError(
                tr(
                    "{found} is not a disturbance; expected one of: {kinds}",
                    found=repr(item)[:40],
                    kinds=join_names(kind.__name__ for kind in FIELD_OF_DISTURBANCE),
                )
            )
