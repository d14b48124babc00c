import csv
import io
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from diagramapp.examples import commuter_day
from diagramapp.formats.load import load
from diagramapp.formats.results.instruction_files import instructions_csv, instructions_text
from diagramapp.network.build import build_network
from diagramapp.network.fixed_order import run_in_order
from diagramapp.solver.instructions.holds import SHORTEST_HOLD
from diagramapp.solver.instructions.instruction import AdmitFirst, Hold, LetPass, OrderChange
from diagramapp.solver.instructions.listing import list_instructions
from diagramapp.solver.instructions.what_if import without
from diagramapp.solver.reschedule import reschedule
from diagramapp.solver.trade_off import sweep_alpha
from diagramapp.timetable.disturbances import Blockage, Cancellation, Connection, Delay, Pin
from diagramapp.timetable.event_numbers import arrival_of, departure_of
from tests.lines import four_stations
from tests.solver.bad_days import bad_day


def texts(scenario):
    return [instruction.text for instruction in list_instructions(reschedule(scenario))]


def assert_orders_follow(network, times, instructions):
    """Two trains keep the order they came in, unless the do-nothing timetable or the list changes it."""
    calls, lane = network.events.calls, network.traffic.lane
    told = {
        (each.station, frozenset(each.trains)): each.train.id
        for each in instructions
        if isinstance(each, OrderChange) and not isinstance(each, AdmitFirst)
    }
    for pair in combinations(calls.trains, 2):
        leader = usual = None
        for station in (call.station for call in pair[0].calls):
            both = [calls.call(train.id, station) for train in pair if train.call_at(station)]
            if len(both) < 2 or not lane[both[0]] == lane[both[1]] >= 0:
                leader = usual = None
                continue
            first = [
                calls.train_id(
                    min(both, key=lambda call: (at[departure_of(call)], at[arrival_of(call + 1)], call))
                )
                for at in (network.no_action_times, times)
            ]
            leader = leader if first[0] == usual else first[0]
            leader, usual = told.pop((station, frozenset(train.id for train in pair)), leader), first[0]
            assert leader == first[1]
    assert not told


def assert_replays(result, within=SHORTEST_HOLD):
    network, instructions = build_network(result.scenario), list_instructions(result)
    times = network.times_of(result.schedule.rounded())
    assert [each.time for each in instructions] == sorted(each.time for each in instructions)
    assert all(each.time >= result.now for each in instructions)
    assert_orders_follow(network, times, instructions)
    holds = np.zeros(times.size)
    for hold in (each for each in instructions if isinstance(each, Hold)):
        holds[network.events.calls.event(hold.train.id, hold.station, hold.event)] = hold.until
    ahead = times - run_in_order(network, times, holds)
    assert 0 <= ahead.min() <= ahead.max() < within


@pytest.mark.parametrize("objective", ["delay-wait", "travel-time", "passenger-delay"])
@pytest.mark.parametrize("seed", range(20))
def test_following_the_list_gives_the_result_again(seed, objective):
    scenario = replace(bad_day(seed), objective=objective)
    result = reschedule(scenario, time_limit=0.05)
    if result.schedule is None:
        assert list_instructions(result) == ()
    else:
        assert_replays(result)


def test_a_blockage_with_turnarounds_on_a_whole_morning_replays():
    day = commuter_day(range(7, 10))
    origin, toward = (station.name for station in day.stations[5:7])
    result = reschedule(day.adding(Blockage(origin, toward, 8 * 3600, 8 * 3600 + 1200)), time_limit=0.5)
    assert day.turnarounds
    assert_replays(result, within=2 * SHORTEST_HOLD)


def test_figure_2_is_an_overtake_and_some_holds(cases):
    lines = texts(load(cases / "figure2.json"))
    assert (
        "07:23 at b: let Rapid 4 pass Local 3, on track 2 (instead of at d); Local 3 waits until 07:25:00"
        in lines
    )
    assert any(line.startswith("07:13 at d: hold Local 1 for ") for line in lines)


def test_knock_on_delays_are_not_listed():
    late = replace(four_stations(), alpha=1.0).adding(Delay("R1", "A", "dep", 420), Pin("A", "R1", "L2"))
    result = reschedule(late)
    assert result.schedule.departure("L2", "A") > result.schedule.calls.trains[2].calls[0].departure
    assert list_instructions(result) == ()


def test_the_users_own_decisions_are_listed_and_can_be_taken_back():
    scenario = replace(four_stations(), alpha=1.0).adding(Connection("B", "L2", "L1"), Cancellation("R1"))
    result = reschedule(scenario)
    cancel, hold = sorted(list_instructions(result), key=lambda each: isinstance(each, Hold))
    assert cancel.text == "08:07 at A: cancel Rapid R1"
    assert hold.text == "08:04 at B: hold Local L1 for 15 min to wait for Local L2, until 08:19:30"
    assert not without(result, cancel).cancellations
    assert reschedule(without(result, hold)).schedule.departure("L1", "B") == hold.time


def test_doing_without_an_instruction_costs_something_and_keeps_the_past(cases):
    result = reschedule(load(cases / "dispatch-figure2.json"))
    instructions = list_instructions(result)
    assert {LetPass, Hold} <= {type(each) for each in instructions}
    for instruction in instructions:
        other = reschedule(without(result, instruction))
        assert other.now == result.now
        assert other.objective > result.objective
        assert instruction not in list_instructions(other)


def test_the_list_exports_as_text_and_as_csv_that_runs_no_formula():
    line = four_stations()
    line = replace(line, alpha=1.0, trains=(replace(line.trains[0], id="=1"), *line.trains[1:]))
    line = replace(
        line, name="Four stations", warnings=("The line is made up.",), estimated=frozenset({"demand"})
    )
    result = reschedule(line.adding(Delay("=1", "B", "dep", 600)))
    title, cause, *warnings, _, headline, _, instruction = (
        instructions_text(result).decode().splitlines()[:-2]
    )
    assert (title, cause) == ("Instructions: Four stations", "Cause: =1 leaves B 10 min late")
    assert warnings == [
        "Warning: The line is made up.",
        "Warning: The demand is an estimate, and so is every saving.",
    ]
    assert headline.startswith("1 instruction saves ")
    assert instruction.startswith(
        "08:04 at B: let Rapid R1 pass Local =1, on track 2; Local =1 waits until 08:14:30 [saves "
    )
    (row,) = csv.DictReader(io.StringIO(instructions_csv(result).decode("utf-8-sig")))
    assert (row["station"], row["train"], row["other_train"]) == ("B", "R1", "'=1")
    assert (row["title"], row["cause"]) == (title, "'=1 leaves B 10 min late")
    assert "made up" in row["warnings"] and float(row["saves"]) > 0


def test_a_higher_alpha_trades_waiting_for_punctuality(cases):
    points = list(sweep_alpha(load(cases / "dispatch-figure2.json"), time_limit=10))
    assert [point.alpha for point in points] == pytest.approx(np.linspace(0, 1, 11))
    assert np.all(np.diff([point.cost.d1 for point in points]) < 1e-2)
    assert np.all(np.diff([point.cost.d2 for point in points]) > -1e-2)
    assert points[5].lost == pytest.approx(1129, abs=1)
