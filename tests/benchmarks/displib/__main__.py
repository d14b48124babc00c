"""Solves a DISPLIB problem with the tree engine. Without files, prints a table for the Norwegian problems."""

import argparse
import csv
import json
import sys
import zipfile
from math import ceil
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from diagramapp.network.check.checker import keeps_rules
from diagramapp.solver.branch_and_bound import engine
from diagramapp.solver.control import Control
from diagramapp.solver.reschedule import warm_up
from tests.benchmarks.displib.adapter import Adapter, Unsupported
from tests.benchmarks.measuring import heading, row
from tests.benchmarks.workloads import REAL_DATA

_HALF_A_SECOND = 0.5  # Costs are whole numbers, so a bound within this of a cost proves it.


class Answer(NamedTuple):
    solution: dict | None
    bound: float
    nodes: int
    seconds: float
    """From the parsed file to the solution."""
    seconds_to_find: float


def solve(problem, seconds):
    began = perf_counter()
    adapter, found = Adapter(problem), {}

    def note(outcome):
        if outcome.times is not None:
            found.setdefault(round(adapter.pieces.terms.value(outcome.times)), perf_counter() - began)

    control = Control(began + seconds, gap=0, report=note, grace=0, absolute_gap=_HALF_A_SECOND)
    outcome = engine.solve(adapter.pieces, control)
    note(outcome)
    if outcome.times is None:
        return Answer(None, outcome.bound, outcome.nodes, perf_counter() - began, float("inf"))
    if not keeps_rules(adapter.pieces, outcome.times):
        raise RuntimeError("The engine's timetable breaks a rule")
    solution = adapter.solution(outcome.times)
    bound = ceil(outcome.bound - _HALF_A_SECOND)
    return Answer(solution, bound, outcome.nodes, perf_counter() - began, found[min(found)])


def print_table(prefixes, seconds):
    folder = REAL_DATA / "displib"
    if not folder.is_dir():
        sys.exit(f"This table needs {folder}, which the project may not ship.")
    heading(
        "DISPLIB", "Problem | Trains | Best known | Cost | Bound | Found after, s | Ended after, s | Nodes"
    )
    with zipfile.ZipFile(folder / "norway.zip") as archive:
        for known in csv.DictReader((folder / "best_known.csv").read_text(encoding="utf-8").splitlines()):
            if known["problem"].startswith(tuple(prefixes)):
                answer = solve(json.loads(archive.read(f"{known['problem']}.json")), seconds)
                cost = answer.solution["objective_value"] if answer.solution else "none"
                row(
                    *known.values(),
                    cost,
                    "proven" if answer.bound == cost else answer.bound,
                    f"{answer.seconds_to_find:.2f}",
                    f"{answer.seconds:.2f}",
                    answer.nodes,
                )


def solve_file(problem, solution, seconds):
    try:
        answer = solve(json.loads(problem.read_bytes()), seconds)
    except Unsupported as reason:
        sys.exit(f"{problem} is not like DISPLIB's Norwegian problems: {reason}.")
    if answer.solution is None:
        sys.exit("No solution was found.")
    solution.write_text(json.dumps(answer.solution), encoding="utf-8")
    print(f"Cost {answer.solution['objective_value']}, bound {answer.bound}, in {answer.seconds:.2f} s")


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.displib", description=__doc__)
    parser.add_argument("problem", nargs="?", type=Path, help="a problem in the library's format")
    parser.add_argument("solution", nargs="?", type=Path, help="where to write its solution")
    parser.add_argument("--seconds", type=float, default=57, help="the time limit of one search")
    parser.add_argument(
        "--only", nargs="+", default=[""], metavar="PREFIX", help="of the problems in the table"
    )
    options = parser.parse_args()
    if options.problem and not options.solution:
        parser.error("name the solution's file too")
    warm_up()
    if options.problem:
        solve_file(options.problem, options.solution, options.seconds)
    else:
        print_table(options.only, options.seconds)


if __name__ == "__main__":
    main()
