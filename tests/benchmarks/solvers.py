"""The tree engine, the HiGHS engine and SCIP behind one call.

Our engines' times include building the model and checking the answer. SCIP's are of its search alone.
"""

import pickle
import tempfile
from functools import partial
from math import inf
from pathlib import Path
from typing import NamedTuple

from diagramapp import InputError, Status, reschedule
from diagramapp.solver.highs.export import miqp_file

GAP = 1e-6


class Run(NamedTuple):
    trace: list
    """(seconds, cost, bound) as the search went; the last is its end. Empty if the model was too large."""
    proven: bool = False
    nodes: int = 0

    @property
    def seconds(self):
        return self.trace[-1][0] if self.trace else inf

    @property
    def cost(self):
        return self.cost_at(inf)

    def cost_at(self, seconds):
        return min((cost for time, cost, _ in self.trace if time <= seconds), default=inf)

    def gap_at(self, seconds):
        """1 if there is no answer yet."""
        cost = self.cost_at(seconds)
        bound = max((bound for time, _, bound in self.trace if time <= seconds), default=0)
        return 1.0 if cost == inf else max(1 - max(bound, 0) / cost, 0) if cost else 0.0

    def seconds_to(self, cost):
        return min((time for time, found, _ in self.trace if found <= cost), default=inf)


def scip(scenario, limit):
    """On the MIQP that `solve --mps` exports, with its default settings but for one that crashes it."""
    import pyscipopt

    model, trace = pyscipopt.Model(), []
    model.hideOutput()

    def note(*_):
        cost = model.getSolObjVal(model.getBestSol()) if model.getNSols() else inf
        trace.append((model.getSolvingTime(), cost, model.getDualbound()))

    with tempfile.TemporaryDirectory() as folder:
        path, ipopt_options = Path(folder) / "model.mps", Path(folder) / "ipopt.opt"
        try:
            path.write_bytes(miqp_file(scenario, mps=True))
        except InputError:
            return Run([])
        model.readProblem(str(path))
        # METIS, the default order, corrupts memory on large cases.
        ipopt_options.write_text("mumps_pivot_order 0\n")
        model.setParam("nlpi/ipopt/optfile", str(ipopt_options))
        model.attachEventHandlerCallback(note, [pyscipopt.SCIP_EVENTTYPE.BESTSOLFOUND])
        model.setParams({"limits/gap": GAP, "limits/time": limit})
        model.optimize()
    note()
    return Run(trace, model.getStatus() in ("optimal", "gaplimit"), model.getNTotalNodes())


def _own_engine(engine, scenario, limit):
    # What is worked out for a plan is kept, so a plan that has been solved before would be half built.
    unseen = pickle.loads(pickle.dumps(scenario))
    results = []
    try:
        results.append(
            reschedule(unseen, engine=engine, time_limit=limit, gap=GAP, on_progress=results.append)
        )
    except InputError:
        return Run([])
    trace = [(result.seconds, result.objective, result.bound) for result in results]
    return Run(trace, results[-1].status is Status.OPTIMAL, results[-1].nodes)


SOLVERS = {"tree": partial(_own_engine, "tree"), "HiGHS": partial(_own_engine, "highs"), "SCIP": scip}
