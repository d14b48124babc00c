"""Blocked sections, the queues behind them, and speed restrictions, as disjunctions."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from diagramapp.errors import InputError
from diagramapp.jit.arrays import Flags, Floats, Ints
from diagramapp.language import tr
from diagramapp.network.events import Events
from diagramapp.network.rules import Rule
from diagramapp.network.separations import NO_SEPARATIONS, Separations, for_rule, joined
from diagramapp.timetable.disturbances import Blockage, SpeedRestriction
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.limits import MAX_AFFECTED_DEPARTURES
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


NO_DISJUNCTIONS = Disjunctions(np.zeros(1, dtype=np.int64), NO_SEPARATIONS)


def list_disjunctions(scenario: Scenario, events: Events, delayed: Floats) -> Disjunctions:
    """`delayed` is each event's plan plus its initial delay."""
    if not (scenario.blockages or scenario.speed_restrictions):
        return NO_DISJUNCTIONS
    return _gathered(
        chain(
            _blockages(scenario, events),
            _queues(scenario, events, delayed),
            _speed_restrictions(scenario, events),
        )
    )


# The disjunctions of one disruption. Entry k holds the k-th option of each of them.
_Options = tuple[Separations, ...]


def _gathered(groups: Iterable[_Options]) -> Disjunctions:
    sizes, parts = [0], [NO_SEPARATIONS]
    for options in groups:
        sizes += [len(options)] * options[0].after.size
        if len(sizes) > MAX_AFFECTED_DEPARTURES:
            raise InputError(
                tr(
                    "The blockages and speed restrictions concern more than {limit:,} departures in all. "
                    "Merge or remove some.",
                    limit=MAX_AFFECTED_DEPARTURES,
                )
            )
        parts.append(Separations(*(np.column_stack(column).ravel() for column in zip(*options, strict=True))))
    return Disjunctions(np.cumsum(sizes, dtype=np.int64), joined(*parts))


def _blockages(scenario: Scenario, events: Events) -> Iterator[_Options]:
    for blockage in scenario.blockages:
        departures = departure_of(_entering(blockage, scenario, events))
        yield _outside_span(blockage.start, blockage.end, departures, events, Rule.BLOCKAGE)


def _queues(scenario: Scenario, events: Events, delayed: Floats) -> Iterator[_Options]:
    """While a blockage lasts, a train behind it leaves only if it can run through to the next station."""
    longest_runs = _longest_runs(scenario, events, delayed)
    for blockage in scenario.blockages:
        calls = _behind(blockage, scenario, events)
        departures = departure_of(calls)
        # A train that has already left under an accepted result cannot be called back.
        start = max(blockage.start, scenario.now or 0) if scenario.running else blockage.start
        before, after = _outside_span(start, blockage.end, departures, events, Rule.QUEUE)
        yield before, for_rule(Rule.QUEUE, arrival_of(calls + 1), departures, -longest_runs[calls]), after


def _longest_runs(scenario: Scenario, events: Events, delayed: Floats) -> Floats:
    """For each call, the longest that the run to the next call can take without standing on the way."""
    seconds, leaving = events.calls.min_run.astype(np.float64), events.leaving
    for restriction in scenario.speed_restrictions:
        seconds[_entering(restriction, scenario, events)] += restriction.extra_seconds
    planned = delayed[arrival_of(leaving + 1)] - events.plan[departure_of(leaving)]
    seconds[leaving] = np.maximum(seconds[leaving], planned)
    return seconds + _SLOW_APPROACH


def _speed_restrictions(scenario: Scenario, events: Events) -> Iterator[_Options]:
    rule = Rule.SPEED_RESTRICTION
    for restriction in scenario.speed_restrictions:
        calls = _entering(restriction, scenario, events)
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


def _entering(span: Blockage | SpeedRestriction, scenario: Scenario, events: Events) -> Ints:
    """The calls from which a train could enter an affected section before the span ends."""
    calls = _leaving_in_time(span, events)
    return calls[_affected(span, scenario, events)[events.heads_up[calls], events.section(calls)]]


def _behind(blockage: Blockage, scenario: Scenario, events: Events) -> Ints:
    """The calls from which a train could run toward a blocked section before it reopens."""
    down, up = blocked = _affected(blockage, scenario, events)
    lies_ahead = np.array([np.logical_or.accumulate(down[::-1])[::-1], np.logical_or.accumulate(up)])
    calls = _leaving_in_time(blockage, events)
    queuing: Flags = (lies_ahead & ~blocked)[events.heads_up[calls], events.section(calls)]
    return calls[queuing]


def _affected(span: Blockage | SpeedRestriction, scenario: Scenario, events: Events) -> Flags:
    """Whether the span holds on each section: one row for down trains, and one for up trains."""
    origin, toward = events.calls.station_index[span.origin], events.calls.station_index[span.toward]
    affected = np.zeros((2, len(scenario.stations) - 1), dtype=np.bool_)
    for section in range(min(origin, toward), max(origin, toward)):
        affected[:, section] = span.both_directions or scenario.stations[section].single_track
        affected[int(toward < origin), section] = True
    return affected


def _leaving_in_time(span: Blockage | SpeedRestriction, events: Events) -> Ints:
    """The calls from which a train is planned to leave before the span ends, and was not seen to leave."""
    departures = departure_of(events.leaving)
    in_time: Flags = (events.plan[departures] < span.end) & ~events.observed[departures]
    return events.leaving[in_time]
