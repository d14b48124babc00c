"""Asks which address to follow, with which key, and how often."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QFormLayout, QLineEdit, QSpinBox, QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.widgets import plain_label
from diagramapp.errors import InputError
from diagramapp.formats.realtime.sources import Address
from diagramapp.language import tr


class AddressDialog(QDialog):
    chosen = Signal(object, int)
    """The Address, and the seconds between two fetches."""

    def __init__(self, parent: QWidget, address: Address | None, interval: int) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Follow live updates"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        header, key = (address and address.header) or ("x-api-key", "")
        self.url = QLineEdit(address.url if address else "", placeholderText="https://")
        self.header = QLineEdit(header)
        self.key = QLineEdit(
            key, echoMode=QLineEdit.EchoMode.Password, placeholderText=tr("Only if the agency asks for one")
        )
        self.interval = QSpinBox(minimum=1, maximum=3600, value=interval, suffix=tr(" s"))
        self.problem = plain_label(wrap=True)
        form = QFormLayout(self)
        form.addRow(tr("&Address of the trip updates"), self.url)
        form.addRow(tr("API &key"), self.key)
        form.addRow(tr("&Header for the key"), self.header)
        form.addRow(tr("Fetch &every"), self.interval)
        privacy = tr("The address and the key are never saved. They are forgotten when the window closes.")
        form.addRow(plain_label(privacy, wrap=True, muted=True))
        form.addRow(self.problem)
        form.addRow(dialogs.ok_and_cancel(self))
        self.setMinimumWidth(620)

    def accept(self) -> None:
        key = self.key.text().strip()
        try:
            address = Address(self.url.text().strip(), (self.header.text().strip(" :"), key) if key else None)
        except InputError as error:
            self.problem.setText(f"⚠ {error}")
            return
        self.chosen.emit(address, self.interval.value())
        super().accept()
