"""Cutting a day down to the trains that the search may move, and those that they could run into.

A disturbance touches a few hours at most, and most of the search's fixed costs grow with the whole network.
"""

from dataclasses import dataclass, replace

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.build import Network, build_network
from diagramapp.network.separations import turnaround_calls
from diagramapp.solver.local_search.limits import AFTERMATH, disturbed_events
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.scenario import Scenario

_MARGIN = 600  # Seconds to keep on each side, besides what the headways and clearances need.
_WORTH_CROPPING = 0.7  # With a larger share of the trains left, cropping costs more than it saves.


@dataclass(frozen=True, slots=True, eq=False)
class Crop:
    whole: Network
    network: Network
    """With fewer trains, or `whole` itself."""
    events: Ints
    """For each event of `network`, its number in `whole`."""
    latest: Floats
    """How late each event of `network` may be."""

    def widen(self, times: Floats) -> Floats:
        """Times for the whole day, in which the other trains run as they would anyway."""
        if np.array_equal(times, self.network.no_action_times):
            return self.whole.no_action_times
        day = self.whole.no_action_times.copy()
        day[self.events] = times
        return day


def crop_network(whole: Network, latest: Floats) -> Crop:
    uncropped = Crop(whole, whole, np.arange(latest.size), latest)
    calls, usual = whole.events.calls, whole.no_action_times
    disturbed = usual[disturbed_events(whole)]
    if whole.scenario.decisions or not disturbed.size:  # What a decision causes may reach any distance.
        return uncropped
    starts_later = calls.plan[departure_of(calls.first_call[:-1])] > disturbed.max() + AFTERMATH
    frozen = starts_later[calls.train].repeat(2).nonzero()[0]
    latest = latest.copy()
    latest[frozen] = usual[frozen]
    kept = _trains_between(
        whole, min(whole.now, disturbed.min()), latest[latest > usual].max(initial=disturbed.max())
    )
    if kept.mean() > _WORTH_CROPPING:
        return uncropped
    events = np.append(kept[calls.train].repeat(2).nonzero()[0], np.arange(whole.origin, usual.size))
    try:
        network = build_network(_with_trains(whole.scenario, kept, whole.now))
    except InputError:
        return uncropped
    # A train that was cut off may have mattered after all, through a conflict in the plan.
    if not np.array_equal(network.no_action_times, usual[events]):
        return uncropped
    return Crop(whole, network, events, latest[events])


def _trains_between(network: Network, start: float, end: float) -> Flags:
    """The trains that are on the line near this span, and those that such a train forms."""
    traffic, first_call, times = network.traffic, network.events.calls.first_call, network.no_action_times
    gaps = (
        traffic.departure_headway,
        traffic.arrival_headway,
        traffic.crossing_margin,
        network.occupations.clearance,
    )
    margin = _MARGIN + 3 * max(gap.max() for gap in gaps)
    appears = times[arrival_of(first_call[:-1])]
    disappears = np.maximum.reduceat(times[: network.origin], arrival_of(first_call[:-1]))
    links = [
        (arriving, departing) for arriving, departing, _ in turnaround_calls(network.scenario, network.events)
    ]
    arriving, departing = np.array(links, dtype=np.int64).reshape(-1, 2).T
    disappears[traffic.train[arriving]] = times[departure_of(departing)]
    kept: Flags = (appears <= end + margin) & (disappears >= start - margin)
    kept[traffic.train[departing]] |= kept[traffic.train[arriving]]
    return kept


def _with_trains(scenario: Scenario, kept: Flags, now: int) -> Scenario:
    trains = tuple(train for train, keep in zip(scenario.trains, kept.tolist(), strict=True) if keep)
    ids = {train.id for train in trains}
    return replace(
        scenario,
        now=now,
        trains=trains,
        turnarounds=tuple(link for link in scenario.turnarounds if {link.arriving, link.departing} <= ids),
        delays=tuple(each for each in scenario.delays if each.train in ids),
        cancellations=tuple(each for each in scenario.cancellations if each.train in ids),
        running=tuple(each for each in scenario.running if each.train in ids),
    )
