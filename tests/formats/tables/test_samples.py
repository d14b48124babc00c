import pytest

from diagramapp.errors import InputError
from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.load import TimetableFile, load
from diagramapp.timetable.clock import format_clock
from tests.benchmarks.workloads import REAL_DATA
from tests.formats.stated import stated


@pytest.mark.parametrize(
    ("name", "starts"),
    [
        ("am-pm-row.csv", "07:10 11:10 13:10 17:10"),
        ("pm-in-bold.xlsx", "07:10 11:10 16:10 19:10"),
        ("day-fraction.xlsx", "06:00"),
        ("decimal-times.xlsx", "07:10 07:40 08:00"),
        ("dated-cells.xlsx", "05:00 28:00"),
        ("epoch-1904.xlsx", "05:00 23:55 27:10"),
    ],
)
def test_trains_start_when_the_table_means(tables, name, starts):
    trains = load(tables / name).trains
    assert [format_clock(train.calls[0].departure, short=True) for train in trains] == starts.split()


@pytest.mark.parametrize(
    ("name", "train", "call"),
    [
        ("pm-on-some-rows.csv", "105", "Mill Lane /13:15"),
        ("arrival-mark.csv", "101", "Harbour 12:20/"),
        ("footnote-letter.csv", "101", "Mill Lane /08:04"),
        ("half-minutes.csv", "2A01", "Birch 08:04:30/08:05"),
        ("midnight-as-zero.csv", "109", "Cedar 24:00/"),
    ],
)
def test_a_call_has_the_time_that_its_cell_means(tables, name, train, call):
    assert call in stated(load(tables / name))[train].split(", ")


@pytest.mark.parametrize(
    ("name", "stations", "trains"),
    [
        ("miles-column.csv", 4, 2),
        ("then-every.csv", 4, 31),
        ("minutes-past.csv", 4, 32),
        ("platform-time-row.csv", 4, 3),
        ("journey-time-row.csv", 4, 2),
        ("read-up.csv", 4, 4),
        ("side-by-side.csv", 4, 4),
        ("japanese-book.csv", 5, 3),
        ("german-book.csv", 4, 2),
    ],
)
def test_only_stations_become_stations_and_only_trains_become_trains(tables, name, stations, trains):
    scenario = load(tables / name)
    assert (len(scenario.stations), len(scenario.trains)) == (stations, trains)


@pytest.mark.parametrize(
    ("name", "diagrams", "on_saturday"),
    [
        ("two-day-tables.csv", ("Mondays to Fridays", "Saturdays and Sundays"), ["501", "503"]),
        ("days-row.csv", ("Mon-Fri", "Sat", "Sun"), ["501", "103"]),
    ],
)
def test_weekdays_open_and_the_other_days_are_offered(tables, name, diagrams, on_saturday):
    scenario, offer = TimetableFile.open(tables / name).read(ImportOptions())
    assert (list(stated(scenario)), offer.diagrams) == (["101", "103"], diagrams)
    assert list(stated(load(tables / name, ImportOptions(diagram="Saturday")))) == on_saturday


def test_miles_become_kilometres(tables):
    assert load(tables / "miles-column.csv").stations[-1].km == pytest.approx(13.6, abs=0.005)


def test_a_merged_type_holds_for_each_of_its_trains(tables):
    assert [train.type for train in load(tables / "merged-type.xlsx").trains] == ["Rapid", "Rapid", "Local"]


def test_a_formula_without_a_value_is_refused_with_the_remedy(tables):
    with pytest.raises(InputError, match=r"Cell C2 has a formula.*save it again"):
        load(tables / "formula-without-value.xlsx")


def test_a_table_with_stations_across_names_the_files_own_row_and_column(tables, read):
    with pytest.raises(InputError, match='Row 6, column 4: "0:6"'):
        read((tables / "midnight-as-zero.csv").read_text().replace("23:55,0", "23:55,0:6"))


@pytest.mark.skipif(not REAL_DATA.exists(), reason="The real files are other people's, and are not shipped")
def test_chennais_suburban_table():
    scenario = load(REAL_DATA / "tables" / "chennai_beach_tambaram.csv")
    assert (len(scenario.stations), len(scenario.trains)) == (18, 116)
    assert stated(scenario)["T159"].endswith("Tambaram 24:00/")
    assert not any("Ignored" in note for note in scenario.notes)
