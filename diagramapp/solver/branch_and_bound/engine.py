"""Runs the searches of a network on two cores, in rounds, and gathers their answers."""

from concurrent.futures import Executor, ThreadPoolExecutor, wait
from math import inf

import numpy as np

from diagramapp.jit.arrays import Flags
from diagramapp.network.build import Network
from diagramapp.network.check.checker import check
from diagramapp.solver.branch_and_bound.roles import Best, Improver, Prover, Role
from diagramapp.solver.branch_and_bound.root import Root, find_root
from diagramapp.solver.control import Control, Outcome

_FIRST_ROUND = 100_000  # Work, of which a core does about 50 million a second.
_LONGEST_ROUND = 2_000_000
_POLL_SECONDS = 0.01
_FINE_GAP = 1e-6


class _Part:
    """Trains that no rule or cost ties to any others."""

    def __init__(self, root: Root, events: Flags, control: Control, no_action_is_valid: bool) -> None:
        self.root, self.events = root, events
        self.prover = Prover(root, events, control.gap, control.start)
        # Under a loose gap it would pass over all but huge gains, and leave the prover nothing to prune with.
        self.improver = Improver(root, events, min(control.gap, _FINE_GAP), None)
        times = root.network.no_action_times
        self.best = Best(root.cost(times, events), times) if no_action_is_valid else Best()
        if self.best.cost == 0 and (times == root.network.events.plan)[events].all():
            self.prover.bound, self.prover.is_done = 0.0, True

    def share_best(self) -> bool:
        """Tell both roles the best that either knows. True if it is new."""
        before = self.best
        self.best = self.prover.best = self.improver.best = min(
            before, self.prover.best, self.improver.best, key=lambda best: best.cost
        )
        return self.best is not before

    @property
    def bound(self) -> float:
        """On this part's share of D, without the weak springs."""
        if self.best.times is None:
            return inf if self.prover.is_done else 0.0
        springs = self.root.tie_break_cost(self.best.times, self.events)
        return max(0.0, min(self.prover.bound, self.best.cost) - springs)


def solve(network: Network, control: Control) -> Outcome:
    root = find_root(network)
    if root is None:
        return Outcome(None, inf)
    scenario = network.scenario
    valid = not (scenario.decisions or scenario.running) or not check(network, network.no_action)
    parts = [_Part(root, events, control, valid) for events in independent_parts(network)]
    with ThreadPoolExecutor(max_workers=2, thread_name_prefix="tree") as cores:
        return _search(root, parts, control, cores)


def _search(root: Root, parts: list[_Part], control: Control, cores: Executor) -> Outcome:
    outcome, work = _gather(root, parts, None), _FIRST_ROUND
    while not outcome.infeasible and (unproven := [part for part in parts if not part.prover.is_done]):
        roles: list[Role] = [part.prover for part in unproven]
        if work > _FIRST_ROUND:  # Most disturbances are settled in the first round, by one core.
            roles += [part.improver for part in unproven]
        stopped = _run_round(cores, roles, work, control, outcome)
        outcome = _gather(root, parts, outcome)
        if stopped:
            break
        work = min(2 * work, _LONGEST_ROUND)
    return outcome


def independent_parts(network: Network) -> list[Flags]:
    """The two directions; or all in one, if a turnaround or a connection joins them."""
    events, separations = network.events, network.separations
    closures = [closure.direction == "up" for closure in network.scenario.track_closures for _ in range(2)]
    direction = np.concatenate((events.heads_up.repeat(2), [2, *closures]))
    if (direction[separations.before] + direction[separations.after] == 1).any():
        return [direction != 2]
    return [part for part in (direction == 0, direction == 1) if part.any()]


def _run_round(cores: Executor, roles: list[Role], work: int, control: Control, so_far: Outcome) -> bool:
    """Give each role its share of work. True if the search had to stop."""
    running = [cores.submit(role.run_round, work) for role in roles]
    stopped = True
    try:
        control.report(so_far)
        while not control.must_stop(has_answer=so_far.times is not None):
            if not wait(running, _POLL_SECONDS).not_done:
                stopped = False
                break
    finally:
        for role in roles if stopped else ():
            role.stop()
        for each in running:
            each.result()
    return stopped


def _gather(root: Root, parts: list[_Part], before: Outcome | None) -> Outcome:
    improved = [part.share_best() for part in parts]
    if before is not None and not any(improved):
        times = before.times
    else:
        times = root.network.earliest
        for part in parts:
            times = (
                None
                if times is None or part.best.times is None
                else np.where(part.events, part.best.times, times)
            )
    nodes = sum(part.prover.nodes + part.improver.nodes for part in parts)
    return Outcome(times, root.constant + sum(part.bound for part in parts), nodes)
