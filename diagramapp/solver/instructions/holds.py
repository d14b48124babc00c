"""Which trains have to be held, given their order.

The day is replayed in time order with every train as early as it can be. A hold is listed only where the
replay has run SHORTEST_HOLD ahead of the result, so that slight waits at many stops become one instruction.
"""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from diagramapp.jit.arrays import Floats
from diagramapp.network.build import Network
from diagramapp.network.disjunctions import Disjunctions
from diagramapp.network.earliest import earliest_times
from diagramapp.network.rules import FIRST_DECISION, Rule
from diagramapp.network.separations import Separations, joined
from diagramapp.solver.instructions.instruction import Hold
from diagramapp.solver.local_search.state import find_feeders
from diagramapp.timetable.event_numbers import call_of, is_departure

SHORTEST_HOLD = 30
"""Seconds. Someone who follows the list has every event less than this ahead of the result."""
MANY_HOLDS = 25
"""After a big disruption, D holds many trains slightly. Above this many, SHORTEST_HOLD is doubled."""


def list_holds(network: Network, times: Floats, order: Separations) -> list[Hold]:
    """`times` are whole seconds, and `order` keeps trains in their order there."""
    if network.scenario.objective == "passenger-delay":  # Its search has paid for every hold, however short.
        return list(_holds(network, times, order, 1))
    holds = list(_holds(network, times, order, SHORTEST_HOLD))
    if len(holds) > MANY_HOLDS and network.scenario.objective == "delay-wait":
        return list(_holds(network, times, order, 2 * SHORTEST_HOLD))
    return holds


def _holds(network: Network, times: Floats, order: Separations, shortest: int) -> Iterator[Hold]:
    calls, standing = network.events.calls, network.separations
    # Leaving out fixed times and connections turns them into holds, since someone has to see to them.
    rules = joined(standing.where(standing.rule < FIRST_DECISION), order)
    rules = rules.where(times[rules.before] + rules.seconds <= times[rules.after])
    # A lower bound for the replay. It leaves out speed restrictions, as waiting for one to end may be faster.
    disjunctions = network.disjunctions
    unheld = earliest_times(
        network.earliest, rules, disjunctions.where(disjunctions.rule != Rule.SPEED_RESTRICTION)
    )
    later = times > unheld
    causes = defaultdict(list)
    for before, after, seconds, _ in zip(
        *(part.tolist() for part in rules.where(later[rules.after])), strict=True
    ):
        causes[after].append((before, seconds))
    spans, feeders = _spans_by_event(disjunctions), find_feeders(network, times, later.nonzero()[0])

    replay = times.copy()
    for event in sorted(later.nonzero()[0].tolist(), key=lambda event: (times[event], unheld[event])):
        replay[event] = max([unheld[event], *(replay[before] + seconds for before, seconds in causes[event])])
        same_side = _wait_out(network, spans[event], event, replay, times)
        if replay[event] >= times[event]:
            replay[event] = times[event]
            continue
        feeder = calls.trains[calls.train[call_of(feeders[event])]] if event in feeders else None
        if times[event] - replay[event] >= shortest or feeder or not same_side:
            where = calls.station_name(call_of(event)), calls.trains[calls.train[call_of(event)]]
            yield Hold(
                int(replay[event]), *where, "dep" if is_departure(event) else "arr", int(times[event]), feeder
            )
            replay[event] = times[event]


def _spans_by_event(disjunctions: Disjunctions) -> dict[int, list[slice]]:
    """The options of each blockage or speed restriction, under each event that they name."""
    spans = defaultdict(list)
    for number in np.flatnonzero(disjunctions.rule != Rule.QUEUE):
        options = slice(disjunctions.first[number], disjunctions.first[number + 1])
        for event in set(disjunctions.options.after[options].tolist()):
            spans[event].append(options)
    return spans


def _wait_out(network: Network, spans: list[slice], event: int, replay: Floats, times: Floats) -> bool:
    """Move the event past any span that bars it. Return whether `times` has it on the same side of each."""
    before, after, seconds, _ = network.disjunctions.options

    def met(span: slice, at: Floats) -> list[bool]:
        return list(at[after[span]] - at[before[span]] >= seconds[span])

    while barring := [span for span in spans if after[span][-1] == event and not any(met(span, replay))]:
        replay[event] = replay[before[barring[0]][-1]] + seconds[barring[0]][-1]
    return all(met(span, replay)[:2] == met(span, times)[:2] for span in spans)
