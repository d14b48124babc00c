"""What a feed states is used, or else a note says what became of it."""

import pytest

from diagramapp.formats.load import load
from tests.formats.gtfs.made_feed import write_feed

PLACES = {stop: (3 * index, 0) for index, stop in enumerate("abc")}


def test_long_trip_ids_stay_whole(samples):
    ids = [train.id for train in load(samples / "feeds/long-trip-ids").trains]
    assert ids == [f"metro_weekday_autumn_{number}" for number in (1, 2, 3, 4)]


def test_stations_whose_parents_share_a_name_are_named_by_their_stops(samples):
    names = [station.name for station in load(samples / "feeds/generic-parents").stations]
    assert names == [f"{place} Bahnhof" for place in ("Alder", "Birch", "Cedar", "Dogwood")]


def test_one_parent_over_a_whole_town_is_no_station(tmp_path):
    stops = "stop_id,stop_name,stop_lat,stop_lon,parent_station\nT,Town,1,30,\na,A,1,30,T\nb,B,1,30.03,T"
    scenario = load(write_feed(tmp_path, PLACES, ["R ab"], stops=stops))
    assert [station.name for station in scenario.stations] == ["A", "B"]


def test_a_damaged_table_of_transfers_is_ignored_with_a_note(tmp_path):
    transfers = "from_trip_id,to_trip_id,transfer_type\n0,1,x"
    feed = write_feed(tmp_path, PLACES, ["R ab", "R ba"], transfers=transfers)
    assert any('"x" is not a transfer_type' in note for note in load(feed).notes)


@pytest.mark.parametrize("unit", [1, 1000, 1 / 0.0003048], ids=["km", "metres", "feet"])
def test_distances_follow_the_track(samples, tmp_path, unit):
    for table in (samples / "feeds/shape-dist").iterdir():
        lines = table.read_text().splitlines()
        if table.name == "stop_times.txt":
            cells = (line.rpartition(",") for line in lines[1:])
            lines[1:] = [f"{start},{float(km) * unit}" for start, _, km in cells]
        (tmp_path / table.name).write_text("\n".join(lines))
    assert [station.km for station in load(tmp_path).stations] == [0, 9, 12.5, 16]


@pytest.mark.parametrize(
    ("name", "trains"), [("timepoint", "T1, T2"), ("frequency-nominal", "T1@08:00, T1@08:10, T1@08:20")]
)
def test_approximate_times_are_noted(samples, name, trains):
    notes = load(samples / "feeds" / name).notes
    assert any("approximate" in note and note.endswith(f"{trains}.") for note in notes)


def test_an_on_demand_trip_is_left_out_with_a_note(samples):
    scenario = load(samples / "feeds/flex")
    assert [train.id for train in scenario.trains] == ["T1"]
    assert any("on-demand" in note and note.endswith("F1.") for note in scenario.notes)


def test_semicolons_in_a_value_do_not_make_the_separator(samples):
    assert len(load(samples / "feeds/delimiter-guess").stations) == 4


def test_names_as_long_as_the_limit_stay_whole(tmp_path):
    names = {"a": "a" * 191, "b": "b" * 200, "c": "b" * 200}
    first, second, third = (
        each.name for each in load(write_feed(tmp_path, PLACES, ["R abc"], names=names)).stations
    )
    assert (first, second) == (names["a"], names["b"])
    assert (len(third), third[-5:]) == (200, "b (2)")


def test_longer_names_are_shortened_with_a_note_and_still_differ(tmp_path):
    scenario = load(
        write_feed(tmp_path, PLACES, ["R abc"], names={stop: "x" * 300 + stop for stop in PLACES})
    )
    assert [station.name[-2:] for station in scenario.stations] == ["xa", "xb", "xc"]
    assert any(note.startswith("Names shortened to 200 characters (3)") for note in scenario.notes)
