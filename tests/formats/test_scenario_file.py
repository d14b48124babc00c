import json
from dataclasses import fields, replace

import pytest

from diagramapp.errors import InputError
from diagramapp.formats.opening import load
from diagramapp.formats.scenario_file import dumps, loads
from diagramapp.timetable import disturbances as d
from diagramapp.timetable.scenario import Scenario


@pytest.fixture
def document(cases):
    return json.loads((cases / "figure2.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ["figure2", "mixed-3", "edge-empty-stock", "pin-keep-order"])
def test_a_version_1_file_is_written_back_with_the_same_content(cases, name):
    text = (cases / f"{name}.json").read_text(encoding="utf-8")
    defaults = {"rules": "dispatch", "alpha": 0.5, "delays": [], "pins": []}
    assert defaults | json.loads(dumps(loads(text))) == defaults | json.loads(text)


def test_every_field_survives_saving(samples):
    scenario = load(samples / "branch.oud2").adding(
        d.Delay("101", "川口", "arr", 60, passable=True),
        d.Pin("十日町", "101", "203"),
        d.Blockage("青山", "川口", 30000, 31000, both_directions=True),
        d.SpeedRestriction("川口", "青山", 30000, 31000, 45),
        d.TrackClosure("十日町", "up", 30000, 31000),
        d.Cancellation("203", "川口"),
        d.FixedTime("102", "川口", "dep", 31000),
        d.Connection("川口", "203", "101", 90),
    )
    scenario = replace(
        scenario,
        demand_profile=(1.5,) * 24,
        running=(d.RunningCall("101", "森本", 30000, 30030),),
        rules="paper",
        alpha=0.25,
        now=0,
        objective="travel-time",
        max_hold=120,
        warnings=("Mind the gap",),
    )
    assert all(getattr(scenario, field.name) != field.default for field in fields(Scenario))
    assert loads(dumps(scenario)) == scenario
    assert json.loads(dumps(scenario))["blockages"] == [
        {"from": "青山", "to": "川口", "start": "08:20:00", "end": "08:36:40", "both_directions": True}
    ]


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
