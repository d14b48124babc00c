"""The program with each square replaced by a variable above its tangents: a MILP that bounds D."""

from collections.abc import Callable
from typing import Any, NamedTuple

import highspy
import numpy as np

from diagramapp.jit.arrays import Flags, Floats
from diagramapp.network.costs import Terms
from diagramapp.solver.highs.program import MINUTE, Expression, Program, add_rows, is_constant
from diagramapp.solver.highs.windows import extremes, values_at

_FIRST_TANGENTS = (-16, -8, -4, -2, -1, -0.5, 0, 0.5, 1, 2, 4, 8, 16)  # Minutes around the relaxed times.
_OPTIONS: dict[str, bool | int | float] = {
    # With a gap of 0, floating-point error makes HiGHS visit every numbering of the tracks. The proof
    # comes from the cutoff, so this gap does not weaken it.
    "mip_rel_gap": 2e-5,
    "mip_abs_gap": 0.0,
    # The cutoff does the heuristics' job. They would take most of the time, and cannot be interrupted.
    "mip_heuristic_effort": 0.0,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 1,
    "mip_allow_cut_separation_at_nodes": False,
}
_Status = highspy.HighsModelStatus


class Proposal(NamedTuple):
    """One of the MILP's solutions."""

    kept: Flags
    """For each of `Program.arcs`, that the chosen orders and tracks require it."""
    times: Floats


class Master:
    """`add_tangents_at` and `exclude` may be called during a solve. Their rows wait for the next one."""

    def __init__(self, program: Program, terms: Terms, relaxed: Floats) -> None:
        self._program, self._terms = program, terms
        self._highs, column = program.load()
        for name, value in _OPTIONS.items():
            self._highs.setOptionValue(name, value)

        size = terms.offset.size
        self._value = np.array([column[f"v_{k}"] for k in range(size)], dtype=np.int64)
        self._square = np.arange(size) + self._highs.getNumCol()
        self._highs.addVars(size, np.zeros(size), np.full(size, np.inf))
        weights = np.concatenate((terms.square * MINUTE**2, terms.linear * MINUTE))
        self._scale = 1 / float(weights.max(initial=0) or 1)
        costed = np.concatenate((self._square, self._value)).astype(np.int32)
        self._highs.changeColsCost(costed.size, costed, self._scale * weights)

        switches = [_switch(row.condition, column) for row in program.separations]
        self._switch, self._sign = np.array(switches, dtype=np.int64).reshape(-1, 2).T
        self._delay = np.array(
            [-1 if is_constant(each) else column.get(each.name, -1) for each in program.delay]
        )

        self._tangents: set[tuple[int, float]] = set()
        self._new_rows: list[tuple[float, dict[int, float]]] = []  # the least value, and a factor by column
        for shift in _FIRST_TANGENTS:
            self._add_tangents(values_at(terms, relaxed) + shift * MINUTE)

    @property
    def has_new_rows(self) -> bool:
        """Whether another solve could give another answer."""
        return bool(self._new_rows)

    def add_tangents_at(self, times: Floats) -> None:
        """Make the approximation exact at these times."""
        self._add_tangents(values_at(self._terms, times))

    def exclude(self, arcs: Flags) -> None:
        """Rule out every choice of orders and tracks that requires all of these arcs."""
        switches = zip(self._switch[arcs].tolist(), self._sign[arcs].tolist(), strict=True)
        factors = {switch: -sign for switch, sign in switches if sign}
        self._new_rows.append((1 - sum(factor < 0 for factor in factors.values()), factors))

    def solve(
        self,
        cutoff: float,
        seconds_left: float,
        on_proposal: Callable[[Proposal], None],
        must_stop: Callable[[float, int], bool],
    ) -> float:
        """Look for solutions below `cutoff`, and return a bound on all: `cutoff` itself if there are none.

        `must_stop` is asked often, with the bound so far and the number of nodes.
        """

        def on_solution(event: Any) -> None:
            on_proposal(self._read(event.data_out.mip_solution))

        def on_pause(event: Any) -> None:
            bound = min(event.data_out.mip_dual_bound / self._scale, cutoff)
            event.interrupt(must_stop(bound, event.data_out.mip_node_count))

        highs = self._highs
        self._flush_rows()
        highs.setOptionValue("objective_bound", cutoff * self._scale)
        highs.setOptionValue("time_limit", seconds_left)
        highs.clearSolver()
        highs.cbMipImprovingSolution.subscribe(on_solution)
        highs.cbMipInterrupt.subscribe(on_pause)
        highs.run()
        highs.cbMipImprovingSolution.unsubscribe(on_solution)
        highs.cbMipInterrupt.unsubscribe(on_pause)
        status = highs.getModelStatus()
        if status in (_Status.kInfeasible, _Status.kObjectiveBound):
            return cutoff
        if status != _Status.kOptimal:
            return 0.0
        # With no binary left it is an LP, for which HiGHS makes no callbacks.
        on_proposal(self._read(highs.getSolution().col_value))
        info = highs.getInfo()
        bound = info.objective_function_value if info.mip_node_count < 0 else info.mip_dual_bound
        return min(bound / self._scale, cutoff)

    def _read(self, columns: Any) -> Proposal:
        solution, program = np.array(columns), self._program
        kept = (self._sign == 0) | ((solution[self._switch] > 0.5) == (self._sign > 0))
        moved = program.plan + MINUTE * solution[self._delay]
        return Proposal(kept, np.where(self._delay < 0, program.windows.opens, moved))

    def _add_tangents(self, seconds: Floats) -> None:
        """`square >= 2 * at * v - at**2`, for each term that has no tangent there yet."""
        least, most = extremes(self._terms, self._program.windows)
        seconds = seconds.round(3)
        for term in ((self._terms.square > 0) & (least <= seconds) & (seconds <= most)).nonzero()[0].tolist():
            at = float(seconds[term]) / MINUTE
            if at and (term, at) not in self._tangents:
                self._tangents.add((term, at))
                self._new_rows.append((-(at**2), {self._square[term]: 1.0, self._value[term]: -2 * at}))

    def _flush_rows(self) -> None:
        rows, self._new_rows = self._new_rows, []
        add_rows(
            self._highs,
            least=[least for least, _ in rows],
            lengths=[len(factors) for _, factors in rows],
            columns=[column for _, factors in rows for column in factors],
            values=[factor for _, factors in rows for factor in factors.values()],
        )


def _switch(condition: Expression, column: dict[str, int]) -> tuple[int, int]:
    """The binary's column, and +1 if the condition is the binary, -1 if its opposite, 0 if always true."""
    if is_constant(condition):
        return 0, 0
    ((binary, sign),) = condition.items()
    return column[binary.name], round(sign)
