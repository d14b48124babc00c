"""The whole window on scenarios that are odd but ordinary. Any error in a slot or a paint fails the test."""

import csv
import re
from dataclasses import replace
from functools import reduce
from xml.etree import ElementTree

import pytest
from pyqtgraph import PlotWidget
from PySide6.QtWidgets import QMenu

from diagramapp import load
from diagramapp.editor.controls import dialogs
from diagramapp.editor.model.solve_controller import Phase
from diagramapp.editor.model.view_state import Selection
from diagramapp.examples import model_line
from diagramapp.formats.scenario import scenario_file
from diagramapp.graph.export import render
from diagramapp.timetable.disturbances import Cancellation, Delay, Pin
from diagramapp.timetable.edits.stations import change_station, delete_station, rename_station
from diagramapp.timetable.edits.times import move_trains
from diagramapp.timetable.edits.train_types import rename_type
from diagramapp.timetable.edits.trains import delete_trains, rename_train
from diagramapp.timetable.scenario import Scenario
from tests.editor.reader import read_context_menus, read_dialogs, read_pages_and_panels
from tests.lines import four_stations

LATE = four_stations().adding(Delay("L1", "B", "dep", 420))
LONE = delete_trains(LATE, {"R1", "L2"})
FIGURE_2 = model_line().adding(Delay("3", "b", "arr", 600))

NAME = "=<b>x</b>&y{0}"
"""A formula, markup, a mnemonic and a field, if anything took it for more than a name."""

AWKWARD = {
    "empty": (Scenario(), "On plan"),
    "no trains": (delete_trains(LATE, {"L1", "R1", "L2"}), "On plan"),
    "one train": (LONE, "Optimal"),
    "two stations": (reduce(delete_station, "AD", LONE), "Optimal"),
    "all cancelled": (LONE.adding(Cancellation("L1")), "Optimal"),
    "no demand": (replace(LATE, demand=((0.0,) * 4,) * 4), "Optimal"),
    "past midnight": (move_trains(LATE, {"L1", "R1", "L2"}, 16 * 3600 - 300), "Optimal"),
    "one track": (reduce(lambda line, name: change_station(line, name, tracks=1), "ABCD", LATE), "Optimal"),
    "an order that cannot be run": (change_station(FIGURE_2, "d", tracks=1), "Cannot solve"),
    "an infeasible pin": (FIGURE_2.adding(Pin("b", "5", "3"), Pin("c", "7", "5")), "Infeasible"),
}


def oddly_named():
    scenario = replace(LATE.adding(Pin("B", "R1", "L1")), name=NAME)
    for rename, names in (
        (rename_station, "ABCD"),
        (rename_train, ("L1", "R1", "L2")),
        (rename_type, ("Local", "Rapid")),
    ):
        for name in names:
            scenario = rename(scenario, name, NAME + name)
    return scenario


@pytest.mark.parametrize("case", AWKWARD)
def test_every_page_and_panel_copes(window, reader, start, settle, case):
    scenario, verdict = AWKWARD[case]
    start(scenario)
    reader.texts.clear()  # of what was drawn while it was being solved
    for train in scenario.trains[:1]:
        window.state.select(Selection((train.id,), train.calls[1].station, "arr"))
    read_pages_and_panels(reader, window, settle)
    assert window.status.headline.text() == verdict
    assert not [text for text in reader.texts if re.search(r"out of date|\b(nan|inf)\b", text)]


def test_a_line_without_trains_says_how_to_add_one(window, start):
    start(AWKWARD["no trains"][0])
    assert "New train" in window.banner.message.text


def test_small_figures_do_not_rescale_the_trade_off(window, start, settle):
    for scenario in (AWKWARD["no demand"][0], LATE):
        start(scenario)
        page = window.show_page("trade-off")
        settle()
        page.grab()
        axes = [plot.getAxis(side) for plot in page.findChildren(PlotWidget) for side in ("left", "bottom")]
        assert [axis.autoSIPrefixScale for axis in axes] == [1] * 4


def test_names_stay_text_all_over_the_window(window, reader, user, start, settle):
    start(oddly_named())
    train, station = NAME + "L2", NAME + "B"
    window.document.edit(NAME, lambda day: day.adding(Delay(train, station, "dep", 60)))
    settle()
    selection = Selection((train,), station, "dep")
    window.state.select(selection)
    read_context_menus(
        reader, user, user.on(train, station, "dep"), user.on_tag(window.document.committed.delays[0])
    )
    read_pages_and_panels(reader, window, settle)
    read_dialogs(window, settle, selection)
    for menu in window.findChildren(QMenu):
        menu.aboutToShow.emit()
        reader.read(menu)
    assert {train, station} <= reader.texts
    assert not [text for text in reader.as_markup if "<b>x" in text]
    assert not [text for text in reader.with_mnemonics if ">&y" in text]


def test_names_stay_text_in_what_is_exported(window, user, start, tmp_path):
    start(oddly_named())
    for command in ("Timetable as CSV", "Instructions as CSV"):
        user.pick_next_file(path := tmp_path / f"{command}.csv")
        user.choose(command)
        cells = {cell for row in csv.reader(path.read_text("utf-8-sig").splitlines()) for cell in row}
        assert f"'{NAME}B" in cells
        assert not [cell for cell in cells if cell.startswith("=")]
    svg = ElementTree.fromstring(render(window.graph.picture, "svg"))
    assert {NAME, NAME + "B", NAME + "Local"} <= {text.strip() for text in svg.itertext()}


@pytest.fixture
def solving(qtbot, window, cases):
    """The window in the middle of a solve that would take minutes."""
    window.preferences.time_limit = 600.0
    window.document.load(load(cases / "commuter-30x60-1200.json"))
    qtbot.waitUntil(lambda: window.state.result is not None, timeout=180_000)
    assert window.solver.phase is Phase.WORKING
    return window


def test_opening_a_file_ends_the_running_solve(solving, settle, tmp_path):
    scenario_file.save(LATE, tmp_path / "late.json")
    solving.files.open(tmp_path / "late.json")
    settle()
    assert solving.state.final_result.scenario == solving.document.committed == LATE


def test_closing_ends_the_running_solve(solving, settle):
    assert solving.close()
    settle()
    assert solving.state.final_result is None


@pytest.mark.parametrize("command", ["Save as", "Timetable as CSV", "Instructions as text", "Plan for OuDia"])
def test_a_place_that_cannot_be_written_is_named(window, user, start, settle, monkeypatch, tmp_path, command):
    start(LATE)
    monkeypatch.setattr(dialogs, "choose_file_to_write", lambda *asked: tmp_path / "gone" / asked[-1])
    said = user.answer_next("OK")
    user.choose(command)
    settle()
    assert str(tmp_path / "gone") in said[0]
    assert window.document.path is None
