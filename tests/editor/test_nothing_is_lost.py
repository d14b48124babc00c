import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

from diagramapp.editor.application import create_window, keep_unsaved_work
from diagramapp.editor.model.preferences import Preferences
from diagramapp.editor.shell.error_reporting import ErrorReporter
from diagramapp.errors import InputError
from diagramapp.examples import model_line
from diagramapp.formats.load import load
from diagramapp.formats.scenario.scenario_file import save
from diagramapp.timetable.disturbances import Delay
from tests.editor.user import menu_items
from tests.lines import four_stations

DELAY = Delay("3", "b", "arr", 600)

EDIT_AND_WAIT = """
from PySide6.QtWidgets import QApplication
from diagramapp.editor.application import launch
from diagramapp.timetable.disturbances import Delay

application = QApplication([])
window = launch()
window.document.edit("Delay", lambda scenario: scenario.adding(Delay("3", "b", "arr", 600)))
application.exec()
"""


@pytest.fixture
def changed(window, start):
    start(four_stations())
    window.document.edit("Delay", lambda scenario: scenario.adding(Delay("L1", "B", "dep", 60)))
    return window.document.scenario


def copies(settings_folder):
    return list(settings_folder.glob("unsaved/*.json"))


def test_unsaved_work_comes_back_after_the_process_is_killed(qtbot, window, user, settings_folder):
    recovery = keep_unsaved_work(window)
    with subprocess.Popen([sys.executable, "-c", EDIT_AND_WAIT], cwd=Path(__file__).parents[2]) as other:
        try:
            qtbot.waitUntil(lambda: bool(copies(settings_folder)), timeout=60_000)
            assert not recovery.offer_lost_work(), "the work of a window that is still open is not lost"
        finally:
            other.kill()
    user.answer_next("Restore")
    assert recovery.offer_lost_work()
    assert window.document.scenario == replace(model_line(), objective="passenger-delay").adding(DELAY)
    assert window.document.modified
    assert len(copies(settings_folder)) == 1


def test_the_recovery_copy_goes_once_the_work_is_saved(qtbot, window, settings_folder, tmp_path):
    keep_unsaved_work(window)
    window.document.load(four_stations(), modified=True)
    qtbot.waitUntil(lambda: len(copies(settings_folder)) == 1)
    window.files.save_to(tmp_path / "day.json")
    qtbot.waitUntil(lambda: not copies(settings_folder))


def test_a_damaged_recovery_copy_is_set_aside(window, user, settings_folder):
    (settings_folder / "unsaved").mkdir(parents=True)
    (settings_folder / "unsaved" / "old.json").write_text('{"path": ')
    told = user.answer_next("OK")
    assert not keep_unsaved_work(window).offer_lost_work()
    assert "old.damaged" in told[0]
    assert (settings_folder / "unsaved" / "old.damaged").exists()


@pytest.mark.parametrize(("answer", "closes"), [("Cancel", False), ("Don't save", True)])
def test_closing_asks(window, user, changed, answer, closes):
    user.answer_next(answer)
    assert window.close() is closes


def test_closing_saves_if_told_to(window, user, changed, tmp_path):
    window.document.path = tmp_path / "day.json"
    user.answer_next("Save")
    assert window.close()
    assert load(tmp_path / "day.json") == changed


def test_a_save_that_fails_keeps_the_document_unsaved(window, changed, tmp_path):
    with pytest.raises(InputError, match="Cannot write"):
        window.files.save_to(tmp_path / "no such folder" / "day.json")
    assert window.document.modified
    assert window.document.path is None


def test_save_asks_for_a_name_once_and_the_file_is_then_a_recent_one(window, user, changed, tmp_path):
    user.pick_next_file(tmp_path / "day")
    user.keys("Ctrl+S")
    assert load(tmp_path / "day.json") == changed
    assert not window.isWindowModified()
    assert str(tmp_path / "day.json") in [action.text() for action in menu_items(window.menuBar())]


def test_save_never_writes_over_an_imported_timetable(window, tmp_path):
    window.files.start(four_stations(), tmp_path / "line.oud")
    assert window.document.path is None
    assert window.files.suggest_name(".json") == "line.json"


def test_a_broken_file_is_explained_and_leaves_the_document(qtbot, window, user, changed, tmp_path):
    (tmp_path / "broken.json").write_text("{")
    told = user.answer_next("OK")
    window.files.open(tmp_path / "broken.json")
    qtbot.waitUntil(lambda: bool(told), timeout=60_000)
    assert "broken.json" in told[0]
    assert window.document.scenario is changed


def test_a_file_dropped_on_the_window_opens(qtbot, window, tmp_path):
    save(four_stations(), tmp_path / "day.json")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "day.json")])
    how = (Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(window.windowHandle(), kind(QPointF(400, 400), *how))
    qtbot.waitUntil(lambda: window.document.scenario == four_stations(), timeout=60_000)


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_error_shows_a_dialog_and_keeps_the_document(qtbot, window, user, changed, monkeypatch):
    monkeypatch.setattr(sys, "excepthook", ErrorReporter(window.document, window))
    told = user.answer_next("OK")
    window.workers.new().submit(lambda job: 1 / 0, print)
    qtbot.waitUntil(lambda: bool(told))
    assert "unharmed" in told[0]
    assert window.document.scenario is changed


def test_the_layout_is_remembered(window):
    window.show_panel("compare")
    window.state.set_snap(10)
    window.close()
    again = create_window()
    assert [panel.unfolded for panel in again.side_bar.panels if panel.objectName() == "compare"] == [True]
    assert again.state.snap_seconds == 10
    again.close()


def test_damaged_preferences_read_as_the_defaults(settings_folder):
    settings_folder.mkdir()
    (settings_folder / "preferences.ini").write_text(
        "[General]\ntime_limit=soon\nengine=steam\nsnap_seconds=0\n"
    )
    preferences = Preferences()
    assert (preferences.time_limit_for("delay-wait"), preferences.engine, preferences.snap_seconds) == (
        10,
        "tree",
        30,
    )
