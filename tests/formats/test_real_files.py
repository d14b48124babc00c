import numpy as np
import pytest

from diagramapp.errors import InputError
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.demand.applying import DemandSettings, match_stations, with_defaults
from diagramapp.formats.demand.reading import read_demand
from diagramapp.formats.load import TimetableFile, load
from diagramapp.formats.oudia.writing import write_oudia
from diagramapp.network.build import build_network
from diagramapp.network.check.checker import plan_conflicts
from diagramapp.network.turnaround_inference import infer_turnarounds
from diagramapp.timetable.disturbances import Delay
from diagramapp.timetable.schedule import Schedule


@pytest.fixture(scope="module")
def hanshin(real_data):
    return load(real_data / "oudia/hanshin_main.oud")


def runs_to_plan(scenario):
    on_plan = np.array_equal(build_network(scenario).no_action.times, Schedule.planned(scenario).times)
    return on_plan and all(conflict.warning for conflict in plan_conflicts(scenario))


def test_hanshin_passes_where_the_real_line_has_loops(hanshin):
    assert (len(hanshin.stations), len(hanshin.trains)) == (36, 792)
    passing = " ".join(station.name for station in hanshin.stations if station.tracks > 1)
    assert passing == "野田 千船 尼崎 尼崎センタープール前 甲子園 西宮 青木 御影 大石 神戸三宮"
    assert all(station.fast_rank is None for station in hanshin.stations)
    assert plan_conflicts(hanshin) == []
    assert runs_to_plan(hanshin)


def test_hanshin_takes_turnarounds_without_conflicts(hanshin):
    linked = infer_turnarounds(hanshin)
    assert len(linked.turnarounds) > 400
    assert runs_to_plan(linked)


def test_hanshin_is_written_back_as_it_came(real_data, hanshin):
    original = (real_data / "oudia/hanshin_main.oud").read_bytes()
    assert write_oudia(hanshin)[0].splitlines() == original.splitlines()


def test_keihan_has_four_tracks_out_to_kayashima(real_data):
    keihan = load(real_data / "oudia/kh.oud2")
    fast = [station.name for station in keihan.stations if station.fast_rank is not None]
    assert (len(keihan.trains), fast[0], fast[-1]) == (810, "京橋", "大和田")
    assert keihan.stations[[station.name for station in keihan.stations].index("光善寺")].tracks == 1
    assert runs_to_plan(keihan)


def test_caltrain_passes_at_bayshore_and_lawrence(real_data):
    stations = load(real_data / "gtfs/caltrain_2016-04.zip").stations
    loops = [station.name for station in stations if station.tracks > 1 and "tracks" in station.estimated]
    assert loops == ["Bayshore Caltrain", "Lawrence Caltrain"]


def test_a_regular_service_on_double_track_is_not_taken_for_single(real_data):
    stations = load(real_data / "gtfs/bart_2018.zip", ImportOptions(routes=("07",))).stations
    assert not any(station.single_track for station in stations)


def test_long_island_has_the_lines_of_its_map(real_data):
    scenario, offer = TimetableFile.open(real_data / "gtfs/lirr.zip").read(ImportOptions())
    assert (offer.lines[0].label, len(scenario.stations)) == ("Penn Station – Greenport", 31)
    city = {"Penn Station", "Grand Central", "Atlantic Terminal", "Long Island City"}
    branches = {"Ronkonkoma", "Huntington", "Babylon", "Hempstead", "Oyster Bay", "Long Beach", "Great Neck"}
    assert all(
        len(city & set(line.stations)) == 1 >= len(branches & set(line.stations)) for line in offer.lines
    )
    assert scenario.warnings == ()
    assert runs_to_plan(scenario)


def test_a_delay_carries_through_septas_through_trains(real_data):
    scenario = load(real_data / "gtfs/septa_rail.zip")
    assert (scenario.name, len(scenario.stations)) == ("Thorndale - Doylestown 2018-08-20", 50)
    assert sum(link.through for link in scenario.turnarounds) == 176
    assert runs_to_plan(scenario)
    assert scenario.warnings == ()
    assert any(note.endswith("541 North Wales → Gwynedd Valley (3.7 km in 0 s).") for note in scenario.notes)
    schedule = build_network(scenario.adding(Delay("541", "Jenkintown Wyncote", "dep", 900))).no_action
    onward = schedule.calls.event("541-2", "Temple University", "dep")
    assert schedule.times[onward] - schedule.calls.plan[onward] > 720


@pytest.mark.parametrize(
    ("name", "trains", "single_track"),
    [
        ("oudia/maizuru_obama_2005.oud", 81, True),
        ("oudia/sagano_2005.oud", 236, True),
        ("oudia/senzan_2023.oud2", 104, True),
        ("oudia/utsube_2004.oud", 150, True),
        ("oudia/sotetsu_v107.oud2", 6, False),
        ("gtfs/caltrain_2016-04.zip", 92, False),
        ("gtfs/toyohashi_tram.zip", 284, False),
    ],
)
def test_a_real_line_opens_whole_and_runs_to_plan(real_data, name, trains, single_track):
    scenario = load(real_data / name)
    assert (len(scenario.trains), any(station.single_track for station in scenario.stations)) == (
        trains,
        single_track,
    )
    assert runs_to_plan(scenario)


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("oudia/empty.oud", "no trains"),
        ("oudia/empty_v114.oud2", "no trains"),
        ("gtfs/nested_folder.zip", "no rail route"),
    ],
)
def test_a_file_without_trains_says_so(real_data, name, reason):
    with pytest.raises(InputError, match=reason):
        load(real_data / name)


@pytest.mark.parametrize(
    ("feed", "routes", "demand"),
    [
        ("caltrain_2017-07-24.zip", (), "caltrain_2019_on_off.csv"),
        ("bart_2018.zip", ("01",), "bart_od_2018-06_weekday.csv"),
        ("toei_train.zip", ("3",), "tokyo_census_2015_station_flows.csv"),
    ],
)
def test_a_real_demand_matches_each_station_of_its_line_once(real_data, feed, routes, demand):
    scenario = load(real_data / "gtfs" / feed, ImportOptions(routes=routes))
    names = [station.name for station in scenario.stations]
    table = read_demand(real_data / "demand" / demand, names)
    matches = match_stations(table, scenario)
    assert sorted(filter(None, matches.values())) == sorted(names)
    assert with_defaults(DemandSettings(stations=matches), table, scenario).unit == "day"
    assert runs_to_plan(scenario)
