"""Reading and writing files from Python. `diagramapp/__init__.py` names the rest of the public surface."""

import datetime
import warnings
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import get_args

from diagramapp.errors import InputError, at_place
from diagramapp.export import FileKind, kind_by_ending, write_export
from diagramapp.formats.common.files import PathLike
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.demand import applying
from diagramapp.formats.demand.reading import read_demand
from diagramapp.formats.demand.tables import Unit
from diagramapp.formats.load import TimetableFile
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
    date: datetime.date | str | None = None,
    origin: str | None = None,
    toward: str | None = None,
    encoding: str | None = None,
    via: Sequence[str] = (),
    single_track: Sequence[tuple[str, str]] = (),
    double_track: Sequence[tuple[str, str]] = (),
    realtime: PathLike | None = None,
) -> Scenario:
    """A scenario file, or any timetable that can be imported. Its `notes` say what was taken."""
    options = ImportOptions(
        diagram,
        _names("routes", routes),
        _day(date),
        origin,
        toward,
        via=_names("via", via),
        single_track=_stretches("single_track", single_track),
        double_track=_stretches("double_track", double_track),
    )
    file = TimetableFile.open(path, encoding)
    if realtime is None:
        return file.read(options)[0]
    from diagramapp.formats.realtime.applying import apply_snapshot, on_day_of
    from diagramapp.formats.realtime.snapshot import read_snapshot

    snapshot = read_snapshot(realtime)
    scenario, offer = file.read(on_day_of(snapshot, file, options))
    return apply_snapshot(scenario, snapshot, offer)


def _names(argument: str, names: object) -> tuple[str, ...]:
    """One name or several. A route's id may be given as a number."""
    if isinstance(names, str | Integral):
        return (str(names),)
    listed = list(names) if isinstance(names, Iterable) else [names]
    if all(isinstance(name, str | Integral) for name in listed):
        return tuple(map(str, listed))
    raise InputError(tr("{argument} must be a list of names", argument=argument))


def _stretches(argument: str, stretches: Sequence[tuple[str, str]]) -> tuple[tuple[str, str], ...]:
    ends = [_names(argument, stretch) for stretch in stretches]
    if any(len(pair) != 2 for pair in ends):
        raise InputError(tr("{argument} must be a list of pairs of stations", argument=argument))
    return tuple((first, last) for first, last in ends)


def _day(date: object) -> datetime.date | None:
    if isinstance(date, datetime.datetime):
        return date.date()
    try:
        return None if date is None else datetime.date.fromisoformat(str(date))
    except ValueError:
        raise InputError(tr('date: "{text}" is not a date; write it as YYYY-MM-DD', text=date)) from None


def with_demand(scenario: Scenario, path: PathLike, *, unit: Unit | None = None) -> Scenario:
    """A copy with the demand in a CSV or Excel file. Its `notes` say how that was read."""
    if unit not in (None, *get_args(Unit)):
        raise InputError(tr("unit must be one of {units}", units=", ".join(get_args(Unit))))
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
        if not isinstance(item, Scenario | Result):
            raise InputError(tr("Only a Scenario or a Result can be saved"))
        kinds = _RESULT_KINDS if isinstance(item, Result) else _SCENARIO_KINDS
        if (kind := kind_by_ending(path, kinds)) is None:
            raise InputError(tr("The name must end in one of {endings}", endings=", ".join(kinds)))
        if isinstance(item, Scenario):
            validate(item)
        elif item.schedule is None and kind is not FileKind.JSON:
            raise InputError(tr("The result has no timetable; only .json can say why"))
    for note in write_export(item, kind, path):
        warnings.warn(note, stacklevel=2)
