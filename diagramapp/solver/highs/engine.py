"""Outer approximation: the MILP proposes orders and gives the bound, and the QP times them exactly."""

from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from math import inf
from time import perf_counter

from diagramapp.jit.arrays import Floats
from diagramapp.network.check.checker import keeps_rules
from diagramapp.network.longest_paths import pushed_later
from diagramapp.network.orders import headways, pair_rows, pair_rules
from diagramapp.network.pieces import Pieces
from diagramapp.network.single_track import crossing_margin
from diagramapp.network.tracks.occupations import clearance_between
from diagramapp.solver.control import Control, Outcome
from diagramapp.solver.highs.formulation import formulate
from diagramapp.solver.highs.master import Master, Proposal
from diagramapp.solver.highs.program import Program
from diagramapp.solver.highs.timing import best_times, earliest_equivalent
from diagramapp.solver.highs.windows import Windows, find_windows, narrow_around

_POLL_SECONDS = 0.02
_KEPT_TANGENTS = 8  # How many of the latest timetables give their tangents to a new MILP.


class _Stopped(Exception):
    pass


def solve(pieces: Pieces, control: Control) -> Outcome:
    """Raises InputError if the scenario is too large for this engine."""
    search = _Search(pieces, control)
    for times in (pieces.first_guess, control.start):
        if times is not None:
            search.offer(times)
    # HiGHS cannot be interrupted inside an LP or a QP. In a thread of its own, it need not be waited for.
    thread = ThreadPoolExecutor(max_workers=1, thread_name_prefix="highs")
    running = thread.submit(search.run)
    try:
        while wait([running], _POLL_SECONDS).not_done and not search.must_stop():
            control.report(search.outcome())
    finally:
        search.abandoned = True
        thread.shutdown(wait=False)
    if running.done():
        running.result()
    return search.outcome()


def warm_up(pieces: Pieces) -> None:
    """Compile the rules that only this engine asks from Python. Any problem with a train will do."""
    pair_rules(pieces.traffic, 0, 0, pair_rows(pieces.traffic))
    headways(pieces.traffic, 0, 0)
    crossing_margin(pieces.traffic, 0, 0)
    clearance_between(pieces.occupations, 0, 0)


class _Search:
    def __init__(self, pieces: Pieces, control: Control) -> None:
        self.pieces, self.control, self.terms = pieces, control, pieces.terms
        self.times: Floats | None = None
        self.cost, self.bound, self.nodes = inf, 0.0, 0
        self._relaxed, self._relaxed_cost = pieces.earliest, 0.0  # the optimum without binaries
        self.abandoned = False
        self._tangent_points: list[Floats] = []
        self._rejected_cost = inf  # of the best proposal that the checker refused; no proof may pass it

    def outcome(self) -> Outcome:
        bound = min(self.bound, self.cost, self._rejected_cost)  # Read before the times, which may change.
        return Outcome(self.times, bound, self.nodes)

    def offer(self, times: Floats) -> None:
        if (cost := self.terms.value(times)) < self.cost and keeps_rules(self.pieces, times):
            self.times, self.cost = times, cost

    def must_stop(self) -> bool:
        return self.abandoned or self.control.must_stop(has_answer=self.times is not None)

    def run(self) -> None:
        with suppress(_Stopped):
            self._approximate()

    def _approximate(self) -> None:
        """Build a new MILP after each much better timetable: narrower windows mean fewer binaries."""
        program = self._formulate(find_windows(self.pieces, self.cost))
        while True:
            program = self._narrowed(program)
            master = Master(program, self.terms, self._relaxed)
            for times in self._tangent_points[-_KEPT_TANGENTS:]:
                master.add_tangents_at(times)
            much_better = (self._relaxed_cost + self.cost) / 2
            while self.cost >= much_better:
                self._round(master, program, much_better)

    def _formulate(self, windows: Windows) -> Program:
        self._stop_if_done()
        return formulate(self.pieces, windows, self._stop_if_done)

    def _narrowed(self, program: Program) -> Program:
        self._stop_if_done()
        arcs = program.arcs().where(program.unconditional())
        timing = best_times(self.terms, program.windows, arcs, self._seconds_left())
        if timing is None:
            return program
        self._relaxed, self._relaxed_cost = timing.times, self.terms.value(timing.times)
        self.bound = max(self.bound, self._relaxed_cost)
        self.offer(timing.times)
        if self.times is None:
            return program
        return self._formulate(narrow_around(self.pieces, program.windows, arcs, timing.times, self.cost))

    def _round(self, master: Master, program: Program, much_better: float) -> None:
        """Solve the MILP once, and add tangents and a cut for each of its proposals."""
        self._stop_if_done()
        nodes_before = self.nodes

        def must_stop(bound: float, nodes: int) -> bool:
            self.bound, self.nodes = max(self.bound, bound), nodes_before + nodes
            return self._is_done() or self.cost < much_better

        cutoff = self.cost * (1 - min(self.control.gap, 1) / 2) - self.control.absolute_gap / 2
        bound = master.solve(
            cutoff,
            self._seconds_left(),
            lambda proposal: self._evaluate(proposal, master, program),
            must_stop,
        )
        self.bound = max(self.bound, bound)
        if not master.has_new_rows and self.cost >= much_better:  # Otherwise the solve was only cut short.
            raise _Stopped

    def _evaluate(self, proposal: Proposal, master: Master, program: Program) -> None:
        windows, arcs = program.windows, program.arcs().where(proposal.kept)
        if (
            pushed_later(windows.opens, *arcs) > windows.closes
        ).any():  # Only the MILP's tolerance let it pass.
            master.exclude(proposal.kept)
            return
        timing = best_times(self.terms, windows, arcs, self._seconds_left())
        # Should the QP fail, tangents at the MILP's own times lead to the same place in more rounds.
        times = timing.times if timing else earliest_equivalent(self.terms, windows, arcs, proposal.times)
        self.offer(times)
        if (cost := self.terms.value(times)) < self.cost:
            self._rejected_cost = min(self._rejected_cost, cost)
        self._tangent_points.append(times)
        master.add_tangents_at(times if timing else proposal.times)
        if timing:
            binding = proposal.kept.copy()
            binding[proposal.kept] = timing.binding
            master.exclude(binding)

    def _seconds_left(self) -> float:
        return max(self.control.deadline - perf_counter(), 0.0) if self.times is not None else inf

    def _is_done(self) -> bool:
        proven = self.bound == inf or self.control.is_proven(self.cost, self.bound)
        return proven or self.must_stop()

    def _stop_if_done(self) -> None:
        if self._is_done():
            raise _Stopped
