"""Estimates the demand for a timetable that comes without one."""

from dataclasses import replace

import numpy as np

from diagramapp.language import tr
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.scenario import Scenario

_BOARDINGS_A_STOP = 20
_TERMINUS_WEIGHT = 2.0  # A terminus also gathers passengers from beyond the line.


def notes_with_demand(scenario: Scenario) -> tuple[str, ...]:
    """The import report, with a last note if the demand is an estimate.

    That note is not stored in the scenario, because it stops being true when a demand is imported.
    """
    estimate = tr("The demand is an estimate from how often trains stop at each station.")
    return (*scenario.notes, estimate) if "demand" in scenario.estimated else scenario.notes


def with_estimated_demand(scenario: Scenario) -> Scenario:
    """A gravity model: stations with more stops draw more passengers, and short journeys are more common."""
    size = len(scenario.stations)
    calls = call_table(scenario)
    rates = np.zeros((size, size))
    if calls.serves.any():
        stops = np.bincount(calls.station[calls.serves], minlength=size)
        weight = stops.astype(np.float64) ** 2
        weight[[0, -1]] *= _TERMINUS_WEIGHT
        apart = np.abs(np.subtract.outer(np.arange(size), np.arange(size)))
        rates = np.outer(weight, weight) * (apart > 0) / (1 + apart / 5)
        minutes = max(np.ptp(calls.plan) / 60, 60)
        rates *= _BOARDINGS_A_STOP * stops.sum() / minutes / max(rates.sum(), 1)
    return replace(
        scenario,
        demand=tuple(map(tuple, rates.round(4).tolist())),
        estimated=scenario.estimated | {"demand"},
    )
