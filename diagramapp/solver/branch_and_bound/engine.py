"""Runs the workers of each independent part on two cores, in rounds, and gathers their answers."""

from concurrent.futures import Executor, ThreadPoolExecutor, wait
from math import inf

import numpy as np

from diagramapp.jit.arrays import Flags, Floats
from diagramapp.network.components import independent_parts
from diagramapp.network.pieces import Pieces
from diagramapp.solver.branch_and_bound.lns import NeighbourhoodSearch
from diagramapp.solver.branch_and_bound.prover import Prover
from diagramapp.solver.branch_and_bound.qp.relaxation import costs_of
from diagramapp.solver.branch_and_bound.root import Root, find_root
from diagramapp.solver.branch_and_bound.worker import Incumbent, Worker
from diagramapp.solver.control import Control, Outcome

_FIRST_ROUND = 500_000  # Work, of which a core does about 50 million a second.
_LONGEST_ROUND = 2_000_000
_FEW_EVENTS = 2000  # With no more, starting a thread would take much of the first round's time.
_POLL_SECONDS = 0.01
_FINE_GAP = 1e-6


class _Part:
    """Events that no rule or cost ties to any others, and the two workers that search them."""

    def __init__(self, root: Root, events: Flags, control: Control) -> None:
        self.root, self.events = root, events
        self.prover = Prover(root, events, control)
        # With a loose gap, the LNS would take only huge gains, and leave the prover nothing to prune with.
        self.lns = NeighbourhoodSearch(root, events, min(control.gap, _FINE_GAP), control.absolute_gap)
        self.incumbent = Incumbent()
        if (valid_times := root.valid_times) is not None:
            self.incumbent = Incumbent(sum(costs_of(root.relaxation, valid_times, events)), valid_times)
            if self.incumbent.cost == 0 and (valid_times == root.pieces.plan)[events].all():
                self.prover.bound, self.prover.is_done = 0.0, True

    def share_incumbent(self) -> bool:
        """Tell both workers the best timetable that either knows. True if it is new."""
        before = self.incumbent
        self.incumbent = self.prover.incumbent = self.lns.incumbent = min(
            before, self.prover.incumbent, self.lns.incumbent, key=lambda incumbent: incumbent.cost
        )
        return self.incumbent is not before

    @property
    def bound(self) -> float:
        """On this part's share of the cost, without the tie-breaking terms."""
        if self.incumbent.times is None:
            return inf if self.prover.is_done else 0.0
        _, tie_break = costs_of(self.root.relaxation, self.incumbent.times, self.events)
        return max(0.0, min(self.prover.bound, self.incumbent.cost) - tie_break)


def solve(pieces: Pieces, control: Control) -> Outcome:
    """The cheapest valid times that can be found before `control` says to stop, and a lower bound."""
    root = find_root(pieces)
    if root is None:
        return Outcome(None, inf)
    parts = [_Part(root, events, control) for events in independent_parts(pieces)]
    with ThreadPoolExecutor(max_workers=2, thread_name_prefix="tree") as cores:
        return _search(root, parts, control, cores)


def _search(root: Root, parts: list[_Part], control: Control, cores: Executor) -> Outcome:
    outcome, work = _gather(root, parts, None), _FIRST_ROUND
    while not outcome.infeasible and (unproven := [part for part in parts if not part.prover.is_done]):
        workers: list[Worker] = [part.prover for part in unproven]
        if work > _FIRST_ROUND:  # Most disturbances are settled in the first round, by one core.
            workers += [part.lns for part in unproven]
        if work == _FIRST_ROUND and root.pieces.plan.size <= _FEW_EVENTS:
            stopped = _run_round_here(workers, work, control, outcome)
        else:
            stopped = _run_round(cores, workers, work, control, outcome)
        outcome = _gather(root, parts, outcome)
        if stopped:
            break
        work = min(2 * work, _LONGEST_ROUND)
    return outcome


def _run_round_here(workers: list[Worker], work: int, control: Control, so_far: Outcome) -> bool:
    """As `_run_round`, but in this thread. It cannot be interrupted, so it is only for a brief round."""
    stopped = control.must_stop(has_answer=so_far.times is not None)
    for worker in () if stopped else workers:
        worker.run_round(work)
    return stopped


def _run_round(cores: Executor, workers: list[Worker], work: int, control: Control, so_far: Outcome) -> bool:
    """Have each worker do so much work. True if the search had to stop."""
    running = [cores.submit(worker.run_round, work) for worker in workers]
    stopped = True
    try:
        control.report(so_far)
        while not control.must_stop(has_answer=so_far.times is not None):
            if not wait(running, _POLL_SECONDS).not_done:
                stopped = False
                break
    finally:
        for worker in workers if stopped else ():
            worker.stop()
        for each in running:
            each.result()
    return stopped


def _gather(root: Root, parts: list[_Part], before: Outcome | None) -> Outcome:
    """Put the parts' best times together, and add up their bounds."""
    improved = [part.share_incumbent() for part in parts]
    times = before.times if before is not None and not any(improved) else _combined_times(root, parts)
    nodes = sum(part.prover.nodes + part.lns.nodes for part in parts)
    return Outcome(times, root.constant + sum(part.bound for part in parts), nodes)


def _combined_times(root: Root, parts: list[_Part]) -> Floats | None:
    times = root.pieces.earliest
    for part in parts:
        if part.incumbent.times is None:
            return None
        times = np.where(part.events, part.incumbent.times, times)
    return times
