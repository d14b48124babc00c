"""A dialog that stays open, with the reason in sight, until what was entered can be done."""

from collections.abc import Iterable
from typing import TypeVar

from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QVBoxLayout, QWidget

from diagramapp.editor.controls.dialogs import ok_and_cancel
from diagramapp.editor.controls.widgets import plain_label, set_style_property
from diagramapp.editor.model.document import Change
from diagramapp.editor.planning.plan_editor import PlanEditor
from diagramapp.errors import InputError
from diagramapp.timetable.validation import validate

Field = TypeVar("Field", bound=QWidget)


class Form(QDialog):
    def __init__(self, editor: PlanEditor, title: str, verb: str) -> None:
        super().__init__(editor.dialog_parent)
        self.editor = editor
        self.setWindowTitle(title)
        self.setMinimumWidth(380)
        self.rows = QFormLayout()
        self.summary = plain_label(wrap=True)
        self.summary.setObjectName("summary")
        self.summary.setMinimumHeight(2 * self.fontMetrics().height())
        buttons = ok_and_cancel(self)
        buttons.button(QDialogButtonBox.StandardButton.Ok).setText(verb)
        self.column = QVBoxLayout(self)
        self.column.addLayout(self.rows)
        self.column.addWidget(self.summary)
        self.column.addWidget(buttons)

    def add_row(self, label: str, field: Field) -> Field:
        self.rows.addRow(label, field)
        return field

    def show_summary(self, text: str, *, problem: bool = False) -> None:
        self.summary.setText(text)
        set_style_property(self.summary, "tone", "bad" if problem else "good")

    def apply(self) -> None:
        """Do what was asked, or raise InputError."""
        raise NotImplementedError

    def edit(self, step: str, change: Change) -> None:
        """Edit the plan. A refusal is raised as InputError, so that `accept` can show it in the dialog."""
        after = change(self.editor.document.committed)
        validate(after)
        self.editor.edit(step, lambda _: after)

    def accept(self) -> None:
        try:
            self.apply()
        except InputError as error:
            self.show_summary(str(error), problem=True)
        else:
            super().accept()


def choice_box(names: Iterable[str] = (), current: str | None = None) -> QComboBox:
    """A box whose width does not grow with a user's long names."""
    box = QComboBox(minimumContentsLength=8)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    fill_choices(box, names, current)
    return box


def fill_choices(box: QComboBox, names: Iterable[str], current: str | None) -> None:
    """Fill the box with the names, and choose `current` if it is one of them."""
    names = list(names)
    if names != [box.itemText(index) for index in range(box.count())]:
        box.clear()
        box.addItems(names)
    box.setCurrentIndex(names.index(current) if current in names else 0)
