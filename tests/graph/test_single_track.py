"""Single sections, shared tracks and through trains on the graph."""

from dataclasses import replace

import numpy as np

from diagramapp.graph import framing
from diagramapp.graph.export import render
from diagramapp.graph.geometry import Geometry
from diagramapp.graph.lanes import station_lanes
from diagramapp.graph.picking import pick
from diagramapp.graph.picture import Picture
from diagramapp.graph.viewport import Box, Viewport
from diagramapp.network.check.checker import plan_conflicts
from diagramapp.timetable.clock import parse_clock as at
from diagramapp.timetable.plan import Turnaround
from diagramapp.timetable.schedule import Schedule
from tests.graph.helpers import single_track_line, texts
from tests.lines import four_stations

LINE = single_track_line()


def test_only_a_line_with_single_track_explains_it_in_the_legend(qapp):
    words = {"Single track", "Crossing loop"}
    assert words <= set(texts(render(Picture(LINE), "svg")))
    assert not words & set(texts(render(Picture(four_stations()), "svg")))


def test_a_shared_station_has_one_set_of_lanes_for_both_directions():
    plan = Schedule.planned(LINE)
    tracks = replace(plan, tracks=np.where(plan.calls.heading[plan.calls.train] > 0, 1, 2))
    lanes = station_lanes(Geometry(Picture(LINE)), LINE.stations[1], tracks)
    assert [(lane.direction, [(use.train, use.direction) for use in lane.uses]) for lane in lanes] == [
        (None, [("D1", "down")]),
        (None, [("U1", "up")]),
    ]


def test_a_through_train_is_one_unbroken_line_and_is_selected_as_one():
    line = four_stations()
    whole = line.trains[0]
    first = replace(whole, calls=(whole.calls[0], replace(whole.calls[1], departure=whole.calls[1].arrival)))
    second = replace(
        whole, id="L1b", calls=(replace(whole.calls[1], arrival=whole.calls[1].departure), *whole.calls[2:])
    )
    line = replace(line, trains=(first, second), turnarounds=(Turnaround("L1", "L1b", 30, through=True),))
    geometry = Geometry(Picture(line, selected="L1b"))
    ends = geometry.solid.segments(
        Viewport(framing.whole(geometry), Box(0, 0, 900, 400), geometry.places)
    ).ends
    assert (ends[1:, :2] == ends[:-1, 2:]).all()
    assert geometry.highlighted.all()
    assert not geometry.turnarounds[0].size


def test_a_head_on_meeting_is_marked_where_the_two_lines_cross(qapp):
    line = single_track_line(up_leaves="7:54")  # U1 leaves C at 08:04, and D1 leaves B at 08:06
    picture = Picture(line, conflicts=plan_conflicts(line))
    geometry = Geometry(picture)
    viewport = Viewport(framing.whole(geometry), Box(0, 0, 900, 400), geometry.places)
    place = geometry.places["B"] + (geometry.places["C"] - geometry.places["B"]) / 4
    hit = pick(geometry, viewport, viewport.x(at("8:07")), viewport.y(place))
    assert set(hit.conflict.trains) == {"D1", "U1"}
    assert "Head-on meeting" in texts(render(picture, "svg"))
