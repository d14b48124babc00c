"""Chooses the conflict to branch on, by trying the options of the most promising few."""

import numpy as np

from diagramapp.compiled import step
from diagramapp.solver.tree.nodes import back_to, take
from diagramapp.solver.tree.options import guess_cost
from diagramapp.solver.tree.records import NONE, Record, Scan, Search
from diagramapp.solver.tree.relaxation import solve

_TRIED = -np.inf


@step
def choose_conflict(search: Search) -> int:
    """Return a conflict, with a bound on each of its options; infinite on one that need not be searched.

    The program must stand at the newest mark, and is left there.
    """
    scan = search.scan
    conflicts, cost = scan.conflicts[: scan.state[0].conflicts], search.program.state[0].cost
    for conflict in conflicts:
        if search.tree.state[0].earliest:
            conflict.score = -conflict.time
        else:
            for option in scan.options[conflict.first : conflict.stop]:
                option.bound = cost + guess_cost(search, option)
            conflict.score = _score(scan, conflict, cost, search.program.state[0].cutoff)

    chosen, chosen_score = NONE, -np.inf
    for _ in range(min(search.tree.state[0].probes, conflicts.size)):
        candidate = 0
        for each in range(conflicts.size):
            candidate = each if conflicts[each].score > conflicts[candidate].score else candidate
        conflict = conflicts[candidate]
        conflict.score = _TRIED
        if _probe(search, conflict) < 2:
            return candidate
        score = _score(scan, conflict, cost, np.inf)
        if score > chosen_score:
            chosen, chosen_score = candidate, score
    return chosen


@step
def _probe(search: Search, conflict: Record) -> int:
    """Solve the program with each option in turn, and return the number that stay below the cutoff."""
    program = search.program
    left = 0
    for option in search.scan.options[conflict.first : conflict.stop]:
        holds = take(search, option) and solve(program)
        option.bound = program.state[0].cost if holds else np.inf
        left += holds
        if program.halt[0]:
            return 0
        back_to(search, search.tree.state[0].marks - 1)
    return left


@step
def _score(scan: Scan, conflict: Record, cost: float, cutoff: float) -> float:
    """High if even the cheapest option raises the bound a lot, and the next one does too."""
    least = second = np.inf
    for option in scan.options[conflict.first : conflict.stop]:
        rise = max(min(option.bound, cutoff) - cost, 0.0) + 1e-6 * cost
        least, second = min(least, rise), min(second, max(least, rise))
    return float(least * second)
