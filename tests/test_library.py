import datetime
import doctest
import json
import subprocess
import sys
from pathlib import Path

import pytest

import diagramapp
from diagramapp import Delay, InputError, Pin

PAGE = Path(__file__).parents[1] / "docs" / "api.md"


@pytest.fixture(scope="module")
def result():
    return diagramapp.reschedule(diagramapp.model_line().adding(Delay("3", "b", "arr", 600)))


def test_the_examples_in_the_docs_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert outcome.attempted > 10
    assert outcome.failed == 0


@pytest.mark.parametrize("name", diagramapp.__all__)
def test_each_public_name_exists_and_is_documented(name):
    assert getattr(diagramapp, name).__name__ == name
    assert f"`{name}" in PAGE.read_text(encoding="utf-8")


def test_importing_the_package_loads_nothing_heavy():
    code = "import diagramapp, sys; print({'numpy', 'numba', 'PySide6'} & set(sys.modules))"
    run = subprocess.run([sys.executable, "-c", code], cwd=PAGE.parents[1], capture_output=True, text=True)
    assert run.stdout.strip() == "set()"


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    ("suffix", "mark"),
    [(".csv", b"07:"), (".oud", b"FileType=OuDia"), (".png", b"PNG"), (".SVG", b"<svg"), (".pdf", b"%PDF")],
)
def test_the_ending_chooses_the_format(result, tmp_path, qapp, suffix, mark):
    files = tmp_path / f"plan{suffix}", tmp_path / f"result{suffix}"
    diagramapp.save(result.scenario, files[0])
    diagramapp.save(result, files[1])
    plan, recovery = (file.read_bytes() for file in files)
    assert mark in plan and mark in recovery and plan != recovery


def test_a_result_saves_its_instructions(result, tmp_path):
    diagramapp.save(result, tmp_path / "list.txt")
    assert "let Rapid 4 pass Local 3" in (tmp_path / "list.txt").read_text(encoding="utf-8")


def test_a_saved_scenario_loads_the_same(result, tmp_path):
    diagramapp.save(result.scenario, tmp_path / "line.json")
    assert diagramapp.load(tmp_path / "line.json") == result.scenario


def test_the_choices_of_an_import_may_be_given_as_they_are_naturally_written():
    feed = Path(__file__).parent / "formats" / "samples" / "feed"
    exact = diagramapp.load(feed, routes=("R",), date=datetime.date(2024, 1, 1))
    assert diagramapp.load(feed, routes="R", date="2024-01-01") == exact
    assert diagramapp.load(feed, routes=["R"], date=datetime.datetime(2024, 1, 1, 8)) == exact
    for argument, value in (("date", "Monday"), ("routes", [None]), ("single_track", ["Brügg"])):
        with pytest.raises(InputError, match=argument):
            diagramapp.load(feed, **{argument: value})


def test_an_unknown_ending_is_refused(result, tmp_path):
    with pytest.raises(InputError, match=r"out\.xyz: The name must end in one of \.json"):
        diagramapp.save(result, tmp_path / "out.xyz")
    assert not list(tmp_path.iterdir())


def test_an_infeasible_result_saves_only_as_json(result, tmp_path):
    infeasible = diagramapp.reschedule(result.scenario.adding(Pin("b", "5", "3")))
    diagramapp.save(infeasible, tmp_path / "out.json")
    assert json.loads((tmp_path / "out.json").read_bytes())["status"] == "infeasible"
    with pytest.raises(InputError, match="has no timetable"):
        diagramapp.save(infeasible, tmp_path / "out.csv")


def test_demand_comes_from_a_file(result, tmp_path):
    (tmp_path / "trips.csv").write_text("origin,destination,passengers\na,g,120\nb,c,30\n", encoding="utf-8")
    demand = diagramapp.with_demand(result.scenario, tmp_path / "trips.csv", unit="hour").demand
    assert (demand[0][6], demand[1][2], sum(map(sum, demand))) == (2, 0.5, 2.5)
