"""What the search for the least travel time saves: python -m tests.benchmarks.travel [PART...]"""

import argparse
from dataclasses import replace
from math import inf
from statistics import median
from time import perf_counter
from typing import NamedTuple

from diagramapp.formats.load import load
from diagramapp.network.build import build_network
from diagramapp.passengers.appearances import find_appearances
from diagramapp.passengers.comparison import compare
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.branch_and_bound import engine as tree
from diagramapp.solver.control import Control
from diagramapp.solver.instructions.listing import list_instructions
from diagramapp.solver.local_search.search import minimise_for_passengers
from diagramapp.solver.reschedule import reschedule, warm_up
from tests.benchmarks.measuring import heading, row
from tests.benchmarks.passenger_milp import solve_with_groups
from tests.benchmarks.real_lines import LINES, open_line
from tests.benchmarks.workloads import CASES, REAL_LINES, seeded_delays

TARGETS = {"dispatch-figure2": 280, "dispatch-7x12-600": 535, "dispatch-7x12-1800": 7955}
TARGET_SECONDS = 2
SMALL_CASES = ("table2-5x6-600", "table2-5x6-1200", "table2-5x8-600", "dispatch-figure2")
CONTROL = "The control is the search with the delay cut to one second: what retiming the plan itself gains."


class Losses(NamedTuple):
    """Passenger-minutes lost against the plan."""

    no_action: float
    best_d: float
    search: float
    control: float


def search(scenario, seconds):
    return reschedule(replace(scenario, objective="travel-time"), time_limit=seconds)


def lost(result):
    return travel_time(result.scenario, result.schedule).lost


def solve_each_way(day, seconds):
    """The losses, and the results of the best D and of the search."""
    best_d, result = reschedule(day, time_limit=seconds), search(day, seconds)
    control = search(replace(day, delays=(replace(day.delays[0], seconds=1),)), seconds)
    no_action = travel_time(day, result.no_action).lost
    return Losses(no_action, lost(best_d), lost(result), lost(control)), best_d, result


def targets(options):
    heading(
        f"Passenger-minutes lost on the model line, with the paper's demand. {CONTROL}",
        "Case | Doing nothing | Best D | Search | Control | Target | Seconds | Best other seed | Worst",
    )
    for name, target in TARGETS.items():
        scenario = load(CASES / f"{name}.json")
        (losses, _, result), network = solve_each_way(scenario, TARGET_SECONDS), build_network(scenario)
        others = []
        for seed in range(1, options.seeds + 1):
            found = minimise_for_passengers(
                network, Control(perf_counter() + TARGET_SECONDS), tree.solve, seed
            )
            others.append(travel_time(scenario, network.schedule_of(found.times)).lost)
        spread = min(others, default="-"), max(others, default="-")
        row(f"`{name}`", *losses, f"{target:,}", result.seconds, *spread)


def groups(options):
    heading(
        f"Passenger-minutes lost by the exact measure. The MILP has groups of {options.group} s.",
        "Case | Doing nothing | MILP | Its gap | Its seconds | Search | Its seconds",
    )
    for name in SMALL_CASES:
        scenario, began = load(CASES / f"{name}.json"), perf_counter()
        answer = solve_with_groups(scenario, group_seconds=options.group, time_limit=options.milp_limit)
        seconds, result = perf_counter() - began, search(scenario, inf)
        milp = (travel_time(scenario, answer.schedule).lost, f"{answer.gap:.1%}") if answer else ("none", "-")
        no_action = travel_time(scenario, result.no_action).lost
        row(f"`{name}`", no_action, *milp, seconds, lost(result), result.seconds)


def speed(options):
    def milliseconds(work, *arguments):
        began = perf_counter()
        work(*arguments)
        return 1000 * (perf_counter() - began)

    heading(
        "The time that the exact measure takes on a whole day, as medians over the delays.",
        "Line | Appearances, once a plan | One timetable | Plan, doing nothing and result | The slowest",
    )
    for line in options.lines:
        days = [(day, build_network(day).no_action) for _, day in seeded_delays(line)]
        travel_time(*days[0])
        once = median(milliseconds(find_appearances, day) for day, _ in days)
        one = median(milliseconds(travel_time, *day) for day in days)
        three = [milliseconds(compare, day, schedule, schedule) for day, schedule in days]
        row(line, *(f"{each:.1f} ms" for each in (once, one, median(three), max(three))))


def real(options):
    totals = {}
    for (line, demand), days in _real_days(options).items():
        heading(
            f"Passenger-minutes lost on {line}, with demand {demand}.",
            "Delay | Doing nothing | Best D | Search | Control | Instructions, D | Instructions, search",
        )
        rows = []
        for label, day in days:
            losses, *results = solve_each_way(day, options.time_limit)
            rows.append(losses)
            row(label, *(f"{each:z,.0f}" for each in losses), *map(len, map(list_instructions, results)))
        totals[line, demand, len(rows)] = Losses(*map(sum, zip(*rows, strict=True)))

    heading(
        f"Passenger-minutes saved against doing nothing, with {options.time_limit:g} s a solve. {CONTROL}",
        "Line | Demand | Delays | Doing nothing loses | Best D saves | Search saves | Less the control",
    )
    for case, total in totals.items():
        left = total.best_d, total.search, total.search - total.control
        saved = (f"{total.no_action - each:,.0f} ({1 - each / total.no_action:.0%})" for each in left)
        row(*case, f"{total.no_action:,.0f}", *saved)


def _real_days(options):
    """(label, scenario) pairs, by line and demand."""
    days = {}
    for line in options.lines:
        delayed = seeded_delays(line)[options.every - 1 :: options.every]
        days[line.title(), "estimated from the service"] = delayed
        if line == "caltrain":
            counted = open_line(*LINES["Caltrain 2017"])
            days[line.title(), "fitted to the 2019 counts"] = [
                (label, counted.adding(*day.delays)) for label, day in delayed
            ]
    return days


PARTS = {part.__name__: part for part in (targets, groups, speed, real)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument("--lines", nargs="+", choices=REAL_LINES, default=list(REAL_LINES))
    parser.add_argument("--every", type=int, default=2, help="take every nth of a real line's 20 delays")
    parser.add_argument("--time-limit", type=float, default=10, help="for each solve on a real line")
    parser.add_argument("--seeds", type=int, default=4, help="besides the default, for the targets")
    parser.add_argument("--milp-limit", type=float, default=20, help="seconds for each case")
    parser.add_argument("--group", type=int, default=180, help="seconds of passengers in one group")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    warm_up("travel-time")
    for name in arguments.parts or PARTS:
        PARTS[name](arguments)
