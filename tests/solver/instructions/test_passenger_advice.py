"""The advice for least passenger delay: short, worth its price, and never worse than doing nothing."""

from dataclasses import replace
from math import inf
from threading import Event

import numpy as np
import pytest

from diagramapp import Cancellation, Delay, Pin, Status, accept, load, reschedule
from diagramapp.examples import commuter_day
from diagramapp.solver.instructions.advice import advise
from diagramapp.solver.instructions.instruction import Cross, Hold, LetPass
from diagramapp.solver.instructions.what_if import what_if_not, without
from tests.crosscheck.scenarios import random_scenario
from tests.hand_line import EIGHT, line, local, rapid, single_line, with_station
from tests.solver.bad_days import bad_day


def least_delay(scenario, time_limit=inf, start=None, **settings):
    return reschedule(
        replace(scenario, objective="passenger-delay", **settings), time_limit=time_limit, start=start
    )


def assert_is_sound_advice(result):
    scenario, advice = result.scenario, advise(result)
    assert result.objective == pytest.approx(advice.figures.result.delay)
    assert scenario.max_instructions is None or advice.count <= scenario.max_instructions
    for each in (each for each in advice.instructions if not each.forced):
        group = advice.group_of(each)
        assert {member.saves for member in group} == {each.saves}
        assert each.saves >= advice.price * len(group) - 1e-3, each.text
        assert not isinstance(each, Hold) or each.feeder or each.until % 15 == 0, each.text
    if not scenario.decisions:
        assert advice.priced_delay <= advice.figures.no_action.delay + 1e-6
        assert np.nanmax(result.schedule.times - result.no_action.times) <= scenario.max_hold + 1e-6
        assert advice.count or np.array_equal(result.schedule.times, result.no_action.times, equal_nan=True)


@pytest.fixture
def late_local():
    """The rapid is stuck behind it, unless it may pass at B."""
    scenario = line(local("1", 0), rapid("2", 480))
    return replace(scenario, demand=((0, 0, 6), (0, 0, 0), (0, 0, 0))).adding(Delay("1", "B", "dep", 600))


@pytest.fixture
def late_on_single_track():
    """The two are to cross at B, where the up train would wait 20 minutes."""
    return single_line(local("1", 0, dwell=60), local("2", 0, dwell=60, way="CBA")).adding(
        Delay("1", "A", "dep", 1200)
    )


@pytest.mark.parametrize(
    ("case", "trial", "instructions"),
    [("dispatch-figure2", 1205, 3), ("dispatch-7x12-600", 1233, 1), ("dispatch-7x12-1800", 8514, 7)],
)
def test_it_is_as_good_as_an_earlier_trial(cases, case, trial, instructions):
    result = least_delay(load(cases / f"{case}.json"))
    assert_is_sound_advice(result)
    assert advise(result).priced_delay <= trial + instructions * advise(result).price
    assert result.status is Status.FEASIBLE


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("make", [bad_day, lambda seed: random_scenario(seed, single_track=True)])
def test_the_advice_is_sound_on_any_day_and_with_any_time_limit(make, seed):
    result = least_delay(make(seed), 0.04 * (seed % 2), max_instructions=[None, None, 2][seed % 3])
    if result.schedule is None:
        assert result.status is Status.INFEASIBLE
    else:
        assert_is_sound_advice(result)


@pytest.mark.parametrize(
    ("seed", "most"),
    [
        pytest.param(565, None, id="doing nothing keeps the pin, though a train waits beside a free track"),
        pytest.param(675, None, id="a wait outside a station becomes a hold"),
        pytest.param(725, 2, id="the first list cannot be cut down to the cap"),
    ],
)
def test_the_advice_is_sound_on_an_awkward_day(seed, most):
    assert_is_sound_advice(least_delay(bad_day(seed), max_instructions=most))


def test_one_instruction_saves_all_that_is_saved_and_says_who_waits(late_local):
    advice = advise(least_delay(late_local))
    (instruction,) = advice.instructions
    assert isinstance(instruction, LetPass)
    assert instruction.text.endswith("; Local 1 waits until 08:15:30")
    # The rapid's 48 passengers are on time again. The local's 48 take it too, and are 3.5 min late, not 10.
    assert (
        instruction.saves == pytest.approx(advice.figures.delay_saved) == pytest.approx(48 * 7.5 + 48 * 6.5)
    )
    assert advice.headline == "1 instruction saves 672 of 840 passenger-minutes of delay."


@pytest.mark.parametrize("setting", [{"instruction_price": 673}, {"max_instructions": 0}])
def test_where_nothing_pays_there_is_nothing_to_do(late_local, setting):
    result = least_delay(late_local, **setting)
    assert result.schedule is result.no_action
    assert advise(result).headline == "Nothing to do: the delay dies out by 08:22."


@pytest.mark.parametrize("objective", ["passenger-delay", "delay-wait"])
def test_a_search_that_is_stopped_at_once_does_not_say_that_nothing_pays(late_local, objective):
    cancel = Event()
    cancel.set()
    result = reschedule(replace(late_local, objective=objective), cancel=cancel)
    assert advise(result).headline.startswith("No advice was found in the time limit. If nobody acts, ")


def test_no_delay_for_passengers_is_proven_optimal(late_local):
    result = least_delay(late_local.with_disturbances(()))
    assert (result.status, result.objective) == (Status.OPTIMAL, 0)
    assert advise(result).headline == "Nothing to do: no train is late."


def test_what_the_user_forces_is_not_counted(late_local):
    scenario = replace(late_local, trains=(*late_local.trains, local("3", 3000)))
    advice = advise(least_delay(scenario.adding(Pin("B", "2", "1"), Cancellation("3")), max_instructions=0))
    assert [each.forced for each in advice.instructions] == [True, True]
    assert advice.count == 0


def test_the_best_few_are_a_little_worse_than_all(cases):
    scenario = load(cases / "dispatch-figure2.json")
    advices = [advise(least_delay(scenario, max_instructions=most)) for most in (1, None)]
    assert [advice.count for advice in advices] == [1, 2]
    assert 0 < advices[0].figures.delay_saved < advices[1].figures.delay_saved
    savings = [each.saves for each in advices[1].by_saving]
    assert savings == sorted(savings, reverse=True)


def test_two_overtakes_that_need_each_other_are_one_group():
    """The second rapid cannot pass the local unless the first has."""
    scenario = line(local("1", 0), rapid("2", 480), rapid("4", 600)).adding(Delay("1", "B", "dep", 900))
    advice = advise(least_delay(replace(scenario, demand=((0, 0, 20), (0, 0, 0), (0, 0, 0)))))
    first, second = advice.instructions
    assert advice.group_of(first) == (first, second)
    assert first.saves == second.saves == pytest.approx(advice.figures.delay_saved)


def test_orders_where_fast_and_slow_tracks_join_are_not_grouped_with_a_later_one():
    """Without the first two instructions, the local also gets its track at B before the rapids again."""
    trains = local("1", 0), rapid("2", 480), rapid("4", 600), local("5", 7200), rapid("6", 7680)
    scenario = replace(
        with_station(line(*trains), "A", fast_rank=1), demand=((0, 0, 20), (0, 0, 0), (0, 0, 0))
    )
    advice = advise(least_delay(scenario.adding(Delay("1", "A", "dep", 900), Delay("5", "A", "dep", 900))))
    assert [[each.trains for each in advice.group_of(one)] for one in advice.instructions[1:]] == [
        [("2", "1"), ("4", "1")],
        [("6", "5")],
    ]


def test_a_crossing_is_moved_and_can_be_ruled_out(late_on_single_track):
    result = least_delay(late_on_single_track)
    (instruction,) = advise(result).instructions
    assert isinstance(instruction, Cross)
    assert instruction.text == "08:00 at A: 2 crosses 1 here (instead of at B); 1 waits until 08:20:00"
    assert without(result, instruction).pins == (Pin("B", "1", "2"),)
    answer = what_if_not(result, instruction, time_limit=0.05)
    assert answer.better is None
    assert answer.alternative.objective == pytest.approx(result.objective + instruction.saves)


def test_what_if_not_makes_something_better_the_advice(cases):
    scenario = load(cases / "dispatch-figure2.json")
    poor = replace(reschedule(scenario), scenario=replace(scenario, objective="passenger-delay"))
    hold = next(each for each in advise(poor).instructions if isinstance(each, Hold))
    better = what_if_not(poor, hold, time_limit=0.1).better
    assert better.scenario == poor.scenario
    assert advise(better).priced_delay < advise(poor).priced_delay
    assert_is_sound_advice(better)


def test_an_earlier_result_is_never_lost_for_want_of_time(cases):
    result = least_delay(load(cases / "dispatch-7x12-600.json"))
    again = least_delay(result.scenario, 0, start=result.schedule)
    assert advise(again).priced_delay <= advise(result).priced_delay + 1e-6


def test_accepted_advice_needs_no_further_instruction(cases):
    result = least_delay(load(cases / "dispatch-figure2.json"))
    assert any(isinstance(each, Hold) for each in advise(result).instructions)
    after = least_delay(accept(result.scenario, result.schedule, result.now))
    assert advise(after).instructions == ()
    assert after.objective == pytest.approx(result.objective)


def test_advice_on_a_whole_day_leaves_the_other_hours_alone():
    day = commuter_day(range(6, 16))
    train = min(day.trains, key=lambda each: abs(each.calls[0].departure - EIGHT))
    result = least_delay(day.adding(Delay(train.id, train.calls[1].station, "dep", 900)), time_limit=0.3)
    assert_is_sound_advice(result)
    moved = result.schedule.times[result.schedule.times != result.no_action.times]
    assert moved.size and moved.max() < EIGHT + 3 * 3600
