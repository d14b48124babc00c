"""The scenario file: JSON, laid out with one station, call or delay on each line."""

import json
from collections import Counter
from dataclasses import replace
from itertools import pairwise
from typing import Any

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.files import MAX_FILE_BYTES, PathLike, write_files
from diagramapp.formats.demand.estimate import with_estimated_demand
from diagramapp.formats.scenario.json_values import from_json, to_json
from diagramapp.language import tr
from diagramapp.timetable.plan import Train
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.validation import validate

FORMAT = "diagramapp"
VERSION = 1
MAX_BRACKETS = 4_000_000

_LEADING_KEYS = (
    "name",
    "rules",
    "alpha",
    "now",
    "observed_at",
    "objective",
    "max_hold",
    "instruction_price",
    "max_instructions",
)


def save(scenario: Scenario, path: PathLike) -> None:
    write_files({path: dumps(scenario).encode()})


def dumps(scenario: Scenario) -> str:
    """Raises InputError rather than give a text that `loads` would refuse."""
    validate(scenario)
    _refuse_fractions(scenario)
    record = to_json(scenario)
    for train in record["trains"]:
        if not train["calls"][-1]["min_run"]:
            del train["calls"][-1]["min_run"]
    leading = {key: record.pop(key) for key in _LEADING_KEYS if key in record}
    document = {"format": FORMAT, "version": VERSION, **leading, **record}
    lines = (f' "{key}": {_lay_out(key, value)}' for key, value in document.items())
    # A note may quote a file name that is not valid Unicode. JSON can hold that only as an escape.
    content = ("{\n" + ",\n".join(lines) + "\n}\n").encode(errors="backslashreplace")
    if len(content) > MAX_FILE_BYTES:
        raise InputError(
            tr(
                "The file would be over {limit} MB, and could not be opened again",
                limit=MAX_FILE_BYTES // 10**6,
            )
        )
    text = content.decode()
    _check_brackets(text)
    return text


def _refuse_fractions(scenario: Scenario) -> None:
    for delay in scenario.delays:
        if delay.seconds % 1:
            with at_place(tr("Delay of {train} at {station}", train=delay.train, station=delay.station)):
                raise InputError(
                    tr('"seconds" is {value}; a file holds only whole seconds', value=delay.seconds)
                )


def loads(text: str) -> Scenario:
    document = _parse(text)
    if not isinstance(document, dict) or document.pop("format", None) != FORMAT:
        raise InputError(tr('It is not a scenario file: it lacks "format": "diagramapp"'))
    version = document.pop("version", None)
    if type(version) not in (int, float) or not version >= 1:
        raise InputError(tr('"version" must be the number {version}', version=VERSION))
    if version > VERSION:
        raise InputError(
            tr(
                "It has format version {found}, and this diagramapp reads only {known}; get a newer one",
                found=version,
                known=VERSION,
            )
        )
    scenario: Scenario = from_json(Scenario, document)
    scenario = replace(
        scenario, trains=tuple(map(_with_minimum_runs, scenario.trains, document.get("trains") or ()))
    )
    if document.get("demand") is None and scenario.stations:
        size = len(scenario.stations)
        validate(replace(scenario, demand=((0.0,) * size,) * size))
        scenario = with_estimated_demand(scenario)
    validate(scenario)
    return scenario


def _with_minimum_runs(train: Train, record: dict[str, Any]) -> Train:
    """Give each run without a `min_run` its planned time. With 0, a late train could run in no time."""
    calls = list(train.calls)
    for place, (call, onward) in enumerate(pairwise(train.calls)):
        if record["calls"][place].get("min_run") is None:
            calls[place] = replace(call, min_run=max(onward.arrival - call.departure, 0))
    return replace(train, calls=tuple(calls))


def _check_brackets(text: str) -> None:
    if text.count("{") + text.count("[") > MAX_BRACKETS:
        raise InputError(tr("The JSON holds more than {limit} objects and lists", limit=MAX_BRACKETS))


def _parse(text: str) -> Any:
    _check_brackets(text)
    try:
        return json.loads(text, object_pairs_hook=_refuse_repeats)
    except json.JSONDecodeError as error:
        raise InputError(
            tr(
                "Line {line}, column {column}: The JSON is broken ({cause})",
                line=error.lineno,
                column=error.colno,
                cause=error.msg,
            )
        ) from None
    except RecursionError:
        raise InputError(tr("The JSON is nested too deeply")) from None
    except InputError:
        raise
    except ValueError:
        raise InputError(tr("The JSON holds a number with too many digits")) from None


def _refuse_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    record = dict(pairs)
    if len(record) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise InputError(tr('The key "{key}" is given twice in one object', key=key[:40]))
    return record


_inline = json.JSONEncoder(ensure_ascii=False).encode


def _lay_out(key: str, value: Any) -> str:
    if not value or not isinstance(value, list) or key in ("demand_profile", "estimated"):
        return _inline(value)
    return _one_per_line([_train(item) if key == "trains" else _inline(item) for item in value], " ")


def _train(train: dict[str, Any]) -> str:
    calls = _one_per_line([_inline(call) for call in train.pop("calls")], "  ")
    return f'{_inline(train)[:-1]}, "calls": {calls}}}'


def _one_per_line(items: list[str], indent: str) -> str:
    return "[\n" + ",\n".join(f"{indent} {item}" for item in items) + f"\n{indent}]"
