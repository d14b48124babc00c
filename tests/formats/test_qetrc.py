import json

import pytest

from diagramapp.errors import InputError
from diagramapp.formats.load import load
from tests.benchmarks.workloads import REAL_DATA
from tests.formats.stated import stated


def railway(name, stations):
    rows = [
        {"zhanming": station, "licheng": 10 * place, "dengji": 4} for place, station in enumerate(stations)
    ]
    return {"name": name, "stations": rows}


def train(number, *rows, **more):
    timetable = [
        {"zhanming": name, "ddsj": f"{arrives}:00", "cfsj": f"{departs}:00"}
        for name, arrives, departs in map(str.split, rows)
    ]
    ends = {"sfz": timetable[0]["zhanming"], "zdz": timetable[-1]["zhanming"]}
    return {
        "checi": [number, number, ""],
        "type": "快速",
        "passenger": 1,
        "timetable": timetable,
        **ends,
        **more,
    }


@pytest.fixture
def graph():
    return {
        "line": railway("山海线", ["青山", "红河", "白水"]),
        "lines": [railway("支线", ["白水", "黄港"])],
        "trains": [
            train("K1", "青山 23:40 23:40", "红河::北场 23:50 23:50", "白水 00:01 00:01"),
            train("K3", "青山 08:00 08:00", "红河 08:10 08:14", "白水 08:25 08:25"),
            train("K4", "白水 08:45 08:45", "红河 08:55 08:55", "青山 09:05 09:05"),
            train("41001", "红河 12:00 12:00", "白水 12:15 12:20", "黄港 12:40 12:40", type="摘挂"),
        ],
        "circuits": [{"order": [{"checi": "K3", "link": True}, {"checi": "K4", "link": True}]}],
    }


@pytest.fixture
def read_graph(read, graph):
    return lambda **options: read(json.dumps(graph, ensure_ascii=False), "line.pyetgr", **options)


def test_equal_times_are_a_pass_except_at_the_ends_and_a_yard_is_its_station(read_graph):
    scenario = read_graph()
    assert stated(scenario)["K1"] == "青山 23:40/23:40, (红河) 23:50/23:50, 白水 24:01/24:01"
    assert stated(scenario)["K3"] == "青山 08:00/08:00, 红河 08:10/08:14, 白水 08:25/08:25"
    assert [station.km for station in scenario.stations] == [0, 10, 20]


def test_freight_carries_nobody_and_a_circuit_gives_turnarounds(read_graph):
    scenario = read_graph()
    assert {kind.name: kind.passengers for kind in scenario.types} == {"快速": True, "摘挂": False}
    assert [(link.arriving, link.departing) for link in scenario.turnarounds] == [("K3", "K4")]
    assert any("cut to it (1): 41001" in note for note in scenario.notes)


def test_each_railway_is_a_diagram(read_graph):
    assert list(stated(read_graph(diagram="支线"))) == ["41001"]


def test_a_wait_without_business_is_no_stop(read_graph, graph):
    for row, business in zip(graph["trains"][1]["timetable"], (True, False, True), strict=True):
        row["business"] = business
    assert "(红河) 08:10/08:14" in stated(read_graph())["K3"]


def test_single_track_and_a_stations_tracks_are_taken_as_stated(read_graph, graph):
    graph["line"]["stations"][1] |= {"prevSingle": True, "tracks": ["1", "2", "3"]}
    first, second, _ = read_graph().stations
    assert (first.single_track, "single_track" in first.estimated, second.single_track) == (
        True,
        False,
        False,
    )
    graph["line"]["stations"][2]["prevSingle"] = True
    assert read_graph().stations[1].tracks == 3


@pytest.mark.parametrize(
    ("value", "message"),
    [("8:75:00", 'Train K3: 红河: "8:75:00" is not a time'), (810, 'K3: 红河: .*"ddsj"')],
)
def test_a_bad_value_is_refused_with_its_train_and_station(read_graph, graph, value, message):
    graph["trains"][1]["timetable"][1]["ddsj"] = value
    with pytest.raises(InputError, match=message):
        read_graph()


@pytest.mark.skipif(not REAL_DATA.exists(), reason="The real files are other people's, and are not shipped")
def test_qetrcs_own_sample():
    scenario = load(REAL_DATA / "qetrc" / "sample.pyetgr")
    assert (len(scenario.stations), len(scenario.trains), scenario.stations[-1].km) == (20, 14, 161)


@pytest.mark.parametrize(
    ("content", "name"),
    [
        ('<?xml version="1.0"?>\n<jTrainGraph_timetable version="012"/>', "jTrainGraph"),
        (
            '<?xml version="1.0"?>\n<railml xmlns="https://www.railml.org/schemas/2018"/>'.encode("utf-16"),
            "railML",
        ),
        ('{"nodes": [], "trainrunSections": [], "trainruns": []}', "Netzgrafik"),
        (b"%PDF-1.7\n\0", "PDF"),
        ("<html><table><tr><td>7:10</td></tr></table></html>", "HTML"),
    ],
)
def test_a_format_that_is_known_but_not_read_is_named(read, content, name):
    with pytest.raises(InputError, match=f"in the {name} format"):
        read(content, "timetable.json")
