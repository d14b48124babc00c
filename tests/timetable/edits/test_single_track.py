from functools import partial

import pytest

from diagramapp.errors import InputError
from diagramapp.examples.lines import valley_line
from diagramapp.formats.completion.loops import choose_track
from diagramapp.network.check.checker import plan_conflicts
from diagramapp.timetable.disturbances import Pin
from diagramapp.timetable.edits import stations
from diagramapp.timetable.edits.line import Service, new_line, on_single_track
from diagramapp.timetable.plan import Station


def sections(scenario):
    return [(station.single_track, station.blocks) for station in scenario.stations]


@pytest.mark.parametrize("place", [0, 3, 8])
def test_a_new_station_keeps_the_line_single_and_its_deletion_keeps_the_plan(place):
    line = valley_line()
    longer = stations.insert_station(line, place, "New", stations.suggested_km(line.stations, place))
    assert sections(longer) == [(True, 1)] * 8 + [(False, None)]
    assert plan_conflicts(longer) == []
    shorter = stations.delete_station(longer, "New")
    assert [single for single, _ in sections(shorter)] == [True] * 7 + [False]
    assert plan_conflicts(shorter) == []


def test_joined_sections_are_single_if_either_was_and_hold_the_trains_of_both():
    line = choose_track(valley_line(), [0], single=False)
    assert sections(stations.delete_station(line, "Orchard Halt"))[0] == (True, 2)


def test_a_pinned_crossing_lasts_as_long_as_its_single_track():
    line = valley_line().adding(Pin("Millbrook", "4", "3"))
    assert choose_track(line, [1], single=False).pins == line.pins
    assert choose_track(line, [2], single=False).pins == ()


@pytest.mark.parametrize("every", range(420, 1800, 97))
def test_a_new_single_line_has_no_conflict_or_is_refused(every):
    places = [Station(name, km) for name, km in zip("ABCDEF", (0, 2, 5, 6, 10, 12), strict=True)]
    make = partial(new_line, "", on_single_track(places, "BCE"), Service(25_200, 32_400, every))
    if every < 720:
        with pytest.raises(InputError, match="Run fewer trains, or add a loop"):
            make()
    else:
        assert [conflict.message for conflict in plan_conflicts(make()) if not conflict.warning] == []
