"""Shows an unexpected error in a dialog, so that the window stays open and the work can be saved."""

import sys
import traceback
from types import TracebackType

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.document import Document
from diagramapp.errors import InputError
from diagramapp.language import tr


class ErrorReporter(QObject):
    """An exception hook that shows a dialog. Scenarios are frozen, so no error leaves one half changed."""

    def __init__(self, document: Document, parent: QWidget) -> None:
        super().__init__(parent)
        self._document, self._parent = document, parent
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
            self._document.discard_preview()
            if isinstance(error, InputError):
                dialogs.warn(self._parent, str(error))
            else:
                text = tr(
                    "Something went wrong inside diagramapp. Your document is unharmed, and can be saved."
                )
                dialogs.warn(self._parent, text, details="".join(traceback.format_exception(error)))
        finally:
            self._showing = False
