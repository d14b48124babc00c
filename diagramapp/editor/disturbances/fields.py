"""The editor for each kind of value that a disturbance holds."""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from PySide6.QtCore import SignalInstance
from PySide6.QtWidgets import QCheckBox, QComboBox, QSpinBox, QWidget


class Field(NamedTuple):
    label: str
    widget: QWidget
    value: Callable[[], Any]
    changed: SignalInstance


def choice_field(label: str, choices: Iterable[tuple[str, object]], value: object) -> Field:
    """`choices` are pairs of text and value."""
    box = QComboBox()
    values = []
    for text, choice in choices:
        box.addItem(text)
        values.append(choice)
    box.setCurrentIndex(values.index(value))
    return Field(label, box, lambda: values[box.currentIndex()], box.currentIndexChanged)


def name_field(label: str, names: Iterable[str], value: str) -> Field:
    """One of many names, which can also be typed. A wrong one is left for validation to explain."""
    box = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.addItems(list(names))
    box.setCurrentIndex(box.findText(value))
    return Field(label, box, box.currentText, box.currentTextChanged)


def seconds_field(label: str, box: QSpinBox) -> Field:
    return Field(label, box, box.value, box.textChanged)


def flag_field(text: str, value: bool) -> Field:
    box = QCheckBox(text)
    box.setChecked(value)
    return Field("", box, box.isChecked, box.toggled)
