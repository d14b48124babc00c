"""What stands out on a busy line, and what must never be hidden."""

from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest

from diagramapp.examples import commuter_day, model_line
from diagramapp.graph import framing
from diagramapp.graph.export import Page, render
from diagramapp.graph.geometry import Geometry
from diagramapp.graph.marks import place_marks
from diagramapp.graph.picking import MarkHit, pick
from diagramapp.graph.picture import Picture
from diagramapp.graph.station_names import place_names
from diagramapp.graph.theme import DARK, GREY, LIGHT
from diagramapp.graph.viewport import Box, Extent, Viewport
from diagramapp.solver.instructions.instruction import Hold
from diagramapp.timetable.clock import parse_clock as at
from diagramapp.timetable.disturbances import Blockage, Delay
from diagramapp.timetable.plan import TrainType, Turnaround
from diagramapp.timetable.schedule import Schedule
from tests.graph.helpers import late, texts

DAY = commuter_day()
IDS = {train.id for train in DAY.trains}


def numbers(picture, page=None):
    return set(texts(render(picture, "svg", page))) & IDS


def test_only_the_trains_that_are_touched_or_instructed_keep_their_numbers(qapp):
    picture = Picture(DAY, late(DAY, "803", "University", "dep", 480), Schedule.planned(DAY))
    assert numbers(picture) == {"803"}
    other = next(train for train in DAY.trains if train.id == "805")
    hold = Hold(
        other.calls[1].departure, other.calls[1].station, other, "dep", other.calls[1].departure + 5, None
    )
    assert numbers(replace(picture, instructions=[hold])) == {"803", "805"}
    assert len(numbers(picture, Page(scope=Extent(at("15:00"), at("16:00"))))) > 15


def test_the_delayed_train_s_band_starts_at_its_delay_and_runs_on_through_its_later_part():
    train = next(each for each in DAY.trains if each.id == "803")
    parts = replace(train, id="803a", calls=train.calls[:5]), replace(train, id="803b", calls=train.calls[4:])
    others = tuple(each for each in DAY.trains if each is not train)
    day = replace(DAY, trains=parts + others, turnarounds=(Turnaround("803a", "803b", 0, through=True),))
    geometry = Geometry(Picture(day.adding(Delay("803a", train.calls[2].station, "dep", 60))))
    first, second = (geometry.solid.events_of(part.id).tolist() for part in parts)
    assert np.flatnonzero(geometry.delayed).tolist() == first[4:] + second


def test_the_paper_s_small_diagram_keeps_every_number(qapp):
    line = model_line()
    found = texts(render(Picture(line, late(line, "3", "b", "arr", 600), Schedule.planned(line)), "svg"))
    assert {train.id for train in line.trains} <= set(found)


def test_in_focus_only_the_chosen_trains_are_strong_and_dashed():
    solid = late(DAY, "803", "University", "dep", 480)
    solid = replace(solid, times=np.maximum(solid.times, late(DAY, "805", "University", "dep", 200).times))
    geometry = Geometry(Picture(DAY, solid, Schedule.planned(DAY), selected="805", focus=True))
    for flags in (geometry.strong, geometry.dashed_apart):
        assert {DAY.trains[train].id for train in geometry.solid.train[flags]} == {"805"}


def test_the_fit_leaves_out_the_stations_that_a_delay_does_not_reach():
    first, last = DAY.stations[0].name, DAY.stations[-1].name
    near_the_end = DAY.stations[-3].name
    day = DAY.adding(Delay("803", near_the_end, "dep", 300))
    geometry = Geometry(Picture(day, late(day, "803", near_the_end, "dep", 300)))
    extent = framing.disturbed(geometry)
    assert geometry.places[first] < extent.top < geometry.places[near_the_end]
    assert extent.bottom == geometry.places[last]


def test_the_overview_reaches_a_train_that_is_late_beyond_the_day():
    last = max(DAY.trains, key=lambda train: train.calls[-1].arrival)
    solid = late(DAY, last.id, last.calls[0].station, "dep", 7200)
    assert framing.day(Geometry(Picture(DAY, solid))).end > last.calls[-1].arrival + 7200


@pytest.mark.parametrize("both", [False, True])
@pytest.mark.parametrize("places", [(0, 1), (0.2, 0.6)])
@pytest.mark.parametrize("hours", [0.5, 3])
def test_a_blockage_s_tag_hides_no_train_and_can_be_grabbed(both, places, hours):
    blockage = Blockage(DAY.stations[6].name, DAY.stations[7].name, at("8:00"), at("8:15"), both)
    geometry = Geometry(Picture(DAY.adding(blockage), now=at("8:00")))
    extent = Extent(at("7:55"), at("7:55") + 3600 * hours, *places)
    viewport = Viewport(extent, Box(100, 50, 1000, 550), geometry.places)
    (mark,) = place_marks(geometry, viewport)
    ends = geometry.solid.segments(viewport).ends
    points = ends[:, :2] + np.linspace(0, 1, 50)[:, None, None] * (ends[:, 2:] - ends[:, :2])
    assert not ((points >= mark.tag[:2]) & (points <= mark.tag[2:])).all(axis=-1).any()
    assert pick(geometry, viewport, mark.tag.left + 5, mark.tag.top + 5) == MarkHit(blockage)


def test_required_names_move_apart_and_the_others_make_way():
    lines = {"A": 0.0, "B": 4.0, "C": 40.0, "D": 44.0, "E": 48.0, "F": 100.0}
    placed = place_names(lines, ["E", "C", "D", "B"], 10, 0, 100)
    assert placed == {"B": 4, "C": 34, "D": 44, "E": 54, "F": 100}


def test_if_the_required_names_cannot_all_fit_the_first_of_them_are_kept():
    lines = {str(number): float(number) for number in range(50)}
    placed = place_names(lines, ["30", *lines], 10, 0, 49)
    assert "30" in placed
    assert all(0 <= upper <= lower - 10 <= 39 for upper, lower in pairwise(sorted(placed.values())))


def test_a_short_picture_keeps_the_names_of_major_and_instructed_stations(qapp):
    train = next(train for train in DAY.trains if len(train.calls) == len(DAY.stations))
    holds = [Hold(0, call.station, train, "dep", 10, None) for call in train.calls[3:6]]
    found = set(texts(render(Picture(DAY, instructions=holds), "svg", Page(900, 260))))
    assert {each.station for each in holds} | {each.name for each in DAY.stations if each.major} <= found
    assert not {each.name for each in DAY.stations} <= found


@pytest.mark.parametrize("theme", [LIGHT, DARK, GREY])
def test_types_of_one_colour_are_drawn_in_colours_that_differ(theme):
    given = ["#000000", "#ff8000", "#ff8000", "#ff8000", "#000000"][: 3 if theme.grey else None]
    colors = theme.type_colors([TrainType(str(n), color=color) for n, color in enumerate(given)])
    assert colors[:2] == (theme.line_color("#000000"), theme.line_color("#ff8000"))
    channels = [np.array(list(bytes.fromhex(color[1:]))) for color in colors]
    least = 25 if theme.grey else 45
    assert all(np.abs(one - other).max() >= least for one, other in combinations(channels, 2))


def test_an_export_has_every_warning_in_full(qapp):
    warnings = ("The plan has conflicts. " * 12 + "END", "Second <b>")
    found = " ".join(texts(render(Picture(DAY, warnings=warnings), "svg", Page(legend=False))))
    assert found.count("conflicts") == 12
    assert "END Warning: Second <b>" in found
    small = " ".join(texts(render(Picture(DAY, warnings=warnings * 9), "svg", Page(500, 300))))
    assert "need a larger picture" in small


def test_of_many_live_delays_only_the_largest_and_the_selected_have_tags(qapp):
    trains = [train for train in DAY.trains if at("8:00") <= train.calls[0].departure < at("9:00")]
    delays = [Delay(train.id, train.calls[1].station, "dep", 60 + 5 * n) for n, train in enumerate(trains)]
    picture = Picture(
        replace(DAY.adding(*delays), observed_at=at("8:00")), now=at("8:00"), selected=trains[0].id
    )
    geometry = Geometry(picture)
    marks = place_marks(
        geometry, Viewport(Extent(at("7:50"), at("9:20")), Box(0, 50, 1400, 800), geometry.places)
    )
    assert len(marks) == len(delays) > 12
    assert [mark.disturbance for mark in marks if mark.tag] == [delays[0], *delays[-8:]]
    assert "Estimated past" in texts(render(picture, "svg"))
