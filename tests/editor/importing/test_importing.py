from pathlib import Path

import pytest
from PySide6.QtCore import QDate, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

from diagramapp.editor.controls import dialogs
from diagramapp.editor.importing.choice_dialog import ChoiceDialog
from diagramapp.editor.importing.demand_dialog import DemandDialog
from diagramapp.editor.importing.report import NoteList
from diagramapp.editor.importing.table_preview import TablePreview
from diagramapp.formats.load import load
from tests.hand_line import line, local, single_line

SAMPLES = Path(__file__).parents[2] / "formats" / "samples"


@pytest.fixture
def command(window):
    def command(text):
        [action] = (
            action for action in window.findChildren(QAction) if action.text().replace("&", "") == text
        )
        assert action.isEnabled()
        action.trigger()

    return command


@pytest.fixture
def wait_for(qtbot, window):
    def wait_for(kind):
        qtbot.waitUntil(lambda: window.findChild(kind) is not None, timeout=30_000)
        return window.findChild(kind)

    return wait_for


def accept(qtbot, dialog):
    qtbot.waitUntil(dialog.ok.isEnabled, timeout=30_000)
    qtbot.mouseClick(dialog.ok, Qt.MouseButton.LeftButton)


def trains(window):
    return [train.id for train in window.document.scenario.trains]


def test_a_file_with_nothing_to_choose_opens_at_once_and_offers_its_report(qtbot, window, wait_for):
    window.files.open(SAMPLES / "calls.csv")
    qtbot.waitUntil(lambda: trains(window) == ["101", "203", "102"], timeout=30_000)
    assert (window.document.path, window.document.scenario.objective) == (None, "passenger-delay")
    qtbot.mouseClick(window.banner.button, Qt.MouseButton.LeftButton)
    assert "Brügg (2)" in wait_for(NoteList).toPlainText()


@pytest.mark.parametrize(("make", "max_hold"), [(line, 300), (single_line, 900)])
def test_a_new_line_with_single_track_allows_the_waits_that_move_a_crossing(window, make, max_hold):
    window.files.start_new(make(local("1", 0)))
    assert window.document.scenario.max_hold == max_hold


def test_an_impossible_speed_is_in_sight_when_the_file_opens(qtbot, window, wait_for, tmp_path):
    (tmp_path / "fast.csv").write_text("Station,km,1,3,5\nA,0,8:00,9:00,10:00\nB,30,8:30,9:30,10:01")
    window.files.open(tmp_path / "fast.csv")
    accept(qtbot, wait_for(TablePreview))
    assert "Impossible speeds: 5 A → B" in window.banner.message.text


def test_two_clicks_on_the_map_choose_a_line(qtbot, window, wait_for):
    window.files.open(SAMPLES / "feeds/branch-swallowed")
    dialog = wait_for(ChoiceDialog)
    qtbot.waitExposed(dialog)
    assert dialog.line.itemText(1) == "Town – Spa (4 trains)"

    def click(*stations):
        for station in stations:
            qtbot.mouseClick(
                dialog.map, Qt.MouseButton.LeftButton, pos=dialog.map.pixels()[station].toPoint()
            )

    by_name = {name: station for station, name in dialog.map.network.names.items()}
    click(by_name["Spa"], by_name["Inlet"])
    qtbot.waitUntil(lambda: "No line runs from Spa to Inlet" in dialog.notes.toPlainText(), timeout=30_000)
    click(by_name["Junction"], by_name["Spa"])
    accept(qtbot, dialog)
    assert [each.name for each in window.document.scenario.stations] == ["Junction", "Pine", "Quarry", "Spa"]


def test_the_dialog_previews_and_opens_another_diagram(qtbot, window, wait_for):
    window.files.open(SAMPLES / "plain.oud")
    dialog = wait_for(ChoiceDialog)
    assert len(dialog.preview.picture.scenario.trains) == 6
    qtbot.keyClick(dialog.diagram, Qt.Key.Key_Down)
    accept(qtbot, dialog)
    assert trains(window) == ["501"]


def test_the_dialog_opens_another_branch(qtbot, window, wait_for):
    window.files.open(SAMPLES / "branch.oud2")
    dialog = wait_for(ChoiceDialog)
    qtbot.keyClick(dialog.line, Qt.Key.Key_Down)
    accept(qtbot, dialog)
    assert window.document.scenario.stations[-1].name == "湖畔"


def test_a_date_without_trains_cannot_be_opened_but_another_route_can(qtbot, window, wait_for):
    window.files.open(SAMPLES / "feed")
    dialog = wait_for(ChoiceDialog)
    dialog.date.setDate(QDate(2030, 1, 1))
    qtbot.waitUntil(lambda: "No train runs on 2030-01-01" in dialog.notes.toPlainText(), timeout=30_000)
    assert not dialog.ok.isEnabled()
    dialog.date.setDate(QDate(2024, 1, 3))
    dialog.routes.item(0).setCheckState(Qt.CheckState.Unchecked)
    dialog.routes.item(1).setCheckState(Qt.CheckState.Checked)
    accept(qtbot, dialog)
    assert trains(window) == ["tram@07:00", "tram@07:30"]


def test_a_pasted_table_becomes_an_unsaved_document(qtbot, window, command, wait_for):
    QApplication.clipboard().setText("Train\t7\nA\t8:00\nB\t8:05\n")
    command("New from pasted table")
    accept(qtbot, wait_for(TablePreview))
    assert trains(window) == ["7"]
    assert window.document.modified


def test_a_bad_file_gets_a_message_and_leaves_the_document(qtbot, window, tmp_path, monkeypatch):
    messages = []
    monkeypatch.setattr(dialogs, "warn", lambda _, text: messages.append(text))
    window.document.load(load(SAMPLES / "calls.csv"))
    (tmp_path / "bad.csv").write_text("name,age\nAnn,thirty")
    window.files.open(tmp_path / "bad.csv")
    qtbot.waitUntil(lambda: bool(messages), timeout=30_000)
    assert "holds no timetable" in messages[0]
    assert len(trains(window)) == 3


def test_the_user_settles_a_demands_names_and_unit(qtbot, window, command, wait_for, tmp_path, monkeypatch):
    (tmp_path / "demand.csv").write_text("from,to,trips\nAarau,Terminus,120\n")
    monkeypatch.setattr(dialogs, "choose_file_to_open", lambda *_: tmp_path / "demand.csv")
    window.document.load(load(SAMPLES / "calls.csv"))
    command("Import demand…")
    dialog = wait_for(DemandDialog)
    assert dialog.names.item(0, 0).text() == "Terminus"
    assert not dialog.ok.isEnabled()
    dialog.stations["Terminus"].setCurrentText("Dornach")
    dialog.unit.setCurrentText("an hour")
    accept(qtbot, dialog)
    assert window.document.scenario.demand[0] == (0, 0, 0, 2)
    window.document.undo_stack.undo()
    assert "demand" in window.document.scenario.estimated


def test_the_plan_is_exported_for_oudia(qtbot, window, command, tmp_path, monkeypatch):
    path = tmp_path / "out.oud"
    monkeypatch.setattr(dialogs, "choose_file_to_write", lambda *_: path)
    window.document.load(load(SAMPLES / "plain.oud"))
    command("Plan for OuDia…")
    qtbot.waitUntil(path.exists, timeout=30_000)
    assert path.read_bytes() == (SAMPLES / "plain.oud").read_bytes()


def test_a_file_opened_after_a_pasted_table_has_no_unsaved_changes(qtbot, window, monkeypatch):
    monkeypatch.setattr(dialogs, "ask", lambda *_: 1)
    window.files.start(load(SAMPLES / "plain.oud"), modified=True)
    window.files.open(SAMPLES / "calls.csv")
    qtbot.waitUntil(lambda: trains(window) == ["101", "203", "102"], timeout=30_000)
    assert not window.document.modified
