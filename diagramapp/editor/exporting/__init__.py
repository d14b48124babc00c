"""The diagram as a file, on the clipboard and on paper."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication, QPageLayout

from diagramapp.editor.controls import dialogs
from diagramapp.editor.exporting.dialog import ExportDialog
from diagramapp.editor.files.open_and_save import Files
from diagramapp.editor.model.messages import Messages
from diagramapp.editor.model.view_state import ViewState
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.graph.export import Page, print_pages, render, render_image
from diagramapp.graph.picture import Picture
from diagramapp.graph.results import result_note
from diagramapp.graph.view import GraphView
from diagramapp.language import tr


def install(window: MainWindow) -> None:
    exporter = _Exporter(window.graph, window.state, window.files, window.messages)
    for place, text, run, shortcut in (
        (Place.EXPORT, tr("&Diagram as PNG, SVG or PDF…"), exporter.export, "Ctrl+E"),
        (Place.CLIPBOARD, tr("Copy the dia&gram"), exporter.copy, "Ctrl+Shift+C"),
        (Place.PRINT, tr("&Print the diagram…"), exporter.print, "Ctrl+P"),
    ):
        window.commands.add(place, text, run, shortcut=shortcut, enabled=window.document.has_trains)


class _Exporter:
    def __init__(self, view: GraphView, state: ViewState, files: Files, messages: Messages) -> None:
        self._view, self._state, self._files, self._messages = view, state, files, messages
        self._dialogs: dict[bool, ExportDialog] = {}

    def export(self) -> None:
        if (dialog := self._ask(printing=False)) is None:
            return
        kind, parent = dialog.chosen_format, self._view.window()
        name_filter, suggestion = f"{kind.upper()} (*.{kind})", self._files.suggest_name(f".{kind}")
        if path := dialogs.choose_file_to_write(parent, tr("Export the diagram"), name_filter, suggestion):
            with _waiting():
                self._files.write_export(path, render(dialog.picture, kind, dialog.page))

    def copy(self) -> None:
        """What the view shows, at twice the screen's detail."""
        view = self._view
        page = Page(max(view.width(), 600), max(view.height(), 300) + 80, scope=view.extent)
        QGuiApplication.clipboard().setImage(render_image(self._picture(), page))
        self._messages.notify(tr("The diagram is on the clipboard."))

    def print(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter  # loads the system's printing libraries

        if (dialog := self._ask(printing=True)) is None:
            return
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageOrientation(QPageLayout.Orientation.Landscape)
        printer.setDocName(dialog.picture.title or tr("Train graph"))
        chooser = QPrintDialog(printer, self._view.window())
        chooser.setOption(QPrintDialog.PrintDialogOption.PrintPageRange, False)
        if dialogs.run_dialog(chooser):
            with _waiting():
                print_pages(dialog.picture, dialog.page, printer)

    def _picture(self) -> Picture:
        """What the graph shows, with the note on its result, which only an export has."""
        picture, result = self._view.picture, self._state.result
        return (
            picture if result is None or picture.solid is None else replace(picture, note=result_note(result))
        )

    def _ask(self, *, printing: bool) -> ExportDialog | None:
        """Run the dialog. It is kept afterwards, so that it remembers the user's choices."""
        if printing not in self._dialogs:
            self._dialogs[printing] = ExportDialog(self._view.window(), printing=printing)
        dialog = self._dialogs[printing]
        dialog.offer(self._picture(), self._view.extent)
        return dialog if dialog.exec() else None


@contextmanager
def _waiting() -> Iterator[None]:
    QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QGuiApplication.restoreOverrideCursor()
