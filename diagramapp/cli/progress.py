"""Solving at a terminal: progress on standard error, and Ctrl+C to keep the best answer so far."""

import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from diagramapp.cli.console import warn
from diagramapp.jit.compiled import compile_progress
from diagramapp.language import tr
from diagramapp.solver.result import Result

_QUIET_START_S = 1.0
_TERMINAL_TICK_S = 0.2
_LOG_TICK_S = 2.0


class Progress:
    """Shows the newest result given to `update`, while in a `with` block. A short solve shows nothing."""

    def __init__(self, time_limit: float, *, quiet: bool) -> None:
        self._time_limit = time_limit
        self._newest: Result | None = None
        self._began = time.monotonic()
        self._finished = threading.Event()
        self._ticker = threading.Thread(target=self._finished.wait if quiet else self._tick, daemon=True)

    def __enter__(self) -> "Progress":
        self._ticker.start()
        return self

    def __exit__(self, *_error: object) -> None:
        self._finished.set()
        self._ticker.join()

    def update(self, result: Result) -> None:
        self._newest, self._began = result, time.monotonic() - result.seconds

    def _tick(self) -> None:
        if self._finished.wait(_QUIET_START_S):
            return
        if sys.stderr.isatty():
            from tqdm import tqdm  # Imported here, so that a short solve need not load it.

            with tqdm(bar_format="{desc}", leave=False, dynamic_ncols=True) as line:
                while not self._finished.wait(_TERMINAL_TICK_S):
                    line.set_description_str(self._describe())
            return
        shown = ""
        while not self._finished.is_set():
            if (text := self._describe()) != shown:
                warn(shown := text)
            self._finished.wait(_LOG_TICK_S)

    def _describe(self) -> str:
        result = self._newest
        if result is None:
            if (share := compile_progress()) is None:
                return tr("Preparing")
            return tr(
                "Compiling the solver, which only the first run has to do: {share}", share=f"{share:.0%}"
            )
        clock = {"seconds": f"{time.monotonic() - self._began:.0f}", "limit": f"{self._time_limit:g}"}
        if result.schedule is None:
            return tr("{seconds} of {limit} s: no timetable yet", **clock)
        if result.scenario.objective != "delay-wait":  # The search for passengers has no bound to show.
            return tr(
                "{seconds} of {limit} s: best {best} passenger-minutes. Ctrl+C keeps the best.",
                best=f"{result.objective:,.1f}",
                **clock,
            )
        return tr(
            "{seconds} of {limit} s: best {best}, bound {bound}, gap {gap}. Ctrl+C keeps the best.",
            best=f"{result.objective:,.1f}",
            bound=f"{result.bound:,.1f}",
            gap=f"{result.gap:.2%}",
            **clock,
        )


@contextmanager
def cancelled_by_interrupt() -> Iterator[threading.Event]:
    """An event that the first Ctrl+C sets. The second interrupts as usual."""
    cancel = threading.Event()

    def on_interrupt(*_signal: object) -> None:
        cancel.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    before = signal.signal(signal.SIGINT, on_interrupt)
    try:
        yield cancel
    finally:
        signal.signal(signal.SIGINT, before)
