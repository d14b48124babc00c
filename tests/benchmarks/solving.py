"""The tree engine, the HiGHS engine and SCIP side by side: python -m tests.benchmarks.solving [PART...]"""

import argparse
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

GROUPS = {
    "table2": lambda: [case[:2] for case in cases("table2")],
    "commuter": lambda: [case[:2] for case in cases("commuter")],
    "hanshin-short": lambda: seeded_delays("hanshin", minutes=(3, 10)),
    "hanshin": lambda: seeded_delays("hanshin"),
    "caltrain": lambda: seeded_delays("caltrain"),
}


def run_group(group, solver, limit):
    """Each case's run by its name, and the process's peak memory."""
    scenarios = GROUPS[group]()
    SOLVERS[solver](cases("table2-5x6-600")[0][1], limit)  # Loads the libraries.
    return {name: SOLVERS[solver](scenario, limit) for name, scenario in scenarios}, peak_megabytes()


def compare(group, options):
    """Prints a row a case, and returns each solver's runs and peak memory."""
    limits = {"tree": 60, "HiGHS": options.peer_seconds, "SCIP": options.peer_seconds}
    if group == "table2":
        limits["SCIP"] = 300  # The speed ratio needs its proofs.
    solvers = ["tree"] if group == "hanshin-short" else options.solvers
    measured = {solver: in_new_process(run_group, group, solver, limits[solver]) for solver in solvers}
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
        "Cases | Solver | Proven | Too large | Good answer | Proof | Worst gap | Nodes | Peak MB",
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
                f"{max(run.gap_at(inf) for run in runs.values()):.1%}",
                f"{median(run.nodes for run in runs.values()):,.0f}",
                round(megabytes),
            )


def seconds_to_prove(run):
    return run.seconds if run.proven else inf


def report_targets(groups):
    heading("The tree engine against its targets", "Figure | Value")
    tree = {group: measured["tree"][0] for group, measured in groups.items()}
    if "SCIP" in groups.get("table2", ()):
        ratios = [
            groups["table2"]["SCIP"][0][name].seconds / run.seconds for name, run in tree["table2"].items()
        ]
        row(
            "Table 2, times SCIP's speed: geometric mean; least",
            f"{geometric_mean(ratios):,.0f}; {min(ratios):,.0f}",
        )
    if "table2" in tree:
        row("Table 2, slowest proof", duration(max(map(seconds_to_prove, tree["table2"].values()))))
    for name, _, known in cases("commuter") if "commuter" in tree else ():
        run = tree["commuter"][name]
        row(
            f"{name}: best known value reached; proven",
            f"{duration(run.seconds_to(known * 1.000002))}; {duration(seconds_to_prove(run))}",
        )
    if "hanshin-short" in tree:
        proofs = sorted(map(seconds_to_prove, tree["hanshin-short"].values()))
        row(
            "Hanshin up to 10 minutes, proof: median; 9 in 10",
            f"{duration(median(proofs))}; {duration(proofs[len(proofs) * 9 // 10 - 1])}",
        )
    if "hanshin" in tree:
        excess = max(run.cost_at(1) / run.cost - 1 for run in tree["hanshin"].values())
        row("Hanshin up to 30 minutes, cost after 1 s above that after 60 s: worst", f"{excess:.1%}")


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
    down, _ = independent_parts(network)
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
    parts = [*GROUPS, "scaling", "blockages"]
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks.solving", description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(parts)}; all unless given")
    parser.add_argument(
        "--peer-seconds", type=float, default=10, help="the limit of HiGHS and SCIP on a case"
    )
    parser.add_argument(
        "--tree-only", dest="solvers", action="store_const", const=["tree"], default=[*SOLVERS]
    )
    parser.add_argument("--plot", type=Path, default=Path("output/cost-against-time.png"))
    options = parser.parse_args()
    chosen = options.parts or parts
    if unknown := set(chosen) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    if groups := {group: compare(group, options) for group in GROUPS if group in chosen}:
        from tests.benchmarks.cost_plot import plot

        summarise(groups)
        report_targets(groups)
        plot(groups, options.plot)
        print(f"\nWrote {options.plot}")
    if "scaling" in chosen:
        report_scaling()
    if "blockages" in chosen:
        report_blockages()


if __name__ == "__main__":
    main()
