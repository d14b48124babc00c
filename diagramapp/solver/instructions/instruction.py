"""The kinds of instruction, and their words."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field

from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration, format_clock
from diagramapp.timetable.disturbances import Cancellation
from diagramapp.timetable.plan import EventKind, Train


@dataclass(frozen=True, slots=True)
class Instruction(ABC):
    time: int
    """When to act."""
    station: str
    train: Train
    saves: float = field(default=0.0, compare=False, kw_only=True)
    """The rise in passenger delay if its group is left out and all other instructions are followed."""
    group: int = field(default=0, compare=False, kw_only=True)
    """Instructions that only work together have the same number. The numbers start at 1."""
    forced: bool = field(default=False, compare=False, kw_only=True)
    """The user's own decisions call for it, so it has no price."""

    @property
    @abstractmethod
    def action(self) -> str:
        """What to do, without the time and the place."""

    @property
    def trains(self) -> tuple[str, ...]:
        return (self.train.id,)

    @property
    def text(self) -> str:
        time = format_clock(self.time, short=True)
        return tr("{time} at {station}: {action}", time=time, station=self.station, action=self.action)


@dataclass(frozen=True, slots=True)
class OrderChange(Instruction):
    """`train` goes before `other`."""

    other: Train

    @property
    def trains(self) -> tuple[str, ...]:
        return (self.train.id, self.other.id)

    @property
    def _names(self) -> dict[str, str]:
        return {"train": _name(self.train), "other": _name(self.other)}

    def _with_wait(self, action: str, until: int | None) -> str:
        if until is None:
            return action
        return tr(
            "{action}; {other} waits until {until}",
            action=action,
            other=_name(self.other),
            until=format_clock(until),
        )


@dataclass(frozen=True, slots=True)
class LetPass(OrderChange):
    """`train` arrives behind `other`, and leaves ahead of it."""

    track: int
    """The track of the train that passes."""
    instead_of: str | None
    """The station where it would have passed."""
    until: int
    """When `other` leaves."""

    @property
    def action(self) -> str:
        if self.instead_of is None:
            action = tr("let {train} pass {other}, on track {track}", track=self.track, **self._names)
        else:
            action = tr(
                "let {train} pass {other}, on track {track} (instead of at {planned})",
                track=self.track,
                planned=self.instead_of,
                **self._names,
            )
        return self._with_wait(action, self.until)


@dataclass(frozen=True, slots=True)
class Cross(OrderChange):
    """On single track, `train` runs on to this station, and `other` waits here for it."""

    instead_of: str
    """The station where `train` would have waited."""
    until: int
    """When `other` leaves."""

    @property
    def action(self) -> str:
        # The ids alone, as in a dispatcher's order to cross.
        train, other, until = self.train.id, self.other.id, format_clock(self.until)
        action = tr(
            "{train} crosses {other} here (instead of at {planned})",
            train=train,
            other=other,
            planned=self.instead_of,
        )
        return tr("{action}; {other} waits until {until}", action=action, other=other, until=until)


@dataclass(frozen=True, slots=True)
class KeepAhead(OrderChange):
    """`other` was to pass `train` here, and does not."""

    @property
    def action(self) -> str:
        return tr("send {train} on without waiting for {other} to pass", **self._names)


@dataclass(frozen=True, slots=True)
class SendFirst(OrderChange):
    """One of the two starts here, or they come by different tracks."""

    until: int | None
    """When `other` leaves, if that is later than it would have."""

    @property
    def action(self) -> str:
        return self._with_wait(tr("send {train} out ahead of {other}", **self._names), self.until)


@dataclass(frozen=True, slots=True)
class AdmitFirst(OrderChange):
    """They come by different tracks, and the other waits outside for a platform."""

    @property
    def action(self) -> str:
        return tr("bring {train} in before {other}", **self._names)


@dataclass(frozen=True, slots=True)
class Hold(Instruction):
    """The event could take place at `time`, and is to wait until `until`."""

    event: EventKind
    until: int
    feeder: Train | None
    """The train whose passengers can then just change to this one."""

    @property
    def trains(self) -> tuple[str, ...]:
        return (self.train.id, self.feeder.id) if self.feeder else (self.train.id,)

    @property
    def action(self) -> str:
        hold = {
            "train": _name(self.train),
            "span": describe_duration(self.until - self.time),
            "until": format_clock(self.until),
        }
        if self.event == "arr":
            return tr("hold {train} outside for {span}, until {until}", **hold)
        if self.feeder is None:
            return tr("hold {train} for {span}, until {until}", **hold)
        return tr(
            "hold {train} for {span} to wait for {feeder}, until {until}",
            feeder=_name(self.feeder),
            **hold,
        )


@dataclass(frozen=True, slots=True)
class Cancel(Instruction):
    cancellation: Cancellation

    @property
    def action(self) -> str:
        if self.station == self.train.calls[0].station:
            return tr("cancel {train}", train=_name(self.train))
        return tr("end {train} here", train=_name(self.train))


def _name(train: Train) -> str:
    return f"{train.type} {train.id}"
