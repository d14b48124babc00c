"""The MIQP with its true quadratic objective, as a file for CPLEX, Gurobi or SCIP."""

import tempfile
from math import inf
from pathlib import Path

import numpy as np

from diagramapp.network.build import build_network
from diagramapp.network.check.checker import keeps_rules
from diagramapp.solver.highs.formulation import formulate
from diagramapp.solver.highs.program import MINUTE, set_squares, succeed
from diagramapp.solver.highs.windows import find_windows
from diagramapp.timetable.scenario import Scenario


def miqp_file(scenario: Scenario, *, mps: bool = False) -> bytes:
    """An LP or MPS file whose optimum is the least D. Raises InputError at once if it would be too large."""
    network = build_network(scenario)
    terms = network.terms
    ceiling = terms.value(network.first_guess) if keeps_rules(network, network.first_guess) else inf
    highs, column = formulate(network, find_windows(network, ceiling)).load()
    for name, index in column.items():
        highs.passColName(index, name)
    values = np.array([column[f"v_{k}"] for k in range(terms.offset.size)], dtype=np.int64)
    highs.changeColsCost(values.size, values.astype(np.int32), terms.linear * MINUTE)
    squared = terms.square > 0
    set_squares(highs, values[squared], values[squared], 2 * terms.square[squared] * MINUTE**2)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / ("rescheduling.mps" if mps else "rescheduling.lp")
        succeed(highs.writeModel(str(path)))
        return path.read_bytes()
