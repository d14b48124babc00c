"""The stress test's picture."""

from dataclasses import replace

import numpy as np
import pytest

from diagramapp.examples import commuter_day
from diagramapp.graph.export import Page, render
from diagramapp.graph.geometry import Geometry
from diagramapp.graph.heat import Heat, round_steps
from diagramapp.graph.picking import RunHit
from diagramapp.graph.picture import Picture
from diagramapp.graph.stress import stress_picture
from diagramapp.graph.theme import PRINT
from diagramapp.graph.tooltips import tooltip
from diagramapp.stress.trials import stress_test
from diagramapp.timetable.calls import call_table
from tests.graph.helpers import texts
from tests.lines import four_stations

LINE = four_stations()
NAN = np.nan
HEAT = Heat(
    call_table(LINE), np.array([5, 50, 500, NAN, 500, NAN, NAN, NAN, 0, 0, 0, NAN]), "Cost", (10, 100)
)


def test_a_run_has_the_level_of_the_last_stop_that_its_train_left():
    def level(train, station):
        return HEAT.levels[HEAT.calls.event(train, station, "dep")]

    assert [level("L1", station) for station in "ABC"] == [0, 2, 4]
    assert [level("R1", station) for station in "ABC"] == [4, 4, 4]
    assert level("L2", "A") == 0


@pytest.mark.parametrize(
    ("values", "steps"),
    [
        (np.arange(0.0, 1235), (490, 860, 1100, 1200)),
        (np.zeros(9), ()),
        (np.full(9, 7.0), ()),
        (np.array([NAN]), ()),
    ],
)
def test_the_scale_has_round_steps_that_divide_the_values(values, steps):
    assert round_steps(values) == steps


def test_colours_for_another_set_of_trains_are_not_drawn():
    assert tooltip(Geometry(Picture(LINE, heat=HEAT)), RunHit("L1", "B", "C"))[-1] == "Cost: 50"
    assert Geometry(Picture(replace(LINE, trains=LINE.trains[1:]), heat=HEAT)).heat is None


def test_the_picture_has_the_scale_the_plan_s_figure_and_the_worst_place(qapp):
    report = stress_test(commuter_day(range(7, 9)))
    svg = render(stress_picture(report), "svg", Page(width=2000))
    found, worst = " ".join(texts(svg)), report.worst_first(1)[0]
    assert "Passenger-minutes that +5 min costs" in found
    assert f"costs {report.mean_passenger_delay:,.1f} passenger-minutes on average" in found
    assert f"(1) {worst.train} leaving {worst.station}" in found
    assert all(svg.count(color.encode()) >= 2 for color in PRINT.heat)  # in the legend, and on the lines
