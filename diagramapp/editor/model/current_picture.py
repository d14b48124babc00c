"""What the graph draws, as it follows from the document and the view state."""

from dataclasses import replace

from diagramapp.editor.model.document import Document
from diagramapp.editor.model.solve_controller import Phase, SolveController
from diagramapp.editor.model.view_state import Baseline, KeptResult, Mode, ViewState
from diagramapp.graph.picture import Picture
from diagramapp.graph.results import result_name, result_warnings
from diagramapp.graph.theme import Theme
from diagramapp.language import tr
from diagramapp.solver.result import Result
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule


def picture_of(document: Document, state: ViewState, solver: SolveController, theme: Theme) -> Picture:
    scenario, result, selection = document.scenario, state.result, state.selection
    station, event, time = selection.station, selection.event, selection.time
    plan = Picture(
        scenario,
        solid_name=tr("Plan"),
        title=scenario.name,
        warnings=scenario.warnings,
        selected=selection.train,
        selected_event=(station, event) if station is not None and event is not None else None,
        selected_mark=selection.disturbance,
        highlighted=frozenset(selection.trains[1:]),
        spot=(station, time) if station is not None and time is not None else None,
        direction=state.filters.direction,
        hidden_types=state.filters.hidden_types,
        conflicts=state.conflicts,
        theme=theme,
    )
    if state.mode is Mode.PLAN:
        return replace(plan, scenario=scenario.with_disturbances(()), editing_plan=True)
    dashed, dashed_name = _dashed_layer(state.dashed, scenario, result)
    # Trains that are chosen together with a time, as an instruction's are, are shown by themselves.
    focus = bool(selection.trains) and time is not None
    day = replace(
        plan,
        dashed=dashed,
        dashed_name=dashed_name,
        now=scenario.now,
        focus=focus,
        dragging=document.previewing,
    )
    if result is None:
        refusal = (solver.refusal,) if solver.phase is Phase.REFUSED else ()
        stale = solver.phase not in (Phase.UNDISTURBED, Phase.REFUSED)
        return replace(day, stale=stale, warnings=scenario.warnings + refusal)
    now = (result.now or None) if scenario.now is None else scenario.now
    stale = not document.is_answered_by(result)
    warnings = result_warnings(result)
    if stale:
        warnings += (tr("The result is out of date: the latest change has not been solved."),)
    day = replace(day, conflicts=(), now=now, warnings=warnings, stale=stale)
    if result.schedule is None:
        return replace(day, solid=result.no_action, solid_name=tr("Doing nothing (no result)"))
    return replace(day, solid=result.schedule, solid_name=result_name(result))


def _dashed_layer(
    dashed: Baseline | KeptResult, scenario: Scenario, result: Result | None
) -> tuple[Schedule | None, str]:
    if isinstance(dashed, KeptResult):
        return dashed.result.schedule, dashed.name
    if result is None:
        return None, ""
    if dashed is Baseline.PLAN:
        return Schedule.planned(scenario), tr("Plan")
    return (None, "") if result.schedule is None else (result.no_action, tr("Doing nothing"))
