"""A demand for a timetable that comes without one."""

from dataclasses import replace

import numpy as np

from diagramapp.language import tr
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.scenario import Scenario

_BOARDINGS_A_STOP = 20
_END_OF_LINE = 2.0  # a terminus gathers passengers from beyond it


def notes_with_demand(scenario: Scenario) -> tuple[str, ...]:
    """The import report. Its line on the demand is not stored, since it holds only until that is replaced."""
    estimate = tr("The demand is an estimate from how often trains stop at each station.")
    return (*scenario.notes, estimate) if "demand" in scenario.estimated else scenario.notes


def with_estimated_demand(scenario: Scenario) -> Scenario:
    """A gravity model: railways stop where the passengers are, and short journeys are commoner than long."""
    size = len(scenario.stations)
    calls = call_table(scenario)
    rates = np.zeros((size, size))
    if calls.serves.any():
        stops = np.bincount(calls.station[calls.serves], minlength=size)
        weight = stops.astype(np.float64) ** 2
        weight[[0, -1]] *= _END_OF_LINE
        apart = np.abs(np.subtract.outer(np.arange(size), np.arange(size)))
        rates = np.outer(weight, weight) * (apart > 0) / (1 + apart / 5)
        minutes = max(np.ptp(calls.plan) / 60, 60)
        rates *= _BOARDINGS_A_STOP * stops.sum() / minutes / max(rates.sum(), 1)
    return replace(
        scenario,
        demand=tuple(map(tuple, rates.round(4).tolist())),
        estimated=scenario.estimated | {"demand"},
    )
