"""Exporting, copying and printing the diagram from the window."""

import re
from dataclasses import replace

import pytest
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QDialogButtonBox

from diagramapp.editor.exporting.dialog import ExportDialog
from diagramapp.examples import commuter_day
from diagramapp.graph.export import Page, render
from diagramapp.graph.results import result_note
from diagramapp.timetable.disturbances import Delay, Pin
from tests.graph.helpers import texts
from tests.lines import four_stations


@pytest.fixture
def export(window, user):
    """A function that exports to a path from the menu, with `choose(dialog)` making the choices."""

    def run(path, choose):
        def answer(dialog):
            choose(dialog)
            dialog.accept()
            user.pick_next_file(path)

        user.on_next_dialog(answer)
        user.choose("Diagram as")

    return run


def test_the_view_is_exported_as_it_is_shown_at_the_chosen_size(window, start, export, tmp_path):
    start(four_stations().adding(Delay("L1", "B", "dep", 420)))
    window.graph.zoom(2)
    export(tmp_path / "view.png", lambda dialog: dialog.sizes.preset.setCurrentText("Slide, 16:9"))
    written = (tmp_path / "view.png").read_bytes()
    assert QImage.fromData(written).size().toTuple() == (1920, 1080)
    picture = replace(window.graph.picture, note=result_note(window.state.result))
    assert written == render(picture, "png", Page(1280, 720, 144, window.graph.extent))


def test_the_choices_are_kept_for_the_next_export(start, export, tmp_path):
    start(four_stations())

    def choose(dialog):
        dialog.format.setCurrentIndex(1)
        dialog.title.setText("Monday <early>")

    export(tmp_path / "first", choose)
    export(tmp_path / "second", lambda dialog: None)
    assert b">Monday &lt;early&gt;<" in (tmp_path / "second.svg").read_bytes()


def test_a_size_that_cannot_be_made_is_explained_in_the_dialog(qtbot, window, start):
    start(four_stations())
    dialog = ExportDialog(window, printing=False)
    dialog.offer(window.graph.picture, window.graph.extent)
    dialog.sizes.across.setValue(30000)
    dialog.sizes.down.setValue(30000)
    qtbot.waitUntil(lambda: "too large" in dialog.summary.text())
    assert not dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok).isEnabled()
    assert dialog.sizes.preset.currentText() == "Another size"


def test_another_unit_keeps_the_size(window):
    sizes = ExportDialog(window, printing=False).sizes
    sizes.preset.setCurrentText("A4, landscape")
    sizes.unit.setCurrentText("pixels")
    assert (sizes.across.value(), sizes.down.value()) == (3508, 2480)


def test_the_diagram_is_copied_as_an_image(window, user, start):
    start(four_stations())
    QGuiApplication.clipboard().clear()
    user.keys("Ctrl+Shift+C")
    assert QGuiApplication.clipboard().image().width() == 2 * window.graph.width()


def test_a_whole_day_prints_on_several_pages(user, start, monkeypatch, tmp_path):
    def print_to_file(chooser):
        chooser.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        return QPrintDialog.DialogCode.Accepted

    def choose(dialog):
        dialog.part.setCurrentText("The whole diagram")
        dialog.hours.setValue(2)
        dialog.accept()

    monkeypatch.setattr(QPrintDialog, "exec", print_to_file)
    start(commuter_day(range(7, 10)))
    user.on_next_dialog(choose)
    user.keys("Ctrl+P")
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "printed.pdf").read_bytes())) == 2


def test_an_export_has_the_window_s_warning_even_without_its_note(window, start, export, tmp_path):
    start(four_stations().adding(Delay("L1", "B", "dep", 1500), Pin("B", "L2", "L1")))
    warning = window.banner.message.text

    def choose(dialog):
        dialog.format.setCurrentIndex(1)
        dialog.note.setChecked(False)

    export(tmp_path / "clash.svg", choose)
    assert len(warning) > 30
    assert warning in " ".join(texts((tmp_path / "clash.svg").read_bytes()))
