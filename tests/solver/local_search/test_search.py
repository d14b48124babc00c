import csv
from dataclasses import replace
from math import inf
from threading import Event

import numpy as np
import pytest

from diagramapp.examples import commuter_day
from diagramapp.formats.load import load
from diagramapp.network.build import build_network
from diagramapp.passengers.comparison import compare
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.local_search.cropping import crop_network
from diagramapp.solver.local_search.limits import latest_times
from diagramapp.solver.reschedule import reschedule
from diagramapp.solver.result import Status
from diagramapp.timetable.disturbances import Delay, Pin
from diagramapp.timetable.event_numbers import departure_of
from diagramapp.timetable.scenario import FIELD_OF_DISTURBANCE
from tests.solver.bad_days import bad_day

BAD_DAYS = range(20)


def for_passengers(scenario, **options):
    return reschedule(replace(scenario, objective="travel-time"), **options)


def lost(result):
    return travel_time(result.scenario, result.schedule).lost


def test_the_measure_agrees_with_every_reference_case(cases):
    with (cases / "expected.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            result = reschedule(load(cases / f"{row['case']}.json"), time_limit=0)
            figures = compare(result.scenario, result.no_action, result.schedule)
            expected = float(row["travel_plan"]), float(row["travel_no_action"])
            assert (figures.plan.total, figures.no_action.total) == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize(
    ("case", "delay"),
    [("dispatch-figure2", 1346), ("dispatch-7x12-1800", 8775), ("commuter-21x40-1200", 15449)],
)
def test_passenger_delay_agrees_with_an_independent_measure(cases, case, delay):
    scenario = load(cases / f"{case}.json")
    assert round(travel_time(scenario, build_network(scenario).no_action).delay) == delay


def test_cropping_keeps_only_the_hours_near_the_delay_and_runs_them_alike():
    day = commuter_day(range(6, 20))
    train = min(day.trains, key=lambda each: abs(each.calls[0].departure - 12 * 3600))
    whole = build_network(day.adding(Delay(train.id, train.calls[1].station, "dep", 600)))
    crop = crop_network(whole, latest_times(whole, whole.no_action_times))
    assert len(crop.network.scenario.trains) < len(day.trains) / 2
    late = crop.network.no_action_times.copy()
    late[crop.network.events.calls.event(train.id, train.calls[-1].station, "dep")] += 1
    assert (crop.widen(late) - whole.no_action_times).nonzero()[0].tolist() == [
        whole.events.calls.event(train.id, train.calls[-1].station, "dep")
    ]


@pytest.mark.parametrize(("case", "target"), [("figure2", 280), ("7x12-600", 535), ("7x12-1800", 7955)])
def test_it_converges_on_the_least_known_time_lost(cases, case, target):
    result = for_passengers(load(cases / f"dispatch-{case}.json"), time_limit=inf)
    assert round(lost(result)) <= target
    assert (result.status, result.bound) == (Status.FEASIBLE, 0)
    assert result.objective == pytest.approx(travel_time(result.scenario, result.schedule).total)


def test_a_converged_search_gives_the_same_answer_again(cases):
    first, second = (for_passengers(load(cases / "table2-5x6-600.json"), time_limit=inf) for _ in range(2))
    assert np.array_equal(first.schedule.times, second.schedule.times)


def test_the_bad_days_meet_every_kind_of_disruption():
    days = [bad_day(seed) for seed in BAD_DAYS]
    for field in (*FIELD_OF_DISTURBANCE.values(), "turnarounds"):
        assert any(getattr(day, field) for day in days), field


@pytest.mark.parametrize("seed", BAD_DAYS)
def test_it_is_never_worse_than_a_valid_starting_point(seed):
    scenario = bad_day(seed)
    best_d, result = reschedule(scenario, time_limit=0.1), for_passengers(scenario, time_limit=0.08)
    assert (result.status is Status.INFEASIBLE) == (best_d.status is Status.INFEASIBLE)
    if not scenario.decisions:
        assert lost(result) <= travel_time(scenario, result.no_action).lost + 1e-6
        assert np.nanmax(result.schedule.times - result.no_action.times) <= scenario.max_hold + 1e-6
    if result.schedule is not None and not scenario.decisions:
        assert lost(for_passengers(scenario, time_limit=0, start=result.schedule)) <= lost(result) + 1e-6


def test_a_pin_is_kept_and_may_cost_more_than_max_hold(cases):
    scenario = replace(load(cases / "pin-early-overtake.json"), max_hold=0)
    pin, best_d, result = scenario.pins[0], reschedule(scenario), for_passengers(scenario, time_limit=0.3)
    assert result.schedule.departure(pin.first, pin.station) < result.schedule.departure(
        pin.second, pin.station
    )
    assert np.all(result.schedule.times <= np.maximum(best_d.schedule.times, result.no_action.times) + 1e-6)
    assert lost(result) <= lost(best_d)


def test_clashing_pins_are_explained(cases):
    scenario = load(cases / "dispatch-figure2.json").adding(Pin("c", "5", "3"))
    assert for_passengers(scenario).clash.parts == scenario.pins


@pytest.mark.parametrize("delays", [(), (Delay("3", "b", "arr", 0),)])
def test_with_no_delay_the_advice_is_to_do_nothing(cases, delays):
    result = for_passengers(replace(load(cases / "figure1.json"), delays=delays))
    assert np.array_equal(result.schedule.times, result.no_action.times)


def test_trains_long_after_the_disturbance_keep_their_plan():
    day = commuter_day(range(7, 11))
    train = min(day.trains, key=lambda each: each.calls[0].departure)
    result = for_passengers(day.adding(Delay(train.id, train.calls[1].station, "dep", 420)), time_limit=1)
    calls = result.schedule.calls
    horizon = result.no_action.times[result.no_action.times > calls.plan].max() + 1800
    later = (calls.plan[departure_of(calls.first_call[:-1])] > horizon)[calls.train].repeat(2)
    assert later.any()
    assert np.array_equal(result.schedule.times[later], calls.plan[later])


def test_progress_improves_and_cancelling_gives_the_best_so_far(cases):
    cancel, seen = Event(), []

    def watch(result):
        seen.append(result.objective)
        if len(seen) == 2:
            cancel.set()

    scenario = load(cases / "commuter-13x16-900.json")
    result = for_passengers(scenario, time_limit=inf, gap=0.2, cancel=cancel, on_progress=watch)
    assert cancel.is_set()
    assert result.objective <= seen[1] <= seen[0] <= travel_time(scenario, result.no_action).total


def test_once_the_day_is_over_there_is_nothing_to_decide(cases):
    result = for_passengers(replace(load(cases / "dispatch-figure2.json"), now=23 * 3600))
    assert np.array_equal(result.schedule.times, result.no_action.times)


def test_without_demand_nobody_is_held(cases):
    scenario = load(cases / "dispatch-figure2.json")
    result = for_passengers(replace(scenario, demand=((0.0,) * 7,) * 7), time_limit=0.1)
    assert np.array_equal(result.schedule.times, result.no_action.times)
