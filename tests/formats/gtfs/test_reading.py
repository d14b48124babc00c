import datetime
import io
import re
import zipfile

import pytest

from diagramapp.errors import InputError
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.load import load
from diagramapp.timetable.plan import Turnaround
from tests.formats.stated import stated


def with_trips(feed, *routes):
    """Replaces the feed's trains with ones that call at the given stops, three minutes apart."""
    stops = sorted(set("".join(routes)))
    (feed / "stops.txt").write_text("stop_id,stop_name\n" + "".join(f"{stop},{stop}\n" for stop in stops))
    (feed / "trips.txt").write_text(
        "route_id,service_id,trip_id\n" + "".join(f"R,week,{trip}\n" for trip in range(len(routes)))
    )
    (feed / "stop_times.txt").write_text(
        "trip_id,departure_time,stop_id,stop_sequence\n"
        + "".join(
            f"{trip},{6 + trip}:{3 * place:02}:00,{stop},{place}\n"
            for trip, route in enumerate(routes)
            for place, stop in enumerate(route)
        )
    )
    return feed


def line(scenario):
    return " ".join(station.name for station in scenario.stations)


def test_an_ordinary_weekday_of_the_busiest_line_is_taken(samples):
    scenario = load(samples / "feed")
    assert stated(scenario) == {
        "101": "Aarau /08:00, Brügg /08:09, Céligny 08:13/08:13:30, Dornach 08:18/",
        "203": "Aarau /08:04, (Brügg), Céligny /08:10, Dornach 08:14/",
        "102": "Dornach /08:25, Céligny /08:29:30, Brügg, Aarau 08:38/",
        "199": "Aarau /23:55, (Brügg), Céligny 24:01/",
    }
    assert "2024-01-02" in scenario.notes[0]
    assert [(kind.name, kind.rank) for kind in scenario.types] == [("Coast", 0), ("Coast express", 1)]
    assert scenario.stations[-1].km == pytest.approx(8.9, abs=0.05)
    assert scenario.turnarounds == (Turnaround("101", "102", 180),)


def test_calendar_exceptions_count(samples):
    assert list(stated(load(samples / "feed", ImportOptions(date=datetime.date(2024, 1, 1))))) == ["501"]


def test_frequencies_run_the_pattern_and_not_the_template(samples):
    assert stated(load(samples / "feed", ImportOptions(routes=("T",)))) == {
        "tram@07:00": "Foot /07:00, Summit 07:05/",
        "tram@07:30": "Foot /07:30, Summit 07:35/",
    }


def test_a_zip_with_a_subfolder_reads_the_same(samples, read):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("__MACOSX/stop_times.txt", b"\0\5")
        for table in (samples / "feed").iterdir():
            archive.writestr(f"gtfs/2024/{table.name}", table.read_text(encoding="utf-8").encode("cp1252"))
    assert read(packed.getvalue(), "feed.zip") == load(samples / "feed")


@pytest.mark.parametrize(
    ("routes", "expected"),
    [
        (["abd", "dcb", "cde"], "a b c d e"),
        (["abce", "abde"], "a b c d e"),
        (["abcde", "abcx", "edcba"], "a b c d e"),
        (["abcdeb"] * 3 + ["bedcba"], "a b c d e b (2)"),
        (["abca"] * 3, "a b c a (2)"),
    ],
    ids=["no train calls everywhere", "skip-stop", "branch", "loop with a tail", "ring"],
)
def test_the_order_of_stations_is_pieced_together(feed, routes, expected):
    scenario = load(with_trips(feed, *routes))
    assert line(scenario) == expected
    assert len(scenario.trains) == len(routes)


def test_platforms_named_for_their_direction_are_one_station(feed):
    with_trips(feed, "ab", "BA")
    stops = "a,Elm St Northbound\nA,Elm St (SB)\nb,港 1番線\nB,港（上り）"
    (feed / "stops.txt").write_text(f"stop_id,stop_name\n{stops}", encoding="utf-8")
    assert list(stated(load(feed)).values()) == ["Elm St /06:00, 港 /06:03", "港 /07:00, Elm St /07:03"]


def test_namesakes_under_different_parents_stay_apart(feed):
    with_trips(feed, "abc")
    stops = "P,Mill,47,8,\nQ,Mill,47.005,8,\na,1,,,P\nb,2,,,Q\nc,Quay,47.01,8,"
    (feed / "stops.txt").write_text(f"stop_id,stop_name,stop_lat,stop_lon,parent_station\n{stops}")
    assert line(load(feed)) == "Mill Mill (2) Quay"


def test_down_is_the_order_of_the_stops_whichever_way_the_first_train_runs(feed):
    assert line(load(with_trips(feed, "cba", "ab"))) == "a b c"


def test_times_that_start_again_at_midnight_are_unrolled(feed):
    table = feed / "stop_times.txt"
    table.write_text(table.read_text().replace("24:01:00", "00:01:00"))
    assert stated(load(feed))["199"].endswith("Céligny 24:01/")


def test_a_long_calendar_is_reported_to_its_end(feed):
    table = feed / "calendar.txt"
    table.write_text(table.read_text().replace("20240131", "20301231"))
    assert "from 2024-01-01 to 2030-12-31" in load(feed).notes[0]


def test_codes_that_a_spreadsheet_gave_a_decimal_point_read_the_same(samples, feed):
    table = feed / "calendar.txt"
    table.write_text(re.sub(r"\d+", r"\g<0>.0", table.read_text()))
    assert load(feed) == load(samples / "feed")


def test_a_trip_of_an_unknown_service_or_route_is_reported(feed):
    table = feed / "trips.txt"
    table.write_text(table.read_text().replace("R,week,t2", "R,Week,t2").replace("R,week,t4", "Q,week,t4"))
    assert any(note.endswith("route or service (2): t4, t2.") for note in load(feed).notes)


def test_a_national_feed_opens_on_its_busiest_route(feed, monkeypatch):
    monkeypatch.setattr("diagramapp.formats.gtfs.reading._NATIONAL_FEED_TRIPS", 3)
    (feed / "frequencies.txt").write_text("trip_id,start_time,end_time,headway_secs\ntram,5:00,23:00,600\n")
    assert "Took the routes R (Coast), and left out: T (Hill)." in load(feed).notes


def test_an_archive_of_feeds_names_them(read):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("rail.zip", b"")
    with pytest.raises(InputError, match=r"open one of: rail\.zip"):
        read(packed.getvalue(), "feeds.zip")


def test_a_branch_is_chosen_by_its_ends(feed):
    with_trips(feed, "abcde", "abcx", "edcba")
    assert line(load(feed, ImportOptions(origin="x", toward="b"))) == "x c b"
    with pytest.raises(InputError, match="No line runs from x to e"):
        load(feed, ImportOptions(origin="x", toward="e"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (ImportOptions(routes=("B",)), r'no rail route "B", only: R \(Coast\), T \(Hill\)'),
        (ImportOptions(date=datetime.date(2030, 1, 1)), "from 2024-01-01 to 2024-01-31"),
        (ImportOptions(diagram="weekday"), "--diagram does not apply"),
    ],
)
def test_a_choice_that_the_feed_lacks_is_refused(samples, options, message):
    with pytest.raises(InputError, match=message):
        load(samples / "feed", options)


@pytest.mark.parametrize(
    ("table", "text", "message"),
    [
        ("routes.txt", "route_id,route_type\nR,3\n", "no rail route"),
        ("stops.txt", "stop_id,stop_name\nA,a\n", 'trip t1: The stop "A1" is not in stops.txt'),
        ("trips.txt", "route_id,trip_id\nR,t1\n", 'trips.txt: The column "service_id" is missing'),
        ("calendar_dates.txt", "service_id,date,exception_type\nweek,20240102,x\n", '"x" should be 1 or 2'),
        ("stop_times.txt", "", "stop_times.txt has no row"),
        ("frequencies.txt", "trip_id,start_time,end_time,headway_secs\nt1,0:00,1:00,0\n", "headway_secs"),
        ("frequencies.txt", "trip_id,start_time,end_time,headway_secs\nt1,0:00,99:00,1\n", "the limit"),
    ],
)
def test_a_bad_feed_is_refused_with_the_cause(feed, table, text, message):
    (feed / table).write_text(text)
    with pytest.raises(InputError, match=message):
        load(feed)
