import subprocess
from dataclasses import replace
from shutil import which

import pytest
from PySide6.QtCore import QPointF, QRect
from PySide6.QtPrintSupport import QPrinter

from diagramapp.editor.advice import alternatives
from diagramapp.editor.advice.assessing import Assessor
from diagramapp.editor.advice.instruction_list import rows_of
from diagramapp.editor.advice.instruction_output import print_instructions
from diagramapp.editor.model.view_state import KeptResult
from diagramapp.examples import examples
from diagramapp.formats.load import load
from diagramapp.solver.instructions.instruction import Hold
from diagramapp.timetable.disturbances import Cancellation, Delay, Pin
from diagramapp.timetable.scenario import Scenario
from tests.lines import four_stations

OVERTAKE = "07:23 at b: let Rapid 4 pass Local 3"


@pytest.fixture
def late_local(cases, start):
    """The paper's Figure 2 under the dispatch rules, minimising D."""
    scenario = load(cases / "dispatch-figure2.json")
    start(scenario)
    return scenario


@pytest.fixture
def least_delay(window, cases, start, monkeypatch):
    monkeypatch.setattr(alternatives, "LONGEST_SOLVE_SECONDS", 60)  # The least D is proven long before.
    window.preferences.time_limit = 1.0
    start(replace(load(cases / "dispatch-figure2.json"), objective="passenger-delay"))


@pytest.fixture
def summary(window):
    return window.show_panel("advice").summary


@pytest.fixture
def panel(window):
    return window.show_panel("advice").instructions


def lines(panel):
    return [panel.list.item(row).text() for row in range(panel.list.count())]


def figures(choice):
    return choice.delay.text(), choice.count.text()


def test_the_summary_leads_with_a_sentence_and_compares_three_answers(window, least_delay, summary, panel):
    result = window.state.final_result
    assert summary.headline.text().startswith(f"{len(lines(panel))} instructions save 1")
    assert summary.headline.text().endswith(" of 1,346 passenger-minutes of delay.")
    assert figures(summary.doing_nothing) == ("1,346", "0")
    assert figures(summary.choices["delay-wait"])[0] == "1,357"
    assert figures(summary.choices["passenger-delay"]) == (f"{result.objective:,.0f}", str(len(lines(panel))))
    assert not summary.choices["travel-time"].isVisible()


def test_a_click_shows_the_compared_answer_without_solving_again(window, least_delay, summary, user, settle):
    advice = window.state.final_result
    user.push("The paper's MIQP")
    assert window.state.final_result.scenario.objective == "delay-wait"
    settle()
    assert summary.headline.text().startswith("8 instructions raise the delay from 1,346 to 1,35")
    user.push("Doing nothing")
    picture = window.graph.picture
    assert (picture.solid, picture.solid_name) == (window.state.result.no_action, "Doing nothing")
    assert not picture.instructions
    user.push("Least passenger delay")
    assert window.graph.picture.solid is advice.schedule
    assert not window.document.modified


def test_the_summary_says_why_the_miqp_has_less_delay(window, summary, start, settle, monkeypatch):
    monkeypatch.setattr(alternatives, "LONGEST_SOLVE_SECONDS", 60)
    late = next(each for group in examples() for each in group if each.key == "moved-crossing").scenario
    start(replace(late, max_hold=0).adding(Cancellation("9")))
    assert summary.remark.full_text == "The MIQP holds trains beyond the 0 s of the settings."
    window.document.edit("", lambda day: replace(day, instruction_price=10_000))
    settle()
    assert summary.remark.full_text.startswith("The MIQP's extra instructions save ")


def test_an_edit_ends_the_view_of_doing_nothing(window, late_local, summary, user, settle):
    user.push("Doing nothing")
    window.document.edit("", lambda day: day.adding(Delay("6", "a", "dep", 300)))
    settle()
    assert window.graph.picture.solid is window.state.final_result.schedule
    assert summary.choices["delay-wait"].isChecked()


def test_a_slight_delay_needs_nothing(window, least_delay, summary, panel, settle):
    window.document.edit("", lambda day: replace(day, delays=(Delay("3", "b", "arr", 30),)))
    settle()
    assert summary.headline.text().startswith("Nothing to do: the delay dies out by 07:")
    assert lines(panel) == ["Let every train run as early as it can."]


def test_the_list_sorts_by_saving_and_shortens_to_the_best_few(window, least_delay, panel, user, settle):
    in_time_order = lines(panel)
    user.push("Passenger-minutes saved")
    savings = [row.instruction.saves for row in panel.list.rows]
    assert savings == sorted(savings, reverse=True)
    assert sorted(lines(panel)) == sorted(in_time_order)
    assert len(savings) > 1
    panel.limit.setFocus()
    user.keys("Down")
    settle()
    assert (window.document.committed.max_instructions, len(panel.list.rows)) == (1, 1)


def test_a_group_shows_its_saving_once_and_a_forced_instruction_none():
    def hold(time, **pricing):
        return Hold(time, "B", four_stations().trains[0], "dep", time + 60, None, **pricing)

    holds = [hold(0, saves=40, group=1), hold(1, saves=7.25, group=2), hold(2, saves=40, group=1)]
    holds.append(hold(3, group=3, forced=True))
    shown = [(row.saving, row.remark) for row in rows_of(holds, holds)]
    assert shown == [("40", "group 1"), ("7.2", ""), ("", "group 1"), ("", "yours")]


def test_eight_instructions_are_in_sight_also_after_what_if_not(
    window, cases, start, panel, user, settle, qtbot
):
    start(load(cases / "dispatch-7x12-1800.json"))
    user.click_line(panel.list, " pass ")
    user.push("What if not?")
    settle()
    qtbot.wait(20)  # for the layout
    panel.list.scrollToTop()
    assert panel.what_if.answer.isVisible()
    assert panel.list.viewport().rect().contains(panel.list.visualItemRect(panel.list.item(7)))


def test_what_if_not_puts_a_better_timetable_in_the_advices_place(window, least_delay, panel, user, settle):
    best = window.state.final_result
    of_d = window.solver.known_result(replace(best.scenario, objective="delay-wait"))
    window.solver.adopt(replace(best, schedule=of_d.schedule, objective=1357.0))
    settle()
    user.click_line(panel.list, ": hold ")
    user.push("What if not?")
    settle()
    assert window.state.final_result.objective < 1346
    assert "now the advice" in window.banner.message.text


def test_loads_are_drawn_for_each_final_result_until_switched_off(window, late_local, user, settle):
    user.choose("Load as line width")
    before = window.graph.picture.loads
    assert before.max() > 50
    window.document.edit("", lambda day: day.adding(Delay("6", "a", "dep", 300)))
    assert window.graph.picture.loads is None or window.state.result.scenario is late_local
    settle()
    assert (window.graph.picture.loads != before).any()
    user.choose("Load as line width")
    assert window.graph.picture.loads is None


def test_clicking_an_instruction_shows_it_and_what_if_not_prices_it(
    window, late_local, panel, user, settle, qtbot
):
    assert not panel.what_if.ask.isEnabled()
    user.click_line(panel.list, OVERTAKE)
    assert (window.state.selection.trains, window.graph.picture.spot[0]) == (("4", "3"), "b")
    user.push("What if not?")
    settle()
    assert panel.what_if.answer.text().startswith("Without it, ")
    assert window.document.committed is late_local
    qtbot.wait(20)  # for the layout
    user.push("Show it dashed")
    assert isinstance(window.state.dashed, KeptResult)
    assert window.state.dashed.result.scenario.pins == (Pin("b", "3", "4"),)


def test_the_list_narrows_to_changes_of_order_or_to_a_station(window, late_local, panel, user):
    everything = lines(panel)
    panel.filter.setFocus()
    user.keys("Down")
    assert [line.startswith(OVERTAKE) for line in lines(panel)] == [True]
    while panel.filter.currentText() != "At b":
        user.keys("Down")
    assert lines(panel) == [line for line in everything if " at b: " in line] != everything
    user.click_line(panel.list, OVERTAKE)
    assert window.state.selection.trains == ("4", "3")


def test_the_instructions_are_marked_on_the_graph_until_switched_off(window, late_local, user):
    marked = window.graph.grab().toImage()
    assert any(each.text.startswith(OVERTAKE) for each in window.graph.picture.instructions)
    user.choose("Mark the instructions")
    assert not window.graph.picture.instructions
    plain, overtake = window.graph.grab().toImage(), window.graph.mapFrom(window, user.on("4", "b", "dep"))
    around = QRect(overtake, overtake).adjusted(-8, -8, 8, 8)
    assert marked.copy(around) != plain.copy(around)


def test_a_drag_assesses_nothing_until_it_ends(window, late_local, user, settle, qtbot):
    assessor, panel = window.findChild(Assessor), window.show_panel("advice").instructions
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


def test_the_list_exports(late_local, panel, user, tmp_path):
    for command, name in (("Instructions as text", "list.txt"), ("Instructions as CSV", "list.csv")):
        user.pick_next_file(tmp_path / name)
        user.choose(command)
    assert all(line in (tmp_path / "list.txt").read_text("utf-8") for line in lines(panel))
    assert "let Rapid 4 pass Local 3" in (tmp_path / "list.csv").read_text("utf-8-sig")


@pytest.mark.skipif(not which("pdftotext"), reason="needs pdftotext to read the page")
def test_the_list_prints(window, late_local, tmp_path):
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "list.pdf"))
    print_instructions(printer, "<b>Model</b>", window.findChild(Assessor).final)
    page = subprocess.check_output(["pdftotext", "-layout", tmp_path / "list.pdf", "-"], encoding="utf-8")
    for text in (
        "<b>Model</b>",
        "3 reaches b 10 min late",
        "8 instructions raise the delay",
        OVERTAKE.replace("at b:", "b"),
    ):
        assert text in " ".join(page.split())


def test_the_heat_map_adds_up_and_leads_to_a_journey(window, late_local, user, settle):
    page = window.show_page("passengers")
    settle()
    assert [label.text() for label in page.figures["Time lost"]] == ["0", "1,222", "1,129"]
    assert [label.text() for label in page.figures["Passenger delay"]] == ["0", "1,346", "1,357"]
    assert page.map.values.sum() == pytest.approx(1357, abs=1)
    user.click(page.map.mapTo(window, page.map.cell(0, 2).center().toPoint()))
    settle()
    picture = window.graph.picture
    assert window.graph.isVisible()
    for path in (picture.journey, picture.journey_before):
        assert (path.rides[0].board, path.rides[-1].alight) == ("a", "c")
    panel = window.show_panel("journey")
    assert panel.answer.text().startswith("Doing nothing: arrives 07:")
    assert " late, on train " in panel.answer.text()

    panel.time.setValue(23 * 3600)
    settle()
    assert window.graph.picture.journey is None
    assert "Result: no train is left" in panel.answer.text()


def test_the_heat_map_follows_the_measure_in_use(window, late_local, settle, user):
    window.preferences.time_limit = 0.2
    window.document.set_objective("travel-time")
    page = window.show_page("passengers")
    settle()
    assert page.title.full_text == "Time lost, in passenger-minutes"
    assert page.map.values.min() < 0
    user.push("Doing nothing")
    assert page.map.values.sum() == pytest.approx(1222, abs=1)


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


def test_everything_empties_when_there_is_no_timetable(window, late_local, panel, start):
    window.show_panel("journey")
    losses, trade_off = window.show_page("passengers"), window.show_page("trade-off")
    for scenario in (late_local.adding(Pin("c", "5", "3")), replace(late_local, delays=()), Scenario()):
        start(scenario)
        assert lines(panel) == ["None yet"]
        assert window.graph.picture.journey is None
        assert (losses.map.values.size, trade_off.points) == (0, [])
