"""The window as a whole: modes, finding one's way, themes, and every command."""

from collections import Counter
from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtWidgets import QAbstractButton, QAbstractSpinBox, QApplication, QComboBox, QListWidget, QSlider

from diagramapp.editor.model.view_state import Mode, Selection
from diagramapp.editor.shell import theme
from diagramapp.editor.shell.help_page import HelpPage
from diagramapp.examples import commuter_day, examples
from diagramapp.graph.occupancy import OccupancyChart
from diagramapp.graph.theme import DARK, LIGHT
from diagramapp.timetable.clock import parse_clock as at
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.scenario import Scenario
from tests.editor.user import menu_items
from tests.lines import four_stations

LATE = four_stations().adding(Delay("L1", "B", "dep", 420))
PEAKS = (("6:00", "10:30"), ("16:00", "20:30"))


@pytest.fixture
def dismissing(window):
    """Closes every dialog and menu as soon as it opens."""

    def dismiss():
        if widget := QApplication.activePopupWidget() or QApplication.activeModalWidget():
            widget.close()

    timer = QTimer(window, interval=1)
    timer.timeout.connect(dismiss)
    timer.start()


def test_the_two_modes_share_neither_colour_nor_tools_nor_layers(window, user, start):
    def look():
        bar = window.mode_bar
        tools = {button.text() for button in bar.findChildren(QAbstractButton) if button.isVisible()}
        return bar.grab().toImage().pixelColor(2, 2).name(), tools

    start(LATE)
    disturbing = look()
    user.push("Edit the plan")
    planning = look()
    assert disturbing[0] != planning[0]
    assert disturbing[1] & planning[1] == {"Disturb the day", "Edit the plan"}
    picture = window.graph.picture
    assert picture.editing_plan
    assert (picture.solid, picture.dashed, picture.scenario.delays) == (None, None, ())


@pytest.mark.parametrize("mode", Mode)
def test_case_20_on_an_empty_document_every_command_is_disabled_or_harmless(
    window, user, settle, dismissing, mode
):
    def afresh():
        window.document.load(Scenario())
        window.state.set_mode(mode)

    afresh()
    commands = [action for action in menu_items(window.menuBar()) if action.shortcut().toString() != "Ctrl+Q"]
    for action in [action for action in commands if action.parent() is window]:
        afresh()
        action.trigger()
    for page in range(window.pages.count()):
        window.pages.setCurrentIndex(page)
        for panel in window.side_bar.panels:
            panel.unfold()
        for button in [button for button in window.findChildren(QAbstractButton) if button.isVisible()]:
            button.click()
            window.state.set_mode(mode)
    settle()
    assert len(commands) > 60
    assert window.isVisible()


@pytest.mark.parametrize("mode", Mode)
def test_no_key_has_two_meanings_on_the_graph(window, user, start, mode):
    start(LATE)
    window.state.set_mode(mode)
    user.click(user.on("L1", "B", "dep"))
    on_graph = [
        action
        for action in menu_items(window.menuBar())
        if action.isEnabled() and not {*action.associatedObjects()} & {*map(window.pages.widget, range(1, 9))}
    ]
    keys = Counter(key.toString() for action in on_graph for key in action.shortcuts())
    assert [key for key, count in keys.items() if count > 1] == []


@pytest.mark.parametrize(("objective", "share"), [("passenger-delay", 0.52), ("delay-wait", 0.5)])
def test_the_graph_dominates_a_small_screen(qtbot, window, start, objective, share):
    """The row with D and alpha takes a little of the room while D is minimised."""
    start(replace(LATE, objective=objective))
    assert (window.width(), window.height()) == (1366, 768)
    assert window.minimumSizeHint().width() <= 1200
    # Nested layouts follow a hidden row one at a time, each in its own turn of the event loop.
    qtbot.waitUntil(lambda: window.graph.width() * window.graph.height() > share * 1366 * 768)
    tabs = window.pages.tabBar()
    assert tabs.width() >= tabs.sizeHint().width()


@pytest.mark.parametrize("mode", Mode)
def test_tab_reaches_every_control_beside_the_graph(window, user, start, mode):
    start(LATE)
    window.state.set_mode(mode)
    user.click(user.on("L1", "B", "dep"))
    for panel in window.side_bar.panels:
        panel.unfold()
    reached = set()
    for _ in range(100):
        user.keys("Tab")
        reached.add(QApplication.focusWidget())
    controls = [
        control
        for kind in (QAbstractButton, QComboBox, QAbstractSpinBox, QListWidget, QSlider)
        for part in (window.side_bar, window.status, window.pages.cornerWidget())
        for control in part.findChildren(kind)
        if control.isVisible() and control.isEnabled() and control.focusPolicy() != Qt.FocusPolicy.NoFocus
    ]
    assert len(controls) > 10
    assert [control for control in controls if not reached & group_of(control)] == []


def group_of(control):
    """Tab stops at only one of a group of buttons, and the arrow keys reach the others."""
    if isinstance(control, QAbstractButton) and control.group():
        return set(control.group().buttons())
    if isinstance(control, QAbstractButton) and control.autoExclusive():
        return set(control.parent().findChildren(type(control)))
    return {control}


def test_a_crowded_day_opens_on_a_rush_hour_whose_trains_can_be_grabbed(window, start):
    start(commuter_day())
    graph = window.graph
    assert graph.layers.is_roomy(graph.mapping)
    assert any(at(first) <= graph.extent.start < graph.extent.end <= at(last) for first, last in PEAKS)


def test_showing_what_is_already_in_sight_leaves_the_view_alone(window, start):
    start(four_stations())
    before = window.graph.extent
    window.state.reveal(Selection(station="B", time=at("8:05")))
    assert window.graph.extent == before
    window.state.reveal(Selection(station="B", time=at("9:05")))
    assert window.graph.extent.start < at("9:05") < window.graph.extent.end


@pytest.mark.parametrize(
    "example", [each for group in examples() for each in group], ids=lambda each: each.key
)
def test_every_example_opens_from_the_menu_and_is_solved(window, user, settle, example):
    window.preferences.time_limit = 0.3
    user.choose(example.title)
    settle()
    assert window.document.scenario == example.scenario
    assert window.state.conflicts == ()
    assert (window.graph.picture.solid is not None) == bool(example.scenario.disturbances)


def test_find_goes_to_a_train_even_if_a_filter_hides_it(window, user, start):
    start(commuter_day())
    user.choose("Up only")
    assert not window.graph.layers.solid.events_of("803").size
    user.keys("Ctrl+F")
    user.type("803")
    user.keys("Return")
    departure, extent = window.graph.layers.solid.time("803", "University", "dep"), window.graph.extent
    assert window.graph.picture.selected == "803"
    assert extent.start < departure < extent.end < extent.start + 2 * 3600


@pytest.mark.parametrize(("text", "shown"), [("12:30", True), ("nowhere", False)])
def test_find_goes_to_a_time_or_says_that_nothing_matches(window, user, start, text, shown):
    start(four_stations())
    user.keys("Ctrl+F")
    user.type(text)
    user.keys("Return")
    assert (window.graph.extent.start < at("12:30") < window.graph.extent.end) is shown
    assert (text in window.banner.message.text) is not shown


def test_a_type_is_filtered_out(window, user, start):
    start(four_stations())
    user.choose("Rapid")
    assert [bool(window.graph.layers.solid.events_of(train).size) for train in ("L1", "R1")] == [True, False]


def test_a_click_on_a_station_name_shows_its_tracks(window, user, start):
    start(four_stations())
    user.click(QPoint(20, user.at(0, "C").y()))
    chart = window.findChild(OccupancyChart)
    assert chart.isVisible()
    assert chart.station.name == "C"


def test_the_dark_theme_reaches_the_graph(qtbot, window, start):
    start(four_stations())
    for choice, colors in (("dark", DARK), ("light", LIGHT)):
        theme.apply(choice)
        qtbot.waitUntil(lambda colors=colors: window.graph.picture.theme is colors)


def test_the_help_page_lists_gestures_and_every_shortcut(window, user):
    user.keys("F1")
    text = window.findChild(HelpPage).text.toPlainText()
    assert "Drag an arrival or a departure" in text
    assert all(action.shortcut().toString() in text for action in menu_items(window.menuBar()))
