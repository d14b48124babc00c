"""Exporting and printing the instructions."""

from collections.abc import Callable
from html import escape

from PySide6.QtGui import QAction, QTextDocument
from PySide6.QtPrintSupport import QPrintDialog, QPrinter

from diagramapp.editor.advice.assessing import Assessment, Assessor
from diagramapp.editor.controls import dialogs
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.formats.results.instruction_files import instructions_csv, instructions_text
from diagramapp.graph.results import result_note
from diagramapp.language import tr
from diagramapp.solver.instructions.instruction import Hold
from diagramapp.timetable.clock import format_clock


def add_commands(window: MainWindow, assessor: Assessor) -> list[QAction]:
    def add(place: Place, text: str, run: Callable[[Assessment], None]) -> QAction:
        def ready() -> bool:
            return assessor.final is not None and bool(assessor.final.instructions)

        return window.commands.add(
            place, text, lambda: run(assessor.final) if assessor.final else None, enabled=ready
        )

    def export(suffix: str, name_filter: str, contents: bytes) -> None:
        suggestion = window.files.suggest_name(tr(" instructions", "in a file's name") + suffix)
        if path := dialogs.choose_file_to_write(
            window, tr("Export the instructions"), name_filter, suggestion
        ):
            window.files.write_export(path, contents)

    def export_text(final: Assessment) -> None:
        export(".txt", tr("Text (*.txt)"), instructions_text(final.instructions))

    def export_csv(final: Assessment) -> None:
        export(".csv", tr("CSV (*.csv)"), instructions_csv(final.instructions))

    def ask_and_print(final: Assessment) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        if dialogs.run_dialog(QPrintDialog(printer, window)):
            print_instructions(printer, window.files.title, final)

    assessor.changed.connect(window.commands.refresh)
    return [
        add(Place.EXPORT, tr("Instructions as te&xt…"), export_text),
        add(Place.EXPORT, tr("&Instructions as CSV…"), export_csv),
        add(Place.PRINT, tr("Print the instructions…"), ask_and_print),
    ]


def print_instructions(printer: QPrinter, title: str, assessment: Assessment) -> None:
    """The list under the day's disturbances, so that a sheet makes sense away from the screen."""
    title, ending = tr("Instructions: {title}", title=title), tr("Everything else runs as early as it can.")
    heading = _row("th", tr("Time"), tr("Station"), tr("Instruction"))
    rows = (
        _row(
            "td" if isinstance(each, Hold) else "th",
            format_clock(each.time, short=True),
            each.station,
            each.action,
        )
        for each in assessment.instructions
    )
    note = "<br>".join(map(escape, result_note(assessment.result).splitlines()))
    document = QTextDocument()
    document.setDefaultStyleSheet(
        "table { border-collapse: collapse; } th, td { border-bottom: 1px solid #bbb; text-align: left; }"
    )
    document.setHtml(
        f"<h2>{escape(title)}</h2><p>{note}</p>"
        f'<table width="100%" cellpadding="3"><thead>{heading}</thead>{"".join(rows)}</table>'
        f"<p>{escape(ending)}</p>"
    )
    document.print_(printer)


def _row(tag: str, *texts: str) -> str:
    """A row of `th` cells is bold."""
    return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts) + "</tr>"
