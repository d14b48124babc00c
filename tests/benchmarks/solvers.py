"""The tree engine, the HiGHS engine and SCIP behind one call. Each time includes building the model."""

import pickle
import tempfile
from math import inf
from pathlib import Path
from time import perf_counter
from typing import NamedTuple

from diagramapp import InputError, Status, reschedule
from diagramapp.solver.highs.export import miqp_file

GAP = 1e-6
_REPEATS = 7
_BRIEF_SECONDS = 0.3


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


def tree(scenario, limit):
    """A brief run is repeated, and the median is taken."""
    runs = [_own_engine("tree", scenario, limit)]
    while runs[0].seconds < _BRIEF_SECONDS and len(runs) < _REPEATS:
        runs.append(_own_engine("tree", scenario, limit))
    return sorted(runs, key=lambda run: run.seconds)[len(runs) // 2]


def highs(scenario, limit):
    return _own_engine("highs", scenario, limit)


def scip(scenario, limit):
    """On the MIQP that `solve --mps` exports, with its default settings but for one that crashes it."""
    import pyscipopt

    model, trace, began = pyscipopt.Model(), [], perf_counter()
    model.hideOutput()

    def note(*_):
        cost = model.getSolObjVal(model.getBestSol()) if model.getNSols() else inf
        trace.append((perf_counter() - began, cost, model.getDualbound()))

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
        model.setParams({"limits/gap": GAP, "limits/time": max(limit - (perf_counter() - began), 0)})
        model.optimize()
    note()
    return Run(trace, model.getStatus() in ("optimal", "gaplimit"), model.getNTotalNodes())


def _own_engine(engine, scenario, limit):
    unseen = pickle.loads(pickle.dumps(scenario))  # A plan that was solved lately would be half built.
    results = []
    try:
        results.append(
            reschedule(unseen, engine=engine, time_limit=limit, gap=GAP, on_progress=results.append)
        )
    except InputError:
        return Run([])
    trace = [(result.seconds, result.objective, result.bound) for result in results]
    return Run(trace, results[-1].status is Status.OPTIMAL, results[-1].nodes)


SOLVERS = {"tree": tree, "HiGHS": highs, "SCIP": scip}
