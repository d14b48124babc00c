"""A broken rule, in a dispatcher's words."""

from dataclasses import dataclass
from math import ceil

from diagramapp.language import tr
from diagramapp.network.rules import Rule
from diagramapp.timetable.clock import describe_duration, format_clock


@dataclass(frozen=True, slots=True)
class Conflict:
    rule: Rule
    trains: tuple[str, ...]
    """Of two trains, the one that is ahead, or should be, comes first."""
    station: str
    time: float
    shortfall: float
    """The seconds by which the rule is missed."""
    warning: bool = False
    """True for a planned gap below the station's headway, which the dispatch rules accept."""
    toward: str | None = None
    """For two trains that meet head-on, the station at the other end of their section."""
    along: float = 0.0
    """Where they meet at `time`, from 0 at `station` to 1 at `toward`."""

    @property
    def message(self) -> str:
        if self.toward is not None:
            return tr(
                "{rule} between {station} and {toward}, {time}: {fault}",
                rule=self.rule.label,
                station=self.station,
                toward=self.toward,
                time=format_clock(self.time),
                fault=self.fault,
            )
        return tr(
            "{rule} at {station}, {time}: {fault}",
            rule=self.rule.label,
            station=self.station,
            time=format_clock(self.time),
            fault=self.fault,
        )

    @property
    def fault(self) -> str:
        """What is wrong, without the rule's name, the place or the time."""
        names = {
            "ahead": self.trains[0],
            "train": self.trains[-1],
            "by": describe_duration(ceil(self.shortfall - 1e-6)),
        }
        match self.rule:
            case Rule.NEVER_EARLY | Rule.DELAY:
                return tr("{train} is {by} too early", **names)
            case Rule.PAST | Rule.FIXED_TIME:
                return tr("{train} is {by} off the time that it must keep", **names)
            case Rule.DWELL:
                return tr("the stop of {train} is {by} too short", **names)
            case Rule.RUN | Rule.SPEED_RESTRICTION:
                return tr("the run of {train} to here is {by} too short", **names)
            case Rule.ORDER:
                return tr("{train} passes {ahead} on the way here, and arrives {by} too early", **names)
            case Rule.DEPARTURE_HEADWAY:
                return tr("{train} leaves {by} too soon after {ahead}", **names)
            case Rule.ARRIVAL_HEADWAY:
                return tr("{train} arrives {by} too soon after {ahead}", **names)
            case Rule.TRACK if len(self.trains) == 1:
                return tr("{train} is on none of the station's tracks", **names)
            case Rule.TRACK:
                return tr("{train} takes the track of {ahead} {by} too soon", **names)
            case Rule.CROSSING if self.toward is not None:
                return tr("{train} meets {ahead} head-on", **names)
            case Rule.CROSSING:
                return tr("{train} leaves {by} too soon after {ahead} arrives", **names)
            case Rule.BLOCKS:
                return tr("{train} enters a full section, {by} before {ahead} has left it", **names)
            case Rule.CLOSED_TRACK:
                return tr("{train} finds no open track, by {by}", **names)
            case Rule.BLOCKAGE:
                return tr("{train} enters the section {by} before it reopens", **names)
            case Rule.QUEUE:
                return tr("{train} leaves with no room ahead, {by} before the line reopens", **names)
            case Rule.TURNAROUND | Rule.CONNECTION:
                return tr("{train} leaves {by} too soon after {ahead} arrives", **names)
            case Rule.CANCELLATION:
                return tr("{train} must call here unless it is cancelled, and only then", **names)
            case Rule.SAME_RANK | Rule.NO_PASSING_BACK | Rule.PLANNED_EXCEPTION | Rule.PIN:
                return tr("{train} must leave after {ahead}, and is {by} too early", **names)
