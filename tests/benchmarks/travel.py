"""The tables of docs/passengers.md: python -m tests.benchmarks.travel [PART...]"""

import argparse
from dataclasses import replace
from math import inf
from statistics import median
from time import perf_counter

from diagramapp.formats.opening import load
from diagramapp.network.build import build_network
from diagramapp.passengers.appearances import find_appearances
from diagramapp.passengers.comparison import compare
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.control import Control
from diagramapp.solver.instructions.listing import list_instructions
from diagramapp.solver.reschedule import reschedule, warm_up
from diagramapp.solver.travel.groups import solve_with_groups
from diagramapp.solver.travel.search import minimise_travel_time
from diagramapp.solver.tree import engine as tree
from tests.benchmarks.workloads import CASES, REAL_LINES, seeded_delays

TARGETS = {"dispatch-figure2": 280, "dispatch-7x12-600": 535, "dispatch-7x12-1800": 7955}
TARGET_SECONDS = 2
SMALL_CASES = ("table2-5x6-600", "table2-5x6-1200", "table2-5x8-600", "table2-7x6-600", "dispatch-figure2")


def row(*cells):
    print("|", " | ".join(f"{c:,.1f}" if isinstance(c, float) else str(c) for c in cells), "|", flush=True)


def heading(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def search(scenario, seconds):
    return reschedule(replace(scenario, objective="travel-time"), time_limit=seconds)


def lost(result):
    return travel_time(result.scenario, result.schedule).lost


def targets(options):
    heading(
        "Case",
        "No action",
        "Best D",
        "Search",
        "Seconds",
        "Target",
        "Other seeds that meet it",
        "Their worst",
    )
    for name, target in TARGETS.items():
        scenario = load(CASES / f"{name}.json")
        result, network, others = search(scenario, TARGET_SECONDS), build_network(scenario), []
        for seed in range(1, options.seeds + 1):
            outcome = minimise_travel_time(
                network, Control(perf_counter() + TARGET_SECONDS), tree.solve, seed
            )
            others.append(travel_time(scenario, network.schedule_of(outcome.times)).lost)
        met = f"{sum(round(each) <= target for each in others)} of {len(others)}"
        before = travel_time(scenario, result.no_action).lost
        figures = before, lost(reschedule(scenario)), lost(result), result.seconds
        row(f"`{name}`", *figures, f"{target:,}", met, max(others, default="-"))


def groups(options):
    heading("Case", "No action", "MILP", "Its gap", "Its seconds", "Search", "Its seconds")
    for name in SMALL_CASES:
        scenario, began = load(CASES / f"{name}.json"), perf_counter()
        answer = solve_with_groups(scenario, group_seconds=options.group, time_limit=options.milp_limit)
        seconds, result = perf_counter() - began, search(scenario, inf)
        found = (
            (travel_time(scenario, answer.schedule).lost, f"{answer.gap:.1%}") if answer else ("none", "-")
        )
        row(
            f"`{name}`",
            travel_time(scenario, result.no_action).lost,
            *found,
            seconds,
            lost(result),
            result.seconds,
        )


def speed(options):
    def milliseconds(work, *arguments):
        began = perf_counter()
        work(*arguments)
        return 1000 * (perf_counter() - began)

    heading("Line", "Appearances, once a plan", "One timetable", "Plan, no action and result", "The slowest")
    for line in options.lines:
        days = [(day, build_network(day).no_action) for _, day in seeded_delays(line, options.delays)]
        travel_time(*days[0])
        once = median(milliseconds(find_appearances, day) for day, _ in days)
        one = median(milliseconds(travel_time, *day) for day in days)
        three = [milliseconds(compare, day, schedule, schedule) for day, schedule in days]
        row(line, *(f"{each:.1f} ms" for each in (once, one, median(three), max(three))))


def real(options):
    """The control cuts the delay to one second, to show how much is gained by mending the plan itself."""
    for line in options.lines:
        heading(
            "Delay", "No action", "Best D", "Search", "Control", "Instructions, D", "Instructions, search"
        )
        rows = []
        for label, day in seeded_delays(line, options.delays):
            best_d, result = reschedule(day, time_limit=options.time_limit), search(day, options.time_limit)
            control = search(replace(day, delays=(replace(day.delays[0], seconds=1),)), options.time_limit)
            losses = travel_time(day, result.no_action).lost, lost(best_d), lost(result), lost(control)
            rows.append([*map(round, losses), len(list_instructions(best_d)), len(list_instructions(result))])
            row(label, *(f"{each:,}" for each in rows[-1]))
        totals = [sum(column) for column in zip(*rows, strict=True)]
        row("Total", *(f"{each:,}" for each in totals))
        row("Share of no action", *(f"{each / totals[0]:.0%}" for each in totals[:4]), "", "")


PARTS = {part.__name__: part for part in (targets, groups, speed, real)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument("--lines", nargs="+", choices=REAL_LINES, default=list(REAL_LINES))
    parser.add_argument("--delays", type=int, default=20, help="on each real line")
    parser.add_argument("--time-limit", type=float, default=10, help="for each search on a real line")
    parser.add_argument("--seeds", type=int, default=10, help="besides the default, for the targets")
    parser.add_argument("--milp-limit", type=float, default=60, help="seconds for each case")
    parser.add_argument("--group", type=int, default=180, help="seconds of passengers in one group")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    warm_up("travel-time")
    for name in arguments.parts or PARTS:
        PARTS[name](arguments)
