"""Choosing how large an export is."""

from typing import NamedTuple

from PySide6.QtCore import QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QSpinBox, QWidget

from diagramapp.editor.controls.widgets import plain_label
from diagramapp.graph.export import MM_AN_INCH, PIXELS_AN_INCH
from diagramapp.language import tr


class _Size(NamedTuple):
    width: int
    height: int
    in_pixels: bool
    dpi: int


A4 = _Size(297, 210, False, 300)


def _presets() -> dict[str, _Size]:
    return {
        tr("Screen"): _Size(2800, 1720, True, 192),
        tr("Slide, 16:9"): _Size(1920, 1080, True, 144),
        tr("Wall display, 4K"): _Size(3840, 2160, True, 192),
        tr("Figure in a paper"): _Size(180, 110, False, 600),
        tr("A4, landscape"): A4,
        tr("A3, landscape"): _Size(420, 297, False, 300),
        tr("US Letter, landscape"): _Size(279, 216, False, 300),
    }


class SizeChooser(QWidget):
    """A size in pixels is the PNG's exact size. The resolution then sets how large its text is."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._sizes = list(_presets().values())
        self.preset = QComboBox()
        self.preset.addItems([*_presets(), tr("Another size")])
        self.across, self.down = QSpinBox(minimum=1, maximum=30000), QSpinBox(minimum=1, maximum=30000)
        self.unit = QComboBox()
        self.unit.addItems([tr("pixels"), tr("mm")])
        self.dpi = QSpinBox(minimum=24, maximum=2400, suffix=tr(" dpi"))
        self.across.setAccessibleName(tr("Width"))
        self.down.setAccessibleName(tr("Height"))
        self.unit.setAccessibleName(tr("Unit"))
        self.dpi.setAccessibleName(tr("Resolution"))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.preset, 0, 0, 1, 3)
        grid.addWidget(self.dpi, 0, 3)
        for column, widget in enumerate((self.across, plain_label("×"), self.down, self.unit)):
            grid.addWidget(widget, 1, column)
        self.setFocusProxy(self.preset)

        self._show(self._sizes[0])
        self.preset.currentIndexChanged.connect(self._use_preset)
        self.unit.currentIndexChanged.connect(self._convert)
        for box in (self.across, self.down, self.dpi):
            box.valueChanged.connect(self._name_size)

    @property
    def lengths(self) -> tuple[float, float]:
        """The width and the height, in the units of a `Page`."""
        scale = PIXELS_AN_INCH / (self.dpi.value() if self._size.in_pixels else MM_AN_INCH)
        return self.across.value() * scale, self.down.value() * scale

    def choose(self, size: _Size) -> None:
        self._show(size)
        self._name_size()

    @property
    def _size(self) -> _Size:
        return _Size(self.across.value(), self.down.value(), self.unit.currentIndex() == 0, self.dpi.value())

    def _show(self, size: _Size) -> None:
        for box, value in ((self.across, size.width), (self.down, size.height), (self.dpi, size.dpi)):
            with QSignalBlocker(box):
                box.setValue(value)
        with QSignalBlocker(self.unit):
            self.unit.setCurrentIndex(0 if size.in_pixels else 1)

    def _use_preset(self, index: int) -> None:
        if index < len(self._sizes):
            self.choose(self._sizes[index])

    def _convert(self) -> None:
        """Keep the size when the unit changes."""
        size = self._size
        scale = (size.dpi / MM_AN_INCH) ** (1 if size.in_pixels else -1)
        self.choose(size._replace(width=round(size.width * scale), height=round(size.height * scale)))

    def _name_size(self) -> None:
        with QSignalBlocker(self.preset):
            self.preset.setCurrentIndex([*self._sizes, self._size].index(self._size))
        self.changed.emit()
