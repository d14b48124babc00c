"""Process-wide arrangements that keep the window alive and responsive."""

import gc
import sys
import traceback
from types import TracebackType

from PySide6.QtCore import QObject, QTimer

from diagramapp.editor.controls import dialogs
from diagramapp.editor.shell.window import MainWindow
from diagramapp.errors import InputError
from diagramapp.language import tr

COLLECT_MS = 100
SWITCH_SECONDS = 0.0002


class ErrorReporter(QObject):
    """An exception hook that shows a dialog. Scenarios are frozen, so no error leaves one half changed."""

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window = window
        self._showing = False

    def __call__(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if not isinstance(error, InputError) and sys.stderr is not None:
            traceback.print_exception(error)
        if not self._showing:
            self._showing = True
            # Not at once: the error may have come from the middle of a paint.
            QTimer.singleShot(0, self, lambda: self._show(error))

    def _show(self, error: BaseException) -> None:
        try:
            self._window.document.discard_preview()
            if isinstance(error, InputError):
                dialogs.warn(self._window, str(error))
            else:
                text = tr(
                    "Something went wrong inside diagramapp. Your document is unharmed, and can be saved."
                )
                dialogs.warn(self._window, text, details="".join(traceback.format_exception(error)))
        finally:
            self._showing = False


def share_interpreter_with_workers(window: MainWindow) -> None:
    """Keep a worker that runs Python, as when compiling, from stalling or crashing the window."""
    # A paint calls into Python hundreds of times, and each call waits this long for a busy worker.
    sys.setswitchinterval(SWITCH_SECONDS)
    # Widgets may be destroyed only in the window's thread, so only that thread collects garbage.
    gc.disable()
    gc.freeze()
    timer = QTimer(window, interval=COLLECT_MS)
    timer.timeout.connect(lambda: gc.collect(generation=1))
    timer.start()
    # Walking the old objects too takes 100 ms or more, so it waits for a moment when a pause is expected.
    window.document.loaded.connect(lambda: gc.collect())
