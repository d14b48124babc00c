"""Settings of the Python interpreter that let the window and its workers run side by side."""

import gc
import os
import sys
import threading

from PySide6.QtCore import QTimer

from diagramapp.editor.model.document import Document
from diagramapp.editor.model.worker import STACK_BYTES, Workers

COLLECT_MS = 100
SWITCH_SECONDS = 0.0002
WAIT_FOR_WORKERS_MS = 200


def share_interpreter_with_workers(document: Document) -> None:
    """Keep a worker that runs Python, as when compiling, from stalling or crashing the window."""
    # A paint calls into Python hundreds of times, and each call waits this long for a busy worker.
    sys.setswitchinterval(SWITCH_SECONDS)
    threading.stack_size(STACK_BYTES)  # for the threads that a search starts
    # Widgets may be destroyed only in the window's thread, so only that thread collects garbage.
    gc.disable()
    gc.freeze()
    timer = QTimer(document, interval=COLLECT_MS)
    timer.timeout.connect(lambda: gc.collect(generation=1))
    timer.start()
    # Walking the old objects too takes 100 ms or more, so it waits for a moment when a pause is expected.
    document.loaded.connect(lambda: gc.collect())


def exit_unless_workers_end(workers: Workers) -> None:
    """End the process at once, if a cancelled job goes on running.

    Compiling a kernel cannot be interrupted. Nothing is lost: the user has been asked about unsaved work,
    and every file, the kernel cache included, is written whole or not at all.
    """
    if not workers.end_within(WAIT_FOR_WORKERS_MS):
        os._exit(0)
