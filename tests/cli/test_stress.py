import csv
import json
from pathlib import Path

import pytest


@pytest.fixture
def stress(diagramapp, cases):
    return lambda *flags: diagramapp("stress", cases / "dispatch-figure2.json", *flags)


def test_the_worst_row_comes_first_and_is_what_solve_gives_for_doing_nothing(stress, diagramapp, cases):
    run = stress("--seconds", "420", "--csv", "-")
    rows = list(csv.DictReader(run.out.splitlines()))
    assert list(rows[0]) == ["train", "station", "departure", "passenger_delay", "trains_delayed"]
    figures = [float(row["passenger_delay"]) for row in rows]
    assert figures == sorted(figures, reverse=True)
    delay = ("--delay", rows[0]["train"], rows[0]["station"], "dep", 420)
    solved = diagramapp("solve", cases / "figure1.json", "--rules", "dispatch", *delay, "--json", "-")
    assert figures[0] == pytest.approx(json.loads(solved.out)["passenger_delay"]["no_action"], abs=1e-3)


def test_the_summary_gives_one_figure_and_the_picture_is_written(stress, qapp):
    run = stress("--png", "out.png", "--size", "800x500")
    assert "is 5 min late and nobody acts" in run.out
    assert Path("out.png").read_bytes().startswith(b"\x89PNG")


def test_a_delay_of_nothing_is_bad_input(stress):
    run = stress("--seconds", "0", "--csv", "out.csv")
    assert (run.status, Path("out.csv").exists()) == (2, False)
