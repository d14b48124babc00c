"""Changing the demand matrix and its time-of-day profile."""

import math
from collections.abc import Collection, Mapping
from dataclasses import replace

from diagramapp.errors import InputError
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

Pair = tuple[int, int]
"""An origin and a destination, as indexes of stations."""

HOURS = 24


def set_demand(scenario: Scenario, rates: Mapping[Pair, float]) -> Scenario:
    """Sets these pairs, in passengers a minute. Nobody travels from a station to itself."""
    rows = [list(row) for row in scenario.demand]
    for (origin, destination), rate in rates.items():
        if origin != destination:
            rows[origin][destination] = _checked_amount(rate)
    return replace(scenario, demand=tuple(map(tuple, rows)), estimated=scenario.estimated - {"demand"})


def scale_demand(scenario: Scenario, pairs: Collection[Pair], factor: float) -> Scenario:
    """Multiplies these pairs. A demand that was an estimate stays marked as one."""
    # Round to twelve digits, so that a tenth of 3 is saved as 0.3 and not as 0.30000000000000004.
    rates = {(o, d): float(f"{scenario.demand[o][d] * factor:.12g}") for o, d in pairs}
    return replace(set_demand(scenario, rates), estimated=scenario.estimated)


def set_profile(scenario: Scenario, factors: Mapping[int, float]) -> Scenario:
    """Sets the factors of these clock hours. A profile of all ones is no profile."""
    old = scenario.demand_profile or (1.0,) * HOURS
    profile = tuple(_checked_amount(factors.get(hour, old[hour])) for hour in range(HOURS))
    return replace(scenario, demand_profile=None if set(profile) == {1.0} else profile)


def _checked_amount(value: float) -> float:
    if not math.isfinite(value) or value < 0:
        raise InputError(tr("Demand must be a number, 0 or more."))
    return float(value)
