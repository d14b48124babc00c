"""What the passenger searches save: python -m tests.benchmarks.travel [PART...] [--quick]"""

import argparse
import random
from dataclasses import replace
from functools import cache
from math import inf
from statistics import median
from time import perf_counter

from diagramapp import Blockage, Delay, infer_turnarounds, parse_clock
from diagramapp.formats.load import load
from diagramapp.passengers.measure import travel_time
from diagramapp.solver.instructions.advice import advise
from diagramapp.solver.reschedule import reschedule, warm_up
from tests.benchmarks.measuring import heading, row
from tests.benchmarks.passenger_milp import solve_with_groups
from tests.benchmarks.real_lines import LINES, open_line
from tests.benchmarks.workloads import CASES

SECONDS = 2
REAL_LINES = ("Hanshin", "Keihan", "Toei Shinjuku", "Caltrain 2017")
TRIAL = {
    "dispatch-figure2": (1205, 3),
    "dispatch-7x12-600": (1233, 1),
    "dispatch-7x12-1800": (8514, 7),
    "commuter-21x40-1200": (14243, 13),
}
"""The passenger delay and the number of instructions of an earlier trial, in which only holds had a price."""
SMALL_CASES = ("table2-5x6-600", "table2-5x6-1200", "table2-5x8-600", "dispatch-figure2")


def least_delay(scenario, seconds=SECONDS, **settings):
    return advise(reschedule(replace(scenario, objective="passenger-delay", **settings), time_limit=seconds))


def best_d_delay(scenario):
    return travel_time(scenario, reschedule(scenario, time_limit=SECONDS).schedule).delay


@cache
def real_line(name):
    return open_line(*LINES[name])


def seeded_delays(name, count=30, minutes=(2, 20)):
    """Any passenger train leaves any of its stops late, by delays that span the range evenly."""
    scenario, rng = real_line(name), random.Random(f"{name} 1")
    carrying = {kind.name for kind in scenario.types if kind.passengers}
    trains = [train for train in scenario.trains if train.type in carrying]
    for index in range(count):
        train = rng.choice(trains)
        call = rng.choice([call for call in train.calls[:-1] if call.stop] or train.calls[:1])
        late = round(minutes[0] + (minutes[1] - minutes[0]) * index / (count - 1))
        yield scenario.adding(Delay(train.id, call.station, "dep", 60 * late))


@cache
def advice_on(name, every):
    """(scenario, advice) for each of a line's delays that is taken."""
    return [(day, least_delay(day)) for day in list(seeded_delays(name))[every - 1 :: every]]


def share(part, whole):
    return f"{part / whole:z.1%}" if whole else "-"


def cases(options):
    heading(
        f"Passenger delay in passenger-minutes, with {SECONDS} s a solve.",
        "Case | Doing nothing | Best D | Least delay | Instructions | With prices | The trial, with prices",
    )
    for name, (delay, count) in TRIAL.items():
        scenario = load(CASES / f"{name}.json")
        advice = least_delay(scenario)
        figures = advice.figures.no_action.delay, best_d_delay(scenario), advice.figures.result.delay
        row(f"`{name}`", *figures, advice.count, advice.priced_delay, delay + count * advice.price)


def real(options):
    heading(
        f"Seeded delays of 2 to 20 minutes, with {SECONDS} s a solve. Figures are passenger-minutes.",
        "Line | Delays | Doing nothing | Saved, total | Saved, median | Worse | Instructions, median | Most"
        " | Median up to 3 min",
    )
    for name in options.lines:
        days = advice_on(name, options.every)
        figures, counts = [advice.figures for _, advice in days], [advice.count for _, advice in days]
        before, saved = (
            sum(each.no_action.delay for each in figures),
            sum(each.delay_saved for each in figures),
        )
        typical = median(each.delay_saved / max(each.no_action.delay, 1e-9) for each in figures)
        worse = sum(each.delay_saved < -1e-6 for each in figures)
        slight = [advice.count for day, advice in days if day.delays[0].seconds <= 180]
        lists = f"{median(counts):g}", max(counts), f"{median(slight):g}" if slight else "-"
        row(name, len(days), f"{before:,.0f}", share(saved, before), f"{typical:z.1%}", worse, *lists)


def five(options):
    heading("What at most five instructions keep of the saving.", "Line | Saved | Saved by five | Kept")
    for name in options.lines[:1]:
        days = advice_on(name, options.every)
        few = [advice if advice.count <= 5 else least_delay(day, max_instructions=5) for day, advice in days]
        saved, kept = (
            sum(advice.figures.delay_saved for advice in each)
            for each in ([advice for _, advice in days], few)
        )
        row(name, saved, kept, share(kept, saved))


def longer(options):
    heading(
        f"{SECONDS} s against {options.long:g} s, on the delays of each line with the most "
        "instructions. The figures are passenger delay plus prices.",
        f"Line | Delay | {SECONDS} s | {options.long:g} s | Above it",
    )
    for name in options.lines:
        hardest = sorted(advice_on(name, options.every), key=lambda pair: -pair[1].count)[: options.sample]
        for day, advice in hardest:
            (delay,), quick, slow = (
                day.delays,
                advice.priced_delay,
                least_delay(day, options.long).priced_delay,
            )
            row(name, f"{delay.train} +{delay.seconds // 60} min", quick, slow, share(quick - slow, slow))


def blocked(options):
    heading(
        "Hanshin with turnarounds, blocked both ways from 08:00: passenger delay, and instructions.",
        f"Minutes | Doing nothing | {SECONDS} s | Count | {options.long:g} s | Count | Above it"
        " | With prices",
    )
    line, start = infer_turnarounds(real_line("Hanshin")), parse_clock("08:00")
    for minutes in (20, 60):
        day = line.adding(Blockage("尼崎", "出屋敷", start, start + 60 * minutes, both_directions=True))
        quick, slow = least_delay(day), least_delay(day, options.long)
        before, after, best = (
            quick.figures.no_action.delay,
            quick.figures.result.delay,
            slow.figures.result.delay,
        )
        priced = share(quick.priced_delay - slow.priced_delay, slow.priced_delay)
        row(minutes, before, after, quick.count, best, slow.count, share(after - best, best), priced)


def drag(options):
    heading("Dragging a delay on Hanshin from 5 to 15 minutes.", "Updates | A second | The slowest | Worse")
    day = replace(list(seeded_delays("Hanshin"))[17], objective="passenger-delay")
    result, seconds, worse = reschedule(day, time_limit=0), [], 0
    for late in range(300, 900, 20):
        began, dragged = perf_counter(), replace(day, delays=(replace(day.delays[0], seconds=late),))
        result = reschedule(dragged, time_limit=0.08, start=result.schedule)
        seconds.append(perf_counter() - began)
        worse += result.objective > travel_time(dragged, result.no_action).delay + 1e-6
    row(len(seconds), len(seconds) / sum(seconds), f"{max(seconds):.2f} s", worse)


def travel(options):
    heading(
        f"Passenger-minutes lost by the exact measure. The paper's MILP has groups of {options.group} s.",
        "Case | Doing nothing | MILP | Its gap | Its seconds | Least travel time | Its seconds",
    )
    for name in SMALL_CASES:
        scenario, began = replace(load(CASES / f"{name}.json"), objective="travel-time"), perf_counter()
        answer = solve_with_groups(scenario, group_seconds=options.group, time_limit=options.milp_limit)
        seconds, result = perf_counter() - began, reschedule(scenario, time_limit=inf)
        milp = (travel_time(scenario, answer.schedule).lost, f"{answer.gap:.1%}") if answer else ("none", "-")
        before, after = (travel_time(scenario, each).lost for each in (result.no_action, result.schedule))
        row(f"`{name}`", before, *milp, seconds, after, result.seconds)


PARTS = {part.__name__: part for part in (cases, real, five, longer, blocked, drag, travel)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"any of {', '.join(PARTS)}; by default all")
    parser.add_argument("--lines", nargs="+", choices=LINES, default=list(REAL_LINES))
    parser.add_argument("--every", type=int, default=1, help="take every nth of a real line's 30 delays")
    parser.add_argument("--long", type=float, default=60, help="seconds for the long solves")
    parser.add_argument("--sample", type=int, default=2, help="delays of each line that get a long solve")
    parser.add_argument("--milp-limit", type=float, default=20, help="seconds for each case")
    parser.add_argument("--group", type=int, default=180, help="seconds of passengers in one group")
    parser.add_argument("--quick", action="store_true", help="--every 3 --long 10 --sample 1 --milp-limit 3")
    if parser.parse_args().quick:
        parser.set_defaults(every=3, long=10, sample=1, milp_limit=3)
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    warm_up("passenger-delay")
    for name in arguments.parts or PARTS:
        PARTS[name](arguments)
