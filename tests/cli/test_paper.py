"""`diagramapp paper`."""

import csv

import pytest

from diagramapp.cli import main


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_it_writes_the_four_figures_and_table_2(qapp, tmp_path, capsys, cases):
    folder = tmp_path / "new" / "paper"
    assert main(["paper", str(folder)]) == 0
    figures = {f"figure{number}.{kind}" for number in "1234" for kind in ("png", "svg", "pdf", "json")}
    assert {path.name for path in folder.iterdir()} == figures | {"table2.md", "table2.csv"}
    for number, dashed in (("2", "Doing nothing"), ("3", "Figure 2"), ("4", "Figure 2")):
        svg = (folder / f"figure{number}.svg").read_text(encoding="utf-8")
        assert f">{dashed}<" in svg
        assert "reconstruction" in svg

    expected = {row["case"]: float(row["objective"]) for row in rows_of(cases / "expected.csv")}
    table = {
        "table2-{stations}x{trains}-{delay}".format(**row): row for row in rows_of(folder / "table2.csv")
    }
    assert len(table) == 24
    assert table["table2-7x12-1800"]["paper_seconds"] == "21.28"
    for case, row in table.items():
        assert (row["status"], float(row["objective"])) == (
            "optimal",
            pytest.approx(expected[case], rel=1e-5),
        )
    output = capsys.readouterr()
    assert (folder / "table2.md").read_text(encoding="utf-8") in output.out
    assert "/28" in output.err


def test_a_time_without_a_proof_is_marked(qapp, tmp_path, capsys):
    assert main(["paper", str(tmp_path), "--time-limit", "0"]) == 0
    assert "without a proof" in capsys.readouterr().out
    assert rows_of(tmp_path / "table2.csv")[-1]["status"] == "feasible"


def test_a_file_in_the_folder_s_place_is_bad_input(tmp_path, capsys):
    (tmp_path / "taken").write_text("mine")
    assert main(["paper", str(tmp_path / "taken")]) == 2
    assert "taken: cannot make this folder" in capsys.readouterr().err
    assert (tmp_path / "taken").read_text() == "mine"
