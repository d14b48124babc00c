"""The whole program in a process of its own: how it starts and how it ends."""

import subprocess
import sys
from pathlib import Path

from diagramapp.formats.scenario import scenario_file
from tests.lines import four_stations

PROGRAM = """
import sys, threading
from PySide6.QtCore import QTimer
from PySide6.QtGui import QFileOpenEvent
from PySide6.QtWidgets import QApplication
from diagramapp.editor import application

def launch(path, launch=application.launch):
    window = launch(path)
    QTimer.singleShot(0, lambda: act(window))  # before the first paint
    return window

{act}
application.launch = launch
sys.exit(application.main())
"""


def run(act, *arguments):
    command = [sys.executable, "-c", PROGRAM.format(act=act), *arguments]
    return subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, timeout=120)


def test_closing_does_not_wait_for_a_job_that_cannot_be_interrupted():
    ended = run("""
def act(window):
    print(window.document.committed.objective, flush=True)
    window.workers.new().submit(lambda job: threading.Event().wait(), print)
    window.close()
""")
    assert (ended.returncode, ended.stdout.split()) == (0, ["passenger-delay"])


def test_a_file_that_macos_passes_as_an_event_is_opened_and_keeps_its_objective(tmp_path):
    for name in ("line.json", "script.json"):
        scenario_file.save(four_stations(), tmp_path / name)
    ended = run(
        """
def act(window):
    def report():
        print(window.document.path.name, window.document.committed.objective, flush=True)
        QTimer.singleShot(0, window.close)

    window.document.loaded.connect(report)
    for name in (sys.argv[1].replace("script.json", "line.json"), sys.argv[1]):  # macOS repeats arguments.
        QApplication.sendEvent(QApplication.instance(), QFileOpenEvent(name))
""",
        tmp_path / "script.json",
    )
    assert (ended.returncode, ended.stdout.split()) == (0, ["line.json", "delay-wait"])
