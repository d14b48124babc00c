"""What to export or print, with a preview."""

from dataclasses import replace

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPixmap
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QDoubleSpinBox,
    QFormLayout,
    QGridLayout,
    QLabel,
    QLineEdit,
    QWidget,
)

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.widgets import plain_label
from diagramapp.editor.exporting.sizes import A4, SizeChooser
from diagramapp.errors import InputError
from diagramapp.graph.export import FORMATS, PIXELS_AN_INCH, Format, Page, Scope, page_extents, render_image
from diagramapp.graph.picture import Picture
from diagramapp.graph.viewport import Extent
from diagramapp.language import tr
from diagramapp.timetable.scenario import Scenario

_PREVIEW_WIDTH, _PREVIEW_HEIGHT = 640, 420
_TYPING_PAUSE_MS = 120


class ExportDialog(QDialog):
    def __init__(self, parent: QWidget, *, printing: bool) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Print the diagram") if printing else tr("Export the diagram"))
        self._picture, self._in_view = Picture(Scenario()), Extent(0, 3600)

        self.format = QComboBox()
        self.format.addItems([tr("PNG: pixels"), tr("SVG: vectors, to edit"), tr("PDF: vectors, in pages")])
        self.part = QComboBox()
        self.part.addItems([tr("What is in view"), tr("The disturbed period"), tr("The whole diagram")])
        self.sizes = SizeChooser()
        self.hours = QDoubleSpinBox(maximum=48, decimals=1, singleStep=0.5)
        self.hours.setSpecialValueText(tr("Automatic"))
        self.title = QLineEdit()
        self.legend = QCheckBox(tr("Show the &legend"))
        self.note = QCheckBox(tr("Show the &note under the title"))
        self.legend.setChecked(True)
        self.note.setChecked(True)
        self.grey = QCheckBox(tr("In &grey"))
        self.preview = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self.preview.setFixedSize(_PREVIEW_WIDTH, _PREVIEW_HEIGHT)
        self.summary = plain_label(muted=True, wrap=True)
        self._buttons = dialogs.ok_and_cancel(self)
        self._ok = self._buttons.button(QDialogButtonBox.StandardButton.Ok)
        self._ok.setText(tr("Print…") if printing else tr("Export…"))
        self._lay_out()
        if printing:
            self.format.setCurrentIndex(FORMATS.index("pdf"))
            self.sizes.choose(A4)  # for the preview; the printer's paper decides
            self._form.setRowVisible(self.format, False)
            self._form.setRowVisible(self.sizes, False)

        self._pause = QTimer(self, singleShot=True, interval=_TYPING_PAUSE_MS)
        self._pause.timeout.connect(self._refresh)
        for signal in (
            self.format.currentIndexChanged,
            self.part.currentIndexChanged,
            self.sizes.changed,
            self.hours.valueChanged,
            self.title.textChanged,
            self.legend.toggled,
            self.note.toggled,
            self.grey.toggled,
        ):
            signal.connect(lambda *_: self._pause.start())

    def offer(self, picture: Picture, in_view: Extent) -> None:
        """A title that was typed stays for as long as the scenario keeps its name."""
        if picture.title != self._picture.title:
            self.title.setText(picture.title)
        self._picture, self._in_view = picture, in_view
        self._refresh()

    @property
    def chosen_format(self) -> Format:
        return FORMATS[self.format.currentIndex()]

    @property
    def picture(self) -> Picture:
        return replace(
            self._picture, title=self.title.text(), note=self._picture.note if self.note.isChecked() else ""
        )

    @property
    def page(self) -> Page:
        scopes: tuple[Scope, ...] = (self._in_view, "disturbance", "whole")
        return Page(
            *self.sizes.lengths,
            dpi=self.sizes.dpi.value(),
            scope=scopes[self.part.currentIndex()],
            hours=self.hours.value() or None,
            legend=self.legend.isChecked(),
            grey=self.grey.isChecked(),
        )

    def _lay_out(self) -> None:
        self._form = QFormLayout(horizontalSpacing=12, verticalSpacing=8)
        self._form.addRow(tr("&Format"), self.format)
        self._form.addRow(tr("&Part"), self.part)
        self._form.addRow(tr("&Size"), self.sizes)
        self._form.addRow(tr("&Hours a page"), self.hours)
        self._form.addRow(tr("&Title"), self.title)
        for box in (self.note, self.legend, self.grey):
            self._form.addRow("", box)
        grid = QGridLayout(self)
        grid.setHorizontalSpacing(16)
        grid.addLayout(self._form, 0, 0)
        grid.addWidget(self.preview, 0, 1)
        grid.addWidget(self._buttons, 2, 0, 1, 2)
        grid.addWidget(self.summary, 1, 1)

    def _refresh(self) -> None:
        self.hours.setEnabled(self.chosen_format == "pdf")
        self._ok.setEnabled(True)
        try:
            self._show_first_page()
        except InputError as error:
            self.preview.clear()
            self.summary.setText(str(error))
            self._ok.setEnabled(False)

    def _show_first_page(self) -> None:
        picture, page = self.picture, self.page
        if self.chosen_format == "pdf":
            extents = page_extents(picture, page)
            page, summary = replace(page, scope=extents[0]), tr("Page 1 of {count}", count=len(extents))
        elif self.chosen_format == "png":
            width, height = page.pixels
            summary = tr("{width} x {height} pixels", width=width, height=height)
        else:
            summary = tr("Text stays text, and each train stays one line.")
        # Drawn larger and then shrunk, so that thin lines keep their weight.
        ratio = self.devicePixelRatioF()
        scale = ratio * min(_PREVIEW_WIDTH / page.width, _PREVIEW_HEIGHT / page.height)
        image = render_image(picture, replace(page, dpi=2 * scale * PIXELS_AN_INCH))
        image = image.scaledToWidth(image.width() // 2, Qt.TransformationMode.SmoothTransformation)
        image.setDevicePixelRatio(ratio)
        self.preview.setPixmap(QPixmap.fromImage(image))
        self.summary.setText(summary)
