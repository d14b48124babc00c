"""Message boxes and file choosers. Messages are plain text, whatever a user's names hold."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QMessageBox, QWidget

from diagramapp.editor.model.preferences import Preferences
from diagramapp.errors import InputError
from diagramapp.language import tr


def run_dialog(dialog: QDialog) -> bool:
    """Show a dialog, and say whether it was accepted. It is deleted once the event loop is reached."""
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted


def ok_and_cancel(dialog: QDialog) -> QDialogButtonBox:
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


def warn(parent: QWidget | None, text: str, *, details: str = "") -> None:
    box = _message_box(parent, QMessageBox.Icon.Warning, text)
    box.setDetailedText(details)
    box.addButton(QMessageBox.StandardButton.Ok)
    run_dialog(box)


def warn_of_bad_input(parent: QWidget, command: Callable[[], object]) -> None:
    """Run a command. If it raises InputError, show that in a dialog."""
    try:
        command()
    except InputError as error:
        warn(parent, str(error))


def ask(parent: QWidget, text: str, answers: Sequence[str]) -> int | None:
    """The index of the chosen answer, the first being the default; None for Cancel."""
    box = _message_box(parent, QMessageBox.Icon.Question, text)
    buttons = [box.addButton(answer, QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])
    run_dialog(box)
    return next((index for index, button in enumerate(buttons) if button is box.clickedButton()), None)


def choose_file_to_open(parent: QWidget, title: str, name_filter: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(Preferences().last_folder), name_filter)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen_file(dialog)


def choose_file_to_write(parent: QWidget, title: str, name_filter: str, suggestion: str) -> Path | None:
    """`suggestion` is a file name, whose suffix is added to a name typed without one."""
    dialog = QFileDialog(parent, title, str(Preferences().last_folder), name_filter)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setLabelText(QFileDialog.DialogLabel.Accept, tr("Save"))
    dialog.setDefaultSuffix(Path(suggestion).suffix)
    dialog.selectFile(suggestion)
    return _chosen_file(dialog)


def choose_folder(parent: QWidget, title: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(Preferences().last_folder))
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    return _chosen_file(dialog)


def _chosen_file(dialog: QFileDialog) -> Path | None:
    # Qt's own Japanese catalogue lacks these two.
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, tr("&Look in:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, tr("Files of &type:"))
    if not run_dialog(dialog):
        return None
    path = Path(dialog.selectedFiles()[0])
    Preferences().last_folder = path.parent
    return path


def _message_box(parent: QWidget | None, icon: QMessageBox.Icon, text: str) -> QMessageBox:
    box = QMessageBox(icon, "diagramapp", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return box
