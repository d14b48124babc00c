"""A timetable as CSV, a row a call: the plan, the do-nothing timetable and the result."""

import csv
import io
import math
import re
from collections.abc import Iterable, Iterator

from diagramapp.solver.result import Result
from diagramapp.timetable.calls import call_table
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule

# Scripts and the timetable reader rely on these headings, so they are never translated.
COLUMNS = (
    "train",
    "type",
    "station",
    "km",
    "stop",
    "planned_arr",
    "planned_dep",
    "no_action_arr",
    "no_action_dep",
    "optimised_arr",
    "optimised_dep",
    "delay_arr",
    "delay_dep",
    "track",
)

Cell = str | int | float | None

# A name that starts with apostrophes is guarded too, so that `unguarded` undoes `guarded` for every name.
_FORMULA = re.compile(r"['\s]*[=+\-@＝＋－＠]|'*[\t\r]")


def result_csv(result: Result) -> bytes:
    """Times are whole seconds that keep every rule, and delays are seconds after the plan."""
    return csv_bytes([COLUMNS, *_rows(result.scenario, result.no_action, result.schedule)])


def plan_csv(scenario: Scenario) -> bytes:
    """The same table before anything is solved, with only the planned times filled in."""
    return csv_bytes([COLUMNS, *_rows(scenario, None, None)])


def csv_bytes(rows: Iterable[Iterable[Cell]]) -> bytes:
    """CSV that Excel opens properly: UTF-8 with a byte-order mark, and no text taken for a formula."""
    text = io.StringIO()
    csv.writer(text).writerows(
        [guarded(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def guarded(text: str) -> str:
    """With an apostrophe in front, if a spreadsheet would run the text as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def _rows(scenario: Scenario, no_action: Schedule | None, optimised: Schedule | None) -> Iterator[list[Cell]]:
    table = call_table(scenario)
    blank = [math.nan] * table.plan.size
    plan = table.plan.tolist()
    before, after = (layer.rounded().times.tolist() if layer else blank for layer in (no_action, optimised))
    calls = ((train, call) for train in scenario.trains for call in train.calls)
    for index, (train, call) in enumerate(calls):
        events = (arrival_of(index), departure_of(index))
        yield [
            train.id,
            train.type,
            call.station,
            scenario.stations[table.station_index[call.station]].km,
            "stop" if call.stop else "pass",
            *(_clock(times[event]) for times in (plan, before, after) for event in events),
            *(None if math.isnan(after[event]) else round(after[event] - plan[event]) for event in events),
            (int(optimised.tracks[index]) or None) if optimised else None,
        ]


def _clock(seconds: float) -> str | None:
    return None if math.isnan(seconds) else format_clock(seconds)
