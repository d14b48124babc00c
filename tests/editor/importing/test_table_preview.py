import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QMenu, QWidget

from diagramapp.editor.importing.table_preview import TableAttempt, TablePreview, read_table
from diagramapp.editor.model.worker import Worker
from diagramapp.errors import InputError
from diagramapp.formats.load import TimetableFile

TABLE = "Harbour Line\nStation,1,3\nAlder,7:10,7:40\nBirch,7:15,7:45\nCedar,7:20,7:50\n"


@pytest.fixture
def preview(qtbot):
    parent = QWidget()
    qtbot.addWidget(parent)
    worker = Worker(parent)

    def preview(text):
        dialog = TablePreview(parent, worker, TableAttempt.of(TimetableFile.pasted(text)))
        dialog.open()
        return dialog

    yield preview
    worker.close()


def choose_role(qtbot, dialog, header, section, name):
    along = header.sectionViewportPosition(section) + 8
    point = QPoint(along, 8) if header.orientation() == Qt.Orientation.Horizontal else QPoint(8, along)
    qtbot.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=point)
    menu = next(menu for menu in dialog.findChildren(QMenu) if menu.isVisible())
    [action] = (action for action in menu.actions() if action.text() == name)
    qtbot.mouseClick(menu, Qt.MouseButton.LeftButton, pos=menu.actionGeometry(action).center())
    qtbot.waitUntil(lambda: dialog.summary.text() != "Reading…", timeout=30_000)


def accepted_scenario(qtbot, dialog):
    with qtbot.waitSignal(dialog.chosen) as signal:
        qtbot.mouseClick(dialog.ok, Qt.MouseButton.LeftButton)
    return signal.args[0][1]


def test_the_preview_names_each_role_and_strikes_out_what_is_ignored(preview):
    model = preview(TABLE).cells.model()
    assert model.headerData(0, Qt.Orientation.Horizontal) == "1\nStation names"
    assert model.headerData(1, Qt.Orientation.Vertical) == "2  Train numbers"
    assert model.index(0, 0).data(Qt.ItemDataRole.FontRole).strikeOut()
    assert model.index(2, 1).data(Qt.ItemDataRole.FontRole) is None


def test_a_refused_table_shows_its_faulty_cell_and_opens_once_the_row_is_ignored(qtbot, preview):
    dialog = preview(TABLE + "Crew signs on,7:05,7:35")
    fault = dialog.cells.model().index_of_fault()
    assert (fault.row(), fault.column(), dialog.ok.isEnabled()) == (5, 1, False)
    choose_role(qtbot, dialog, dialog.cells.verticalHeader(), 5, "Ignored")
    scenario = accepted_scenario(qtbot, dialog)
    assert [station.name for station in scenario.stations] == ["Alder", "Birch", "Cedar"]
    assert "Crew signs on" in " ".join(scenario.notes)


def test_a_correction_can_be_taken_back(qtbot, preview):
    dialog = preview(TABLE)
    choose_role(qtbot, dialog, dialog.cells.horizontalHeader(), 2, "Ignored")
    assert dialog.summary.text() == "3 stations, 1 trains"
    choose_role(qtbot, dialog, dialog.cells.horizontalHeader(), 2, "Decide automatically")
    assert dialog.summary.text() == "3 stations, 2 trains"


def test_another_days_trains_can_be_chosen(qtbot, preview):
    dialog = preview(TABLE.replace("Alder", "Days,Mon-Fri,Sat\nAlder"))
    qtbot.keyClick(dialog.diagram, Qt.Key.Key_Down)
    qtbot.waitUntil(dialog.ok.isEnabled, timeout=30_000)
    assert [train.id for train in accepted_scenario(qtbot, dialog).trains] == ["3"]


def test_only_a_plain_list_of_calls_or_a_hopeless_file_goes_without_a_preview():
    calls = "train,station,dep\n1,A,8:00\n1,B,8:05"
    assert not isinstance(read_table(TimetableFile.pasted(calls)), TableAttempt)
    assert isinstance(read_table(TimetableFile.pasted(calls + ",late")), TableAttempt)
    with pytest.raises(InputError, match="holds no timetable"):
        read_table(TimetableFile.pasted("name,age\nAnn,thirty"))
