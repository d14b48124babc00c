"""The flags that add disruptions and the dispatcher's decisions to a scenario."""

import argparse
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from diagramapp.cli.arguments import Flags, Reader, Several, clock, one_of, seconds
from diagramapp.language import tr
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    FixedTime,
    Pin,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.plan import Turnaround
from diagramapp.timetable.scenario import Scenario

# Any other value is the name of a train or a station.
_READERS: dict[str, Reader] = {
    "SECONDS": seconds,
    "START": clock,
    "END": clock,
    "TIME": clock,
    "arr|dep": one_of("arr", "dep"),
    "down|up": one_of("down", "up"),
}


def add_flags(flags: Flags) -> None:
    def add(flag: str, values: str, make: Callable[..., Any], meaning: str) -> None:
        names = tuple(values.split())
        readers = [_READERS.get(name, str) for name in names]
        flags.add_argument(
            flag, action=Several, readers=readers, make=make, dest="added", metavar=names, help=meaning
        )

    delay, span = "TRAIN STATION arr|dep SECONDS", "FROM TO START END"
    both_ways = tr("the same, in both directions")
    add("--delay", delay, Delay, tr("the arrival or departure is at least this late"))
    add(
        "--passable-delay",
        delay,
        partial(Delay, passable=True),
        tr("the same, and any train may pass this one from there on"),
    )
    add("--pin", "STATION FIRST SECOND", Pin, tr("train FIRST leaves the station before train SECOND"))
    add("--block", span, Blockage, tr("no train that runs from FROM toward TO enters between them"))
    add("--block-both", span, partial(Blockage, both_directions=True), both_ways)
    add("--slow", f"{span} SECONDS", SpeedRestriction, tr("each section from FROM toward TO takes longer"))
    add("--slow-both", f"{span} SECONDS", partial(SpeedRestriction, both_directions=True), both_ways)
    add("--close-track", "STATION down|up START END", TrackClosure, tr("one track is out of use"))
    add("--cancel", "TRAIN", Cancellation, tr("the train does not run"))
    add("--end-short", "TRAIN STATION", Cancellation, tr("the train ends at the station"))
    add("--fix", "TRAIN STATION arr|dep TIME", FixedTime, tr("the arrival or departure is at this time"))
    add(
        "--connect",
        "STATION FEEDER ONWARD SECONDS",
        Connection,
        tr("train ONWARD leaves at least this long after train FEEDER arrives"),
    )
    add(
        "--turnaround",
        "ARRIVING DEPARTING SECONDS",
        Turnaround,
        tr("one train forms the other, and needs this long to turn"),
    )


def disrupted(scenario: Scenario, options: argparse.Namespace) -> Scenario:
    """The scenario with what the flags add. A turnaround replaces the file's links for its two trains."""
    added = options.added or ()
    links = [item for item in added if isinstance(item, Turnaround)]
    kept = [
        old
        for old in scenario.turnarounds
        if not any(old.arriving == new.arriving or old.departing == new.departing for new in links)
    ]
    scenario = replace(scenario, turnarounds=(*kept, *links))
    return scenario.adding(*(item for item in added if not isinstance(item, Turnaround)))
