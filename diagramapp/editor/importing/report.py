"""What an importer assumed, cut or left out."""

from collections.abc import Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from diagramapp.formats.common.notes import LONG_NOTE
from diagramapp.formats.demand.estimate import notes_with_demand
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario


class NoteList(QPlainTextEdit):
    def __init__(self) -> None:
        super().__init__(readOnly=True, tabChangesFocus=True)
        self.setAccessibleName(tr("Import report"))

    def show_notes(self, notes: Iterable[str], warnings: Iterable[str] = ()) -> None:
        # Long lists of trains go last, so that they do not hide the other notes.
        notes = sorted(notes, key=lambda note: len(note) > LONG_NOTE)
        self.setPlainText("\n".join([*(f"⚠ {text}" for text in warnings), *(f"• {text}" for text in notes)]))


class ImportDialog(QDialog):
    """A dialog with a list of notes. It is shown with `open`, and deletes itself when it is closed."""

    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.notes = NoteList()


def show_report(parent: QWidget, scenario: Scenario) -> None:
    dialog = ImportDialog(parent, tr("Import report"))
    dialog.notes.show_notes(notes_with_demand(scenario), scenario.warnings)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    layout = QVBoxLayout(dialog)
    layout.addWidget(dialog.notes)
    layout.addWidget(buttons)
    dialog.resize(720, 380)
    dialog.open()
