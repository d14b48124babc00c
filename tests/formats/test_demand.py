from dataclasses import replace

import numpy as np
import pytest

from diagramapp.errors import InputError
from diagramapp.formats.common.names import match_names
from diagramapp.formats.demand.applying import COMMUTER_PROFILE, DemandSettings, with_demand
from diagramapp.formats.demand.estimate import notes_with_demand
from diagramapp.formats.demand.reading import read_demand
from diagramapp.formats.load import load

STATIONS = ["Aarau", "Brügg", "Céligny", "Dornach"]


@pytest.fixture
def scenario(samples):
    return load(samples / "calls.csv")


@pytest.fixture
def table(tmp_path):
    def table(text):
        (tmp_path / "demand.csv").write_text(text, encoding="utf-8")
        return read_demand(tmp_path / "demand.csv", STATIONS)

    return table


def rates(scenario, table, **settings):
    return np.array(with_demand(scenario, table, DemandSettings(**settings)).demand)


def test_a_matrix_is_read_in_its_unit_and_orientation(samples, scenario):
    matrix = read_demand(samples / "demand_matrix.csv", STATIONS)
    assert rates(scenario, matrix, unit="minute")[0, 3] == 1200
    assert rates(scenario, matrix, unit="hour")[0, 3] == 20
    assert rates(scenario, matrix, unit="hour", rows_are_origins=False)[0, 3] == 10
    assert rates(scenario, matrix, unit="day")[0, 3] == pytest.approx(1200 / 19 / 60)


def test_a_day_is_shared_out_by_the_profile(samples, scenario):
    peaked = replace(scenario, demand_profile=COMMUTER_PROFILE)
    rate = rates(peaked, read_demand(samples / "demand_matrix.csv", STATIONS), unit="day")[0, 3]
    assert sum(60 * rate * factor for factor in COMMUTER_PROFILE[5:]) == pytest.approx(1200)


def test_a_read_demand_is_no_longer_an_estimate(samples, scenario):
    after = with_demand(scenario, read_demand(samples / "demand_pairs.csv", STATIONS), DemandSettings())
    assert after.demand[0] == (0, 1, 0, 20)
    assert "demand" not in after.estimated
    assert "is an estimate" in notes_with_demand(scenario)[-1]
    assert not any("is an estimate" in note for note in notes_with_demand(after))


def test_headings_give_the_unit_and_orientation_and_totals_are_left_out(scenario, table):
    text = (
        'Exit stations,Entry stations->,Weekday\n,AARAU,DORNACH,Exits\nAarau, - ,"1,140",1140\nDornach,0,x,0'
    )
    assert rates(scenario, table(text + "\nEntries,0,1140,1140"))[3, 0] == 1


def test_a_list_of_pairs_may_have_other_columns(scenario, table):
    pairs = table("Origin station name,Destination station name,Zone,Trips per hour\nAarau,Dornach,2,60")
    assert rates(scenario, pairs)[0, 3] == 1


def test_bare_numbers_are_in_line_order(scenario, table):
    assert rates(scenario, table("0,1,2,3\n4,0,5,6\n7,8,0,9\n1,1,1,0"), unit="minute")[1, 3] == 6


def test_the_fitted_matrix_has_the_boardings_and_alightings_as_margins(samples, scenario):
    fitted = rates(scenario, read_demand(samples / "demand_boardings.csv", STATIONS), unit="minute")
    assert np.triu(fitted).sum(axis=1) == pytest.approx([1200, 300, 100, 0], abs=0.1)
    assert np.triu(fitted).sum(axis=0) == pytest.approx([0, 200, 650, 750], abs=0.1)
    assert np.tril(fitted).sum(axis=0) == pytest.approx([400, 150, 100, 0], abs=0.1)


def test_the_right_line_is_found_among_several(scenario, table):
    text = "駅名,下り 乗車,下り 降車\n別線,,\n甲,5,0\n乙,0,5\n合計,5,5\n\n"
    text += "本線,,\nDornach,7,0\nAarau,0,7\n合計,7,7"
    assert rates(scenario, table(text), unit="minute")[3, 0] == pytest.approx(7)


def test_codes_are_matched_through_a_list_and_the_rest_is_reported(scenario, table, tmp_path):
    coded = table("from,to,trips\nAA,DO,3\nAA,ZZ,4")
    with pytest.raises(InputError, match="not this line's stations"):
        with_demand(scenario, coded, DemandSettings())
    (tmp_path / "key.csv").write_text(",Code,Zone,Name\n,AA,1,Aarau Station\n,DO,2,Dornach\n")
    coded = read_demand(tmp_path / "demand.csv", STATIONS, codes=tmp_path / "key.csv")
    after = with_demand(scenario, coded, DemandSettings("minute"))
    assert after.demand[0][3] == 3
    assert after.notes[-2].endswith("match no station: ZZ.")
    assert after.notes[-1].endswith("no demand in the table: Brügg, Céligny.")


def test_a_list_of_codes_beside_the_demand_is_found_and_named(scenario, table, tmp_path):
    (tmp_path / "old_codes.csv").write_text("AA,Elsewhere\nDO,Nowhere\n")
    (tmp_path / "stations.csv").write_text("Aarau,AA\nDornach,DO\n")
    after = with_demand(scenario, table("from,to,trips\nAA,DO,3"), DemandSettings("minute"))
    assert after.demand[0][3] == 3
    assert "Took the stations' codes from stations.csv." in after.notes


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Mountain View", "Mt View Station"),
        ("bayfair", "Bay Fair"),
        ("Berkeley", "Downtown Berkeley"),
        ("Zurich", "Zürich"),
        ("市ケ谷駅", "市ヶ谷"),
        ("Embarcadaro", "Embarcadero"),
        ("Hayward", None),
        ("24th Street", None),
        ("大島", None),
    ],
)
def test_names_match_tolerantly_but_not_wrongly(name, expected):
    known = ["Mt View Station", "Bay Fair", "Downtown Berkeley", "North Berkeley", "Zürich", "市ヶ谷"]
    known += ["Embarcadero", "South Hayward", "16th Street", "東大島"]
    assert match_names([name], known).get(name) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (",Aarau,Dornach\nAarau,0,-4\nDornach,1,0", "Row 2, column 3: -4 is not a number of passengers"),
        ("origin,destination,trips\nAarau,Dornach,NaN", "NaN is not a number"),
        (",Aarau,Brügg,Dornach\nAarau,0,1,2\nBrügg,1,0,2", "2 rows but 3 columns"),
        (",Aarau,Brügg,Dornach\nAarau,0,1\nBrügg,1,0,2\nDornach,1,1,0", "Row 2 does not have one number"),
        ("0,1\n1,0", "4 rows of 4 numbers"),
        ("some,other\nkind,of table", "holds no demand"),
    ],
)
def test_a_bad_demand_is_refused(table, text, message):
    with pytest.raises(InputError, match=f"demand.csv: .*{message}"):
        table(text)


def daily(scenario, table):
    """The passengers a day, and the notes on them."""
    after = with_demand(scenario, table, DemandSettings())
    return round(np.sum(after.demand) * 19 * 60), " ".join(after.notes[len(scenario.notes) :])


@pytest.mark.parametrize(
    ("name", "passengers", "note"),
    [
        ("demand_yearly.csv", 2100, "of 365 days"),
        ("demand_two_years.csv", 2280, "Took the demand of 2024, out of: 2023, 2024."),
    ],
)
def test_a_year_is_not_taken_for_a_day_nor_two_years_for_one(samples, name, passengers, note):
    line = load(samples / "demand_line.csv")
    count, notes = daily(line, read_demand(samples / name, [station.name for station in line.stations]))
    assert count == passengers
    assert note in notes


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("from,to,trips a week\nAarau,Dornach,4200", "of 7 days"),
        ("Monthly journeys\n,Aarau,Dornach\nAarau,0,18250\nDornach,0,0", "of 30.4 days"),
        ("Annual report\nfrom,to,average daily trips\nAarau,Dornach,600", "600 passengers a day"),
        ("Daily trips\nfrom,to,2024,2023\nAarau,Dornach,600,50", 'columns "2023"'),
        ("Daily trips\nday,from,to,trips\nSaturday,Aarau,Dornach,9\nWeekday,Aarau,Dornach,600", "of Weekday"),
        ("date,from,to,trips\n2024-01-08,Aarau,Dornach,500\n2024-01-09,Aarau,Dornach,700", "Averaged"),
        ("month,from,to,trips\nJan,Aarau,Dornach,18000\nFeb,Aarau,Dornach,18500", "Averaged"),
        ("Annual trips\nquarter,from,to,trips\n1,Aarau,Dornach,119000\n2,Aarau,Dornach,100000", "Added up"),
        ("ticket,from,to,daily trips\nSingle,Aarau,Dornach,200\nSeason,Aarau,Dornach,400", '"ticket"'),
        ("from,to,daily trips\nAarau,Brügg,200\n,Dornach,400", "600 passengers a day"),
        (
            "年度,駅名,乗車 (人/日),降車\n2023,Aarau,9,0\n2023,Dornach,0,9\n"
            "2024,Aarau,600,0\n2024,Dornach,0,600",
            "of 2024",
        ),
    ],
)
def test_other_periods_come_to_the_same_day(scenario, table, text, note):
    count, notes = daily(scenario, table(text))
    assert count == 600
    assert note in notes
