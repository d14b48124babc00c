"""Gets the solver ready for the command line and the window, on two cores if it has to be compiled.

numba compiles on one core. So on a first run, a second process compiles the passengers' kernels into the
cache while this one compiles the engine. The library never does this, since a program that embeds Python may
have no interpreter to start.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache

from diagramapp.jit.compiled import compile_progress
from diagramapp.solver.reschedule import warm_up
from diagramapp.solver.warm_up import tiny_network, warm_up_advice, warm_up_search
from diagramapp.timetable.scenario import Objective

_SHARED_WORK: tuple[Callable[[], None], ...] = (warm_up_advice, warm_up_search)


def prepare(objective: Objective) -> None:
    """Load every kernel that a solve and its advice need, or else compile them."""
    second = _second_process()
    warm_up("delay-wait")
    for work in _SHARED_WORK[: 1 if objective == "delay-wait" else None]:
        second.wait_for(work)
        work()


class _SecondProcess:
    """Does `_SHARED_WORK`. If it cannot start, or fails, the work is simply left to this process."""

    def __init__(self, *, wanted: bool) -> None:
        self._done: set[str] = set()
        self._process: subprocess.Popen[str] | None = None
        if wanted:
            with suppress(OSError):
                self._process = subprocess.Popen(
                    [sys.executable, "-P", "-m", __name__],
                    env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
                    stdin=subprocess.PIPE,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.DEVNULL,
                    text=True,
                )

    def wait_for(self, work: Callable[[], None]) -> None:
        reports = self._process and self._process.stdout
        while reports and work.__name__ not in self._done and (line := reports.readline()):
            self._done.add(line.strip())


@cache
def _second_process() -> _SecondProcess:
    tiny_network()  # Both processes need these kernels, so they go into the cache first.
    has_a_core = (os.cpu_count() or 1) > 1 and not getattr(sys, "frozen", False)
    return _SecondProcess(wanted=has_a_core and compile_progress() is not None)


def _compile_for_the_first_process() -> None:
    def end_with_the_first_process() -> None:
        sys.stdin.read()  # This returns when the other end of the pipe is closed.
        os._exit(0)

    threading.Thread(target=end_with_the_first_process, daemon=True).start()
    tiny_network()
    if compile_progress() is None:  # Otherwise the cache does not work, and nothing could be handed over.
        for work in _SHARED_WORK:
            work()
            print(work.__name__, flush=True)
    os._exit(0)  # A normal exit would wait for the thread that reads standard input.


if __name__ == "__main__":
    _compile_for_the_first_process()
