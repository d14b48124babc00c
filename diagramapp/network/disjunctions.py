"""Blocked sections, the queues behind them, and speed restrictions, as disjunctions."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.network.events import Events
from diagramapp.network.rules import Rule
from diagramapp.network.separations import Separations, for_rule, joined, listed
from diagramapp.timetable.disturbances import Blockage, SpeedRestriction
from diagramapp.timetable.event_numbers import (
    arrival_of,
    departure_of,
)
from diagramapp.timetable.scenario import Scenario

_SLOW_APPROACH = 60
"""A train behind a blockage that loses more than these seconds between two stations counts as standing."""


class Disjunctions(NamedTuple):
    """Groups of separations, called options. In each group, at least one option must hold.

    A disjunction can always be met by making one event wait: the `after` event of its last option.
    """

    first: Ints  # each disjunction's first entry in `options`; one more entry ends the last
    options: Separations  # the options of all disjunctions, one disjunction after another

    @property
    def waiting_events(self) -> Ints:
        return self.options.after[self.first[1:] - 1]

    @property
    def rule(self) -> Ints:
        return self.options.rule[self.first[:-1]]

    def where(self, keep: Flags) -> "Disjunctions":
        sizes = np.diff(self.first)
        return Disjunctions(np.append(0, sizes[keep].cumsum()), self.options.where(keep.repeat(sizes)))


def list_disjunctions(scenario: Scenario, events: Events, delayed: Floats) -> Disjunctions:
    """`delayed` is each event's plan plus its initial delay."""
    return _gathered(
        [
            *_blockages(scenario, events),
            *_queues(scenario, events, delayed),
            *_speed_restrictions(scenario, events),
        ]
    )


# The disjunctions of one disruption. Entry k holds the k-th option of each of them.
_Options = tuple[Separations, ...]


def _gathered(groups: Iterable[_Options]) -> Disjunctions:
    sizes, parts = [0], [listed([])]
    for options in groups:
        sizes += [len(options)] * options[0].after.size
        parts.append(Separations(*(np.column_stack(column).ravel() for column in zip(*options, strict=True))))
    return Disjunctions(np.cumsum(sizes, dtype=np.int64), joined(*parts))


def _blockages(scenario: Scenario, events: Events) -> Iterator[_Options]:
    for blockage in scenario.blockages:
        departures = departure_of(_entering(blockage, events))
        yield _outside_span(blockage.start, blockage.end, departures, events, Rule.BLOCKAGE)


def _queues(scenario: Scenario, events: Events, delayed: Floats) -> Iterator[_Options]:
    """While a blockage lasts, a train behind it leaves only if it can run through to the next station."""
    for blockage in scenario.blockages:
        calls = _behind(blockage, events)
        departures = departure_of(calls)
        # A train that has already left under an accepted result cannot be called back.
        start = max(blockage.start, scenario.now or 0) if scenario.running else blockage.start
        before, after = _outside_span(start, blockage.end, departures, events, Rule.QUEUE)
        longest = _longest_runs(scenario, events, delayed)[calls]
        yield before, for_rule(Rule.QUEUE, arrival_of(calls + 1), departures, -longest), after


def _longest_runs(scenario: Scenario, events: Events, delayed: Floats) -> Floats:
    """For each call, the longest that the run to the next call can take without standing on the way."""
    seconds, leaving = events.calls.min_run.astype(np.float64), events.leaving
    for restriction in scenario.speed_restrictions:
        seconds[_entering(restriction, events)] += restriction.extra_seconds
    planned = delayed[arrival_of(leaving + 1)] - events.plan[departure_of(leaving)]
    seconds[leaving] = np.maximum(seconds[leaving], planned)
    return seconds + _SLOW_APPROACH


def _speed_restrictions(scenario: Scenario, events: Events) -> Iterator[_Options]:
    rule = Rule.SPEED_RESTRICTION
    for restriction in scenario.speed_restrictions:
        calls = _entering(restriction, events)
        departures, slow_runs = departure_of(calls), events.calls.min_run[calls] + restriction.extra_seconds
        yield (
            *_outside_span(restriction.start, restriction.end, departures, events, rule),
            for_rule(rule, departures, arrival_of(calls + 1), slow_runs),
        )


def _outside_span(
    start: int, end: int, departures: Ints, events: Events, rule: Rule
) -> tuple[Separations, Separations]:
    """The two options that each departure is before the span of time, and that it is after it."""
    origin = np.full(departures.size, events.origin)
    before = for_rule(rule, departures, origin, np.full(departures.size, 1.0 - start))
    after = for_rule(rule, origin, departures, np.full(departures.size, float(end)))
    return before, after


def _entering(span: Blockage | SpeedRestriction, events: Events) -> Ints:
    """The calls from which a train could enter one of the sections before the span ends."""
    calls, to_go = _approaching(span, events)
    stations = events.calls.station_index
    return calls[(-abs(stations[span.toward] - stations[span.origin]) < to_go) & (to_go <= 0)]


def _behind(blockage: Blockage, events: Events) -> Ints:
    """The calls from which a train could run toward the blocked sections before they reopen."""
    calls, to_go = _approaching(blockage, events)
    return calls[to_go > 0]


def _approaching(span: Blockage | SpeedRestriction, events: Events) -> tuple[Ints, Ints]:
    """The calls from which trains of the affected direction are planned to leave before the span ends.

    With each comes the number of sections from there to the first affected one, which is negative past it.
    """
    calls, leaving = events.calls, events.leaving
    origin, toward = calls.station_index[span.origin], calls.station_index[span.toward]
    station, heads_up = calls.station[leaving], events.heads_up[leaving]
    to_go = np.where(heads_up, station - max(origin, toward), min(origin, toward) - station)
    concerned = events.plan[departure_of(leaving)] < span.end
    if not span.both_directions:
        concerned &= heads_up == (toward < origin)
    return leaving[concerned], to_go[concerned]
