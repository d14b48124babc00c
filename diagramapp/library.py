"""Reading and writing files from Python. `diagramapp/__init__.py` names the rest of the public surface."""

import datetime
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Literal

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.draft import ImportOptions
from diagramapp.formats.common.files import PathLike, write_files
from diagramapp.formats.demand import applying
from diagramapp.formats.demand.reading import read_demand
from diagramapp.formats.load import load as load_timetable
from diagramapp.formats.oudia.writing import SUFFIXES as OUDIA_SUFFIXES
from diagramapp.formats.oudia.writing import write_oudia
from diagramapp.formats.results.instruction_files import instructions_text
from diagramapp.formats.results.result_csv import plan_csv, result_csv
from diagramapp.formats.results.result_json import result_json
from diagramapp.formats.scenario import scenario_file
from diagramapp.language import tr
from diagramapp.network.check.checker import plan_conflicts
from diagramapp.network.check.conflict import Conflict
from diagramapp.solver.instructions.listing import list_instructions
from diagramapp.solver.result import Result
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule
from diagramapp.timetable.validation import validate

_PICTURE_SUFFIXES = (".png", ".svg", ".pdf")
_SCENARIO_SUFFIXES = (".json", ".csv", *OUDIA_SUFFIXES, *_PICTURE_SUFFIXES)
_RESULT_SUFFIXES = (*_SCENARIO_SUFFIXES, ".txt")


def load(
    path: PathLike,
    *,
    diagram: str | None = None,
    routes: Sequence[str] = (),
    date: datetime.date | None = None,
    origin: str | None = None,
    toward: str | None = None,
    encoding: str | None = None,
) -> Scenario:
    """A scenario file, or a timetable in OuDia, GTFS, CSV or Excel. Its `notes` say what was taken."""
    routes = (routes,) if isinstance(routes, str) else tuple(routes)
    return load_timetable(path, ImportOptions(diagram, routes, date, origin, toward), encoding=encoding)


def with_demand(
    scenario: Scenario, path: PathLike, *, unit: Literal["minute", "hour", "day"] | None = None
) -> Scenario:
    """A copy with the demand in a CSV or Excel file. Its `notes` say how that was read."""
    table = read_demand(path, [station.name for station in scenario.stations])
    with at_place(path):
        return applying.with_demand(scenario, table, applying.DemandSettings(unit))


def check(scenario: Scenario) -> list[Conflict]:
    """The conflicts in the plan, in time order."""
    validate(scenario)
    return plan_conflicts(scenario)


def save(item: Scenario | Result, path: PathLike) -> None:
    """Write a scenario or a result in the format of the name's ending. A failure changes no file."""
    suffix = Path(path).suffix.lower()
    with at_place(path):
        known = _RESULT_SUFFIXES if isinstance(item, Result) else _SCENARIO_SUFFIXES
        if suffix not in known:
            raise InputError(tr("The name must end in one of {endings}", endings=", ".join(known)))
        content = _result_file(item, suffix) if isinstance(item, Result) else _scenario_file(item, suffix)
    write_files({path: content})


def _scenario_file(scenario: Scenario, suffix: str) -> bytes:
    validate(scenario)
    if suffix in OUDIA_SUFFIXES:
        return _oudia_file(scenario, None, suffix)
    if suffix in _PICTURE_SUFFIXES:
        return _picture_file(scenario, suffix)
    return plan_csv(scenario) if suffix == ".csv" else scenario_file.dumps(scenario).encode()


def _result_file(result: Result, suffix: str) -> bytes:
    if suffix == ".json":
        return result_json(result)
    if result.schedule is None:
        raise InputError(tr("The result has no timetable; only .json can say why"))
    if suffix in OUDIA_SUFFIXES:
        return _oudia_file(result.scenario, result.schedule, suffix)
    if suffix in _PICTURE_SUFFIXES:
        return _picture_file(result, suffix)
    return result_csv(result) if suffix == ".csv" else instructions_text(list_instructions(result))


def _oudia_file(scenario: Scenario, schedule: Schedule | None, suffix: str) -> bytes:
    content, notes = write_oudia(scenario, schedule, second=suffix == ".oud2")
    for note in notes:
        warnings.warn(note, stacklevel=4)
    return content


def _picture_file(item: Scenario | Result, suffix: str) -> bytes:
    # Only drawing needs Qt.
    from diagramapp.graph.export import FORMATS, render
    from diagramapp.graph.picture import Picture
    from diagramapp.graph.results import result_picture

    if isinstance(item, Result):
        picture = result_picture(item)
    else:
        picture = Picture(item, Schedule.planned(item), solid_name=tr("Plan"), title=item.name)
    return render(picture, next(kind for kind in FORMATS if suffix == f".{kind}"))
