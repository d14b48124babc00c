"""The list of instructions: each is a few lines of text, with what it saves on the right."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QSignalBlocker, QSize, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QTextLayout
from PySide6.QtWidgets import QFrame, QListWidget, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from diagramapp.editor.controls.figures import format_figure
from diagramapp.editor.shell import theme
from diagramapp.graph.theme import blend
from diagramapp.language import tr
from diagramapp.solver.instructions.instruction import Cross, Instruction, LetPass, OrderChange

Index = QModelIndex | QPersistentModelIndex

_SIDE_MARGIN, _TOP_MARGIN = 6, 2
_LINE_SPACING = 1.35
_WORD_JOINER, _NO_BREAK_SPACE = "\N{WORD JOINER}", "\N{NO-BREAK SPACE}"
_SPACE_BEFORE_UNIT = re.compile(r"(?<=\d) (?=(h|min|s)\b)")
_TOP_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop


class Row(NamedTuple):
    instruction: Instruction
    saving: str
    """Empty for all but the first of a group, since they share one figure."""
    remark: str
    explanation: str


def rows_of(listed: Sequence[Instruction], everything: Sequence[Instruction]) -> list[Row]:
    """Rows for the `listed` instructions, which are some or all of `everything`."""
    sizes = Counter(each.group for each in everything)
    rows, priced = [], set()
    for each in listed:
        saving, remark = format_figure(each.saves), ""
        explanation = tr(
            "It saves {minutes} passenger-minutes of delay, if the others are followed.", minutes=saving
        )
        if each.forced:
            saving, remark, explanation = "", tr("yours"), tr("Your own decisions call for it.")
        elif sizes[each.group] > 1:
            remark = tr("group {number}", number=each.group)
            explanation = tr(
                "The {count} instructions of this group work only together. "
                "They save {minutes} passenger-minutes of delay.",
                count=sizes[each.group],
                minutes=saving,
            )
        rows.append(Row(each, "" if each.group in priced else saving, remark, explanation))
        priced.add(each.group)
    return rows


class InstructionList(QListWidget):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[Row] = []
        self.setItemDelegate(_RowPainter(self))
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setAccessibleName(tr("Instructions"))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setMinimumHeight(5 * self.fontMetrics().height())
        self.currentRowChanged.connect(lambda: self.viewport().update())  # The whole group is tinted.

    @property
    def chosen(self) -> Instruction | None:
        return self.rows[self.currentRow()].instruction if 0 <= self.currentRow() < len(self.rows) else None

    def show_rows(self, rows: list[Row], if_empty: str) -> None:
        """The chosen instruction stays chosen if it is still there."""
        chosen, self.rows = self.chosen, rows
        with QSignalBlocker(self):
            self.clear()
            self.addItems([row.instruction.text for row in rows] or [if_empty])
            for index, row in enumerate(rows):
                self.item(index).setToolTip(row.explanation)
                if chosen is not None and row.instruction.text == chosen.text:
                    self.setCurrentRow(index)


class _RowPainter(QStyledItemDelegate):
    """Lays the text out itself: Qt's lines are taller in mixed scripts, and it then cuts the last one off."""

    def __init__(self, lines: InstructionList) -> None:
        super().__init__(lines)
        self._list = lines

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        row = self._row(index)
        beside = bool(row.saving) + bool(row.remark) if row else 0
        lines = max(self._layout(index).lineCount(), beside)
        return QSize(self._list.viewport().width(), lines * self._line_height + 2 * _TOP_MARGIN + 1)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        colors, row, chosen, box = theme.current(), self._row(index), self._list.chosen, option.rect
        ink = QColor(colors.ink if self._list.isEnabled() else colors.muted)
        painter.save()
        if row is not None and chosen is not None and row.instruction.group == chosen.group:
            strength = 0.24 if QStyle.StateFlag.State_Selected in option.state else 0.09
            painter.fillRect(box, QColor(blend(colors.paper, colors.accent, strength)))
        painter.setPen(QColor(colors.grid[1]))
        painter.drawLine(box.bottomLeft(), box.bottomRight())
        centring = (self._line_height - self._list.fontMetrics().height()) // 2
        box = box.adjusted(_SIDE_MARGIN, _TOP_MARGIN + centring, -_SIDE_MARGIN, 0)
        painter.setPen(ink)
        self._layout(index).draw(painter, box.topLeft())
        if row is not None:
            painter.setFont(_bold(self._list.font()))
            painter.drawText(box, _TOP_RIGHT, row.saving)
            painter.setFont(self._list.font())
            painter.setPen(QColor(colors.muted))
            painter.drawText(box.translated(0, self._line_height * bool(row.saving)), _TOP_RIGHT, row.remark)
        painter.restore()

    @property
    def _line_height(self) -> int:
        """By the size of the letters, since a Japanese font asks for much more room between its lines."""
        return round(_LINE_SPACING * self._list.fontInfo().pixelSize())

    def _row(self, index: Index) -> Row | None:
        return self._list.rows[index.row()] if index.row() < len(self._list.rows) else None

    def _layout(self, index: Index) -> QTextLayout:
        """The time and the place are bold. A line that has a figure or a remark beside it is shorter."""
        text, row, metrics = index.data(), self._row(index), self._list.fontMetrics()
        layout = QTextLayout(_with_names_unbroken(row.instruction) if row else text, self._list.font())
        beside = [each for each in (row.saving, row.remark) if each] if row else []
        if row is not None:
            lead = QTextLayout.FormatRange()
            lead.start, lead.length = 0, max(text.find(row.instruction.action), 0)
            lead.format.setFontWeight(QFont.Weight.Bold)
            layout.setFormats([lead])
        full_width = self._list.viewport().width() - 2 * _SIDE_MARGIN
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            number = line.lineNumber()
            taken = 1.2 * metrics.horizontalAdvance(beside[number]) + 10 if number < len(beside) else 0
            line.setLineWidth(full_width - taken)
            line.setPosition(QPointF(0, number * self._line_height + metrics.ascent() - line.ascent()))
        layout.endLayout()
        return layout


def _with_names_unbroken(instruction: Instruction) -> str:
    """Its text, in which no line can end before a unit, or in the middle of a name as it may in Japanese."""
    trains = instruction.train, *([instruction.other] if isinstance(instruction, OrderChange) else [])
    names = [f"{train.type} {train.id}" for train in trains]
    if isinstance(instruction, LetPass | Cross) and instruction.instead_of:
        names.append(instruction.instead_of)
    action = _SPACE_BEFORE_UNIT.sub(_NO_BREAK_SPACE, instruction.action)
    for name in names:
        action = action.replace(name, _WORD_JOINER.join(name.replace(" ", _NO_BREAK_SPACE)))
    return instruction.text.replace(instruction.action, action)


def _bold(font: QFont) -> QFont:
    bold = QFont(font)
    bold.setBold(True)
    return bold
