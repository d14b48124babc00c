import pytest

from diagramapp.errors import InputError
from diagramapp.formats.completion.report import doubtful_sections
from diagramapp.formats.load import load
from diagramapp.network.check.checker import plan_conflicts
from diagramapp.network.turnaround_inference import infer_turnarounds
from diagramapp.timetable.clock import format_clock
from tests.formats.completion.random_lines import random_line, station_name
from tests.formats.shuttles import shuttles


def single(scenario):
    return [station.single_track for station in scenario.stations[:-1]]


def faults(scenario):
    return [conflict.message for conflict in plan_conflicts(scenario) if not conflict.warning]


def printed_departures(scenario):
    return {
        f"{train.id},{train.type},{call.station},{format_clock(call.departure, short=True)}"
        for train in scenario.trains
        for call in train.calls[:-1]
        if "dep" not in call.estimated
    }


def test_random_single_lines_are_found_or_doubted_and_can_be_run(read):
    found = 0
    for seed in range(20):
        line = random_line(seed, "single")
        scenario = read(line.table, origin="A")
        found += all(single(scenario))
        assert all(map(max, single(scenario), doubtful_sections(scenario))), seed
        assert faults(scenario) == [], seed
        assert printed_departures(scenario) <= set(line.table.splitlines()), seed
    assert found >= 15


def test_random_double_lines_are_not_taken_for_single(read):
    assert [seed for seed in range(30) if any(single(read(random_line(seed, "double").table)))] == []


@pytest.mark.parametrize("seed", range(4))
def test_a_line_that_is_said_to_be_single_gets_its_crossings_at_its_loops(read, seed):
    line = random_line(seed, "half")
    first, last = station_name(line.single.index(True)), station_name(len(line.single))
    scenario = read(line.table, origin="A", single_track=((last, first),), double_track=(("A", first),))
    assert single(scenario) == line.single
    assert not any("single_track" in station.estimated for station in scenario.stations)
    assert faults(scenario) == faults(infer_turnarounds(scenario)) == []


def test_evenly_spaced_trains_that_never_wait_leave_it_in_doubt(read):
    scenario = read(shuttles(up_start=600))
    assert (single(scenario), doubtful_sections(scenario)) == ([False] * 4, [True] * 4)
    assert any("too few or too regular" in note and "A – E" in note for note in scenario.notes)


def test_single_track_that_the_times_contradict_is_kept_if_given_and_shows_its_conflicts(read):
    scenario = read(shuttles(up_start=300), single_track=(("A", "E"),))
    assert all(single(scenario))
    assert any("head-on" in fault for fault in faults(scenario))


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"single_track": (("A", "Z"),)}, 'no station "Z"'),
        ({"double_track": (("B", "B"),)}, "two different ends"),
        ({"single_track": (("A", "C"),), "double_track": (("B", "E"),)}, "B – C cannot be both"),
    ],
)
def test_a_bad_stretch_is_refused(read, options, error):
    with pytest.raises(InputError, match=error):
        read(shuttles(up_start=600), **options)


def test_an_arrival_that_is_stated_a_minute_after_the_opposing_departure_is_moved_and_named(read):
    table = "train,station,arr,dep\n1,A,,8:00\n1,B,8:05,8:06\n1,C,8:10,\n2,C,,7:59\n2,B,8:03,8:04\n2,A,8:09,"
    scenario = read(table, single_track=(("A", "C"),))
    call = scenario.trains[0].calls[1]
    assert (format_clock(call.arrival), "arr" in call.estimated, faults(scenario)) == ("08:04:00", True, [])
    assert any("1 B 08:05:00 → 08:04:00" in warning for warning in scenario.warnings)


def test_a_section_holds_at_least_the_trains_that_the_plan_puts_on_it(read):
    scenario = read("Train,1,2,3,4\nA,8:00,8:01,8:02,8:03\nB,8:02,8:07,8:08,8:09")
    assert (scenario.stations[0].blocks, "blocks" in scenario.stations[0].estimated) == (3, True)
    assert faults(scenario) == []


@pytest.mark.parametrize("name", ["senzan_2023.oud2", "maizuru_obama_2005.oud", "utsube_2004.oud"])
def test_a_real_single_line_is_single_throughout(real_data, name):
    scenario = load(real_data / "oudia" / name)
    assert all(single(scenario))
    assert faults(scenario) == faults(infer_turnarounds(scenario)) == []


def test_sagano_is_single_in_three_stretches(real_data):
    notes = load(real_data / "oudia/sagano_2005.oud").notes
    assert any(note.endswith("京都 – 二条, 花園 – 嵯峨嵐山, 馬堀 – 綾部.") for note in notes)
