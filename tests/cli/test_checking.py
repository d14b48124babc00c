import json
from pathlib import Path


def test_a_sound_plan_has_no_conflicts(diagramapp, cases):
    run = diagramapp("check", cases / "figure1.json")
    assert run.status == 0
    assert "Conflicts: 0" in run.out


def test_separations_that_the_rules_accept_are_only_warnings(diagramapp, cases):
    run = diagramapp("check", cases / "edge-tight-plan.json")
    assert run.status == 0
    assert "warning: " in run.out


def test_an_overtake_at_a_one_track_station_is_listed_and_cannot_be_solved(diagramapp, cases):
    content = json.loads((cases / "figure2.json").read_bytes())
    for station in content["stations"]:
        station["tracks"] = 1
    Path("narrow.json").write_text(json.dumps(content))
    checked, solved = diagramapp("check", "narrow.json"), diagramapp("solve", "narrow.json")
    assert (checked.status, solved.status) == (1, 2)
    assert "conflict: Track at" in checked.out
    assert "narrow.json: The planned order cannot be run" in solved.err


def test_a_broken_file_is_bad_input(diagramapp):
    Path("broken.json").write_text('{"format": "diagramapp", ')
    run = diagramapp("check", "broken.json")
    assert run.status == 2
    assert "broken.json" in run.err
