"""Settings of the Python interpreter that let the window and its workers run side by side."""

import gc
import sys

from PySide6.QtCore import QTimer

from diagramapp.editor.model.document import Document

COLLECT_MS = 100
SWITCH_SECONDS = 0.0002


def share_interpreter_with_workers(document: Document) -> None:
    """Keep a worker that runs Python, as when compiling, from stalling or crashing the window."""
    # A paint calls into Python hundreds of times, and each call waits this long for a busy worker.
    sys.setswitchinterval(SWITCH_SECONDS)
    # Widgets may be destroyed only in the window's thread, so only that thread collects garbage.
    gc.disable()
    gc.freeze()
    timer = QTimer(document, interval=COLLECT_MS)
    timer.timeout.connect(lambda: gc.collect(generation=1))
    timer.start()
    # Walking the old objects too takes 100 ms or more, so it waits for a moment when a pause is expected.
    document.loaded.connect(lambda: gc.collect())
