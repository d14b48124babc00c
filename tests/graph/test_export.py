"""PNG, SVG and PDF."""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from PySide6.QtGui import QFontDatabase, QImage

from diagramapp.errors import InputError
from diagramapp.examples import commuter_day
from diagramapp.graph.export import Page, page_extents, render
from diagramapp.graph.picture import Picture
from diagramapp.graph.theme import DARK
from diagramapp.graph.viewport import Extent
from diagramapp.timetable.schedule import Schedule
from tests.graph.helpers import late, texts
from tests.lines import four_stations

LINE = four_stations()
SMALL = Page(600, 400, dpi=96)


@pytest.fixture
def picture(qapp):
    solid = late(LINE, "L1", "B", "dep", 120)
    return Picture(LINE, solid, Schedule.planned(LINE), "After", "Before", title="A title")


def pixels(png):
    image = QImage.fromData(png).convertToFormat(QImage.Format.Format_RGB32)
    return np.array(image.constBits()).reshape(image.height(), -1, 4)[..., :3].astype(int)


def test_a_png_has_its_size_and_resolution_with_lines_and_text_to_scale(picture):
    small, large = (render(picture, "png", replace(SMALL, dpi=dpi)) for dpi in (96, 384))
    assert pixels(large).shape[:2] == (1600, 2400)
    assert QImage.fromData(large).dotsPerMeterX() == round(384 / 0.0254)
    assert (255 - pixels(large)).mean() == pytest.approx((255 - pixels(small)).mean(), rel=0.15)


def test_an_export_is_on_white_and_shows_no_selection(picture):
    on_screen = replace(picture, theme=DARK, selected="L1", spot=("B", 29000), editing_plan=True)
    assert render(on_screen, "png", SMALL) == render(picture, "png", SMALL)


def test_grey_has_no_colour_and_keeps_the_dashes(picture):
    grey = replace(SMALL, grey=True)
    assert np.ptp(pixels(render(picture, "png", grey)), axis=2).max() == 0
    assert re.search(rb'stroke-dasharray="\d', render(picture, "svg", replace(grey, legend=False)))
    assert not re.search(rb'stroke-dasharray="\d', render(Picture(LINE), "svg", grey))


def test_an_svg_has_its_title_legend_and_names_as_text(picture):
    assert {"A title", "After", "Before", "Local", "Rapid", "B", "L1", "08:10"} <= set(
        texts(render(picture, "svg"))
    )
    assert "Before" not in texts(render(picture, "svg", Page(legend=False)))


def test_the_legend_says_what_a_filter_left_out(picture):
    found = texts(render(replace(picture, direction="down", hidden_types=frozenset({"Rapid"})), "svg"))
    assert {"Down trains only", "Some types are hidden"} <= set(found)
    assert not {"Rapid", "R1"} & set(found)


@pytest.mark.parametrize("name", ["<script>&野田", "a\x01b\ufffe"])
def test_any_name_leaves_an_svg_well_formed(qapp, name):
    line = replace(LINE, trains=(replace(LINE.trains[0], id=name),))
    found = texts(render(Picture(line, title=name, note=name), "svg"))
    assert "".join(found).count(re.sub("[\x01\ufffe]", " ", name).strip()) == 3


def test_a_long_note_wraps_and_leaves_room_for_its_last_paragraph(picture):
    found = texts(render(replace(picture, note="𠮷 late; " * 200 + "\nProven."), "svg", SMALL))
    assert "".join(found).count("…") == 1
    assert 20 < "".join(found).count("𠮷 late") < 40
    assert "Proven." in found


def test_a_long_day_is_paged_on_round_hours_without_a_gap(qapp):
    day, page = Picture(commuter_day()), Page(scope="whole", hours=3)
    extents = page_extents(day, page)
    assert (extents[0].start, extents[-1].end, len(extents)) == (5 * 3600, 26 * 3600, 7)
    assert all(one.end == other.start for one, other in pairwise(extents))
    assert len(re.findall(rb"/Type /Page\b", render(day, "pdf", page))) == 7


def test_only_a_crowded_pdf_is_paged_unasked(picture):
    assert len(page_extents(picture, Page())) == 1
    assert len(page_extents(Picture(commuter_day()), Page())) == 10


@pytest.mark.parametrize(
    ("kind", "page", "cause"),
    [
        ("png", Page(20000, 20000), "too large"),
        ("svg", Page(40, 40), "too small"),
        ("pdf", Page(scope=Extent(0, 360000), hours=0.1), "1000 pages"),
    ],
)
def test_a_size_past_the_limits_is_refused(picture, kind, page, cause):
    with pytest.raises(InputError, match=cause):
        render(picture, kind, page)


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler's pdftotext")
@pytest.mark.parametrize("note", ["D is 1,234.5, 08:00–08:15", "西宮, 大物 and 鳴尾・青木"])
def test_a_pdf_s_text_is_extracted_as_it_was_written(picture, note):
    if "西" in note and not QFontDatabase.families(QFontDatabase.WritingSystem.Japanese):
        pytest.skip("needs a Japanese font")
    title = "Line 123: first traffic"
    pdf = render(replace(picture, title=title, note=note), "pdf")
    text = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True).stdout.decode()
    assert {title, note, "08:10"} <= set(text.splitlines())


def test_long_ids_with_one_beginning_get_labels_that_differ(qapp):
    trains = tuple(replace(train, id=f"metro_weekday_autumn_{n}") for n, train in enumerate(LINE.trains))
    found = texts(render(Picture(replace(LINE, trains=trains)), "svg"))
    assert {"…autumn_0", "…autumn_1", "…autumn_2"} <= set(found)


def test_exporting_needs_no_display():
    script = """
from diagramapp.examples import model_line
from diagramapp.graph.export import render
from diagramapp.graph.picture import Picture
print(render(Picture(model_line()), "pdf")[:4].decode())
"""
    bare = {key: value for key, value in os.environ.items() if "DISPLAY" not in key and "QT_" not in key}
    run = subprocess.run([sys.executable, "-c", script], env=bare, capture_output=True, text=True, check=True)
    assert run.stdout == "%PDF\n"
