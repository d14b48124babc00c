"""Follows docs/tutorial.md in the real window, and writes its pictures and the README's to docs/pictures.

Run it as `python -m tests.editor.pictures [FOLDER]`, under `xvfb-run -a` where there is no display.
"""

import os
import sys
import tempfile
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QPoint, QRect, QTimer
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from diagramapp.editor.application import create_window
from diagramapp.examples import model_line
from diagramapp.timetable.clock import parse_clock
from tests.editor.user import User

FOLDER = Path(__file__).parents[2] / "docs" / "pictures"
STATIONS = "*Quay, 0\nMarket, 2.5\n*Central, 5\nPark, 8\n*Airport, 12"


class Tour:
    def __init__(self, window, folder):
        self.window, self.user, self.folder = window, User(window), folder

    def run(self):
        self.delay_a_train()
        self.question_the_advice()
        self.show_a_busy_line()
        self.block_the_line()
        self.build_a_line()

    def delay_a_train(self):
        user = self.user
        self.window.files.start_new(model_line())
        self.window.state.set_snap(60)
        self.rest()
        end = user.on("3", "b", "arr", 600)
        user.hold(user.on("3", "b", "arr"), end)
        self.shoot("drag", self.window.graph)
        user.release(end)
        self.window.state.set_snap(30)
        user.keys("Esc")
        self.shoot("advice")

    def question_the_advice(self):
        user, panel = self.user, self.window.show_panel("advice").instructions
        user.click_line(panel.list, "let Rapid 4 pass Local 3")
        user.push("What if not?")
        self.shoot("what-if")

    def show_a_busy_line(self):
        """The README's picture."""
        self.window.document.undo_stack.setClean()
        self.user.choose("Harbour line: a local is late")
        self.rest()
        self.window.graph.fit_disturbance()
        self.shoot("editor")

    def block_the_line(self):
        user = self.user
        user.choose("Harbour line: a commuter day")
        self.rest()
        stations = [station.name for station in self.window.document.scenario.stations]
        user.push("Block")
        user.drag(user.at(parse_clock("07:30"), stations[5]), user.at(parse_clock("07:45"), stations[6]))
        self.rest()
        user.keys("Esc")
        user.push("Fit disturbance")
        self.shoot("blockage")

    def build_a_line(self):
        def fill_in(dialog):
            dialog.name.setText("Airport line")
            dialog.stations.setPlainText(STATIONS)
            dialog.accept()

        def add_rapid(dialog):
            dialog.type.setCurrentText("Rapid")
            dialog.departure.setValue(parse_clock("07:26"))
            dialog.repeat.setChecked(True)
            dialog.repetition.until.setValue(parse_clock("07:56"))
            dialog.accept()

        self.window.document.undo_stack.setClean()
        for command, answer in (("New line", fill_in), ("New train", add_rapid)):
            self.user.on_next_dialog(answer)
            self.user.choose(command)
        self.shoot("plan")

    def rest(self):
        let_events_run(300)
        while self.window.busy:
            let_events_run(50)
        let_events_run(300)

    def shoot(self, name, part=None):
        self.rest()
        part = part or self.window
        picture = self.window.grab(QRect(part.mapTo(self.window, QPoint()), part.size()))
        assert in_256_colours(picture.toImage()).save(str(self.folder / f"{name}.png"), quality=0)


def let_events_run(milliseconds):
    """QTest.qWait would keep Python's lock from the solver's thread."""
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def in_256_colours(image):
    """A third of the size. Qt's own palette would tint the greys."""
    image = image.convertToFormat(QImage.Format.Format_RGB32)
    colours, counts = np.unique(np.frombuffer(image.constBits(), np.uint32), return_counts=True)
    commonest_first = colours[np.argsort(-counts)]
    _, unlike = np.unique(commonest_first & 0xF0F0F0, return_index=True)
    palette = commonest_first[np.union1d(unlike, np.arange(40))[:256]]
    return image.convertToFormat(QImage.Format.Format_Indexed8, palette.tolist())


def main():
    folder = Path(sys.argv[1]) if sys.argv[1:] else FOLDER
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as settings:
        os.environ["DIAGRAMAPP_SETTINGS"] = settings
        application = QApplication([])
        window = create_window()
        window.resize(1366, 740)
        window.show()
        window.activateWindow()
        application.processEvents()
        try:
            Tour(window, folder).run()
        finally:
            window.document.undo_stack.setClean()
            window.close()


if __name__ == "__main__":
    main()
