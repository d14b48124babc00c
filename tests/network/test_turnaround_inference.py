from dataclasses import replace

from diagramapp.network.check.checker import plan_conflicts
from diagramapp.network.turnaround_inference import infer_turnarounds
from diagramapp.timetable.plan import Call, Station, Train, TrainType, Turnaround
from diagramapp.timetable.scenario import Scenario


def shuttle(*trains, estimated=()):
    """Each train is an id, its two stations, and the minute at which it sets out on its five-minute run."""

    def train(name, route, minute):
        start = 60 * minute
        return Train(name, "Local", (Call(route[0], start, start), Call(route[1], start + 300, start + 300)))

    stations = tuple(
        Station(name, km, tracks=1, estimated=frozenset(estimated)) for km, name in enumerate("AB")
    )
    return Scenario(stations, (TrainType("Local"),), tuple(train(*each) for each in trains), ((0, 1), (1, 0)))


OVERLAPPING = ("1", "AB", 0), ("3", "AB", 4), ("2", "BA", 12), ("4", "BA", 16)


def test_a_train_forms_the_next_that_it_can_reach():
    scenario = shuttle(("1", "AB", 0), ("2", "BA", 6), ("4", "BA", 10), ("6", "BA", 90))
    assert infer_turnarounds(scenario).turnarounds == (Turnaround("1", "4", 180, inferred=True),)


def test_estimated_tracks_are_raised_to_hold_the_waiting_trains():
    linked = infer_turnarounds(shuttle(*OVERLAPPING, estimated=["tracks"]))
    assert [(link.arriving, link.departing) for link in linked.turnarounds] == [("1", "2"), ("3", "4")]
    assert [station.tracks for station in linked.stations] == [1, 2]
    assert plan_conflicts(linked) == []


def test_stated_tracks_are_kept_and_links_that_do_not_fit_are_skipped():
    linked = infer_turnarounds(shuttle(*OVERLAPPING))
    assert [(link.arriving, link.departing) for link in linked.turnarounds] == [("3", "2")]
    assert [station.tracks for station in linked.stations] == [1, 1]
    assert plan_conflicts(linked) == []


def test_existing_links_stay():
    scenario = replace(shuttle(*OVERLAPPING), turnarounds=(Turnaround("3", "4", 60),))
    assert infer_turnarounds(scenario).turnarounds == scenario.turnarounds
