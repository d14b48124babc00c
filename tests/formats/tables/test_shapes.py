import datetime
import io

import openpyxl
import pytest

from diagramapp.errors import InputError
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.load import TimetableFile, load
from diagramapp.formats.results.result_csv import plan_csv
from diagramapp.formats.tables.days import days_in_title, read_days
from diagramapp.formats.tables.entries import EntryReader
from diagramapp.formats.tables.notation import Notation
from diagramapp.formats.tables.numbers import NumberReader
from diagramapp.formats.tables.roles import Role, RowOrColumn
from diagramapp.timetable.limits import DAY
from tests.formats.stated import stated

TWO_TRAINS = {"101": "A /08:00, B 08:04/08:09, C 08:13/", "203": "A /08:04, (B), C 08:10/"}
LAYOUTS = {
    "a row a call": "Train No.,Station,Arrival,Departure\n101,A,,8:00\n101,B,8:04,8:09\n101,C,8:13,\n"
    "203,A,,8:04\n203,C,8:10,",
    "merged cells": "train;stop;arr;dep\n101;A;;8:00\n;B;8:04;8:09\n;C;8:13\n203;A;;8:04\n;B;|;|\n;C;8:10",
    "sorted by station": "駅名,列車番号,着,発\nA,101,,800\nA,203,,804\nB,101,804,809\nC,203,810,\nC,101,813,",
    "a row an event": "train,station,time\n101,A,8:00\n101,B,8:04\n101,B,8:09\n101,C,8:13\n"
    "203,A,8:04\n203,C,8:10",
    "long headings, and words at the ends": "Train,Station code,Station,Planned arrival time,Sched. dep\n"
    "101,a,A,Start,8:00\n101,b,B,8:04,8:09\n101,c,C,8:13,End\n203,a,A,0:00,8:04\n203,c,C,8:10,0:00",
    "the export's headings": "train,station,planned_arr,planned_dep\n101,A,,8:00\n101,B,8:04,8:09\n"
    "101,C,8:13,\n203,A,,8:04\n203,C,8:10,",
    "a column of events": "Weekdays\n\nTrain,,101,203\nA,dep,8:00,8:04\nB,arr,8:04,↓\n,dep,8:09,↓\n"
    "C,arr,8:13,8:10",
    "two columns a train": ",101,,203,\n,arr,dep,arr,dep\nA,,8:00,,8:04\nB,8:04,8:09,,\nC,8:13,,8:10,",
    "events in the numbers": ",101 arr,101 dep,203 arr,203 dep\nA,,8:00,,8:04\nB,8:04,8:09,,\nC,8:13,,8:10,",
    "zones and footnotes": "Zone,Northbound,101,203\n1,A,8:00d,8:04*\n1,B,8:04着,--\n1,B,8:09発,--\n"
    "2,C,8:13a,8:10",
    "events in the names": "Station\t101\t203\nA\t8:00\t8:04\n"
    "B arr\t8:04\t--\nB dep\t8:09\t--\nC\t8:13\t8:10",
    "a station twice": ",101,203\nA,800,804\nB,804,ﾚ\nB,809,ﾚ\nC,813,810\nNot on holidays",
    "two times in a cell": "km,Station,101,203\n0,A,8:00,8:04\n2,B,8:04/8:09,pass\n4,C,8:13,8:10",
    "stations across": "Train,A,B,C\n101,8:00 am,8:04-8:09,8:13\n203,8:04,,8:10",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_usual_layouts_give_the_same_trains(read, layout):
    assert stated(read(LAYOUTS[layout])) == TWO_TRAINS


def test_a_printed_table_has_types_and_may_hold_both_directions(samples):
    scenario = load(samples / "columns.csv")
    assert [train.type for train in scenario.trains] == ["普通", "快速", "普通"]
    assert stated(scenario)["102"] == "森本 /13:20, 川口 /13:24, 十日町 13:28/13:29, 青山 13:33/"


def test_one_sheet_may_hold_a_table_for_each_direction(read):
    assert stated(read("Down,1\nA,8:00\nB,8:05\n\nUp,2\nB,9:00\nA,9:05")) == {
        "1": "A /08:00, B 08:05/",
        "2": "B /09:00, A 09:05/",
    }


def test_pasted_text_reads_as_a_file_does():
    scenario, _ = TimetableFile.pasted(LAYOUTS["events in the names"]).read(ImportOptions())
    assert stated(scenario) == TWO_TRAINS


def test_a_workbook_joins_its_two_directions_and_offers_its_other_days(read):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheets = {
        "Weekday down": [["Train", 1], ["A", datetime.time(23, 58)], ["B", datetime.timedelta(minutes=1443)]],
        "Weekday up": [["Train", 2.0], ["B", 0.375], ["A", datetime.time(9, 5)]],
        "Sunday": [["Train", 3], ["A", "10:00"], ["B", "10:05"]],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    packed = io.BytesIO()
    book.save(packed)
    assert stated(read(packed.getvalue(), "book.xlsx")) == {
        "1": "A /23:58, B 24:03/",
        "2": "B /09:00, A 09:05/",
    }
    assert list(stated(read(packed.getvalue(), "book.xlsx", diagram="Sunday"))) == ["3"]


def test_our_own_export_reads_back(cases, read):
    scenario = load(cases / "mixed-3.json")
    again = read(plan_csv(scenario))
    assert stated(again) == stated(scenario)
    assert [(each.name, each.km) for each in again.stations] == [
        (each.name, each.km) for each in scenario.stations
    ]


def test_an_exported_result_offers_each_of_its_timetables(read):
    text = "train,station,planned_arr,planned_dep,optimised_arr,optimised_dep\n"
    text += "'=1,A,8:00,8:00,8:00,8:02\n'=1,B,8:05,8:05,8:07,8:07"
    assert stated(read(text)) == {"=1": "A 08:00/08:00, B 08:05/08:05"}
    assert stated(read(text, diagram="optimised")) == {"=1": "A 08:00/08:02, B 08:07/08:07"}


def test_a_repeated_number_is_another_train(read):
    text = "train,station,dep\n1,A,8:00\n1,B,8:05\n1,A,23:58\n1,B,0:03\n1-2,A,0:20\n1-2,B,0:25"
    assert stated(read(text)) == {
        "1": "A /08:00, B 08:05/",
        "1-3": "A /23:58, B 24:03/",
        "1-2": "A /24:20, B 24:25/",
    }


@pytest.mark.parametrize(
    "cell",
    [
        "19:05",
        "19:05:00",
        "1905",
        "7:05 PM",
        "7:05p",
        "19.05",
        "19h05",
        "１９時０５分",
        "2024-01-02 19:05",
        "2024-01-02T19:05:00+09:00",
        "19:05a",
        "0.795139",
    ],
)
def test_a_time_may_be_spelt_in_many_ways(cell):
    [time] = EntryReader(Notation([cell])).read(cell).times
    assert time.seconds % DAY == 19 * 3600 + 300


@pytest.mark.parametrize(
    ("cells", "delimiter", "numbers"),
    [
        (["1,029", "2.5"], ",", [1029, 2.5]),
        (["1.029", "2,5"], ";", [1029, 2.5]),
        (["1 029", "-"], ";", [1029, None]),
    ],
)
def test_the_decimal_mark_is_worked_out_from_the_whole_table(cells, delimiter, numbers):
    assert list(map(NumberReader(cells, delimiter).read, cells)) == numbers


def test_a_number_that_could_be_either_is_refused():
    with pytest.raises(InputError, match="decimals or thousands"):
        NumberReader(["1.029"], ";").read("1.029")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Train,1\nA,8:00\nB,8:75", r'Row 3, column 2: "8:75" is neither a time'),
        (
            "train,station,dep\n1,A,8:00\n1,B,8:10\n1,C,8:05",
            'Row 4, column 3: Times run backward: train 1 has "8:05" at C',
        ),
        ("Vlak;Stanice;Příjezd;Odjezd\n1;A;;8:00\n1;B;8:04;8:05\n1;C;8:09;", "holds no timetable"),
        ("Train,From,Dep,To,Arr\n1,A,7:10,C,7:20\n2,C,7:40,A,7:50", "holds no timetable"),
        (
            "Train,1,,5\nA,6:00,every 10-15 minutes,9:00\nB,6:05,,9:05",
            "column 3: .* needs one exact interval",
        ),
        ("Train,1,\nA,6:00,then every hour\nB,6:05,", "need a first and a last"),
        ("Train,1\nA,15:10\nB,15:20\nC,0:00", 'Row 4, column 2: "0:00" would be midnight'),
        ("Train,,1\nA,dep,7:10\n,dep,7:15\nC,arr,7:20", "Row 3, column 3: .* one time too many for A"),
        ("name,age\nAnn,thirty", "holds no timetable"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", r"save it as \.xlsx"),
        ("", "empty"),
    ],
)
def test_a_bad_table_is_refused_with_its_place(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("text", "corrections"),
    [
        (
            "Vlak;Stanice;Příjezd;Odjezd\n101;A;;8:00\n101;B;8:04;8:09\n101;C;8:13;\n203;A;;8:04\n203;C;8:10;",
            {
                ("column", 0): Role.TRAIN,
                ("column", 1): Role.STATION,
                ("column", 2): Role.ARRIVALS,
                ("column", 3): Role.DEPARTURES,
            },
        ),
        (
            "101,A,,8:00\n101,B,8:04,8:09\n101,C,8:13,\n203,A,,8:04\n203,C,8:10,",
            {
                ("column", 0): Role.TRAIN,
                ("column", 1): Role.STATION,
                ("column", 2): Role.ARRIVALS,
                ("column", 3): Role.DEPARTURES,
            },
        ),
        ("Crew,71,72\nVlak,101,203\nA,8:00,8:04\nB,8:04/8:09,\nC,8:13,8:10", {("row", 2): Role.TRAIN}),
        ("Train,101,203\nA,8:00,8:04\nB,8:04,\n,8:09,\nC,8:13,8:10", {("row", 3): Role.ARRIVALS}),
        (
            "Train,101,9,203\nA,8:00,8:01,8:04\nB,8:04/8:09,8:03,\nC,8:13,8:05,8:10",
            {("column", 2): Role.IGNORED},
        ),
        ("Train,101,203\nA,8:00,8:04\nB,8:04/8:09,\nC,8:13,8:10\nBus,8:20,8:20", {("row", 5): Role.IGNORED}),
    ],
)
def test_the_users_roles_overrule_the_readers(text, corrections):
    chosen = {RowOrColumn(*line): role for line, role in corrections.items()}
    scenario, _ = TimetableFile.pasted(text).with_corrections({"": chosen}).read(ImportOptions())
    assert stated(scenario) == TWO_TRAINS


def test_stations_with_codes_run_across_if_the_user_says_so():
    file = TimetableFile.pasted(",S1,S2\nT1,8:00,8:05\nT3,8:30,8:35")
    scenario, _ = file.with_corrections({"": {RowOrColumn("row", 1): Role.STATION}}).read(ImportOptions())
    assert stated(scenario) == {"T1": "S1 /08:00, S2 08:05/", "T3": "S1 /08:30, S2 08:35/"}


@pytest.mark.parametrize(
    "content",
    [
        "车次,1\n青山,8:00\n红河,8:05".encode("gbk"),
        "Train,1\nA\0,8:00\nB,8:05",
        "Train,1\nA,8:00\nBru\u0308gg,8:05",
    ],
)
def test_text_as_other_programs_store_it(read, content):
    assert read(content).stations[-1].name in ("红河", "B", "Brügg")


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Mon-Fri", "01234"),
        ("FSX", "01236"),
        ("ThO", "3"),
        ("Fri-Mon", "0456"),
        ("Daily except Sunday", "012345"),
        ("werktags außer Sa", "01234"),
        ("Sa, So und Feiertage", "56"),
        ("du lundi au vendredi", "01234"),
        ("土休日運休", "01234"),
        ("周一至周五", "01234"),
        ("MTWTF--", "01234"),
        ("1111100", "01234"),
        ("Mon-Fri until 5 May", None),
        ("W", None),
    ],
)
def test_days_of_running(text, days):
    found = read_days(text, labelled=True)
    assert (found and "".join(map(str, sorted(found.numbers)))) == days


@pytest.mark.parametrize(
    "title", ["Valid from Sunday 12 May 2024", "Sun Valley Line", "No trains run on Sundays"]
)
def test_a_title_that_only_mentions_a_day_is_not_for_that_day(title):
    assert days_in_title(title) is None


def test_dates_that_cover_several_days_are_diagrams(read):
    rows = [f"1,{station},2026-01-0{day} 08:0{at}" for day in (5, 6) for at, station in enumerate("AB")]
    text = "\n".join(["train,station,dep", *rows])
    assert stated(read(text, diagram="2026-01-06")) == stated(read(text)) == {"1": "A /08:00, B 08:01/"}
