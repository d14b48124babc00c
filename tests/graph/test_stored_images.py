"""Whole pictures against stored ones. Text is left out, since it differs with the fonts that are installed.

After a change that is meant, run these with `STORE_IMAGES=1`, and look at the new files before committing.
"""

import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from PySide6.QtGui import QImage, QPainter

from diagramapp.examples import commuter_day, model_line
from diagramapp.graph import framing
from diagramapp.graph.geometry import Geometry
from diagramapp.graph.painting import axes, layout
from diagramapp.graph.painting.canvas import Canvas
from diagramapp.graph.painting.stamps import Caption
from diagramapp.graph.picture import Picture
from diagramapp.graph.theme import DARK
from diagramapp.solver.instructions.instruction import Hold
from diagramapp.timetable.clock import parse_clock as at
from diagramapp.timetable.disturbances import Blockage, Delay, Pin
from diagramapp.timetable.schedule import Schedule
from tests.graph.helpers import late, single_track_line

IMAGES = Path(__file__).parent / "images"
WIDTH, HEIGHT, CELL = 640, 400, 4
NOTICEABLE = 24  # of 255, in a cell's mean
TOLERANCE = 0.002  # the share of cells that may differ noticeably


def busy_day(seconds=480):
    day = commuter_day(range(7, 10)).adding(Delay("803", "University", "dep", seconds))
    plan = Schedule.planned(day)
    leaves = round(plan.departure("803", "University"))
    hold = Hold(leaves, "University", day.trains[plan.calls.train_index["803"]], "dep", leaves + 200, None)
    solid = late(day, "803", "University", "dep", seconds)
    return Picture(day, solid, plan, now=leaves, instructions=[hold])


PICTURES = {
    "marks": lambda: Picture(
        model_line().adding(Blockage("c", "d", at("7:40"), at("8:05")), Pin("b", "4", "3")), now=at("7:10")
    ),
    "busy": busy_day,
    "focus_dark": lambda: replace(busy_day(), selected="803", focus=True, theme=DARK),
    "single_track": lambda: Picture(single_track_line()),
}


@pytest.fixture(autouse=True)
def without_text(qapp, monkeypatch):
    monkeypatch.setattr(Canvas, "text", lambda *_, **__: None)
    monkeypatch.setattr(Caption, "paint", lambda *_: None)
    monkeypatch.setattr(axes, "text_width", lambda *_: 40.0)


def painted(picture):
    image, geometry = QImage(WIDTH, HEIGHT, QImage.Format.Format_RGB32), Geometry(picture)
    image.fill(picture.theme.margin)
    with QPainter(image) as painter:
        page = layout.Layout.for_paper(geometry, WIDTH, HEIGHT, legend=False)
        page.paint(painter, framing.disturbed(geometry))
    return image


def difference(one, other):
    def cells(image):
        image = image.convertToFormat(QImage.Format.Format_RGB32)
        return np.array(image.constBits()).reshape(-1, CELL, WIDTH // CELL, CELL, 4).mean(axis=(1, 3))

    return (np.abs(cells(one) - cells(other)).max(axis=-1) > NOTICEABLE).mean()


@pytest.mark.parametrize("name", PICTURES)
def test_the_picture_matches_its_stored_image(name, tmp_path):
    image, stored = painted(PICTURES[name]()), str(IMAGES / f"{name}.png")
    image.save(stored if os.environ.get("STORE_IMAGES") else str(tmp_path / "painted.png"))
    assert difference(image, QImage(stored)) <= TOLERANCE, f"See {tmp_path / 'painted.png'}"


def test_the_tolerance_notices_one_train_a_minute_later():
    assert difference(painted(busy_day(540)), QImage(str(IMAGES / "busy.png"))) > TOLERANCE
