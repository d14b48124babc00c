import subprocess
from dataclasses import replace
from shutil import which

import pytest
from PySide6.QtCore import QPointF, QRect
from PySide6.QtPrintSupport import QPrinter

from diagramapp.editor.advice.assessing import Assessor
from diagramapp.editor.advice.instruction_output import print_instructions
from diagramapp.editor.model.view_state import KeptResult
from diagramapp.formats.load import load
from diagramapp.timetable.disturbances import Delay, Pin
from diagramapp.timetable.scenario import Scenario

OVERTAKE = "07:23 at b: let Rapid 4 pass Local 3, on track 2 (instead of at d)"


@pytest.fixture
def late_local(cases, start):
    scenario = load(cases / "dispatch-figure2.json")
    start(scenario)
    return scenario


def lines(panel):
    return [panel.list.item(row).text() for row in range(panel.list.count())]


def test_a_result_worse_than_no_action_is_called_so_and_the_other_objective_mends_it(
    window, cases, start, settle, user
):
    window.preferences.time_limit = 0.3
    start(load(cases / "dispatch-7x12-600.json"))
    panel = window.show_panel("passengers")
    assert "worse for passengers than" in panel.verdict.text()
    assert panel.verdict.property("tone") == "bad"
    assert "1,194 → 1,262" in panel.figures.text()

    user.push("Minimise travel time instead")
    settle()
    assert not panel.remedy.isVisible()
    assert window.document.committed.objective == "travel-time"
    assert "saves" in panel.verdict.text()
    user.keys("Ctrl+Z")
    assert panel.objective.currentData() == "delay-wait"
    panel.objective.setFocus()
    user.keys("Down")
    assert window.document.committed.objective == "travel-time"


def test_loads_are_drawn_for_each_final_result_until_switched_off(window, late_local, user, settle):
    user.push("Load as line width")
    before = window.graph.picture.loads
    assert before.max() > 50
    window.document.edit("", lambda day: day.adding(Delay("6", "a", "dep", 300)))
    assert window.graph.picture.loads is None or window.state.result.scenario is late_local
    settle()
    assert (window.graph.picture.loads != before).any()
    user.push("Load as line width")
    assert window.graph.picture.loads is None


def test_clicking_an_instruction_shows_it_and_what_if_not_prices_it(window, late_local, user, settle, qtbot):
    panel = window.show_panel("instructions")
    assert not panel.what_if.isEnabled()
    user.click_line(panel.list, OVERTAKE)
    assert (window.state.selection.trains, window.graph.picture.spot[0]) == (("4", "3"), "b")
    user.push("What if not?")
    settle()
    assert panel.answer.text().startswith("Without it, time lost is ")
    assert window.document.committed is late_local
    qtbot.wait(20)  # for the layout
    user.push("Show it dashed")
    assert isinstance(window.state.dashed, KeptResult)
    assert window.state.dashed.result.scenario.pins == (Pin("b", "3", "4"),)


def test_the_list_narrows_to_changes_of_order_or_to_a_station(window, late_local, user):
    panel = window.show_panel("instructions")
    everything = lines(panel)
    panel.filter.setFocus()
    user.keys("Down")
    assert lines(panel) == [OVERTAKE]
    while panel.filter.currentText() != "At b":
        user.keys("Down")
    assert lines(panel) == [line for line in everything if " at b: " in line] != everything
    user.click_line(panel.list, OVERTAKE)
    assert window.state.selection.trains == ("4", "3")


def test_the_instructions_are_marked_on_the_graph_until_switched_off(window, late_local, user):
    marked = window.graph.grab().toImage()
    assert OVERTAKE in [each.text for each in window.graph.picture.instructions]
    user.choose("Mark the instructions")
    assert not window.graph.picture.instructions
    plain, overtake = window.graph.grab().toImage(), window.graph.mapFrom(window, user.on("4", "b", "dep"))
    around = QRect(overtake, overtake).adjusted(-8, -8, 8, 8)
    assert marked.copy(around) != plain.copy(around)


def test_a_drag_assesses_nothing_until_it_ends(window, late_local, user, settle, qtbot):
    assessor, panel = window.findChild(Assessor), window.show_panel("instructions")
    before = assessor.latest
    user.click(user.on("7", "c", "dep"))
    end = user.on("7", "c", "dep", 300)
    user.hold(user.on("7", "c", "dep"), end)
    settle()
    qtbot.wait(800)
    assert assessor.latest is before
    assert not panel.list.isEnabled()
    user.release(end)
    settle()
    assert assessor.final.result is window.state.final_result
    assert panel.list.isEnabled()


def test_the_list_exports(window, late_local, user, tmp_path):
    for command, name in (("Instructions as text", "list.txt"), ("Instructions as CSV", "list.csv")):
        user.pick_next_file(tmp_path / name)
        user.choose(command)
    assert (tmp_path / "list.txt").read_text("utf-8").splitlines() == lines(window.show_panel("instructions"))
    assert "let Rapid 4 pass Local 3" in (tmp_path / "list.csv").read_text("utf-8-sig")


@pytest.mark.skipif(not which("pdftotext"), reason="needs pdftotext to read the page")
def test_the_list_prints(window, late_local, tmp_path):
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "list.pdf"))
    print_instructions(printer, "<b>Model</b>", window.findChild(Assessor).final)
    page = subprocess.check_output(["pdftotext", "-layout", tmp_path / "list.pdf", "-"], encoding="utf-8")
    for text in ("<b>Model</b>", "3 reaches b 10:00 late", "Proven optimal", OVERTAKE.replace("at b:", "b")):
        assert text in " ".join(page.split())


def test_the_heat_map_adds_up_and_leads_to_a_journey(window, late_local, user, settle):
    page = window.show_page("losses")
    settle()
    assert [label.text() for label in page.figures["Time lost"]] == ["0", "1,222", "1,129"]
    assert page.map.values.sum() == pytest.approx(1129, abs=1)
    user.click(page.map.mapTo(window, page.map.cell(0, 2).center().toPoint()))
    settle()
    picture = window.graph.picture
    assert window.graph.isVisible()
    for path in (picture.journey, picture.journey_before):
        assert (path.rides[0].board, path.rides[-1].alight) == ("a", "c")
    panel = window.show_panel("journey")
    assert panel.answer.text().startswith(f"{picture.dashed_name}: arrives 07:")

    panel.time.setValue(23 * 3600)
    settle()
    assert window.graph.picture.journey is None
    assert "Result: no train is left" in panel.answer.text()


def test_the_sweep_plots_and_a_click_picks_alpha(window, late_local, user, settle, qtbot):
    page = window.show_page("trade-off")
    settle()
    qtbot.wait(20)  # for the plots to find their ranges
    points = page.points
    assert len(points) == 11
    place = page.losses.getViewBox().mapViewToScene(QPointF(points[8].alpha, points[8].lost))
    user.click(page.losses.mapTo(window, page.losses.mapFromScene(place)))
    settle()
    assert window.document.committed.alpha == 0.8
    assert page.points is points


def test_the_point_of_alpha_0_does_not_flatten_the_others(window, start, settle, cases, qtbot):
    start(load(cases / "figure2.json"))
    page = window.show_page("trade-off")
    settle()
    lost = [point.lost for point in page.points]
    qtbot.waitUntil(lambda: max(lost[1:]) < page.losses.getViewBox().viewRange()[1][1] < lost[0])
    assert "Alpha 0 is off the scale" in page.note.text()


def test_everything_empties_when_there_is_no_timetable(window, late_local, start):
    panels = [window.show_panel(name) for name in ("instructions", "journey")]
    losses, trade_off = window.show_page("losses"), window.show_page("trade-off")
    for scenario in (late_local.adding(Pin("c", "5", "3")), replace(late_local, delays=()), Scenario()):
        start(scenario)
        assert lines(panels[0]) == ["None yet"]
        assert window.graph.picture.journey is None
        assert (losses.map.values.size, trade_off.points) == (0, [])
