"""Outer approximation: the MILP proposes orders and gives the bound, and the QP times them exactly."""

from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from math import inf
from time import perf_counter

from diagramapp.jit.arrays import Floats
from diagramapp.network.build import Network
from diagramapp.network.check.checker import check
from diagramapp.network.orders import headways, pair_rows, pair_rules
from diagramapp.network.tracks.occupations import clearance_between
from diagramapp.solver.control import ABSOLUTE_GAP, Control, Outcome
from diagramapp.solver.highs.formulation import formulate
from diagramapp.solver.highs.master import Master, Proposal
from diagramapp.solver.highs.program import Program
from diagramapp.solver.highs.timing import best_times, without_lingering
from diagramapp.solver.highs.windows import Windows, find_windows, narrow_around, pushed_later

_POLL_SECONDS = 0.02
_KEPT_TOUCHES = 8  # How many of the latest timetables give their tangents to a new MILP.


class _Stopped(Exception):
    pass


def solve(network: Network, control: Control) -> Outcome:
    """Raises InputError if the scenario is too large for this engine."""
    search = _Search(network, control)
    for times in (network.no_action_times, control.start):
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


def warm_up(network: Network) -> None:
    """Compile the rules that only this engine asks from Python. Any network with a train will do."""
    pair_rules(network.traffic, 0, 0, pair_rows(network.traffic))
    headways(network.traffic, 0, 0)
    clearance_between(network.occupations, 0, 0)


def _is_valid(network: Network, times: Floats) -> bool:
    return not check(network, network.schedule_of(times))


class _Search:
    def __init__(self, network: Network, control: Control) -> None:
        self.network, self.control, self.terms = network, control, network.costs.weighted()
        self.times: Floats | None = None
        self.cost, self.bound, self.nodes = inf, 0.0, 0
        self._relaxed, self._relaxed_cost = network.earliest, 0.0  # the best with no choice to make
        self.abandoned = False
        self._touches: list[Floats] = []
        self._rejected_cost = inf  # of the best proposal that the checker refused; no proof may pass it

    def outcome(self) -> Outcome:
        bound = min(self.bound, self.cost, self._rejected_cost)  # Read first, as another thread asks too.
        return Outcome(self.times, bound, self.nodes)

    def offer(self, times: Floats) -> None:
        if (cost := self.terms.value(times)) < self.cost and _is_valid(self.network, times):
            self.times, self.cost = times, cost

    def must_stop(self) -> bool:
        return self.abandoned or self.control.must_stop(has_answer=self.times is not None)

    def run(self) -> None:
        with suppress(_Stopped):
            self._approximate()

    def _approximate(self) -> None:
        """A much better timetable narrows the windows, which settles binaries and shrinks big-M."""
        program = self._formulate(find_windows(self.network, self.cost))
        while True:
            program = self._narrowed(program)
            master = Master(program, self.terms, self._relaxed)
            for times in self._touches[-_KEPT_TOUCHES:]:
                master.touch(times)
            much_better = (self._relaxed_cost + self.cost) / 2
            while self.cost >= much_better:
                self._round(master, program, much_better)

    def _formulate(self, windows: Windows) -> Program:
        self._stop_if_done()
        return formulate(self.network, windows, self._stop_if_done)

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
        return self._formulate(narrow_around(self.network, program.windows, arcs, timing.times, self.cost))

    def _round(self, master: Master, program: Program, much_better: float) -> None:
        """Solve the MILP once, and teach it what each of its proposals really costs."""
        self._stop_if_done()
        nodes_before = self.nodes

        def must_stop(bound: float, nodes: int) -> bool:
            self.bound, self.nodes = max(self.bound, bound), nodes_before + nodes
            return self._is_done() or self.cost < much_better

        cutoff = self.cost * (1 - min(self.control.gap, 1) / 2) - ABSOLUTE_GAP / 2
        bound = master.solve(
            cutoff, self._seconds_left(), lambda proposal: self._weigh(proposal, master, program), must_stop
        )
        self.bound = max(self.bound, bound)
        if not master.has_news and self.cost >= much_better:  # Otherwise the solve was only cut short.
            raise _Stopped

    def _weigh(self, proposal: Proposal, master: Master, program: Program) -> None:
        windows, arcs = program.windows, program.arcs().where(proposal.kept)
        if (pushed_later(windows.opens, arcs) > windows.closes).any():  # It passed on the MILP's tolerance.
            master.exclude(proposal.kept)
            return
        timing = best_times(self.terms, windows, arcs, self._seconds_left())
        # Should the QP fail, tangents at the MILP's own times lead to the same place in more rounds.
        times = timing.times if timing else without_lingering(self.terms, windows, arcs, proposal.times)
        self.offer(times)
        if (cost := self.terms.value(times)) < self.cost:
            self._rejected_cost = min(self._rejected_cost, cost)
        self._touches.append(times)
        master.touch(times if timing else proposal.times)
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
