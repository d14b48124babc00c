"""A train-graph editor that reschedules a delayed railway for its passengers.

    scenario = diagramapp.load("line.oud").adding(diagramapp.Delay("767", "野田", "dep", 600))
    result = diagramapp.reschedule(scenario)
    diagramapp.save(result, "recovery.csv")

The names in `__all__` are the public API, which docs/api.md describes. Everything else may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from diagramapp.errors import InputError
from diagramapp.timetable.clock import format_clock, parse_clock
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    FixedTime,
    Pin,
    SpeedRestriction,
    TrackClosure,
)
from diagramapp.timetable.plan import Call, Station, Train, TrainType, Turnaround
from diagramapp.timetable.scenario import Scenario

# These need numpy and numba, which `diagramapp --help` must not wait for.
_ON_FIRST_USE = {
    "examples.lines": ("model_line",),
    "library": ("check", "load", "save", "with_demand"),
    "passengers.measure": ("travel_time",),
    "solver.instructions.listing": ("list_instructions",),
    "solver.reschedule": ("reschedule",),
    "solver.result": ("Result", "Status"),
    "timetable.rolling": ("accept",),
    "timetable.schedule": ("Schedule",),
    "network.turnaround_inference": ("infer_turnarounds",),
}

if TYPE_CHECKING:
    from diagramapp.examples.lines import model_line
    from diagramapp.library import check, load, save, with_demand
    from diagramapp.network.turnaround_inference import infer_turnarounds
    from diagramapp.passengers.measure import travel_time
    from diagramapp.solver.instructions.listing import list_instructions
    from diagramapp.solver.reschedule import reschedule
    from diagramapp.solver.result import Result, Status
    from diagramapp.timetable.rolling import accept
    from diagramapp.timetable.schedule import Schedule
else:

    def __getattr__(name: str) -> object:
        for module, names in _ON_FIRST_USE.items():
            if name in names:
                return getattr(import_module(f"diagramapp.{module}"), name)
        raise AttributeError(f"module 'diagramapp' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "Blockage",
    "Call",
    "Cancellation",
    "Connection",
    "Delay",
    "FixedTime",
    "InputError",
    "Pin",
    "Result",
    "Scenario",
    "Schedule",
    "SpeedRestriction",
    "Station",
    "Status",
    "TrackClosure",
    "Train",
    "TrainType",
    "Turnaround",
    "accept",
    "check",
    "format_clock",
    "infer_turnarounds",
    "list_instructions",
    "load",
    "model_line",
    "parse_clock",
    "reschedule",
    "save",
    "travel_time",
    "with_demand",
]
