import csv
import locale
import os
import tempfile
from dataclasses import replace
from math import inf
from pathlib import Path
from threading import Event

import highspy
import numpy as np
import pytest

from diagramapp.errors import InputError
from diagramapp.formats.load import load
from diagramapp.network.build import build_network
from diagramapp.solver.highs import engine
from diagramapp.solver.highs.export import miqp_file
from diagramapp.solver.highs.windows import find_windows
from diagramapp.solver.reschedule import reschedule
from diagramapp.solver.result import Status
from diagramapp.timetable.disturbances import Delay, Pin
from tests.crosscheck.scenarios import random_scenario


def optimum(cases, name):
    cases, name = (cases / name).parent, (cases / name).name
    rows = csv.DictReader((cases / "expected.csv").read_text(encoding="utf-8").splitlines())
    return pytest.approx(next(float(row["objective"]) for row in rows if row["case"] == name), rel=2e-6)


@pytest.mark.parametrize("name", ["table2-5x6-600", "mixed-1", "mixed-2", "edge-last-connection"])
def test_it_proves_the_known_optimum(cases, name):
    result = reschedule(load(cases / f"{name}.json"), engine="highs", time_limit=300)
    assert (result.status, result.objective) == (Status.OPTIMAL, optimum(cases, name))


def test_the_tangents_alone_reach_the_optimum_if_the_qp_fails(cases, monkeypatch):
    monkeypatch.setattr(engine, "best_times", lambda *arguments: None)
    result = reschedule(load(cases / "mixed-1.json"), engine="highs", time_limit=300)
    assert (result.status, result.objective) == (Status.OPTIMAL, optimum(cases, "mixed-1"))


def test_a_round_cut_short_by_a_much_better_timetable_does_not_end_the_search():
    scenario = random_scenario(3759, disruptions=False)
    result = reschedule(scenario, engine="highs")
    assert result.status is Status.OPTIMAL
    assert result.objective == pytest.approx(reschedule(scenario).objective, rel=2e-6)


def test_out_of_time_it_gives_the_do_nothing_timetable_and_claims_no_proof(cases):
    result = reschedule(load(cases / "figure2.json"), engine="highs", time_limit=0)
    assert (result.status, result.objective) == (Status.FEASIBLE, result.no_action_cost.total)


def test_cancelling_keeps_the_best_so_far_and_a_true_bound(cases):
    cancel = Event()

    def cancel_once_improved(result):
        if result.objective < result.no_action_cost.total:
            cancel.set()

    scenario = load(cases / "table2-7x12-1800.json")
    result = reschedule(
        scenario, engine="highs", time_limit=300, cancel=cancel, on_progress=cancel_once_improved
    )
    assert result.status is Status.FEASIBLE
    assert 0 < result.bound < 6087.28 < result.objective < result.no_action_cost.total


def test_it_proves_a_pin_infeasible(cases):
    pin = Pin("b", "5", "3")
    result = reschedule(load(cases / "figure2.json").adding(pin), engine="highs")
    assert (result.status, result.clash.parts) == (Status.INFEASIBLE, (pin,))


@pytest.mark.parametrize("seed", range(40))
def test_the_windows_hold_the_tree_engines_optimum(seed):
    scenario = random_scenario(seed)
    network, result = build_network(scenario), reschedule(scenario)
    if result.schedule is not None:
        times = network.times_of(result.schedule)
        for ceiling in (result.objective, inf):
            opens, closes = find_windows(network, ceiling)
            assert np.isfinite(closes).all()
            assert ((opens - 1e-3 <= times) & (times <= closes + 1e-3)).all()


@pytest.mark.parametrize("name", ["table2-5x6-600", "mixed-2", "tracks/single-6", "tracks/blocks-1"])
@pytest.mark.parametrize("suffix", ["lp", "mps"])
def test_scip_reads_the_export_and_finds_the_same_optimum(cases, tmp_path, name, suffix):
    model = solved_by_scip(load(cases / f"{name}.json"), tmp_path / f"model.{suffix}")
    assert model.getObjVal() == optimum(cases, name)


def test_an_infeasible_scenario_is_exported_as_one(cases, tmp_path):
    scenario = load(cases / "figure2.json").adding(Pin("b", "5", "3"))
    assert solved_by_scip(scenario, tmp_path / "model.lp").getStatus() == "infeasible"


@pytest.mark.parametrize("mps", [False, True])
def test_an_export_that_a_full_disk_cuts_short_is_refused(cases, monkeypatch, mps):
    write = highspy.Highs.writeModel

    def write_half(highs, path):
        status = write(highs, path)
        os.truncate(path, Path(path).stat().st_size // 2)
        return status

    monkeypatch.setattr(highspy.Highs, "writeModel", write_half)
    with pytest.raises(InputError, match="cut short"):
        miqp_file(load(cases / "mixed-2.json"), mps=mps)


def test_an_export_without_a_temporary_folder_is_refused(cases, monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    with pytest.raises(InputError, match="temporary folder"):
        miqp_file(load(cases / "mixed-2.json"))


def solved_by_scip(scenario, path):
    import pyscipopt

    locale.setlocale(locale.LC_NUMERIC, "C")  # pyscipopt cannot restore the C.UTF-8 that Qt may have set.
    path.write_bytes(miqp_file(scenario, mps=path.suffix == ".mps"))
    model = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(str(path))
    model.setParam("limits/gap", 1e-7)
    model.optimize()
    return model


def test_a_scenario_past_the_limit_is_refused(cases):
    line = load(cases / "figure1.json")
    crowd = tuple(replace(line.trains[0], id=str(number)) for number in range(300))
    with pytest.raises(InputError, match="too large"):
        miqp_file(replace(line, trains=crowd).adding(Delay("0", "a", "dep", 60)))
