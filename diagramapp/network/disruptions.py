"""Blocked sections and speed restrictions, as choices between separations."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from diagramapp.arrays import Ints
from diagramapp.network.events import Events
from diagramapp.network.rules import Rule
from diagramapp.network.separations import Separation, Separations, listed
from diagramapp.timetable.disturbances import Blockage, SpeedRestriction
from diagramapp.timetable.scenario import Scenario


class Choices(NamedTuple):
    """Of the options `first[c]` up to `first[c + 1]`, at least one holds.

    A choice's last option can always be met by waiting. No action takes it if no other holds.
    """

    first: Ints
    options: Separations


def list_choices(scenario: Scenario, events: Events) -> Choices:
    choices = [*_blockages(scenario, events), *_speed_restrictions(scenario, events)]
    first = np.cumsum([0, *map(len, choices)], dtype=np.int64)
    return Choices(first, listed(option for choice in choices for option in choice))


def _blockages(scenario: Scenario, events: Events) -> Iterator[list[Separation]]:
    for blockage in scenario.blockages:
        for call in _entering(blockage, events):
            yield _outside_span(blockage, 2 * call + 1, events, Rule.BLOCKAGE)


def _speed_restrictions(scenario: Scenario, events: Events) -> Iterator[list[Separation]]:
    rule = Rule.SPEED_RESTRICTION
    for restriction in scenario.speed_restrictions:
        for call in _entering(restriction, events):
            departure, slow_run = 2 * call + 1, events.calls.min_run[call] + restriction.extra_seconds
            yield [
                *_outside_span(restriction, departure, events, rule),
                (departure, departure + 1, slow_run, rule),
            ]


def _outside_span(
    span: Blockage | SpeedRestriction, event: int, events: Events, rule: Rule
) -> list[Separation]:
    """Before the span, or after it."""
    return [(event, events.origin, 1 - span.start, rule), (events.origin, event, span.end, rule)]


def _entering(span: Blockage | SpeedRestriction, events: Events) -> list[int]:
    """The calls from which a train could enter one of the sections before the span ends."""
    calls, leaving = events.calls, events.leaving
    origin, toward = calls.station_index[span.origin], calls.station_index[span.toward]
    section = calls.station[leaving] - events.heads_up[leaving]
    inside = (min(origin, toward) <= section) & (section < max(origin, toward))
    if not span.both_directions:
        inside &= events.heads_up[leaving] == (toward < origin)
    return [int(call) for call in leaving[inside & (events.plan[2 * leaving + 1] < span.end)]]
