"""The timetable's table. It paints its own cells and headings, which keeps scrolling smooth."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPalette
from PySide6.QtWidgets import QHeaderView, QLineEdit, QStyle, QStyleOptionViewItem, QWidget

from diagramapp.editor.planning.tables.table_model import (
    CENTRE,
    LEFT,
    RIGHT,
    Cell,
    Index,
    font_of,
    text_color,
)
from diagramapp.editor.planning.tables.table_view import EntryDelegate, TableView
from diagramapp.editor.planning.tables.timetable_model import ColumnKind, TimetableModel, event_name
from diagramapp.editor.shell import theme
from diagramapp.language import tr
from diagramapp.timetable.clock import describe_duration

_MARGIN = 6
_STRIPE = 3
_WIDEST_NAME = 170
_WIDEST_HEADING = 110
_HEADINGS_MEASURED = 100


class TimetableView(TableView):
    table: TimetableModel

    def __init__(self, table: TimetableModel) -> None:
        super().__init__(table, tr("Timetable"))
        self.setHorizontalHeader(_TrainHeader(table))
        self.setVerticalHeader(_StationHeader(table))
        for header in (self.horizontalHeader(), self.verticalHeader()):
            header.setSectionsClickable(True)
            header.setMinimumSectionSize(1)
            header.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setItemDelegate(_CellPainter(self))
        self.setShowGrid(False)
        table.refreshed.connect(self._size_cells)
        self._size_cells()

    def _size_cells(self) -> None:
        """A planned column fits its times and most headings. The result's columns are wider."""
        table, metrics, header = self.table, self.fontMetrics(), self.horizontalHeader()
        bold = QFontMetrics(font_of(Cell(bold=True)))
        headings = [
            max(bold.horizontalAdvance(train.id), metrics.horizontalAdvance(train.type))
            for train, _ in table.columns[:: len(table.columns) // _HEADINGS_MEASURED + 1]
            if train
        ]
        time = metrics.horizontalAdvance("00:00:00" if table.shows_seconds else "00:00")
        heading = min(max(headings, default=0), _WIDEST_HEADING)
        planned = max(time + (_MARGIN if table.compact else 3 * _MARGIN), heading) + _MARGIN
        optimised = bold.horizontalAdvance("00:00:00") + 3 * _MARGIN
        widths = {
            ColumnKind.OPTIMISED: max(planned, optimised),
            ColumnKind.DIFFERENCE: max(
                planned, metrics.horizontalAdvance(describe_duration(1190, signed=True)) + _MARGIN
            ),
        }
        header.setDefaultSectionSize(planned)
        for at, column in enumerate(table.columns):
            if header.sectionSize(at) != (width := widths.get(column.kind, planned)):
                header.resizeSection(at, width)
        self.verticalHeader().setDefaultSectionSize(metrics.height() + (1 if table.compact else 5))
        self.updateGeometries()

    def move_on(self) -> None:
        """To the train's next time, past the blank half of a pass."""
        row, column = self.currentIndex().row(), self.currentIndex().column()
        for below in range(row + 1, self.table.rowCount()):
            if self.table.call_at(below, column) is None or ":" in self.table.cell(below, column).text:
                self.go_to(below, column)
                return


class _CellPainter(EntryDelegate):
    def __init__(self, view: TimetableView) -> None:
        super().__init__(view)
        self._table = view.table

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        """A box with a frame. Qt's own has none, and would be hard to see in a table without a grid."""
        return QLineEdit(parent, alignment=CENTRE)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        cell, box, palette = self._table.cell_at(index), option.rect, option.palette
        state = option.state
        selected = QStyle.StateFlag.State_Selected in state
        if selected:
            painter.fillRect(box, palette.base())  # over the style's own, solid highlight
        if cell.fill is not None:
            painter.fillRect(box, cell.fill)
        if selected:
            painter.fillRect(
                box, _faint(palette.color(QPalette.ColorGroup.Active, QPalette.ColorRole.Highlight), 80)
            )
        _draw_borders(painter, box, palette, below=_ends_station(self._table, index.row()))
        painter.setFont(font_of(cell))
        painter.setPen(text_color(cell, palette))
        painter.drawText(box, cell.align, cell.text)
        if QStyle.StateFlag.State_HasFocus in state:
            painter.setPen(palette.color(QPalette.ColorRole.Highlight))
            painter.drawRect(box.adjusted(0, 0, -1, -1))
            painter.drawRect(box.adjusted(1, 1, -2, -2))


class _TrainHeader(QHeaderView):
    def __init__(self, table: TimetableModel) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._table = table

    def sizeHint(self) -> QSize:
        return QSize(0, 2 * self.fontMetrics().height() + _STRIPE + _MARGIN)

    def paintSection(self, painter: QPainter, box: QRect, section: int) -> None:
        cell, palette = self._table.heading(self.orientation(), section), self.palette()
        painter.fillRect(box, palette.window())
        if cell.fill is not None:
            painter.fillRect(box, cell.fill)
        _draw_borders(painter, box, palette, below=True)
        if cell.swatch is not None:
            painter.fillRect(
                box.adjusted(0, box.height() - _STRIPE, -1, 0),
                QColor(theme.current().line_color(cell.swatch.name())),
            )
        painter.setPen(text_color(cell, palette))
        line = QRect(box.left() + 2, box.top() + 2, box.width() - 4, self.fontMetrics().height())
        for number, text in enumerate(cell.text.split("\n")):
            painter.setFont(font_of(cell._replace(bold=number == 0)))
            _draw_elided(painter, line.translated(0, number * line.height()), CENTRE, text)


class _StationHeader(QHeaderView):
    def __init__(self, table: TimetableModel) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._table = table

    def sizeHint(self) -> QSize:
        names = (self.fontMetrics().horizontalAdvance(s.name) for s in self._table.scenario.stations)
        bold_width = round(1.15 * max(names, default=0))
        return QSize(min(bold_width, _WIDEST_NAME) + self._event_width() + 3 * _MARGIN, 0)

    def paintSection(self, painter: QPainter, box: QRect, section: int) -> None:
        (station, kind, _), palette = self._table.rows[section], self.palette()
        cell = self._table.heading(self.orientation(), section)
        painter.fillRect(box, palette.window())
        _draw_borders(painter, box, palette, below=_ends_station(self._table, section))
        inner = box.adjusted(_MARGIN, 0, -_MARGIN, 0)
        painter.setFont(self.font())
        painter.setPen(text_color(cell._replace(muted=True), palette))
        painter.drawText(inner, RIGHT, event_name(kind))
        if section == 0 or _ends_station(self._table, section - 1):
            painter.setFont(font_of(cell))
            painter.setPen(text_color(cell, palette))
            _draw_elided(painter, inner.adjusted(0, 0, -self._event_width(), 0), LEFT, station.name)

    def _event_width(self) -> int:
        names = (event_name(row.kind) for row in self._table.rows[-3:])
        return max(map(self.fontMetrics().horizontalAdvance, names), default=0)


def _ends_station(table: TimetableModel, row: int) -> bool:
    return row + 1 == len(table.rows) or table.rows[row + 1].station is not table.rows[row].station


def _draw_borders(painter: QPainter, box: QRect, palette: QPalette, *, below: bool) -> None:
    color = _faint(palette.color(QPalette.ColorRole.Text), 40)
    painter.fillRect(box.right(), box.top(), 1, box.height(), color)
    if below:
        painter.fillRect(box.left(), box.bottom(), box.width(), 1, color)


def _faint(color: QColor, alpha: int) -> QColor:
    color.setAlpha(alpha)
    return color


def _draw_elided(painter: QPainter, box: QRect, align: Qt.AlignmentFlag, text: str) -> None:
    painter.drawText(
        box, align, painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, box.width())
    )
