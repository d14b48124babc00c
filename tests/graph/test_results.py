"""What a result's picture says about it."""

from dataclasses import replace

from diagramapp.examples import model_line
from diagramapp.graph.export import render
from diagramapp.graph.results import result_picture
from diagramapp.solver.instructions.advice import advise
from diagramapp.solver.reschedule import reschedule
from diagramapp.timetable.disturbances import Delay
from tests.graph.helpers import single_track_line, texts

LATE = replace(model_line(), rules="dispatch").adding(Delay("3", "b", "arr", 600))


def test_under_passenger_delay_the_caption_and_the_legend_speak_of_it():
    result = reschedule(replace(LATE, objective="passenger-delay"), time_limit=0.3)
    picture = result_picture(result)
    assert picture.solid_name.startswith("Least passenger delay")
    assert f"Passenger delay is {result.objective:,.0f} passenger-minutes. Not proven" in picture.note
    assert "D is" not in picture.note


def test_under_d_the_caption_also_says_what_becomes_of_the_passengers():
    result = reschedule(LATE)
    cause, worth = result_picture(result).note.split("\n")
    assert cause == "3 reaches b 10 min late"
    assert worth.startswith(f"{advise(result).headline} D is ")


def test_a_moved_crossing_has_a_mark_of_its_own(qapp):
    result = reschedule(single_track_line().adding(Delay("U1", "E", "dep", 1200)))
    found = texts(render(replace(result_picture(result), instructions=advise(result).instructions), "svg"))
    assert "Moved crossing" in found
    assert "Change of order" not in found
