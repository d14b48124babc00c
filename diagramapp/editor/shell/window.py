"""The frame that the window's parts are installed in."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QMainWindow, QSplitter, QTabWidget, QWidget

from diagramapp.editor.controls import dialogs
from diagramapp.editor.controls.widgets import tight_column
from diagramapp.editor.files.open_and_save import Files
from diagramapp.editor.model.document import Document
from diagramapp.editor.model.messages import Message, Messages
from diagramapp.editor.model.preferences import Preferences
from diagramapp.editor.model.solve_controller import SolveController
from diagramapp.editor.model.view_state import Mode, ViewState
from diagramapp.editor.model.warm_up import WarmUp
from diagramapp.editor.model.worker import Workers
from diagramapp.editor.shell.banner import Banner
from diagramapp.editor.shell.commands import Commands, Place
from diagramapp.editor.shell.graph_page import GraphPage
from diagramapp.editor.shell.mode_bar import ModeBar
from diagramapp.editor.shell.panels import Content, Deferred, Panel, SideBar
from diagramapp.editor.shell.status import StatusStrip
from diagramapp.language import tr


class MainWindow(QMainWindow):
    """Only a part's `install` function sees this. It hands each of its panels the pieces that it needs."""

    appeared = Signal()
    closed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.has_appeared = False
        self.preferences = Preferences()
        self.document = Document(self)
        self.state = ViewState(self)
        self.state.set_snap(self.preferences.snap_seconds)
        self.commands = Commands(self, self.state)
        self.messages = Messages(self.state)
        self.workers = Workers(self)
        self.files = Files(self.document, self.messages, self)
        self.warm_up = WarmUp(self.workers.new())
        self.solver = SolveController(self.document, self.state, self.workers.new(), self.warm_up)
        self.graph_page = GraphPage(self.document, self.state, self.solver)
        self.graph = self.graph_page.view
        self.status = StatusStrip(self.document, self.state, self.solver, self.warm_up)
        self.mode_bar = ModeBar(self.commands, self.state)
        self.banner = Banner(self.messages, self.state)
        self.pages = QTabWidget(documentMode=True)
        self.beside_tabs = QHBoxLayout()
        self.above_panels = QHBoxLayout()
        self.side_bar = SideBar()
        self._lay_out()
        self._add_undo_commands()
        self.add_page("graph", tr("Graph"), lambda: self.graph_page)
        self.show_page("graph")
        self._connect()
        self.setAcceptDrops(True)

    def add_page(
        self, name: str, title: str, build: Callable[[], Content], *, hint: str = ""
    ) -> Deferred[Content]:
        """Add a tab, with a line for the banner. `build` makes its widget when that is first shown."""
        page = Deferred(build)
        page.setAccessibleDescription(hint)
        page.setObjectName(name)
        number = self.pages.addTab(page, title) + 1
        self.commands.add(Place.PAGES, title, lambda: self.show_page(name), shortcut=f"Ctrl+{number}")
        return page

    def show_page(self, name: str) -> QWidget:
        page = self.pages.findChild(Deferred, name)
        assert page is not None, name
        self.pages.setCurrentWidget(page)
        content: QWidget = page.content
        content.setFocus()
        return content

    def add_panel(
        self,
        name: str,
        title: str,
        build: Callable[[], Content],
        *,
        mode: Mode | None = None,
        unfolded: bool | Mode = False,
        compact: bool = False,
        with_heading: bool = True,
    ) -> Panel[Content]:
        """Add a folding panel to the side bar, shown in one mode or in both.

        It is `unfolded` at first in both modes, in neither, or in the one given, until the user chooses.
        A `compact` one takes only the height that it needs; the others share the rest.
        One without a heading cannot be folded.
        """
        panel = Panel(name, title, build, mode, compact)
        panel.heading.setVisible(with_heading)
        for each in Mode:
            key = _folding_key(panel, each)
            panel.unfolded_in[each] = bool(self.preferences.store.value(key, unfolded in (True, each), bool))
        self.side_bar.add(panel)
        return panel

    def show_panel(self, name: str) -> QWidget:
        panel = self.side_bar.findChild(Panel, name)
        assert panel is not None, name
        self.state.set_mode(panel.mode or self.state.mode)
        panel.unfold()
        content: QWidget = panel.content
        return content

    def add_tool(self, mode: Mode, tool: QAction | QWidget) -> None:
        """Add a button or a widget to the tool bar of one mode."""
        self.mode_bar.add_tool(mode, tool)

    def after_first_paint(self, callback: Callable[[], object]) -> None:
        """Work that loads numba waits for the first paint, or it would keep the window blank."""
        if self.has_appeared:
            callback()
        else:
            self.appeared.connect(callback)

    @property
    def busy(self) -> bool:
        return self.workers.busy

    def paintEvent(self, event: QPaintEvent) -> None:
        if not self.has_appeared:
            self.has_appeared = True
            QTimer.singleShot(0, self, self.appeared.emit)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        self._remember_layout()
        self.hide()  # A kernel that is being compiled cannot be interrupted, so the wait may be long.
        self.workers.cancel()
        self.closed.emit()
        self.workers.close()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        event.acceptProposedAction()
        self.files.open(next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()))

    def _lay_out(self) -> None:
        corner = QWidget()
        corner.setLayout(self.beside_tabs)
        self.beside_tabs.setContentsMargins(0, 1, 4, 1)
        self.pages.setCornerWidget(corner)
        side = QWidget()
        side_column = tight_column(side)
        self.above_panels.setContentsMargins(2, 2, 6, 2)
        side_column.addLayout(self.above_panels)
        side_column.addWidget(self.side_bar, 1)
        side_column.addWidget(self.side_bar.folded_panels)
        main = QWidget()
        main_column = tight_column(main)
        main_column.addWidget(self.banner)
        main_column.addWidget(self.pages, 1)
        main_column.addWidget(self.status)
        splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        splitter.addWidget(main)
        splitter.addWidget(side)
        splitter.setStretchFactor(0, 1)
        splitter.setSizes([1, self.preferences.side_bar_width])
        centre = QWidget()
        column = tight_column(centre)
        column.addWidget(self.mode_bar)
        column.addWidget(splitter, 1)
        self.setCentralWidget(centre)
        if not self.restoreGeometry(self.preferences.geometry):
            self.resize((self.screen().availableSize() * 0.85).expandedTo(QSize(1366, 740)))

    def _remember_layout(self) -> None:
        self.preferences.geometry = self.saveGeometry()
        self.preferences.snap_seconds = self.state.snap_seconds
        self.preferences.side_bar_width = self.side_bar.width()
        for panel in self.side_bar.panels:
            for mode, unfolded in panel.unfolded_in.items():
                self.preferences.store.setValue(_folding_key(panel, mode), unfolded)
        self.preferences.store.sync()

    def _add_undo_commands(self) -> None:
        undo = self.document.undo_stack.createUndoAction(self, tr("&Undo"))
        undo.setShortcut("Ctrl+Z")
        redo = self.document.undo_stack.createRedoAction(self, tr("&Redo"))
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.commands.insert(Place.UNDO, undo)
        self.commands.insert(Place.UNDO, redo)

    def _connect(self) -> None:
        document, state = self.document, self.state
        for refused in (document.refused, self.workers.refused):
            refused.connect(lambda reason: self.messages.notify(reason, problem=True))
        self.workers.file_refused.connect(self._warn)
        state.graph_wanted.connect(lambda: self.pages.setCurrentIndex(0))
        state.revealed.connect(self.graph_page.show_selection)
        document.loaded.connect(state.show_graph)
        document.loaded.connect(self._show_hint)  # First, so that a later warning covers the hint.
        document.settled.connect(self.messages.dismiss)
        self.pages.currentChanged.connect(self._show_hint)
        self.graph_page.hint_changed.connect(self._show_hint)
        document.file_changed.connect(self._show_title)
        state.mode_changed.connect(lambda: self.side_bar.set_mode(state.mode))
        for signal in (
            document.settled,
            state.mode_changed,
            state.selection_changed,
            state.dashed_changed,
            state.final_result_changed,
            self.pages.currentChanged,
        ):
            signal.connect(self.commands.refresh)

    def _warn(self, message: str) -> None:
        self.messages.dismiss()
        dialogs.warn(self, message)

    def _show_hint(self) -> None:
        on_graph = self.pages.currentIndex() == 0
        hint = self.graph_page.hint if on_graph else self.pages.currentWidget().accessibleDescription()
        self.messages.set_standing("hint", Message(hint))

    def _show_title(self) -> None:
        self.setWindowTitle(f"{self.files.title.replace('[*]', '[*][*]')}[*] — diagramapp")
        self.setWindowModified(self.document.modified)


def _folding_key(panel: QWidget, mode: Mode) -> str:
    return f"unfolded_{mode.name.lower()}/{panel.objectName()}"
