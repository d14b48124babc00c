"""The plan with tracks handed out, for showing a station's tracks before anything is solved."""

from dataclasses import replace

from diagramapp.network.constraints import list_constraints
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


def planned_schedule(scenario: Scenario) -> Schedule:
    """The planned times, with a track for each call and each closure. The scenario must be valid."""
    constraints = list_constraints(replace(scenario.with_disturbances(scenario.track_closures), running=()))
    return constraints.schedule_of(constraints.plan)
