"""A result as JSON, for scripts. Times are unrounded seconds from 00:00:00."""

import json
import math
from typing import Any

from diagramapp.passengers.comparison import Comparison
from diagramapp.passengers.measure import TravelTime
from diagramapp.solver.instructions.advice import advise
from diagramapp.solver.instructions.instruction import Instruction
from diagramapp.solver.result import Result
from diagramapp.timetable.schedule import Schedule


def result_json(result: Result) -> bytes:
    """Figures that do not exist, such as the objective of an infeasible scenario, are null."""
    cost, before = result.cost, result.no_action_cost
    advice = advise(result) if result.schedule else None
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
        "travel_time": _travel_time(advice.figures) if advice else None,
        "passenger_delay": _passenger_delay(advice.figures) if advice else None,
        "instructions": [_instruction(each) for each in advice.instructions] if advice else [],
        "demand_estimated": "demand" in result.scenario.estimated,
        "warnings": result.warnings,
        "clash": result.clash.message if result.clash else None,
        "trains": _trains(result.schedule) if result.schedule else [],
    }
    return (json.dumps(fields, ensure_ascii=False, allow_nan=False) + "\n").encode()


def _passenger_delay(journeys: Comparison) -> dict[str, float]:
    return {"no_action": journeys.no_action.delay, "result": journeys.result.delay}


def _instruction(instruction: Instruction) -> dict[str, Any]:
    names = ("time", "station", "trains", "text", "saves", "group", "forced")
    return {name: getattr(instruction, name) for name in names}


def _travel_time(journeys: Comparison) -> dict[str, Any]:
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
