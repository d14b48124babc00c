import json
from pathlib import Path

import pytest

from diagramapp.cli import main
from diagramapp.formats.load import load

SAMPLES = Path(__file__).parents[1] / "formats" / "samples"


def run(*arguments):
    return main([str(argument) for argument in arguments])


def test_import_says_what_it_took_and_writes_a_scenario(tmp_path, capsys):
    assert run("import", SAMPLES / "plain.oud", "-o", tmp_path / "out.json") == 0
    assert load(tmp_path / "out.json") == load(SAMPLES / "plain.oud")
    notes = capsys.readouterr().err
    assert "Took the diagram 平日" in notes
    assert "demand is an estimate" in notes


def test_the_flags_choose_the_line_and_its_demand(capsys):
    flags = (
        "--route R --date 2024-01-03 --from dornach --to Brugg --demand-unit hour --demand-rows destinations"
    )
    flags += " --demand-station Céligny - --demand-profile commuter -o -"
    assert run("import", SAMPLES / "feed", "--demand", SAMPLES / "demand_matrix.csv", *flags.split()) == 0
    written = json.loads(capsys.readouterr().out)
    assert [station["name"] for station in written["stations"]] == ["Dornach", "Céligny", "Brügg"]
    assert written["demand"] == [[0, 0, 3], [0, 0, 0], [0.1, 0, 0]]
    assert written["demand_profile"][8] > written["demand_profile"][23]


def test_turnarounds_can_be_inferred(capsys):
    assert run("import", SAMPLES / "plain.oud", "--infer-turnarounds", "-o", "-") == 0
    assert json.loads(capsys.readouterr().out)["turnarounds"] == [
        {"arriving": "101", "departing": "102", "inferred": True}
    ]


def test_a_saved_scenario_goes_back_to_oudia_unchanged(tmp_path):
    run("import", SAMPLES / "branch.oud2", "-o", tmp_path / "saved.json")
    assert run("import", tmp_path / "saved.json", "-o", tmp_path / "back.oud2") == 0
    assert (tmp_path / "back.oud2").read_bytes() == (SAMPLES / "branch.oud2").read_bytes()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--from 大阪", 'no station "大阪"'),
        ("--route 1", "--route does not apply"),
        ("--demand-unit day", "need --demand"),
        ("--demand-profile 1,2", "24 factors"),
        ("--demand missing.csv", "missing.csv: Cannot read it"),
    ],
)
def test_bad_input_leaves_the_output_as_it_was(tmp_path, capsys, flags, message):
    output = tmp_path / "out.json"
    output.write_text("before")
    assert run("import", SAMPLES / "plain.oud", "-o", output, *flags.split()) == 2
    assert message in capsys.readouterr().err
    assert output.read_text() == "before"


def test_an_unwritable_output_gets_one_message_and_no_notes(tmp_path, capsys):
    assert run("import", SAMPLES / "plain.oud", "-o", tmp_path / "missing" / "out.json") == 2
    [message] = capsys.readouterr().err.splitlines()
    assert "Cannot write it" in message


def test_a_long_list_of_trains_is_whole_in_the_file_and_short_on_the_screen(tmp_path, capsys):
    rows = [f"{train},{station},{8 + hour}:00" for train in range(200) for hour, station in enumerate("BC")]
    (tmp_path / "many.csv").write_text("\n".join(["train,station,dep", "x,A,6:00", "x,B,7:00", *rows]))
    assert run("import", tmp_path / "many.csv", "--to", "B", "-o", "-") == 0
    output, notes = capsys.readouterr()
    assert any(note.endswith("198, 199.") for note in json.loads(output)["notes"])
    assert "no section of the line (200): 0, 1," in notes
    assert "199" not in notes
