from dataclasses import replace

from diagramapp.network.check.checker import plan_conflicts
from diagramapp.network.turnaround_inference import add_turnarounds, infer_turnarounds
from diagramapp.timetable.plan import Call, Station, Train, TrainType, Turnaround
from diagramapp.timetable.scenario import Scenario


def shuttle(*trains, estimated=()):
    """Each train is an id, its two stations, and the minute at which it sets out on its five-minute run."""

    def train(name, route, minute):
        start = 60 * minute
        return Train(name, "Local", (Call(route[0], start, start), Call(route[1], start + 300, start + 300)))

    stations = tuple(
        Station(name, km, tracks=1, estimated=frozenset(estimated)) for km, name in enumerate("ABC")
    )
    return Scenario(
        stations,
        (TrainType("Local"),),
        tuple(train(*each) for each in trains),
        ((0, 1, 1), (1, 0, 1), (1, 1, 0)),
    )


OVERLAPPING = ("1", "AB", 0), ("3", "AB", 4), ("2", "BA", 12), ("4", "BA", 16)


def test_a_train_forms_the_next_that_it_can_reach():
    scenario = shuttle(("1", "AB", 0), ("2", "BA", 6), ("4", "BA", 10), ("6", "BA", 90))
    assert infer_turnarounds(scenario).turnarounds == (Turnaround("1", "4", 180, inferred=True),)


def test_estimated_tracks_are_raised_to_hold_the_waiting_trains():
    linked = infer_turnarounds(shuttle(*OVERLAPPING, estimated=["tracks"]))
    assert [(link.arriving, link.departing) for link in linked.turnarounds] == [("1", "2"), ("3", "4")]
    assert [station.tracks for station in linked.stations] == [1, 2, 1]
    assert plan_conflicts(linked) == []


def test_stated_tracks_are_kept_and_links_that_do_not_fit_are_skipped():
    linked = infer_turnarounds(shuttle(*OVERLAPPING))
    assert [(link.arriving, link.departing) for link in linked.turnarounds] == [("3", "2")]
    assert [station.tracks for station in linked.stations] == [1, 1, 1]
    assert plan_conflicts(linked) == []


def test_existing_links_stay():
    scenario = replace(shuttle(*OVERLAPPING), turnarounds=(Turnaround("3", "4", 60),))
    assert infer_turnarounds(scenario).turnarounds == scenario.turnarounds


def test_a_train_that_another_continues_minutes_later_runs_through():
    scenario = shuttle(("1", "AB", 0), ("1b", "BC", 7), ("2", "BA", 9), ("5", "BC", 40))
    assert infer_turnarounds(scenario).turnarounds == (
        Turnaround("1", "1b", 30, inferred=True, through=True),
    )


def test_one_coincidence_among_many_trains_is_no_through_train():
    ending = [(f"E{hour}", "AB", 60 * hour) for hour in range(4)]
    starting = [(f"S{hour}", "BC", 60 * hour + (30 if hour else 7)) for hour in range(4)]
    assert infer_turnarounds(shuttle(*ending, *starting)).turnarounds == ()


def test_a_stated_link_holds_even_with_no_time_between_the_trains():
    scenario = shuttle(("1", "AB", 0), ("1b", "BC", 5))
    first = scenario.trains[0]
    lingering = replace(first, calls=(first.calls[0], replace(first.calls[1], departure=330)))
    linked = add_turnarounds(replace(scenario, trains=(lingering, scenario.trains[1])), [("1", "1b")])
    assert linked.turnarounds == (Turnaround("1", "1b", 0, through=True),)
    assert plan_conflicts(linked) == []


def test_a_train_from_which_everybody_alights_does_not_run_through():
    linked = add_turnarounds(shuttle(("1", "AB", 0), ("3", "BC", 9)), [("1", "3")], emptied={"1"})
    assert linked.turnarounds == (Turnaround("1", "3", 180),)


def test_a_waiting_train_needs_a_track_that_no_opposing_train_takes():
    scenario = shuttle(("1", "AB", 0), ("4", "CB", 6), ("2", "BA", 20), estimated=["tracks"])
    halts = tuple(replace(station, shared_tracks=True) for station in scenario.stations)
    linked = add_turnarounds(replace(scenario, stations=halts), [("1", "2")])
    assert [station.tracks for station in linked.stations] == [1, 2, 1]
