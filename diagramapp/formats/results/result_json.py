"""A result as JSON, for scripts. Times are unrounded seconds from 00:00:00."""

import json
import math
from typing import Any

from diagramapp.passengers.comparison import compare
from diagramapp.passengers.measure import TravelTime
from diagramapp.solver.result import Result
from diagramapp.timetable.schedule import Schedule


def result_json(result: Result) -> bytes:
    """Figures that do not exist, such as the objective of an infeasible scenario, are null."""
    cost, before = result.cost, result.no_action_cost
    fields: dict[str, Any] = {
        "status": result.status.value,
        "minimised": result.scenario.objective,
        "objective": _finite(result.objective),
        "bound": _finite(result.bound),
        "gap": _finite(result.gap),
        "d1": cost.d1 if cost else None,
        "d2": cost.d2 if cost else None,
        "seconds": result.seconds,
        "nodes": result.nodes,
        "now": result.now,
        "no_action": {"objective": before.total, "d1": before.d1, "d2": before.d2},
        "travel_time": _travel_time(result),
        "demand_estimated": "demand" in result.scenario.estimated,
        "warnings": result.warnings,
        "clash": result.clash.message if result.clash else None,
        "trains": _trains(result.schedule) if result.schedule else [],
    }
    return (json.dumps(fields, ensure_ascii=False, allow_nan=False) + "\n").encode()


def _travel_time(result: Result) -> dict[str, Any] | None:
    if result.schedule is None:
        return None
    journeys = compare(result.scenario, result.no_action, result.schedule)
    layers = {"plan": journeys.plan, "no_action": journeys.no_action, "result": journeys.result}
    return {
        **{name: layer.total for name, layer in layers.items()},
        "stranded": journeys.result.stranded,
        "details": {name: _details(layer) for name, layer in layers.items()},
    }


def _details(layer: TravelTime) -> dict[str, Any]:
    names = ("lost", "waiting", "riding", "changing", "stranding", "passengers", "stranded", "late")
    return {name: getattr(layer, name) for name in names}


def _trains(schedule: Schedule) -> list[dict[str, Any]]:
    times, tracks = iter(schedule.times.tolist()), iter(schedule.tracks.tolist())
    return [
        {
            "id": train.id,
            "calls": [
                {
                    "station": call.station,
                    "arr": _finite(next(times)),
                    "dep": _finite(next(times)),
                    "track": next(tracks) or None,
                }
                for call in train.calls
            ],
        }
        for train in schedule.calls.trains
    ]


def _finite(value: float) -> float | None:
    return float(value) if math.isfinite(value) else None
