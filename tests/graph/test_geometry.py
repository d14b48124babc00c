"""Where things go, and what is under the pointer. None of it needs a window."""

from dataclasses import replace
from itertools import combinations
from math import nan
from types import SimpleNamespace

import numpy as np
import pytest

from diagramapp.examples import commuter_day, model_line
from diagramapp.graph import framing
from diagramapp.graph.geometry import Geometry
from diagramapp.graph.lanes import station_lanes
from diagramapp.graph.marks import place_marks
from diagramapp.graph.picking import ConflictHit, EventHit, MarkHit, NowHit, RunHit, pick
from diagramapp.graph.picture import Picture
from diagramapp.graph.theme import DARK, LIGHT
from diagramapp.graph.tooltips import tooltip
from diagramapp.graph.viewport import Box, Extent, Viewport
from diagramapp.network.tracks.planned_schedule import planned_schedule
from diagramapp.timetable.clock import parse_clock as at
from diagramapp.timetable.disturbances import Blockage, Cancellation, Delay, Pin, TrackClosure
from diagramapp.timetable.plan import Station
from diagramapp.timetable.scenario import Scenario
from diagramapp.timetable.schedule import Schedule
from tests.graph.helpers import late
from tests.lines import four_stations

LINE = four_stations()
BOX = Box(50, 40, 1050, 540)


def seen(picture, extent=None):
    geometry = Geometry(picture)
    return geometry, Viewport(extent or framing.whole(geometry), BOX, geometry.places)


def test_stations_are_spaced_by_the_shortest_run_and_by_distance_where_no_train_runs():
    slow = tuple(
        replace(train, calls=(replace(train.calls[0], min_run=340), *train.calls[1:]))
        for train in LINE.trains
    )
    assert list(Geometry(Picture(replace(LINE, trains=slow))).places.values()) == [0, 0.5, 0.75, 1]
    bare = Scenario(stations=(Station("A", 0), Station("B", 1), Station("C", 4)))
    assert list(Geometry(Picture(bare)).places.values()) == [0, 0.25, 1]


def test_stations_at_one_distance_still_get_lines_of_their_own():
    bare = Scenario(stations=tuple(Station(name, 0) for name in "ABC"))
    assert list(Geometry(Picture(bare)).places.values()) == [0, 0.5, 1]


def test_pixels_map_back_to_the_time_and_the_station():
    _, viewport = seen(Picture(LINE), Extent(at("8:03"), at("8:09"), 0.2, 0.7))
    x, y = viewport.point(at("8:04:30"), "B")
    assert (viewport.time(x), viewport.station(y + 9)) == (pytest.approx(at("8:04:30")), "B")


def test_segments_are_cut_at_the_edges_of_the_view_and_stay_on_their_line():
    geometry, viewport = seen(Picture(LINE), Extent(at("8:01"), at("8:03")))
    (segment,) = geometry.solid.segments(viewport).ends
    assert segment == pytest.approx([BOX.left, viewport.y(1 / 12), BOX.right, viewport.y(1 / 4)])


def test_rough_lines_have_fewer_segments_and_keep_close_to_every_event():
    geometry, viewport = seen(Picture(commuter_day()))
    solid = geometry.solid
    rough = solid.segments(viewport, rough=True)
    assert rough.event.size < solid.segments(viewport).event.size / 2
    for train in range(8):
        events, own = np.flatnonzero(solid.train == train), rough.ends[rough.train == train]
        corners = np.append(rough.event[rough.train == train], events[-1])
        assert corners[0] == events[0]
        assert (own[1:, :2] == own[:-1, 2:]).all()
        drawn = np.interp(events, corners, np.append(own[:, 0], own[-1, 2]))
        assert drawn == pytest.approx(viewport.x(solid.times[events]), abs=2)


def test_a_cancelled_stretch_leaves_the_solid_layer_and_is_kept_as_cancelled():
    ended = late(LINE, "L1", "C", "arr", nan)
    geometry, viewport = seen(Picture(LINE.adding(Cancellation("L1", "B")), ended))
    solid, cancelled = geometry.solid.segments(viewport), geometry.plan.segments(viewport, geometry.cancelled)
    assert np.isfinite(solid.ends).all()
    assert solid.event[solid.train == 0].tolist() == [1, 2]
    assert cancelled.event.tolist() == [3, 4, 5]


def test_a_layer_of_another_version_of_the_plan_is_matched_by_train_and_station():
    kept = late(LINE, "R1", "B", "dep", 60)
    edited = replace(LINE, trains=LINE.trains[:0:-1])
    geometry = Geometry(Picture(edited, dashed=kept))
    assert geometry.changed.tolist() == [False, True]
    assert set(geometry.dashed.train[geometry.dashed_apart & np.isfinite(kept.times)].tolist()) >= {0, 1}


def test_filters_hide_a_direction_or_a_type():
    day = commuter_day(range(8, 9))
    solid = Geometry(Picture(day, direction="up", hidden_types=frozenset({"Local", "Rapid"}))).solid
    assert {day.trains[train].id for train in solid.train[solid.shown]} == {"802", "812", "822"}


def test_the_disturbed_period_of_a_long_day_holds_the_delay_and_what_follows_it():
    day = commuter_day().adding(Delay("803", "University", "dep", 480))
    solid = late(day, "803", "University", "dep", 480)
    extent = framing.disturbed(Geometry(Picture(day, solid)))
    assert extent.start < Schedule.planned(day).departure("803", "University")
    assert solid.arrival("803", "Harbour") < extent.end < extent.start + 3600


def test_picking_tells_events_runs_marks_and_now_apart():
    delay, blockage = Delay("L2", "B", "dep", 120), Blockage("C", "D", at("8:00"), at("8:05"))
    geometry, viewport = seen(Picture(LINE.adding(delay, blockage), now=at("8:06")))

    def hit(time, place):
        return pick(geometry, viewport, viewport.x(at(time)), viewport.y(place))

    assert hit("8:04:00", 1 / 3) == EventHit("L1", "B", "arr", at("8:04"))
    assert hit("8:04:30", 1 / 3) == EventHit("L1", "B", "dep", at("8:04:30"))
    assert hit("8:02", 1 / 6) == RunHit("L1", "A", "B")
    assert hit("8:05", 0.9) == MarkHit(blockage, "end")
    assert hit("8:01", 0.95) == MarkHit(blockage, "inside")
    assert hit("8:06", 0.1) == NowHit(at("8:06"))
    assert hit("8:25", 0.1) is None
    tag = place_marks(geometry, viewport)[0].tag
    assert pick(geometry, viewport, tag.left + 2, tag.top + 2) == MarkHit(delay)


def test_a_pass_is_its_arrival_from_the_left_and_otherwise_its_departure():
    geometry, viewport = seen(Picture(LINE))
    x, y = viewport.point(at("8:10"), "B")
    assert [pick(geometry, viewport, x + step, y).event for step in (-4, 0, 4)] == ["arr", "dep", "dep"]


def test_in_a_crowded_graph_only_the_selected_train_has_handles():
    day = commuter_day()
    for selected, kind in ((None, RunHit), ("803", EventHit)):
        geometry, viewport = seen(Picture(day, selected=selected))
        point = viewport.point(geometry.solid.time("803", "Oakwood", "dep"), "Oakwood")
        assert isinstance(pick(geometry, viewport, *point), kind)


def test_a_conflict_s_sign_tells_its_message():
    conflict = SimpleNamespace(
        station="B", time=at("8:14"), message="Too close", warning=False, toward=None, along=0
    )
    geometry, viewport = seen(Picture(LINE, conflicts=[conflict]))
    x, y = viewport.point(conflict.time, "B")
    assert tooltip(geometry, pick(geometry, viewport, x, y - 13)) == ["Too close"]
    assert not isinstance(pick(geometry, viewport, x, y + 13), ConflictHit)


def test_tags_at_one_place_keep_clear_of_each_other():
    crowd = LINE.adding(Delay("L1", "B", "arr", 60), Delay("L1", "B", "dep", 90), Pin("B", "R1", "L1"))
    tags = [mark.tag for mark in place_marks(*seen(Picture(crowd), Extent(at("7:00"), at("9:00"))))]
    assert len(tags) == 3
    assert not any(one.overlaps(other) for one, other in combinations(tags, 2))


def test_a_tooltip_gives_the_time_its_plan_and_whether_that_is_an_estimate():
    first = LINE.trains[0]
    calls = (first.calls[0], replace(first.calls[1], estimated=frozenset({"arr"})), *first.calls[2:])
    line = replace(LINE, trains=(replace(first, calls=calls),))
    geometry = Geometry(Picture(line, late(line, "L1", "B", "arr", 90)))
    assert [text.strip() for text in tooltip(geometry, EventHit("L1", "B", "arr", 0))] == [
        "Local L1  A → D",
        "Reaches B at 08:05:30 (estimated)",
        "Planned 08:04:00 (+1 min 30 s)",
    ]
    assert "estimated" not in tooltip(geometry, EventHit("L1", "B", "dep", 0))[1]


def test_a_plan_s_overtake_takes_two_lanes_and_is_double_booked_with_one_track():
    line = model_line()
    geometry, station = Geometry(Picture(line)), line.stations[3]
    locals_, rapids = station_lanes(geometry, station, planned_schedule(line))
    assert [use.train for use in rapids.uses] == ["2", "4", "6", "8", "10", "12"]
    assert not any(use.double_booked for use in locals_.uses + rapids.uses)
    narrow = replace(line, stations=tuple(replace(each, tracks=1) for each in line.stations))
    (only,) = station_lanes(Geometry(Picture(narrow)), narrow.stations[3], planned_schedule(narrow))
    assert all(use.double_booked for use in only.uses)


def test_a_turning_train_holds_its_track_until_the_one_that_it_forms_leaves():
    day = commuter_day(range(8, 9))
    lanes = station_lanes(Geometry(Picture(day)), day.stations[-1], planned_schedule(day))
    use = next(use for lane in lanes for use in lane.uses if use.train == "801")
    assert use.end == Schedule.planned(day).departure(use.forms, "Harbour")


def test_a_closure_takes_the_lane_that_no_train_enters():
    closure = TrackClosure("B", "down", at("8:00"), at("8:30"))
    closed = LINE.adding(closure)
    lanes = station_lanes(Geometry(Picture(closed)), LINE.stations[1], planned_schedule(closed))
    assert [(len(lane.uses), lane.closures) for lane in lanes] == [(3, ()), (0, (closure,))]


@pytest.mark.parametrize("color", ["#000000", "#ffffff", "#ffff00", "#000080"])
def test_any_colour_of_train_shows_on_either_paper(color):
    def brightness(shade):
        return np.dot(list(bytes.fromhex(shade[1:])), (0.3, 0.59, 0.11))

    assert brightness(LIGHT.line_color(color)) < 150
    assert brightness(DARK.line_color(color)) > 110
