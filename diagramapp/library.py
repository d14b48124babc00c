"""Reading and writing files from Python. `diagramapp/__init__.py` names the rest of the public surface."""

import datetime
import warnings
from collections.abc import Sequence
from typing import Literal

from diagramapp.errors import InputError, at_place
from diagramapp.export import FileKind, kind_by_ending, write_export
from diagramapp.formats.common.files import PathLike
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.demand import applying
from diagramapp.formats.demand.reading import read_demand
from diagramapp.formats.load import load as load_timetable
from diagramapp.language import tr
from diagramapp.network.check.checker import plan_conflicts
from diagramapp.network.check.conflict import Conflict
from diagramapp.solver.result import Result
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.validation import validate

_SCENARIO_KINDS = (
    FileKind.JSON,
    FileKind.TIMETABLE_CSV,
    FileKind.OUDIA,
    FileKind.OUDIA_SECOND,
    FileKind.PNG,
    FileKind.SVG,
    FileKind.PDF,
)
_RESULT_KINDS = (*_SCENARIO_KINDS, FileKind.INSTRUCTIONS_TEXT)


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
    with at_place(path):
        kinds = _RESULT_KINDS if isinstance(item, Result) else _SCENARIO_KINDS
        if (kind := kind_by_ending(path, kinds)) is None:
            raise InputError(tr("The name must end in one of {endings}", endings=", ".join(kinds)))
        if isinstance(item, Scenario):
            validate(item)
        elif item.schedule is None and kind is not FileKind.JSON:
            raise InputError(tr("The result has no timetable; only .json can say why"))
    for note in write_export(item, kind, path):
        warnings.warn(note, stacklevel=2)
