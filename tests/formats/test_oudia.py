import re
from dataclasses import replace

import pytest

from diagramapp.errors import InputError
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.load import load
from diagramapp.formats.oudia.writing import write_oudia
from diagramapp.formats.scenario.scenario_file import dumps, loads
from diagramapp.timetable.event_numbers import arrival_of
from diagramapp.timetable.plan import Turnaround
from diagramapp.timetable.schedule import Schedule
from tests.formats.stated import stated


@pytest.fixture
def plain(samples):
    return load(samples / "plain.oud")


@pytest.fixture
def branch(samples):
    return load(samples / "branch.oud2")


def late_from(scenario, train, station, seconds):
    plan = Schedule.planned(scenario)
    times = plan.times.copy()
    end = arrival_of(plan.calls.first_call[plan.calls.train_index[train] + 1])
    times[plan.calls.event(train, station, "dep") : end] += seconds
    return replace(plan, times=times)


def test_cells_are_read_in_running_order_and_across_midnight(plain):
    assert stated(plain) == {
        "101": "青山 /08:00, 十日町 /08:09, 川口 /08:13, 森本 08:18/",
        "203": "青山 /08:04, (十日町), 川口 /08:10, 森本 08:14/",
        "101-2": "青山 /23:55, 十日町 /23:59, 川口 /24:03, 森本 24:08/",
        "#4": "青山 /24:30, 十日町 /24:34, 川口 24:38:30/",
        "102": "森本 /08:25, 川口 08:29/08:30, 十日町, 青山 08:38/",
        "K2": "川口 /09:00, (十日町), 青山 09:06/",
    }


def test_types_have_their_colours_and_empty_stock_carries_nobody(plain):
    assert [(kind.name, kind.rank, kind.color, kind.passengers) for kind in plain.types] == [
        ("普通", 0, "#000000", True),
        ("快速", 1, "#ff0000", True),
        ("回送", 0, "#808080", False),
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp932"])
@pytest.mark.parametrize("backslash", ["\\", ""])
def test_other_encodings_read_the_same(samples, plain, read, encoding, backslash):
    text = (samples / "plain.oud").read_bytes().decode("cp932").replace("十\\", "十" + backslash)
    assert read(text.replace("\r\n", "\n").encode(encoding), "copy.oud2").trains == plain.trains


def test_another_diagram_or_a_part_of_the_line_can_be_chosen(samples):
    assert list(stated(load(samples / "plain.oud", ImportOptions(diagram="休日")))) == ["501"]
    part = load(samples / "plain.oud", ImportOptions(origin="森本", toward="川口"))
    assert [station.name for station in part.stations] == ["森本", "川口"]
    assert any("no section of the line (2): #4, K2" in note for note in part.notes)
    with pytest.raises(InputError, match="only: 平日, 休日"):
        load(samples / "plain.oud", ImportOptions(diagram="土曜"))


def test_a_junction_is_one_call_and_branch_trains_are_cut(samples, branch):
    assert stated(branch)["101"] == "青山 /08:00, 十日町 08:04/08:09, 川口 /08:13, 森本 08:18/"
    assert stated(branch)["301"] == "青山 /08:20, 十日町 /08:24"
    assert any("cancelled (1): 303" in note for note in branch.notes)
    other = load(samples / "branch.oud2", ImportOptions(toward="湖畔"))
    assert stated(other)["301"] == "青山 /08:20, 十日町 /08:24, 湖畔 08:29/"


def test_tracks_and_turnarounds_are_the_files_own(branch):
    junction = branch.stations[1]
    assert (junction.tracks, "tracks" in junction.estimated) == (2, False)
    assert branch.trains[0].calls[1].platform == "3番線"
    assert branch.turnarounds == (Turnaround("101", "102", 180),)


def test_early_versions_list_their_tracks_apart_and_from_one(samples, read):
    text = (samples / "branch.oud2").read_text(encoding="utf-8-sig").replace("Second.1.15", "Second.1.03")
    text = re.sub(r"\$\d", "", text).replace("DownMain=0\nUpMain=1", "DownMain=1\nUpMain=2")
    scenario = read(text.replace("=101\n", "=101\nRessyaTrack=0,3,,3,2;1\n"), "old.oud2")
    assert [call.platform for call in scenario.trains[0].calls] == ["1番線", "3番線", "2番線", "1番線"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1;809,", "1;869,", r'train on line \d+: "869" is not a time'),
        ("Dia.\r\n", "Dia.\r\n" + "Deep.\r\n" * 30, "nest over 20"),
        ("EkiJikoku", "Nothing", "no trains"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(samples, read, old, new, message):
    with pytest.raises(InputError, match=message):
        read((samples / "plain.oud").read_bytes().replace(old.encode(), new.encode()), "bad.oud")


def test_a_diagram_of_blank_columns_is_passed_over(samples, read):
    blank = b"Dia.\r\nDiaName=draft\r\nKudari.\r\nRessya.\r\nEkiJikoku=\r\n.\r\n.\r\n.\r\n"
    data = (samples / "plain.oud").read_bytes().replace(b"Dia.\r\n", blank + b"Dia.\r\n", 1)
    assert read(data, "blank.oud").source.diagram == "平日"


def test_a_file_cut_short_is_refused(samples, read):
    data = (samples / "plain.oud").read_bytes()
    with pytest.raises(InputError, match="cut short"):
        read(data[: data.index(b"Ressyabangou=102")], "short.oud")


@pytest.mark.parametrize("name", ["plain.oud", "branch.oud2"])
def test_an_unchanged_plan_gives_the_same_bytes_even_by_way_of_a_scenario_file(samples, name):
    scenario = loads(dumps(load(samples / name)))
    assert write_oudia(scenario, second=name.endswith("2")) == ((samples / name).read_bytes(), [])


def test_a_result_gains_estimated_times_only_where_a_train_is_held(samples, plain):
    written, _ = write_oudia(plain, late_from(plain, "203", "川口", 90))
    before = (samples / "plain.oud").read_bytes()
    assert written == before.replace(b"1;810,1;814/", b"1;80935/81130,1;81530/")


def test_a_late_train_stays_late_beyond_the_line(branch):
    written, _ = write_oudia(branch, late_from(branch, "301", "十日町", 600), second=True)
    assert b"EkiJikoku=1;820$0,1;834$0,1;839/$0\r\n" in written


def test_added_removed_and_renumbered_trains_are_written(branch, read):
    local, rapid, _, up = branch.trains
    edited = replace(
        branch,
        trains=(replace(local, id="111"), rapid, up, replace(up, id="104")),
        turnarounds=(Turnaround("111", "102"),),
    )
    written, _ = write_oudia(edited, second=True)
    assert stated(read(written, "edited.oud2")) == stated(edited)
    assert b"Operation5A=5/$0" in written


def test_a_changed_line_keeps_what_it_can_and_says_what_it_cannot(plain, read):
    trains = [replace(train, calls=train.calls[:3]) for train in plain.trains[:2]]
    shorter = replace(plain, stations=plain.stations[:3], trains=tuple(trains))
    written, notes = write_oudia(shorter)
    assert stated(read(written, "shorter.oud")) == stated(shorter)
    assert all(
        text in written.decode("cp932") for text in ("Bikou=始発", "FutureKey=kept", "Comment=Invented")
    )
    assert "other diagrams" in notes[0]


def test_oud2_goes_down_to_oud_without_tracks(branch, read):
    written, notes = write_oudia(branch)
    assert written.startswith(b"FileType=OuDia.1.02\r\n")
    assert b"EkiJikoku=1;800,1;804/,3,1;809,1;813,1;818/\r\n" in written
    assert not re.search(rb"\$|EkiTrack2|Operation|Brunch", written)
    assert stated(read(written, "down.oud")) == stated(branch)
    assert notes


def test_any_plan_can_be_written(cases, read):
    scenario = load(cases / "mixed-3.json")
    written, _ = write_oudia(scenario)
    blocks = re.findall(r"^(Eki|Ressyasyubetsu|Dia|DispProp)\.\r$", written.decode("cp932"), re.MULTILINE)
    assert list(dict.fromkeys(blocks)) == ["Eki", "Ressyasyubetsu", "Dia", "DispProp"]
    again = read(written, "new.oud")
    assert stated(again) == stated(scenario)
    assert {kind.color for kind in again.types} <= {kind.color for kind in scenario.types}


def test_characters_outside_cp932_are_named(samples):
    with pytest.raises(InputError, match="é ü"):
        write_oudia(load(samples / "calls.csv"))
