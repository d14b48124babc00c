"""A strip that stands over or under a graph view, and repaints with it."""

from abc import abstractmethod

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from diagramapp.graph.navigation import NavigableGraph
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.viewport import Box, Viewport


class Strip(QWidget):
    """Its time axis lines up with the view's if the two widgets have the same width."""

    def __init__(self, view: NavigableGraph, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.view = view
        self.setMouseTracking(True)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)
        view.extent_changed.connect(self.update)
        view.picture_changed.connect(self.update)

    @property
    @abstractmethod
    def mapping(self) -> Viewport: ...

    @abstractmethod
    def paint(self, canvas: Canvas) -> None: ...

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            canvas = Canvas(painter, self.mapping, self.view.picture.theme)
            canvas.fill(Box(0, 0, self.width(), self.height()), canvas.theme.margin)
            self.paint(canvas)
