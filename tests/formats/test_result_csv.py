import codecs
import csv

import pytest

from diagramapp.formats.results.result_csv import guarded, plan_csv, result_csv, unguarded
from diagramapp.formats.scenario import scenario_file
from diagramapp.solver.reschedule import reschedule


@pytest.fixture
def figure2(cases):
    """With a Japanese station, and a train whose name is a formula."""
    text = (cases / "figure2.json").read_text(encoding="utf-8")
    return scenario_file.loads(text.replace('"b"', '"野田"').replace('"3"', '"=1+2"'))


def rows_of(content):
    return {
        (row["train"], row["station"]): row
        for row in csv.DictReader(content.decode("utf-8-sig").splitlines())
    }


def test_a_row_sets_the_plan_no_action_and_the_result_side_by_side(figure2):
    content = result_csv(reschedule(figure2))
    assert content.startswith(codecs.BOM_UTF8)
    late, passing = rows_of(content)["'=1+2", "野田"], rows_of(content)["4", "野田"]
    assert late["planned_arr"] < late["no_action_arr"] == late["optimised_arr"]
    assert late["no_action_dep"] < late["optimised_dep"]
    assert late["delay_arr"] == "600"
    assert {late["track"], passing["track"]} == {"1", "2"}
    assert (late["stop"], passing["stop"]) == ("stop", "pass")


def test_an_unsolved_plan_leaves_the_result_blank(figure2):
    row = rows_of(plan_csv(figure2))["1", "a"]
    assert (row["planned_dep"], row["optimised_dep"], row["delay_dep"]) == ("07:00:00", "", "")


@pytest.mark.parametrize("name", ["=A1", "+1", "-1", "@x", " =A1", "＝A1", "'=A1", "\t1"])
def test_a_formula_is_written_as_text_and_read_back_as_it_was(name):
    assert guarded(name) == f"'{name}"
    assert unguarded(guarded(name)) == name


@pytest.mark.parametrize("name", ["767", "a=b", "'s-Hertogenbosch", "野田"])
def test_an_ordinary_name_is_left_alone(name):
    assert guarded(name) == unguarded(name) == name
