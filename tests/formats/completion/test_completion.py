import pytest

from diagramapp.formats.load import load
from diagramapp.network.check.checker import plan_conflicts
from diagramapp.timetable.clock import format_clock


def printed(scenario):
    """The plan as a public timetable has it: departures only, in whole minutes, and no passes."""
    rows = [
        f"{train.id},{train.type},{call.station},{format_clock(call.departure, short=True)}"
        for train in scenario.trains
        for call in train.calls
        if call.stop
    ]
    return "\n".join(["train,type,station,dep", *rows])


def faults(scenario):
    return [conflict.message for conflict in plan_conflicts(scenario) if not conflict.warning]


def test_the_overtake_is_placed_where_the_local_loses_time(samples):
    scenario = load(samples / "plain.oud")
    local, rapid = (train.calls[1] for train in scenario.trains[:2])
    assert [station.tracks for station in scenario.stations] == [1, 2, 1, 1]
    assert local.arrival + 60 <= rapid.arrival == rapid.departure <= local.departure - 60
    assert (local.estimated, rapid.estimated) == (
        {"arr", "min_dwell", "min_run"},
        {"arr", "dep", "min_dwell", "min_run"},
    )
    assert plan_conflicts(scenario) == []


def test_minimum_times_leave_a_little_slack(samples):
    here, there = load(samples / "calls.csv").trains[0].calls[1:3]
    assert 0.9 < here.min_run / (there.arrival - here.departure) < 1
    assert here.min_dwell <= 30


@pytest.mark.parametrize("name", ["commuter-21x40-600", "figure1", *(f"mixed-{n}" for n in range(1, 9))])
def test_a_printed_timetable_is_completed_without_conflicts_or_changes(cases, read, name):
    original = load(cases / f"{name}.json")
    scenario = read(printed(original))
    assert faults(scenario) == []
    assert [train.id for train in scenario.trains] == [train.id for train in original.trains]
    for before, after in zip(original.trains, scenario.trains, strict=True):
        times = [call.departure for call in after.calls[:-1] if call.stop] + [after.calls[-1].arrival]
        assert times == [call.departure // 60 * 60 for call in before.calls if call.stop]


def test_an_overtake_on_the_move_gives_fast_and_slow_tracks(read):
    scenario = read(
        "Train,,1,2\nType,,Local,Rapid\nA,d,8:00,8:02\nB,a,8:10,8:06\n,d,8:11,8:07\nC,a,8:15,8:10"
    )
    assert [station.fast_rank for station in scenario.stations] == [1, None, None]
    assert faults(scenario) == []
    assert any("fast and slow tracks" in note and "A – B" in note for note in scenario.notes)


def test_trains_of_one_type_that_cross_take_different_tracks(read):
    scenario = read("Train,1,2\nA,8:00,8:02\nB,8:10,8:06")
    assert [train.calls[0].fast for train in scenario.trains] == [None, True]
    assert faults(scenario) == []


def test_a_tight_stated_run_shortens_the_estimated_stop_and_not_the_run(read):
    usual = [
        f"{n},{name},{km},{n}:{minute:02}"
        for n in range(6, 22)
        for name, km, minute in (("A", 0, 0), ("B", 2, 2), ("C", 12, 8))
    ]
    scenario = read("\n".join(["train,station,km,dep", *usual, "X,A,0,22:00", "X,B,2,22:01", "X,C,12,22:08"]))
    start, stop, _ = scenario.trains[-1].calls
    assert stop.arrival - start.departure > 50


def test_the_estimated_demand_favours_stations_where_more_trains_stop(samples):
    scenario = load(samples / "calls.csv")
    assert "demand" in scenario.estimated
    assert sum(scenario.demand[2]) > sum(scenario.demand[1]) > 0
