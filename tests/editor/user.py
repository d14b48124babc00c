"""Someone at the window, with a mouse and a keyboard. Events go in at the top, as a platform's do."""

from PySide6.QtCore import QEvent, QPoint, Qt, QTimer
from PySide6.QtGui import QContextMenuEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QMenu

from diagramapp.graph.marks import place_marks
from diagramapp.graph.painting.canvas import rectangle

LEFT = Qt.MouseButton.LeftButton
NO_KEYS = Qt.KeyboardModifier.NoModifier


class User:
    """Points are in pixels of the window."""

    def __init__(self, window):
        self.window = window

    def at(self, time, station):
        graph = self.window.graph
        return graph.viewport().mapTo(self.window, graph.point(time, station))

    def on(self, train, station, event, later=0):
        """Where an event is drawn, or that many seconds to its right."""
        return self.at(self.window.graph.layers.solid.time(train, station, event) + later, station)

    def on_run(self, train, origin, toward):
        return (self.on(train, origin, "dep") + self.on(train, toward, "arr")) / 2

    def on_tag(self, disturbance):
        graph = self.window.graph
        tag = next(m.tag for m in place_marks(graph.layers, graph.mapping) if m.disturbance == disturbance)
        return graph.viewport().mapTo(self.window, rectangle(tag).center().toPoint())

    def middle_of(self, widget):
        for _ in range(4):  # A change of layout takes a turn for each level of widgets.
            QApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)
        return widget.mapTo(self.window, widget.rect().center())

    def move(self, point):
        QTest.mouseMove(self.window.windowHandle(), point)

    def press(self, point, keys=NO_KEYS):
        self.move(point)
        QTest.mousePress(self.window.windowHandle(), LEFT, keys, point)

    def release(self, point, keys=NO_KEYS):
        QTest.mouseRelease(self.window.windowHandle(), LEFT, keys, point)

    def click(self, point, keys=NO_KEYS):
        self.press(point, keys)
        self.release(point, keys)

    def double_click(self, point):
        QTest.mouseDClick(self.window.windowHandle(), LEFT, NO_KEYS, point)

    def hold(self, start, end, keys=NO_KEYS, steps=2):
        """Drag, and keep the button down."""
        self.press(start, keys)
        for step in range(1, steps + 1):
            QTest.mouseEvent(
                QTest.MouseAction.MouseMove,
                self.window.windowHandle(),
                Qt.MouseButton.NoButton,
                keys,
                QPoint(start + (end - start) * (step / steps)),
            )

    def drag(self, start, end, keys=NO_KEYS, steps=2):
        self.hold(start, end, keys, steps)
        self.release(end, keys)

    def delay(self, train, station, event, seconds):
        self.click(self.on(train, station, event))
        self.drag(self.on(train, station, event), self.on(train, station, event, seconds))

    def keys(self, *sequences):
        for sequence in sequences:
            QApplication.processEvents()
            QTest.keySequence(self.window.windowHandle(), QKeySequence(sequence))

    def type(self, text):
        QTest.keyClicks(QApplication.focusWidget(), text)

    def push(self, text):
        """Click the visible button with this text."""
        buttons = self.window.findChildren(QAbstractButton)
        self.click(self.middle_of(next(b for b in buttons if b.isVisible() and b.text().startswith(text))))

    def click_line(self, lines, text):
        """Click the first line of a list that holds this text."""
        item = lines.findItems(text, Qt.MatchFlag.MatchContains)[0]
        lines.scrollToItem(item)
        self.click(lines.viewport().mapTo(self.window, lines.visualItemRect(item).center()))

    def choose(self, text):
        """Choose the enabled menu item that starts with this text."""
        items = menu_items(self.window.menuBar())
        next(a for a in items if a.isEnabled() and a.text().replace("&", "").startswith(text)).trigger()

    def open_menu_at(self, point):
        viewport = self.window.graph.viewport()
        place = viewport.mapFrom(self.window, point)
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, place, viewport.mapToGlobal(place))
        QApplication.sendEvent(viewport, event)
        return QApplication.activePopupWidget()

    def choose_at(self, point, text):
        """Choose an item of the graph's context menu."""
        menu = self.open_menu_at(point)
        item = next(action for action in menu.actions() if action.text() == text)
        QTest.mouseClick(menu, LEFT, NO_KEYS, menu.actionGeometry(item).center())

    def on_next_dialog(self, answer):
        """Have `answer(dialog)` deal with the next modal dialog. If it fails, the dialog is still closed."""
        timer = QTimer(self.window, interval=1)

        def look():
            if dialog := QApplication.activeModalWidget():
                timer.stop()
                try:
                    answer(dialog)
                except BaseException:
                    dialog.reject()
                    raise

        timer.timeout.connect(look)
        timer.start()

    def answer_next(self, button):
        """Push this button of the next message box. The list that comes back receives the box's text."""
        seen = []

        def answer(box):
            seen.append(box.text())
            next(b for b in box.buttons() if b.text().replace("&", "") == button).click()

        self.on_next_dialog(answer)
        return seen

    def pick_next_file(self, path):
        def answer(dialog):
            dialog.selectFile(str(path))
            dialog.accept()

        self.on_next_dialog(answer)


def menu_items(menu):
    if isinstance(menu, QMenu):
        menu.aboutToShow.emit()
    for action in menu.actions():
        if submenu := action.menu():
            yield from menu_items(submenu)
        elif not action.isSeparator():
            yield action
