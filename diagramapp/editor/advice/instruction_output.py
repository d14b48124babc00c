"""Exporting and printing the instructions."""

from collections.abc import Callable
from html import escape

from PySide6.QtGui import QAction, QTextDocument
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

from diagramapp.editor.advice.assessing import Assessment, Assessor
from diagramapp.editor.controls import dialogs
from diagramapp.editor.files.open_and_save import Files
from diagramapp.editor.shell.commands import Commands, Place
from diagramapp.export import FileKind, export
from diagramapp.graph.painting.fonts_and_pens import font
from diagramapp.language import tr
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.describing import describe


def add_commands(commands: Commands, files: Files, assessor: Assessor, parent: QWidget) -> list[QAction]:
    def add(place: Place, text: str, run: Callable[[Assessment], None]) -> QAction:
        def ready() -> bool:
            return assessor.final is not None

        return commands.add(
            place, text, lambda: run(assessor.final) if assessor.final else None, enabled=ready
        )

    def write(final: Assessment, kind: FileKind, suffix: str, name_filter: str) -> None:
        suggestion = files.suggest_name(tr(" instructions", "in a file's name") + suffix)
        if path := dialogs.choose_file_to_write(
            parent, tr("Export the instructions"), name_filter, suggestion
        ):
            files.write_export(path, export(final.result, kind).content)

    def export_text(final: Assessment) -> None:
        write(final, FileKind.INSTRUCTIONS_TEXT, ".txt", tr("Text (*.txt)"))

    def export_csv(final: Assessment) -> None:
        write(final, FileKind.INSTRUCTIONS_CSV, ".csv", tr("CSV (*.csv)"))

    def ask_and_print(final: Assessment) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        if dialogs.run_dialog(QPrintDialog(printer, parent)):
            print_instructions(printer, files.title, final)

    assessor.changed.connect(commands.refresh)
    return [
        add(Place.EXPORT, tr("Instructions as te&xt…"), export_text),
        add(Place.EXPORT, tr("&Instructions as CSV…"), export_csv),
        add(Place.PRINT, tr("Print the instructions…"), ask_and_print),
    ]


def print_instructions(printer: QPrinter, title: str, assessment: Assessment) -> None:
    """Print the cause and the warnings above the list, so that a sheet makes sense away from the screen."""
    from diagramapp.formats.results import instruction_files  # It loads numba.

    result, advice = assessment.result, assessment.advice
    causes = (describe(each, result.scenario) for each in result.scenario.disturbances)
    notes = [
        *(tr("Cause: {cause}", cause=cause) for cause in causes),
        *(tr("Warning: {message}", message=each) for each in instruction_files.instructions_warnings(result)),
    ]
    heading = _row("th", tr("Time"), tr("Station"), tr("Instruction"), tr("Effect"))
    rows = (
        _row(
            "td",
            format_clock(each.time, short=True),
            each.station,
            each.action,
            instruction_files.saving_note(advice, each),
        )
        for each in advice.instructions
    )
    document = QTextDocument()
    page_font = font(1)  # The graph's font keeps every character of a PDF searchable.
    page_font.setPointSize(10)
    document.setDefaultFont(page_font)
    document.setDefaultStyleSheet(
        "table { border-collapse: collapse; } th, td { border-bottom: 1px solid #bbb; text-align: left; }"
    )
    ending = tr("Everything else runs as early as it can.")
    document.setHtml(
        f"<h2>{escape(instruction_files.instructions_title(result, title))}</h2>"
        f"<p>{'<br>'.join(map(escape, notes))}</p><p><b>{escape(advice.headline)}</b></p>"
        f'<table width="100%" cellpadding="3"><thead>{heading}</thead>{"".join(rows)}</table>'
        f"<p>{escape(ending)}</p>"
    )
    document.print_(printer)


def _row(tag: str, *texts: str) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts) + "</tr>"
