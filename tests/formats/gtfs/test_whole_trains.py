"""A vehicle's trips stay linked, so that a delay carries from one to the next."""

import datetime

from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.load import load
from diagramapp.network.build import build_network
from diagramapp.timetable.clock import parse_clock
from diagramapp.timetable.disturbances import Delay
from tests.formats.gtfs.made_feed import write_feed
from tests.formats.stated import stated

PLACES = {stop: (3 * index, 0) for index, stop in enumerate("abcde")}


def leaves(scenario, train, station):
    """When, if nobody acts."""
    schedule = build_network(scenario).no_action
    return schedule.times[schedule.calls.event(train, station, "dep")]


def links(scenario):
    return [(link.arriving, link.departing, link.through) for link in scenario.turnarounds]


def note_with(scenario, words):
    [note] = (note for note in scenario.notes if words in note)
    return note


def test_the_two_trips_of_a_through_train_are_linked(samples):
    scenario = load(samples / "feeds/through-train")
    assert links(scenario) == [("41", "41-2", True), ("43", "43-2", True)]
    assert leaves(scenario.adding(Delay("41", "Birch", "dep", 600)), "41-2", "Cedar") >= parse_clock(
        "08:19:45"
    )


def test_the_pieces_of_a_trip_that_reverses_are_linked(samples):
    scenario = load(samples / "feeds/reversal")
    assert leaves(scenario.adding(Delay("101", "Dogwood", "dep", 600)), "101/2", "Elm") >= parse_clock(
        "08:25:48"
    )


def test_pieces_are_not_linked_where_the_train_turns_beyond_the_line(tmp_path):
    scenario = load(write_feed(tmp_path, PLACES, ["R abcdcba"]), ImportOptions(origin="a", toward="c"))
    assert links(scenario) == []
    assert note_with(scenario, "not linked").endswith("(1): 0 → 0/2.")


def test_a_linked_trip_overrides_the_block(samples):
    assert links(load(samples / "feeds/linked-trips")) == [("T1", "T3", False)]


def test_a_train_that_divides_forms_one_portion_and_the_other_is_noted(tmp_path):
    transfers = "from_trip_id,to_trip_id,transfer_type\n0,1,4\n0,2,4\n1,2,1"
    scenario = load(write_feed(tmp_path, PLACES, ["R abc", "R cba", "R cb"], transfers=transfers))
    assert links(scenario) == [("0", "1", False)]
    assert note_with(scenario, "divide or join").endswith("0 → 2.")


def test_trips_of_a_block_that_overlap_are_not_linked(tmp_path):
    scenario = load(write_feed(tmp_path, PLACES, ["R abc 40,40 B", "R cba - B"]))
    assert links(scenario) == []
    assert note_with(scenario, "starts before").endswith("0 → 1.")


def test_coupled_portions_are_named(samples):
    note = note_with(load(samples / "feeds/coupled-portions"), "probably coupled")
    assert note.endswith("(2): 18 + 58, 19 + 59.")
    assert "kept as separate trains" in note


def test_the_night_train_of_the_day_before_is_there_in_the_morning(samples):
    scenario = load(samples / "feeds/night-train", ImportOptions(date=datetime.date(2025, 3, 12)))
    night = "N1@2025-03-11"
    assert stated(scenario)[night] == "Birch /02:00, Cedar 05:58/06:00, Dogwood 06:10/"
    late = scenario.adding(Delay(night, "Cedar", "dep", 600))
    assert leaves(late, "101", "Cedar") >= parse_clock("06:11")


def test_no_night_train_comes_from_before_the_feeds_first_day(samples):
    scenario = load(samples / "feeds/night-train", ImportOptions(date=datetime.date(2025, 3, 3)))
    assert list(stated(scenario)) == ["101", "103", "N1"]
