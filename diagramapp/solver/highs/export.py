"""The MIQP with its true quadratic objective, as a file for CPLEX, Gurobi or SCIP."""

import tempfile
from math import inf
from pathlib import Path

import highspy
import numpy as np

from diagramapp.errors import InputError
from diagramapp.language import tr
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
    return _written(highs, *(("rescheduling.mps", b"ENDATA") if mps else ("rescheduling.lp", b"end")))


def _written(highs: highspy.Highs, name: str, last_line: bytes) -> bytes:
    """HiGHS can only write to a file, and reports success even if a full disk has cut that file short."""
    try:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / name
            path.touch()  # If the folder takes no files, this says why.
            succeed(highs.writeModel(str(path)))
            content = path.read_bytes()
    except OSError as error:
        cause = error.strerror or str(error)
    else:
        if content.rstrip().rpartition(b"\n")[2] == last_line:
            return content
        cause = tr("the file was cut short, so the disk may be full")
    raise InputError(
        tr(
            "The model could not be written to the temporary folder: {cause}. "
            "Make room there, or set TMPDIR to another folder.",
            cause=cause,
        )
    )
