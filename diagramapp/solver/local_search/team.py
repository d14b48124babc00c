"""Running searches side by side, one on each core, so that each builds on what the others have found.

They work in rounds and share their shortlists between rounds. A round is counted in pauses of the search, so
what they find does not depend on the clock or on the number of cores.
"""

from collections.abc import Callable, Iterator
from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import permutations

from diagramapp.solver.local_search.iterated_search import IteratedSearch, Stage

_PAUSES_IN_A_ROUND = 16


@dataclass(frozen=True, eq=False)
class Team:
    members: list[IteratedSearch]
    """The first runs in the caller's thread. Between rounds, each has the best timetable of all."""
    cores: Executor

    def run(self, stages: list[Stage], must_stop: Callable[[], bool]) -> Iterator[None]:
        """Run a stage of each member, and yield after each round, until all end or they `must_stop`."""
        while stages and not must_stop():
            elsewhere = [self.cores.submit(_run_round, stage, must_stop) for stage in stages[1:]]
            goes_on = [_run_round(stages[0], must_stop), *(each.result() for each in elsewhere)]
            stages = [stage for stage, more in zip(stages, goes_on, strict=True) if more]
            self._share()
            yield
        for stage in stages:
            stage.close()  # It shortlists the best that it has found so far.
        self._share()

    def drop_best(self) -> bool:
        """Remove a timetable that the checker has refused. Return whether there is another."""
        refused = self.members[0].best
        for member in self.members:
            member.drop(refused)
        return self.members[0].best is not refused

    def _share(self) -> None:
        for member, other in permutations(self.members, 2):
            member.learn_from(other)


def _run_round(stage: Stage, must_stop: Callable[[], bool]) -> bool:
    """Return whether the stage has more to do."""
    return any(pauses == _PAUSES_IN_A_ROUND or must_stop() for pauses, _ in enumerate(stage, 1))
