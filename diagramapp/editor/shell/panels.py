"""The folding panels beside the graph, and widgets that are built when first shown."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QSizePolicy, QToolBar, QToolButton, QWidget

from diagramapp.editor.controls.widgets import tight_column
from diagramapp.editor.model.view_state import Mode

Content = TypeVar("Content", bound=QWidget)


class Deferred(QWidget, Generic[Content]):
    """Holds a widget that is built when first shown or asked for, which keeps start-up short."""

    def __init__(self, build: Callable[[], Content]) -> None:
        super().__init__()
        self._build = build
        self._content: Content | None = None
        self._layout = tight_column(self)

    @property
    def content(self) -> Content:
        if self._content is None:
            self._content = self._build()
            self._layout.addWidget(self._content)
            self.setFocusProxy(self._content)
        return self._content

    def showEvent(self, event: QShowEvent) -> None:
        self.content.show()


class Panel(QWidget, Generic[Content]):
    """A heading over some content. A click on the heading folds the panel down to a button in the footer."""

    folded_changed = Signal()

    def __init__(
        self, name: str, title: str, build: Callable[[], Content], mode: Mode | None, compact: bool
    ) -> None:
        super().__init__()
        self.setObjectName(name)
        self.mode, self.title, self._compact = mode, title, compact
        self.unfolded_in = dict.fromkeys(Mode, False)
        self._shown_mode = Mode.DISTURB
        self._body = Deferred(build)
        self.unfolder = QAction(title, self)
        self.unfolder.triggered.connect(self.unfold)
        self.heading = QToolButton()
        self.heading.setObjectName("heading")
        self.heading.setCheckable(True)
        self.heading.setText(title)
        self.heading.setArrowType(Qt.ArrowType.DownArrow)
        self.heading.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.heading.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.heading.toggled.connect(self._fold)
        layout = tight_column(self)
        layout.addWidget(self.heading)
        layout.addWidget(self._body, 1)

    @property
    def content(self) -> Content:
        return self._body.content

    @property
    def unfolded(self) -> bool:
        return self.heading.isChecked()

    @property
    def grows(self) -> bool:
        """Whether it takes a share of the spare height."""
        return self.unfolded and not self._compact and not self.isHidden()

    def unfold(self) -> None:
        self.heading.setChecked(True)

    def show_in(self, mode: Mode) -> None:
        """Appear if this panel belongs to the mode, folded as it last was there."""
        self._shown_mode = mode
        self.heading.setChecked(self.unfolded_in[mode])
        self._fold()

    def set_compact(self, compact: bool) -> None:
        self._compact = compact
        self.folded_changed.emit()

    def set_count(self, count: int) -> None:
        """Show a number in the heading, where it is seen even while the panel is folded."""
        self.heading.setText(f"{self.title}  ({count})" if count else self.title)
        self.unfolder.setText(self.heading.text())

    def hasHeightForWidth(self) -> bool:
        """False for a growing panel, or the scroll area would give it its full height and then scroll."""
        return not self.grows and super().hasHeightForWidth()

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint() if self.grows else super().sizeHint()

    def _fold(self) -> None:
        self.unfolded_in[self._shown_mode] = self.unfolded
        belongs = self.mode in (None, self._shown_mode)
        self.setVisible(belongs and self.unfolded)
        self.unfolder.setVisible(belongs and not self.unfolded)
        self.folded_changed.emit()


class SideBar(QScrollArea):
    """The column of panels. It shows those of the present mode."""

    def __init__(self) -> None:
        super().__init__()
        self.panels: list[Panel[Any]] = []
        self._mode = Mode.DISTURB
        self.folded_panels = QToolBar()
        """The footer, which the window places under the side bar so that it never scrolls away."""
        self.folded_panels.setObjectName("folded_panels")
        self.folded_panels.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.folded_panels.setIconSize(QSize(10, 10))
        column = QWidget()
        self._layout = tight_column(column)
        self._layout.addStretch(0)
        self.setWidget(column)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setMinimumWidth(220)

    def add(self, panel: Panel[Any]) -> None:
        """Panels that belong to one mode come before those that are shown in both."""
        index = len([other for other in self.panels if other.mode is not None or panel.mode is None])
        self._layout.insertWidget(index, panel)
        self.panels.insert(index, panel)
        self._add_to_footer(panel)
        panel.show_in(self._mode)
        panel.folded_changed.connect(self._arrange)
        panel.heading.toggled.connect(lambda: QTimer.singleShot(50, panel, lambda: self._scroll_to(panel)))
        self._arrange()

    def set_mode(self, mode: Mode) -> None:
        self._mode = mode
        for panel in self.panels:
            panel.show_in(mode)
        self._arrange()

    def _add_to_footer(self, panel: Panel[Any]) -> None:
        self.folded_panels.addAction(panel.unfolder)
        button = self.folded_panels.widgetForAction(panel.unfolder)
        assert isinstance(button, QToolButton)
        button.setArrowType(Qt.ArrowType.RightArrow)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def _scroll_to(self, panel: Panel[Any]) -> None:
        """Called once the layout has caught up with an unfolding."""
        if panel.isVisible() and panel.unfolded:
            self.ensureWidgetVisible(panel, 0, 0)

    def _arrange(self) -> None:
        for index, panel in enumerate(self.panels):
            self._layout.setStretch(index, panel.grows)
        self._layout.setStretch(len(self.panels), not any(panel.grows for panel in self.panels))
