"""What must be true of both engines on any scenario."""

from math import isclose

import numpy as np

from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check
from diagramapp.solver.reschedule import reschedule
from diagramapp.solver.result import Status
from diagramapp.timetable.event_numbers import call_of
from tests.crosscheck.enumeration import least_cost


def disagreements(scenario, *, enumerate_all=False):
    """In words; empty if all is well."""
    network = build_network(scenario)
    results = {engine: reschedule(scenario, engine=engine, time_limit=120) for engine in ("tree", "highs")}
    found = [f"{engine}: {fault}" for engine, result in results.items() for fault in _faults(network, result)]
    optima = {engine: result.objective for engine, result in results.items()}
    if enumerate_all:
        optima["enumeration"] = least_cost(network)
    if not isclose(min(optima.values()), max(optima.values()), rel_tol=3e-6, abs_tol=1e-5):
        found.append(f"the optima differ: {optima}")
    if not (scenario.decisions or scenario.running):
        found += [f"doing nothing: {conflict.message}" for conflict in check(network, network.no_action)]
    return found


def _faults(network, result):
    if result.status is Status.INFEASIBLE:
        if not result.clash.parts:
            yield f"the clash has no parts: {result.clash.message}"
        return
    if result.status is not Status.OPTIMAL:
        yield f"no proof: {result.status}, {result.objective} against a bound of {result.bound}"
    if result.schedule is not None:
        yield from (conflict.message for conflict in check(network, result.schedule))
        yield from (f"rounded: {conflict.message}" for conflict in check(network, result.schedule.rounded()))
        yield from _lingering(network, network.times_of(result.schedule))


def _lingering(network, times):
    """The events that D does not weigh, and that could be half a second earlier."""
    terms = network.terms
    for event in np.setdiff1d((times > network.earliest + 0.5).nonzero()[0], (terms.before, terms.after)):
        earlier = times.copy()
        earlier[event] -= 0.5
        if not check(network, network.schedule_of(earlier)):
            calls = network.events.calls
            yield f"{calls.train_id(call_of(event))} lingers at {calls.station_name(call_of(event))}"
