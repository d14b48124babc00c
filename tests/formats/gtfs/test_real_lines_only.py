"""A line that is offered must be a path that trains can take."""

import cmath
import random
from itertools import pairwise

import pytest

from diagramapp.errors import InputError
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.load import TimetableFile, load
from diagramapp.network.build import build_network
from diagramapp.timetable.disturbances import Delay
from tests.formats.gtfs.made_feed import write_feed


def offered(feed):
    """Each line as its stations' names run together, in alphabetical direction."""
    lines = TimetableFile.open(feed).read(ImportOptions())[1].lines
    return {"".join(min(line.stations, line.stations[::-1])) for line in lines}


def names(scenario):
    return [station.name for station in scenario.stations]


def test_a_branch_is_not_spliced_into_a_long_section_of_the_main_line(samples):
    file = TimetableFile.open(samples / "feeds/branch-swallowed")
    main, offer = file.read(ImportOptions())
    assert [(line.label, len(line.stations), line.trains) for line in offer.lines] == [
        ("Town – Inlet", 6, 4),
        ("Town – Spa", 5, 4),
    ]
    assert main.stations[-1].km == pytest.approx(60, abs=0.5)
    branch = file.read(ImportOptions(origin="Town", toward="Spa"))[0].adding(Delay("S0", "Pine", "dep", 600))
    schedule = build_network(branch).no_action
    late = schedule.times > schedule.calls.plan
    assert {schedule.calls.train_id(event // 2) for event in late.nonzero()[0]} == {"S0"}


def test_two_metro_lines_with_interchanges_of_one_name_are_two_tracks(samples):
    scenario = load(samples / "feeds/two-metro-lines")
    assert names(scenario) == ["North End", "Market", "Museum", "Harbour", "South End", "Docks"]
    assert [train.id for train in scenario.trains] == ["G0", "G1", "G2"]


STRAIGHT = {stop: (3 * index, 0) for index, stop in enumerate("abcdef")}
FORK = STRAIGHT | {"x": (8, 3), "y": (10, 6)}


@pytest.mark.parametrize(
    ("places", "trips", "lines"),
    [
        (STRAIGHT, ["R abc", "R cdef", "X af"], {"abcdef"}),
        (STRAIGHT, ["R abdf", "R acef"], {"abcdef"}),
        (STRAIGHT, ["R abcd", "X abf"], {"abcdf"}),
        (STRAIGHT, ["R abc", "S cdef"], {"abcdef"}),
        (FORK, ["R abcdef", "R abcxy", "R ay"], {"abcdef", "abcxy"}),
        (FORK, ["R abcdef", "S cxy"], {"abcdef", "cxy"}),
        (STRAIGHT | {"x": (6, 0.8)}, ["R abf", "R abx"], {"abf", "abx"}),
        (STRAIGHT | {"x": (6, 4)}, ["R abcde", "R abxde"], {"abcde", "abxde"}),
        (STRAIGHT | {"p": (2, 3), "q": (6.5, 0.3), "r": (10, 3)}, ["G abcde", "Y pbqdr"], {"abcde", "pbqdr"}),
        (STRAIGHT, ["R abcdef 9,9,9,9,9", "H af 6"], {"abcdef", "af"}),
        ({"a": (0, 0), "b": (0, 4), "c": (3, 4), "d": (3, 0)}, ["R abcd", "X ad 10"], {"abcd"}),
        ({"a": (0, 0), "b": (0, 4), "c": (3, 4), "d": (3, 0)}, ["R abcd", "X ad 3"], {"abcd", "ad"}),
    ],
    ids=[
        "an express over two locals' sections",
        "skip-stop",
        "a local that ends on the express's way",
        "two routes end to end",
        "an express to a branch",
        "a shuttle that starts at a junction",
        "a short branch close beside the main line",
        "two ways round",
        "two lines that share their interchanges' stop ids",
        "a high-speed line beside the old one",
        "an express round a horseshoe",
        "a short cut across a horseshoe",
    ],
)
def test_the_lines_are_the_paths_that_trains_take(tmp_path, places, trips, lines):
    assert offered(write_feed(tmp_path, places, trips)) == lines


def test_trams_that_go_and_return_by_two_streets_run_on_one_line(tmp_path):
    places = {"a": (0, 0), "b": (0.4, 0), "c": (0.6, 0.2), "d": (0.8, -0.2), "e": (1, 0), "f": (1.4, 0)}
    assert offered(write_feed(tmp_path, places, ["R abcef", "R fedba"])) == {"abcdef"}


def random_network(rng):
    """A tree of winding branches, with the stopping trains of each and some expresses."""
    places, routes, letters = {"一": (0, 0)}, [], (chr(0x4E01 + index) for index in range(99))
    for _ in range(rng.randint(2, 5)):
        trunk = rng.choice(routes) if routes else "一"
        route = trunk[: rng.randint(min(2, len(trunk)), len(trunk))]
        at = complex(*places[route[-1]])
        heading = cmath.phase(at - complex(*places[route[-2]])) if routes else 0
        heading += rng.choice([-1, 1]) * rng.uniform(0.5, 1.2)
        for _ in range(rng.randint(3, 9)):
            at += cmath.rect(rng.choice([1, 2, 3, 8]), heading)
            heading += rng.uniform(-0.4, 0.4)
            route += next(letters)
            places[route[-1]] = at.real, at.imag
        routes.append(route)
    trips = []
    for number, route in enumerate(routes):
        runs = [abs(complex(*places[a]) - complex(*places[b])) for a, b in pairwise(route)]
        for share in (1, 0.7, 0.4, 0.1):
            calls = [at for at in range(len(route)) if at in (0, len(route) - 1) or rng.random() < share]
            minutes = ",".join(str(round(sum(runs[a:b]) * 0.7) + 1) for a, b in pairwise(calls))
            trips.append(f"R{number} {''.join(route[at] for at in calls)} {minutes}")
    return places, routes, trips


@pytest.mark.parametrize("seed", range(20))
def test_the_track_of_a_random_network_is_found(tmp_path, seed):
    places, routes, trips = random_network(random.Random(seed))
    network = TimetableFile.open(write_feed(tmp_path, places, trips)).read(ImportOptions())[1].map
    found = {frozenset(map(network.names.get, section)) for section in network.sections}
    assert found == {frozenset(section) for route in routes for section in pairwise(route)}


def test_a_wait_does_not_put_a_tables_stations_out_of_order(read):
    calls = "1,A,8:00 1,B,8:04 1,C,8:12 1,D,8:16 2,A,9:00 2,C,9:06 3,C,10:00 3,B,10:08 4,A,11:00 4,D,11:07"
    assert names(read("\n".join(["train,station,dep", *calls.split()]))) == list("ABCD")


def test_a_shape_shows_that_an_express_has_a_track_of_its_own(tmp_path):
    places, trips = {"a": (0, 0), "b": (5, 1.5), "c": (10, 0)}, ["R abc", "X ac"]
    assert offered(write_feed(tmp_path, places, trips, shapes={"X": [(0, 0), (10, 0)]})) == {"abc", "ac"}
    assert offered(write_feed(tmp_path, places, trips, shapes={"X": list(places.values())})) == {"abc"}


def test_a_shape_shows_where_an_express_leaves_the_line(tmp_path):
    shapes = {"X": [(0, 0), (9, 0), (20, 4)]}
    feed = write_feed(tmp_path, STRAIGHT | {"z": (20, 4)}, ["R abcdef", "X abz"], shapes=shapes)
    assert offered(feed) == {"abcdef", "abcdz"}


def test_a_damaged_table_of_shapes_is_done_without(tmp_path):
    feed = write_feed(tmp_path, STRAIGHT, ["R abc", "X ac"], shapes={"X": [(0, 0), (6, 0)]})
    (feed / "shapes.txt").write_text("shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\nX,north,1,1")
    scenario = load(feed)
    assert len(scenario.trains) == 2
    assert any("shapes.txt" in note for note in scenario.notes)


def test_lines_with_adjacent_interchanges_share_no_section(tmp_path):
    places = STRAIGHT | {"p": (2, 3), "B": (3, 0.1), "C": (6, 0.1), "q": (7, 3)}
    feed = write_feed(tmp_path, places, ["G abcde", "Y pBCq"], names={"B": "b", "C": "c"})
    assert [train.id for train in load(feed).trains] == ["0"]


def test_a_route_for_each_direction_with_its_own_platforms_is_one_line(tmp_path):
    places = STRAIGHT | {stop.upper(): (x, 0.02) for stop, (x, _) in STRAIGHT.items()}
    feed = write_feed(tmp_path, places, ["N abc", "S CBA"], names={stop: stop.lower() for stop in places})
    assert len(load(feed).trains) == 2


def test_any_two_ends_may_be_chosen_if_trains_can_run_between_them(tmp_path):
    places = FORK | {"p": (0, 3)}
    feed = write_feed(tmp_path, places, ["R abcdef", "S pbcxy"])
    assert names(load(feed, ImportOptions(origin="p", toward="f"))) == list("pbcdef")
    with pytest.raises(InputError, match="No line runs from y to f"):
        load(feed, ImportOptions(origin="y", toward="f"))


def test_two_lines_with_the_same_ends_are_told_apart_by_a_station_on_the_way(tmp_path):
    file = TimetableFile.open(write_feed(tmp_path, STRAIGHT | {"x": (6, 4)}, ["R abcde"] * 2 + ["R abxde"]))
    assert [line.label for line in file.read(ImportOptions())[1].lines] == ["a – e", "a – e via x"]
    assert names(file.read(ImportOptions(origin="a", toward="e", via=("x",)))[0]) == list("abxde")


def test_a_train_that_leaves_the_line_between_its_stops_runs_as_far_as_the_junction(tmp_path):
    scenario = load(write_feed(tmp_path, FORK, ["R abcdef", "R abcdef", "R cxy", "R bcx", "X ay"]))
    calls = [(call.station, call.stop) for call in scenario.trains[-1].calls]
    assert calls == [("a", True), ("b", False), ("c", False)]


def test_a_stop_far_from_its_neighbours_is_put_between_them(samples):
    scenario = load(samples / "feeds/stray-coords")
    assert [station.km for station in scenario.stations] == pytest.approx([0, 4, 8, 12], abs=0.1)
    assert any("coordinates were ignored" in note and "Cedar" in note for note in scenario.notes)
    assert not scenario.warnings


@pytest.mark.parametrize("strays", ["a", "b", "cd"])
def test_only_the_misplaced_stations_are_blamed(tmp_path, strays):
    places = STRAIGHT | dict.fromkeys(strays, (-3000, -100))
    scenario = load(write_feed(tmp_path, places, ["R abcdef 3,3,3,3,3", "X acf 5,8"]))
    assert any(note.endswith(f"({len(strays)}): {', '.join(strays)}.") for note in scenario.notes)
    assert [station.km for station in scenario.stations] == pytest.approx([0, 3, 6, 9, 12, 15], abs=0.1)


def test_a_time_that_a_feed_repeats_at_the_next_stop_is_estimated_instead(tmp_path):
    places = {"a": (0, 0), "b": (20, 0), "c": (40, 0)}
    scenario = load(write_feed(tmp_path, places, ["R abc", "R abc", "R abc 0,40"]))
    call = scenario.trains[2].calls[1]
    assert (call.departure, "dep" in call.estimated) == (pytest.approx(8 * 3600 + 1200, abs=60), True)
    assert any(note.endswith("(1): 2 a → b (20.0 km in 0 s).") for note in scenario.notes)
    assert load(write_feed(tmp_path, places, ["R abc", "R abc", "R abc 40,0"])).warnings


def test_an_impossible_speed_in_a_feed_is_a_warning(tmp_path):
    feed = write_feed(tmp_path, {"a": (0, 0), "b": (20, 0), "c": (40, 0)}, ["R abc", "R abc", "R abc 1,39"])
    [warning] = load(feed).warnings
    assert "2 a → b (20.0 km in 1 min, 1,200 km/h)" in warning


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (
            "Station,km,1,3,5\nA,0,8:00,9:00,10:00\nB,30,8:30,9:30,10:01",
            "5 A → B (30.0 km in 1 min, 1,800 km/h)",
        ),
        ("Station,1,3,5\nA,8:00,9:00,10:00\nB,8:30,9:30,10:01", "5 A → B (1 min, where others take 30 min)"),
        (
            "Station,1,3,5\nA,8:00,9:00,10:00\nB,8:30,19:30,10:30",
            "3 A → B (10 h 30 min, where others take 30",
        ),
    ],
)
def test_an_impossible_speed_in_a_table_is_a_warning(read, table, expected):
    [warning] = read(table).warnings
    assert expected in warning
