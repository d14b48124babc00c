"""The tree engine, the HiGHS engine and SCIP side by side: python -m tests.benchmarks.solving [PART...]"""

import argparse
import random
import sys
from functools import partial
from math import inf
from pathlib import Path
from statistics import geometric_mean, median
from time import perf_counter

from diagramapp import Blockage, Delay, reschedule
from diagramapp.network.build import build_network
from diagramapp.network.components import independent_parts
from diagramapp.network.turnaround_inference import infer_turnarounds
from diagramapp.solver.branch_and_bound.prover import Prover
from diagramapp.solver.branch_and_bound.root import find_root
from diagramapp.solver.control import Control
from diagramapp.solver.reschedule import warm_up
from tests.benchmarks.measuring import heading, in_new_process, peak_megabytes, row
from tests.benchmarks.solvers import SOLVERS
from tests.benchmarks.workloads import cases, real_line, repeated, seeded_delays

GOOD = 1.02
"""An answer is good if it is within this factor of the best that any solver finds."""

SINGLE_TRACK = ("senzan", "maizuru-obama", "utsube", "sagano")
GROUPS = {
    "table2": lambda: [case[:2] for case in cases("table2")],
    "commuter": lambda: [case[:2] for case in cases("commuter")],
    "hanshin-short": lambda: seeded_delays("hanshin", minutes=(3, 10)),
    **{name: partial(seeded_delays, name) for name in ("hanshin", "caltrain", *SINGLE_TRACK)},
}
TREE_ONLY = ("hanshin-short", *SINGLE_TRACK)
SCIP_PROOF_SECONDS = 300  # The speed ratio on Table 2 needs SCIP's proofs.


def run_cases(group, chosen, solver, limit):
    """The run of each case in the slice `chosen` by its name, and the process's peak memory."""
    scenarios = GROUPS[group]()[chosen]
    return {name: SOLVERS[solver](scenario, limit) for name, scenario in scenarios}, peak_megabytes()


def run_group(group, solver, options):
    """Each case is solved once. On Table 2, the tree engine gets a new process for each."""
    limit = options.tree_seconds if solver == "tree" else options.peer_seconds
    if group == "table2" and solver == "SCIP":
        limit = SCIP_PROOF_SECONDS
    if group == "table2" and solver == "tree":
        places = range(0, len(GROUPS[group]()), options.every)
        each = [in_new_process(run_cases, group, slice(place, place + 1), solver, limit) for place in places]
        return {name: run for runs, _ in each for name, run in runs.items()}, max(peak for _, peak in each)
    return in_new_process(run_cases, group, slice(None, None, options.every), solver, limit)


def compare(group, options):
    """Prints a row a case, and returns each solver's runs and peak memory."""
    solvers = ["tree"] if group in TREE_ONLY else ["tree", *options.peers]
    measured = {solver: run_group(group, solver, options) for solver in solvers}
    heading(
        f"{group}: seconds to a good answer; to the proof, or else the gap; nodes",
        "Case | Best D | " + " | ".join(solvers),
    )
    for name in measured["tree"][0]:
        runs = [runs[name] for runs, _ in measured.values()]
        best = min(run.cost for run in runs)
        row(name, best, *(describe(run, best) for run in runs))
    return measured


def describe(run, best):
    if not run.trace:
        return "too large"
    if run.proven and run.cost > best * 1.0001 + 0.001:
        return f"WRONG PROOF of {run.cost}"
    end = duration(run.seconds) if run.proven else f"{run.gap_at(inf):.1%}"
    return f"{duration(run.seconds_to(GOOD * best))}; {end}; {run.nodes:,}"


def duration(seconds):
    return (
        "never" if seconds == inf else f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"
    )


def summarise(groups):
    heading(
        "Medians over each group's cases. A case that is not proven, or not answered, counts as the slowest.",
        "Cases | Solver | Proven | Too large | Good answer | Proof | Slowest | Worst gap | Nodes | Peak MB",
    )
    for group, measured in groups.items():
        best = {name: min(runs[name].cost for runs, _ in measured.values()) for name in measured["tree"][0]}
        for solver, (runs, megabytes) in measured.items():
            row(
                group,
                solver,
                f"{sum(run.proven for run in runs.values())} of {len(runs)}",
                sum(not run.trace for run in runs.values()),
                duration(median(run.seconds_to(GOOD * best[name]) for name, run in runs.items())),
                duration(median(map(seconds_to_prove, runs.values()))),
                duration(max(map(seconds_to_prove, runs.values()))),
                f"{max(run.gap_at(inf) for run in runs.values()):.1%}",
                f"{median(run.nodes for run in runs.values()):,.0f}",
                round(megabytes),
            )


def seconds_to_prove(run):
    return run.seconds if run.proven else inf


def report_speed_ratio(measured):
    (tree, _), (scip, _) = measured["tree"], measured["SCIP"]
    ratios = [scip[name].seconds / run.seconds for name, run in tree.items()]
    heading(
        "Table 2: the seconds of SCIP's search alone, divided by those of the tree engine's whole solve",
        "Cases | Geometric mean | Least | Most",
    )
    row(len(ratios), *(f"{ratio:,.0f}" for ratio in (geometric_mean(ratios), min(ratios), max(ratios))))


def time_long_day(days):
    """Median seconds to build an unseen plan's arrays, for one core to search them, and for a whole solve."""
    warm_up()
    times = []
    for _ in range(5):
        scenario = repeated(real_line("hanshin"), days).adding(Delay("767", "野田", "dep", 900))
        times.append((*time_building_and_search(scenario), reschedule(scenario, time_limit=60).seconds))
    return *map(median, zip(*times, strict=True)), peak_megabytes()


def time_building_and_search(scenario):
    began = perf_counter()
    network = build_network(scenario)
    down, *_ = independent_parts(network)
    prover = Prover(find_root(network), down, Control())
    prover.prepare()
    built = perf_counter()
    prover.run_round(inf)
    return built - began, perf_counter() - built


def report_scaling():
    heading(
        "Hanshin's 767 leaves 野田 15 minutes late, in a longer day. The whole solve reuses the plan.",
        "Days | Building | Search | Whole solve | Peak MB",
    )
    for days in (1, 10):
        *seconds, megabytes = in_new_process(time_long_day, days)
        row(days, *map(duration, seconds), round(megabytes))


def solve_many_delays(count):
    line, dice = real_line("hanshin"), random.Random(1)
    delays = [
        Delay(train.id, dice.choice(train.calls[:-1]).station, "dep", dice.randint(60, 600))
        for train in dice.choices(line.trains, k=count)
    ]
    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
    result = reschedule(line.adding(*delays))
    return result.no_action_cost.total, result.objective, f"{result.gap:.0%}", round(peak_megabytes())


def report_many_delays():
    heading(
        "Hanshin with delays of 1 to 10 minutes all day, after 10 s, in 4 GB of address space on Linux",
        "Delays | D, doing nothing | D | Gap | Peak MB",
    )
    row(1000, *in_new_process(solve_many_delays, 1000))


def report_blockages():
    heading(
        "Hanshin with turnarounds, blocked between 尼崎 and 出屋敷 from 08:00: D, and the gap",
        "Blockage | Doing nothing | After 2 s | After 10 s",
    )
    day = infer_turnarounds(real_line("hanshin"))
    for minutes, both_ways in ((20, False), (20, True), (60, True)):
        blocked = day.adding(Blockage("尼崎", "出屋敷", 8 * 3600, 8 * 3600 + 60 * minutes, both_ways))
        results = [reschedule(blocked, time_limit=limit) for limit in (2, 10)]
        row(
            f"{minutes} minutes, {'both ways' if both_ways else 'one way'}",
            f"{results[0].no_action_cost.total:,.0f}",
            *(f"{result.objective:,.0f}; {result.gap:.0%}" for result in results),
        )


def main():
    reports = {"scaling": report_scaling, "many-delays": report_many_delays, "blockages": report_blockages}
    parts = [*GROUPS, *reports]
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.solving", description=__doc__)
    add = parser.add_argument
    add("parts", nargs="*", help=f"of {', '.join(parts)}; all unless given")
    add("--peers", nargs="*", choices=["HiGHS", "SCIP"], default=["HiGHS", "SCIP"], help="may be none")
    add("--tree-only", dest="peers", action="store_const", const=[], help="the same as no peers")
    add("--every", type=int, default=1, metavar="N", help="take only every Nth case of each group")
    add("--tree-seconds", type=float, default=60, help="the limit of the tree engine on a case")
    add("--peer-seconds", type=float, default=10, help="the limit of HiGHS and SCIP on a case")
    add("--plot", type=Path, default=Path("output/cost-against-time.png"))
    options = parser.parse_args()
    chosen = options.parts or parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    if groups := {group: compare(group, options) for group in GROUPS if group in chosen}:
        summarise(groups)
    if "SCIP" in groups.get("table2", ()):
        report_speed_ratio(groups["table2"])
    if any(len(measured) > 1 for measured in groups.values()):
        from tests.benchmarks.cost_plot import plot

        plot(groups, options.plot)
        print(f"\nWrote {options.plot}")
    for name, report in reports.items():
        if name in chosen:
            report()


if __name__ == "__main__":
    main()
