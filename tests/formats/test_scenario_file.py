import json
from dataclasses import fields, is_dataclass
from pathlib import Path

import pytest

from diagramapp.errors import InputError
from diagramapp.formats.load import load
from diagramapp.formats.scenario.scenario_file import dumps, loads
from diagramapp.timetable.disturbances import Blockage, RunningCall
from diagramapp.timetable.plan import Call, Station, TrainType
from diagramapp.timetable.scenario import Scenario

SAVED = sorted((Path(__file__).parent / "saved").glob("*.json"))


def records_in(value):
    if isinstance(value, tuple):
        return [record for item in value for record in records_in(item)]
    if not is_dataclass(value):
        return []
    return [value, *records_in(tuple(getattr(value, field.name) for field in fields(value)))]


@pytest.fixture
def document(cases):
    return json.loads((cases / "figure2.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ["figure2", "mixed-3", "edge-empty-stock", "pin-keep-order"])
def test_a_version_1_file_is_written_back_with_the_same_content(cases, name):
    text = (cases / f"{name}.json").read_text(encoding="utf-8")
    defaults = {"rules": "dispatch", "alpha": 0.5, "delays": [], "pins": []}
    assert defaults | json.loads(dumps(loads(text))) == defaults | json.loads(text)


@pytest.mark.parametrize("path", SAVED, ids=lambda path: path.name)
def test_a_file_that_a_release_saved_opens_whole(path):
    assert json.loads(dumps(load(path))) == json.loads(path.read_text(encoding="utf-8"))


def test_the_saved_files_use_every_key():
    """A new key needs a new file in `saved`. Those that are there never change."""
    records = [record for path in SAVED for record in records_in(load(path))]
    every = {(type(record), field.name) for record in records for field in fields(record)}
    used = {
        (type(record), field.name)
        for record in records
        for field in fields(record)
        if getattr(record, field.name) != field.default
    }
    assert used == every


def test_the_keys_of_version_1_keep_their_meaning():
    scenario = load(SAVED[0].with_name("version-1.json"))
    assert scenario.now == 8 * 3600 + 60
    assert scenario.trains[3].calls[1].arrival == 24 * 3600 + 120
    assert scenario.blockages == (
        Blockage(origin="Brügg", toward="Quay", start=29100, end=29400, both_directions=True),
    )
    assert scenario.running == (RunningCall("1", "青山", arrival=28770, departure=28810),)


def test_what_a_file_leaves_out_keeps_its_default():
    calls = [{"station": name, "arr": time, "dep": time} for name, time in (("a", "8:00"), ("b", "8:04"))]
    document = {
        "format": "diagramapp",
        "version": 1,
        "stations": [{"name": "a", "km": 0}, {"name": "b", "km": 3}],
        "types": [{"name": "Local"}],
        "trains": [{"id": 1, "type": "Local", "calls": calls}],
    }
    scenario = loads(json.dumps(document))
    assert (scenario.rules, scenario.alpha, scenario.max_hold) == ("dispatch", 0.5, 300)
    assert scenario.stations[1] == Station("b", 3, 2, 90, 90, 60)
    assert scenario.types == (TrainType("Local", 0, "#000000", passengers=True),)
    assert scenario.trains[0].calls[0] == Call("a", 28800, 28800, stop=True, min_dwell=0, min_run=240)


def test_an_empty_scenario_is_valid():
    assert loads(dumps(Scenario())) == Scenario()


def test_a_missing_demand_is_estimated_and_marked(document):
    del document["demand"]
    scenario = loads(json.dumps(document))
    assert "demand" in scenario.estimated
    assert scenario.demand[0][6] > 0


@pytest.mark.parametrize(
    ("way", "value", "message"),
    [
        ("version", 2, "format version 2"),
        ("format", "other", "not a scenario file"),
        ("alpha", 1.5, '"alpha" is 1.5; it must be from 0 to 1'),
        ("alpha", float("nan"), "alpha: Expected a number"),
        ("rules", "strict", "one of: paper, dispatch"),
        ("delay", [], 'The key "delay" is unknown. Did you mean "delays"'),
        ("demand", [[0]], "7 rows of 7 numbers"),
        ("demand 0 1", -1, "from a to b is -1"),
        ("demand_profile", [1], "24 factors"),
        ("stations 1 name", "a", 'Two "stations" are called "a"'),
        ("stations 1 tracks", 0, 'Station b: "tracks" is 0'),
        ("stations 1 tracks", 1.5, r"stations\[1\].tracks: Expected a whole number"),
        ("types 0 color", "reddish", "not a colour"),
        ("trains 0 type", "Tram", 'Train 1: There is no train type "Tram"'),
        ("trains 0 calls 1 station", "c", "each station in turn"),
        ("trains 0 calls 1 arr", "06:00:00", "Train 1: Times run backward: it reaches b"),
        ("trains 0 calls 1 dep", "06:00:00", "Train 1: Times run backward: it leaves b"),
        ("trains 0 calls 1 dep", "7h", r"trains\[0\].calls\[1\].dep: .* not a time"),
        ("trains 0 calls 1 min_run", -5, '"min_run" is -5'),
        ("delays 0 train", "99", 'There is no train "99"'),
        ("delays 0 station", "z", 'There is no station "z"'),
        ("delays 0 event", "go", "one of: arr, dep"),
        ("pins", [{"station": "g", "first": "1", "second": "2"}], "does not run on"),
        ("pins", [{"station": "b", "first": "1", "second": "1"}], "two different trains"),
        ("blockages", [{"from": "a", "to": "b", "start": "08:00", "end": "07:00"}], "end after it starts"),
        ("cancellations", [{"train": "1", "ends_at": "a"}], "starts at a"),
        ("turnarounds", [{"arriving": "1", "departing": "2"}], "ends at g, but the other starts at a"),
    ],
)
def test_bad_input_is_refused_with_its_place_and_cause(document, read, way, value, message):
    *steps, last = (int(step) if step.isdigit() else step for step in way.split())
    holder = document
    for step in steps:
        holder = holder[step]
    holder[last] = value
    with pytest.raises(InputError, match=f"bad.json: .*{message}"):
        read(json.dumps(document), "bad.json")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{"format": "diagramapp",\n"version": }', "Line 2, column 12"),
        ('{"format": "diagramapp", "format": "diagramapp"}', "given twice"),
        ('{"a":' + "[" * 100_000, "nested too deeply"),
        ('{"a":' + "9" * 10_000 + "}", "too many digits"),
    ],
    ids=["syntax", "repeat", "nesting", "digits"],
)
def test_broken_json_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        loads(text)


def test_too_many_stations_are_refused(document):
    document["stations"] = [{"name": str(place), "km": place} for place in range(501)]
    with pytest.raises(InputError, match="the limit is 500"):
        loads(json.dumps(document))
