import subprocess
import sys

from diagramapp.solver import first_run

SOLVE_AFTER_PREPARING = """
import dataclasses, sys
import diagramapp
from diagramapp.jit import compiled
from diagramapp.solver.first_run import prepare

def loaded():
    return {f"{each.py_func.__name__}{types}" for each in compiled._decorated for types in each.signatures}

prepare("passenger-delay")
before = loaded()
for path in sys.argv[1:]:
    for objective in ("delay-wait", "travel-time", "passenger-delay"):
        scenario = dataclasses.replace(diagramapp.load(path), objective=objective)
        diagramapp.list_instructions(diagramapp.reschedule(scenario, time_limit=0.3))
print(compiled.compile_progress(), sorted(name[:40] for name in loaded() - before))
"""


def test_a_second_launch_compiles_nothing_and_a_solve_needs_no_kernel_that_was_not_prepared(cases):
    first_run.prepare("passenger-delay")
    paths = [
        cases / f"{name}.json" for name in ("mixed-3", "pin-keep-order", "tracks/single-1", "tracks/blocks-3")
    ]
    run = subprocess.run(
        [sys.executable, "-c", SOLVE_AFTER_PREPARING, *paths], capture_output=True, text=True
    )
    assert (run.stdout.strip(), run.stderr) == ("None []", "")


def test_work_is_left_to_this_process_if_no_second_one_can_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "no-python"))
    second = first_run._SecondProcess(wanted=True)
    second.wait_for(first_run.warm_up_advice)
    assert not second._done
