"""The widget, with real mouse, wheel and key events."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QHelpEvent, QImage, QPolygonF, QTransform, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from diagramapp.examples import commuter_day, examples, table2_scenario
from diagramapp.graph.gesture import Gesture
from diagramapp.graph.occupancy import OccupancyChart
from diagramapp.graph.overview import OverviewStrip
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.fonts_and_pens import rectangle
from diagramapp.graph.painting.stamps import Caption
from diagramapp.graph.picking import EventHit
from diagramapp.graph.picture import JourneyPath, Picture, Ride
from diagramapp.graph.theme import DARK, LIGHT
from diagramapp.graph.tooltips import tooltip
from diagramapp.graph.viewport import Extent
from diagramapp.timetable.clock import parse_clock as at
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule
from tests.graph.helpers import late
from tests.lines import four_stations

LEFT, KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier
LINE = four_stations()


class Grabber(Gesture):
    """Takes presses on handles, and notes what it hears."""

    def __init__(self):
        self.heard = []

    def press(self, pointer):
        return isinstance(pointer.hit, EventHit)

    def move(self, pointer):
        self.heard.append("move")

    def release(self, pointer):
        self.heard.append("release")

    def cancel(self):
        self.heard.append("cancel")


def drag(widget, start, end):
    QTest.mousePress(widget, LEFT, pos=start)
    QTest.mouseMove(widget, (start + end) / 2)
    QTest.mouseMove(widget, end)
    QTest.mouseRelease(widget, LEFT, pos=end)


def turn_wheel(view, point, notches, keys=KEYS.NoModifier):
    turn, phase = QPoint(0, 120 * notches), Qt.ScrollPhase.NoScrollPhase
    event = QWheelEvent(point, point, QPoint(), turn, Qt.MouseButton.NoButton, keys, phase, False)
    QApplication.sendEvent(view.viewport(), event)


def pixels(widget):
    """Rows of blue, green and red."""
    image = widget.grab().toImage().convertToFormat(QImage.Format.Format_RGB32)
    return np.array(image.constBits()).reshape(image.height(), -1, 4)[..., :3].astype(int)


def darkest(shot, point, reach=2):
    return shot[point.y() - reach : point.y() + reach + 1, point.x() - reach : point.x() + reach + 1].min()


@pytest.fixture
def numbers(view, monkeypatch):
    """A function that paints the view at rest, and gives each train number's outline."""
    drawn, stamp = [], Canvas.stamp

    def note(canvas, shape, x, y, degrees=0.0):
        if isinstance(shape, Caption) and shape.pixels == 11:
            width = shape.size[0] - 4
            outline = QPolygonF(QRectF(-width / 2, -5, width, 10))
            drawn.append((shape.text, QTransform.fromTranslate(x, y).rotate(degrees).map(outline)))
        stamp(canvas, shape, x, y, degrees)

    def paint():
        drawn.clear()
        view.show_picture(view.picture)
        view.viewport().repaint()
        return list(drawn)

    monkeypatch.setattr(Canvas, "stamp", note)
    return paint


@pytest.mark.parametrize(
    ("keys", "axes"),
    [
        (KEYS.ControlModifier, (True, True)),
        (KEYS.ControlModifier | KEYS.ShiftModifier, (True, False)),
        (KEYS.ControlModifier | KEYS.AltModifier, (False, True)),
    ],
)
def test_the_wheel_zooms_the_chosen_axes_about_the_pointer(view, keys, axes):
    before, point = view.mapping, QPointF(*view.mapping.point(at("8:08:30"), "C"))
    turn_wheel(view, point, 3, keys)
    after = view.mapping
    grown = (
        after.pixels_per_second / before.pixels_per_second,
        after.pixels_per_place / before.pixels_per_place,
    )
    assert grown == pytest.approx([1.25**3 if axis else 1 for axis in axes])
    assert after.point(at("8:08:30"), "C") == pytest.approx(point.toTuple())


def test_zooming_stops_at_its_limit_without_sliding(view):
    point = QPointF(*view.mapping.point(at("8:04"), "B"))
    for _ in range(4):
        turn_wheel(view, point, 10, KEYS.ControlModifier)
    assert view.extent.end - view.extent.start == pytest.approx(60)
    assert view.mapping.point(at("8:04"), "B") == pytest.approx(point.toTuple())


def test_keys_pan_zoom_and_fit(view):
    whole = view.extent
    QTest.keyClick(view, Qt.Key.Key_Right)
    assert view.extent.start == pytest.approx(whole.start + (whole.end - whole.start) / 10)
    QTest.keyClick(view, Qt.Key.Key_Down, KEYS.ControlModifier)
    assert view.extent[2:] == pytest.approx((0.1, 0.9))
    QTest.keyClick(view, Qt.Key.Key_Home)
    assert view.extent == whole


def test_a_gesture_takes_a_drag_before_it_pans_and_escape_calls_it_off(view):
    view.gesture = grabber = Grabber()
    handle, extent, clicks = view.point(at("8:04"), "B"), view.extent, []
    view.clicked.connect(clicks.append)
    drag(view.viewport(), handle, handle + QPoint(60, 0))
    QTest.mousePress(view.viewport(), LEFT, pos=handle)
    QTest.keyClick(view, Qt.Key.Key_Escape)
    QTest.mouseMove(view.viewport(), handle + QPoint(40, 0))
    QTest.mouseRelease(view.viewport(), LEFT, pos=handle + QPoint(40, 0))
    assert grabber.heard == ["move", "move", "release", "cancel"]
    assert (view.extent, clicks) == (extent, [])


def test_a_tooltip_shows_a_name_as_text(view):
    view.show_picture(Picture(replace(LINE, trains=(replace(LINE.trains[0], id="<b>L&1"),))))
    point = view.point(at("8:04"), "B")
    QApplication.sendEvent(view.viewport(), QHelpEvent(QEvent.Type.ToolTip, point, view.mapToGlobal(point)))
    assert "&lt;b&gt;L&amp;1" in QToolTip.text()
    QToolTip.hideText()


def test_case_18_a_label_stays_on_the_visible_part_of_its_line(view, numbers):
    view.show_extent(Extent(at("8:02"), at("8:07"), 0.2, 0.6))
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Right, Qt.Key.Key_Down, Qt.Key.Key_Down, Qt.Key.Key_Left):
        QTest.keyClick(view, key)
        (outline,) = [outline for text, outline in numbers() if text == "L1"]
        assert rectangle(view.mapping.box).contains(outline.boundingRect())
        middle = outline.boundingRect().center()
        assert "L1" in {
            getattr(view.pointer_at(middle + QPointF(0, down)).hit, "train", 0) for down in (7, 11)
        }


def test_labels_thin_out_and_never_touch(view, numbers):
    view.show_picture(Picture(commuter_day()))
    counts = []
    for hours in (1, 4, 20):
        view.show_extent(Extent(at("6:00"), at("6:00") + 3600 * hours))
        outlines = [outline for _, outline in numbers()]
        assert not any(one.intersects(other) for one, other in combinations(outlines, 2))
        counts.append(len(outlines))
    assert counts[0] >= 20
    assert counts[1] > counts[0]
    assert counts[2] == 0


def test_in_a_whole_day_the_train_that_changed_is_dark_and_named_and_the_rest_are_pale(view, numbers):
    day = commuter_day()
    view.show_picture(Picture(day, late(day, "1203", "Central", "dep", 200), Schedule.planned(day)))
    view.fit_all()
    assert {text for text, _ in numbers()} == {"1203"}
    shot, time = pixels(view.viewport()), view.layers.solid.time
    assert darkest(shot, view.point(time("1203", "Oakwood", "dep"), "Oakwood")) < 110
    assert darkest(shot, view.point(time("1503", "Oakwood", "dep"), "Oakwood")) > 160


def test_the_layer_before_is_dashed_and_the_result_is_unbroken(view):
    view.show_picture(Picture(LINE, late(LINE, "L2", "A", "arr", 120), Schedule.planned(LINE)))
    shot, mapping = pixels(view.viewport()), view.mapping

    def inked(start):
        shares = np.linspace(0.45, 0.95, 60)
        points = zip(mapping.x(start + 240 * shares), mapping.y(shares / 3), strict=True)
        return np.mean([darkest(shot, QPoint(int(x), int(y)), 1) < 175 for x, y in points])

    assert inked(at("8:17")) == 1
    assert 0.4 < inked(at("8:15")) < 0.97


def test_the_past_is_shaded(view):
    view.show_picture(Picture(LINE, now=at("8:05")))
    shot, row = pixels(view.viewport()), view.point(0, "D").y() + 12
    past, future = (np.median(shot[row, view.point(at(time), "D").x() :][:40]) for time in ("8:01", "8:06"))
    assert past < future == 255


def test_loads_widen_a_line_and_a_journey_colours_its_rides_only(view):
    def near(time, place):
        x, y = int(view.mapping.x(at(time))), int(view.mapping.y(place))
        return pixels(view.viewport())[y, x - 8 : x + 9]

    thin = (near("8:02", 1 / 6).max(axis=1) < 200).sum()
    view.show_picture(Picture(LINE, loads=np.array([300.0] + [0] * 11)))
    assert (near("8:02", 1 / 6).max(axis=1) < 200).sum() >= thin + 4
    view.show_picture(Picture(LINE, journey=JourneyPath(at("8:02"), (Ride("L1", "B", "C"),))))
    assert np.ptp(near("8:06:30", 1 / 2), axis=1).max() > 40 > np.ptp(near("8:11", 5 / 6), axis=1).max()


@pytest.mark.parametrize("theme", [LIGHT, DARK])
def test_every_kind_of_disturbance_leaves_a_mark(view, theme):
    for example in examples()[-1]:
        scenario = example.scenario
        view.show_picture(Picture(scenario.with_disturbances(()), theme=theme))
        view.fit_all()
        plain = pixels(view.viewport())
        for disturbance in scenario.disturbances:
            view.show_picture(Picture(scenario.with_disturbances((disturbance,)), theme=theme))
            assert (pixels(view.viewport()) != plain).any(axis=2).sum() > 500, disturbance


@pytest.mark.parametrize("stations", [0, 1, 4])
def test_a_line_without_trains_can_be_shown_and_clicked(view, stations):
    view.show_picture(Picture(Scenario(LINE.stations[:stations]), selected="L1", now=0))
    view.fit_disturbance()
    view.show_train("L1")
    clicks = []
    view.clicked.connect(clicks.append)
    view.viewport().repaint()
    QTest.mouseClick(view.viewport(), LEFT, pos=QPoint(400, 60))
    assert [(click.hit, click.station) for click in clicks] == [(None, "A" if stations else None)]


def test_the_overview_moves_the_view_and_its_edge_resizes_it(qtbot, view):
    view.show_picture(Picture(commuter_day()))
    view.show_extent(Extent(at("8:00"), at("10:00")))
    strip = OverviewStrip(view)
    qtbot.addWidget(strip)
    strip.resize(view.width(), strip.height())
    strip.show()

    def over(time):
        return QPoint(round(strip.mapping.x(at(time))), 20)

    QTest.mouseClick(strip, LEFT, pos=over("18:00"))
    assert view.extent[:2] == pytest.approx((at("17:00"), at("19:00")), abs=90)
    drag(strip, over("19:00"), over("22:00"))
    assert view.extent[:2] == pytest.approx((at("17:00"), at("22:00")), abs=90)


def test_any_layers_of_any_versions_paint_and_pick_at_any_zoom(qtbot, view):
    """While the plan is edited, the layers lag behind it and may even run backward."""
    rng = np.random.default_rng(1)
    versions = [example.scenario for example in examples()[-1]] + [
        table2_scenario(5, 6, 10**6),
        LINE,
        Scenario(),
    ]
    chart, strip = OccupancyChart(view), OverviewStrip(view)
    for widget in (chart, strip):
        qtbot.addWidget(widget)
        widget.show()

    def any_of(items):
        return items[rng.integers(len(items))] if len(items) else None

    def any_layer():
        plan = Schedule.planned(any_of(versions))
        times = plan.times + rng.choice([0, 0, 300, -200], plan.times.size)
        times[np.repeat(rng.random(plan.tracks.size) < 0.1, 2)] = np.nan
        return any_of([None, replace(plan, times=times, tracks=rng.integers(0, 4, plan.tracks.size))])

    hits = set()
    for _ in range(25):
        scenario = any_of(versions)
        picture = Picture(
            scenario,
            any_layer(),
            any_layer(),
            now=any_of([None, 0, 26000]),
            selected=any_of(["3", "801", "L1"]),
            direction=any_of([None, None, "up", "down"]),
            loads=any_of([None, rng.random(84), np.zeros(84)]),
            journey=JourneyPath(25000, (Ride("3", "b", "f"),)),
        )
        view.show_picture(picture)
        chart.show_station(any_of([station.name for station in scenario.stations]))
        view.fit_disturbance()
        view.zoom(any_of([0.01, 1, 1, 3, 500]), any_of([1, 1, 40]))
        for x, y in rng.integers(0, (1000, 500), (12, 2)).tolist():
            QTest.mouseMove(view.viewport(), QPoint(x, y))
            if view.hovered:
                hits.add(type(view.hovered))
                assert all(tooltip(view.layers, view.hovered))
        for widget in (view.viewport(), chart, strip):
            widget.repaint()
    assert len(hits) >= 2
