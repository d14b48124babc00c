import datetime
import random

import pytest

from diagramapp.errors import InputError
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.load import TimetableFile
from diagramapp.formats.realtime.applying import apply_snapshot, on_day_of
from diagramapp.formats.realtime.snapshot import parse_snapshot, read_snapshot
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import check
from diagramapp.solver.reschedule import reschedule
from diagramapp.timetable.clock import format_clock, parse_clock
from diagramapp.timetable.disturbances import Cancellation, Delay
from diagramapp.timetable.validation import validate
from tests.formats.realtime.snapshots import hourly_feed, late_at, message, moment, trip

FREQUENT = "trip_id,start_time,end_time,headway_secs,exact_times\n0,07:00:00,08:00:00,300,1"


def applied(feed, snapshot, **options):
    file = TimetableFile.open(feed)
    scenario, offer = file.read(on_day_of(snapshot, file, ImportOptions(**options)))
    scenario = apply_snapshot(scenario, snapshot, offer)
    validate(scenario)
    return scenario


@pytest.fixture
def at(tmp_path):
    def at(clock, *updates, day="2025-03-12", options=None, **feed):
        snapshot = parse_snapshot(message(moment(clock, day), *updates))
        return applied(hourly_feed(tmp_path, **feed), snapshot, **options or {})

    return at


def time_of(scenario, *event):
    """If nobody acts."""
    schedule = build_network(scenario).no_action
    return schedule.times[schedule.calls.event(*event)]


def test_the_snapshot_sets_the_day_and_now_in_the_agencys_time_zone(at):
    scenario = at("07:15:20")
    assert (scenario.name, format_clock(scenario.now), scenario.delays) == (
        "a - e 2025-03-12",
        "07:15:20",
        (),
    )


def test_times_count_from_noon_less_twelve_hours_on_the_day_that_the_clocks_change(at):
    update = {"stop_id": "c", "arrival": {"time": moment("07:25", "2025-03-30")}}
    scenario = at("07:15", trip("1", update), day="2025-03-30")
    assert (format_clock(scenario.now), scenario.delays) == ("07:15:00", (Delay("1", "c", "arr", 300),))


def test_after_midnight_the_service_day_is_the_one_that_still_runs(at):
    scenario = at("00:15", trip("18", late_at("c", 300)), trips=["R abcde"] * 19)
    assert (scenario.name[-10:], format_clock(scenario.now)) == ("2025-03-11", "24:15:00")
    assert scenario.delays == (Delay("18", "c", "arr", 300),)


def test_a_night_train_is_found_under_its_own_date(samples):
    snapshot = parse_snapshot(message(moment("05:50"), trip("n", late_at("C", 600), start_date="20250311")))
    assert applied(samples / "feeds/night-train", snapshot).delays == (
        Delay("N1@2025-03-11", "Cedar", "arr", 600),
    )


@pytest.mark.parametrize(
    ("update", "delay"),
    [
        (trip("1", late_at("c", 300), late_at("d", 900)), ("c", "arr", 300)),
        (trip("1", {"stop_id": "c", "arrival": {"delay": 60, "time": moment("07:27")}}), ("c", "arr", 420)),
        (trip("1", {"stop_sequence": 3, "arrival": {"delay": 300}}), ("c", "arr", 300)),
        (trip("1", {"stop_sequence": 2, **late_at("c", 300)}), ("c", "arr", 300)),
        (trip("1", late_at("a", 120, "departure")), ("c", "arr", 120)),
        (trip("1", late_at("a", 600, "departure")), ("b", "arr", 600)),
        (trip("1", late_at("b", 60), late_at("d", 900)), ("c", "arr", 60)),
        (trip("1", late_at("b", 400, "departure")), ("b", "dep", 400)),
        (trip("1", late_at("d", 300)), ("d", "arr", 300)),
        (trip("1", delay=120), ("c", "arr", 120)),
        (
            trip("1", late_at("a", 120), {"stop_id": "c", "schedule_relationship": "SKIPPED"}),
            ("c", "arr", 120),
        ),
        (trip("1", late_at("a", 120), {"stop_id": "c", "schedule_relationship": "NO_DATA"}), None),
        (trip("1", late_at("c", -60)), None),
        (trip("1", late_at("c", 300), start_date="20250313"), None),
        (trip("", late_at("c", 300), route_id="R", start_time="07:00:00"), ("c", "arr", 300)),
    ],
    ids=[
        "only the next event counts",
        "time overrules delay",
        "a stop by its sequence",
        "the id overrules a wrong sequence",
        "a delay carries on",
        "a delay carries on, and the train is a stop further back",
        "a delay carries on until the next update",
        "a late departure",
        "stops before the first update are unknown",
        "the trip's own delay",
        "a delay carries past a skipped stop",
        "no data ends a delay",
        "an early train",
        "tomorrow's trip",
        "a trip by its route and start",
    ],
)
def test_a_late_trains_next_event_becomes_its_delay(at, update, delay):
    assert at("07:15", update).delays == ((Delay("1", *delay),) if delay else ())


def test_a_train_is_as_late_where_it_joins_the_line_as_before_it(at):
    scenario = at("07:05", trip("1", late_at("b", 300)), options={"origin": "c", "toward": "e"})
    assert scenario.delays == (Delay("1", "c", "dep", 300),)


def test_the_delay_goes_to_the_piece_of_a_reversing_trip_that_is_running(at):
    update = trip("0", {"stop_sequence": 4, **late_at("b", 120)})
    assert at("06:25", update, trips=["R abcba"]).delays == (Delay("0/2", "b", "arr", 120),)


def test_one_train_of_a_trip_with_frequencies_is_found_by_its_start(at):
    scenario = at("07:15", trip("0", late_at("b", 60), start_time="07:10:00"), frequencies=FREQUENT)
    assert scenario.delays == (Delay("0@07:10", "b", "arr", 60),)


def test_a_cancelled_trip_is_cancelled(at):
    assert at("07:15", trip("2", schedule_relationship="CANCELED")).cancellations == (Cancellation("2"),)


def test_what_cannot_be_used_is_counted_and_named(at):
    scenario = at(
        "07:15",
        trip("extra", late_at("c", 60), schedule_relationship="ADDED"),
        trip("ghost", late_at("c", 60)),
        trip(
            "1", late_at("z", 60), late_at("c", 10**8), {"stop_id": "d", "schedule_relationship": "SKIPPED"}
        ),
        trip("1", late_at("c", 60)),
        trip("2", late_at("c", -3000)),
    )
    assert scenario.delays == ()
    endings = [
        "timetable (1): extra.",
        "feed (1): ghost.",
        "trip (1): 1.",
        "stop (1): 1.",
        "scenario (1): 1.",
        "late (2): 1, 2.",
    ]
    assert all(map(str.endswith, scenario.notes[-6:], endings))


def test_where_the_feed_shows_trains_out_of_order_the_feed_is_right(at):
    late, on_time = (
        trip("0", late_at(*stop), start_time=start)
        for stop, start in ((("b", 1200), "07:00:00"), (("c", 0), "07:05:00"))
    )
    scenario = at("07:20", late, on_time, frequencies=FREQUENT)
    assert scenario.observed_at == parse_clock("07:20")
    assert time_of(scenario, "0@07:05", "e", "arr") == parse_clock("07:45")
    assert time_of(scenario, "0@07:00", "e", "arr") > parse_clock("07:55")


@pytest.mark.parametrize("seed", range(12))
def test_no_snapshot_makes_the_scenario_infeasible(at, seed):
    rng = random.Random(seed)
    updates = [
        trip(
            number,
            late_at(
                rng.choice("abcde"), rng.choice([0, 0, 90, 700, 2500]), rng.choice(["arrival", "departure"])
            ),
            start_time=f"07:{minute:02}:00",
            schedule_relationship=rng.choice(["SCHEDULED"] * 9 + ["CANCELED"]),
        )
        for number, minutes in (("0", range(0, 60, 5)), ("1", range(2, 60, 20)), ("2", range(0, 60, 10)))
        for minute in minutes
        if rng.random() < 0.7
    ]
    frequencies = f"{FREQUENT}\n1,07:02:00,08:00:00,1200,1\n2,07:00:00,08:00:00,600,1"
    scenario = at("07:40", *updates, trips=["R abcde", "X ace 14,14", "R edcba"], frequencies=frequencies)
    network = build_network(scenario)
    assert check(network, network.no_action) == []


def test_a_snapshot_needs_its_feed_its_day_and_a_time_zone(samples, tmp_path):
    snapshot = parse_snapshot(message(moment("07:15")))
    with pytest.raises(InputError, match="is not a GTFS feed"):
        applied(samples / "calls.csv", snapshot)
    with pytest.raises(InputError, match="says nothing of the service day 2025-03-20"):
        applied(hourly_feed(tmp_path), snapshot, date=datetime.date(2025, 3, 20))
    with pytest.raises(InputError, match=r'agency_timezone in agency\.txt is "Mars"'):
        applied(hourly_feed(tmp_path, agency="agency_timezone\nMars"), snapshot)


def test_barts_snapshot_gives_valid_advice(real_data):
    folder = real_data / "realtime"
    scenario = applied(folder / "bart_2019.zip", read_snapshot(folder / "bart_2019_trip_updates.pb"))
    assert (scenario.name[-10:], format_clock(scenario.now)) == ("2019-08-07", "10:45:21")
    assert Delay("1150915WKDY", "Montgomery St.", "arr", 2224) in scenario.delays
    assert any("add trips to the timetable (8)" in note for note in scenario.notes)
    assert any("unknown to the feed (18)" in note for note in scenario.notes)
    result = reschedule(scenario, time_limit=0.5)
    assert check(build_network(scenario), result.schedule) == []
