"""Writing .oud2 keeps each train's tracks, workings and links true to its calls."""

import re
from dataclasses import replace

import pytest

from diagramapp import reschedule
from diagramapp.formats.load import load
from diagramapp.formats.oudia.tree import parse
from diagramapp.formats.oudia.writing import write_oudia
from diagramapp.timetable.disturbances import Cancellation, Delay
from diagramapp.timetable.edits.calls import with_ends
from diagramapp.timetable.edits.stations import insert_station
from diagramapp.timetable.edits.times import move_trains
from diagramapp.timetable.edits.trains import delete_trains, rename_train, repeat_trains, with_trains
from diagramapp.timetable.plan import Turnaround


@pytest.fixture
def line(samples):
    """Train 1 forms 2 at Cedar, and train 3 is shunted there and goes to the depot."""
    return load(samples / "workings.oud2")


@pytest.fixture
def changed(samples, read):
    def changed(*replacements):
        text = (samples / "workings.oud2").read_text(encoding="utf-8-sig")
        for old, new in replacements:
            assert old in text
            text = text.replace(old, new)
        return read(text, "changed.oud2")

    return changed


def written(scenario, schedule=None):
    """Each train's cells and workings as the file spells them, and the notes."""
    data, notes = write_oudia(scenario, schedule, second=True)
    diagram = parse(data.decode("utf-8-sig")).blocks("Rosen")[0].blocks("Dia")[0]
    trains = {
        train.get("Ressyabangou"): {
            key: value for key, value in train.values() if re.match("Eki|Operation", key)
        }
        for side in ("Kudari", "Nobori")
        for train in diagram.blocks(side)[0].blocks("Ressya")
    }
    return trains, " ".join(notes)


def solved(scenario, **disturbances):
    result = reschedule(replace(scenario, **disturbances))
    return written(result.scenario, result.schedule)


def test_a_repeated_train_has_the_tracks_of_its_model(line):
    trains, _ = written(repeat_trains(line, ["2"], 3600, 1))
    assert trains["4"] == {"EkiJikoku": "1;920$1,1;924$1,1;928/$1"}


def test_an_inserted_station_gets_tracks_and_the_workings_move_to_their_new_cells(line, read):
    longer = insert_station(line, 1, "Beech", line.stations[1].km / 2)
    trains, _ = written(longer)
    assert [re.findall(r"\$(\d)", trains[number]["EkiJikoku"]) for number in "12"] == [[*"0001"], [*"1111"]]
    assert trains["3"]["Operation3A"] == "0/1$910/911$0,3/915$"
    again = read(write_oudia(longer, second=True)[0], "longer.oud2")
    assert again.trains[0].calls[1].platform == "1番線"
    assert [(link.arriving, link.departing) for link in again.turnarounds] == [("1", "2")]


def test_a_late_train_is_shunted_and_reaches_the_depot_as_much_later(line):
    trains, notes = solved(line, delays=(Delay("3", "Alder", "dep", 900),))
    assert trains["3"]["EkiJikoku"].endswith("1;92232/$0")
    assert trains["3"]["Operation2A"] == "0/1$92432/92532$0,3/92932$"
    assert not notes


def test_a_train_that_ends_short_loses_its_link_and_so_does_the_train_that_it_formed(line):
    trains, notes = solved(line, cancellations=(Cancellation("1", "Birch"),))
    assert [key for number in "12" for key in trains.get(number, {}) if key != "EkiJikoku"] == []
    assert "(1): 1 → 2." in notes


def test_a_deleted_turnaround_or_train_takes_its_link_with_it(line):
    for edited in (replace(line, turnarounds=()), delete_trains(line, ["2"])):
        trains, notes = written(edited)
        assert [number for number, keys in trains.items() if len(keys) > 1] == ["3"]
        assert "Links removed" in notes


def test_a_shortened_train_loses_its_depot_move_with_a_note(line):
    short = with_ends(line, line.trains[1], "Alder", "Birch")
    trains, notes = written(with_trains(line, [short]))
    assert list(trains["3"]) == ["EkiJikoku"]
    assert "lost workings" in notes


def test_a_renumbered_train_keeps_its_link(line):
    trains, notes = written(rename_train(line, "2", "12"))
    assert (trains["12"]["Operation0B"], notes) == ("5/$", "")


def test_a_new_turnaround_replaces_the_depot_move_and_reads_back(line, read):
    edited = repeat_trains(line, ["2"], 3600, 1)
    edited = replace(edited, turnarounds=(*edited.turnarounds, Turnaround("3", "4")))
    assert written(edited)[0]["3"]["Operation2A"] == "5/$0"
    assert read(write_oudia(edited, second=True)[0], "linked.oud2").turnarounds == edited.turnarounds


def test_work_during_a_stop_stays_within_it_and_a_portion_moves_along(changed):
    scenario = changed(
        ("1;904$0,1;908/$0\n", "1;902/904$0,1;908/$0\nOperation1B=2/0$1/903\nOperation1B.0A=3/906$\n")
    )
    trains, _ = written(move_trains(scenario, ["3"], 600))
    assert (trains["3"]["Operation1B"], trains["3"]["Operation1B.0A"]) == ("2/0$1/913", "3/916$")


def test_shunts_that_no_longer_fit_between_two_linked_trains_are_pointed_out(changed):
    scenario = changed(
        ("Operation2A=5/$0", "Operation2A=0/0$810/811$0,5/$0"),
        ("Operation0B=5/$", "Operation0B=5/$,0/0$817/818$0"),
    )
    assert written(move_trains(scenario, ["1"], 120))[1] == ""
    assert "Links to check" in written(move_trains(scenario, ["1"], 480))[1]


@pytest.mark.parametrize(("kind", "through"), [("0", False), ("2", True)])
def test_the_link_says_whether_a_train_of_the_same_direction_is_a_through_train(changed, kind, through):
    scenario = changed(
        ("1;800$0,1;804$0,1;808/$1\nOperation2A=5/$0", f"1;850$0,1;854/$0\nOperation1A=5/${kind}"),
        ("1;900$0,1;904$0,1;908/$0\n", ",1;904$0,1;908/$0\nOperation1B=5/$\n"),
    )
    [link] = scenario.turnarounds
    assert (link.arriving, link.departing, link.through) == ("1", "3", through)
    other_way = replace(scenario, turnarounds=(replace(link, through=not through),))
    assert written(other_way)[0]["1"]["Operation1A"] == ("5/$0" if through else "5/$2")
