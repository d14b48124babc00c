"""The time and memory of a stress test on a whole real day, and on the same day many times over."""

import argparse
from time import perf_counter, process_time

from diagramapp.examples.lines import model_line
from diagramapp.stress.trials import stress_test
from tests.benchmarks.measuring import heading, in_new_process, peak_megabytes, row
from tests.benchmarks.real_lines import LINES, open_line
from tests.benchmarks.workloads import repeated


def measure(name, days):
    scenario = open_line(*LINES[name])
    scenario = scenario if days == 1 else repeated(scenario, days)
    stress_test(model_line())  # This loads the kernels.
    clock, processor = perf_counter(), process_time()
    report = stress_test(scenario)
    clock, processor = perf_counter() - clock, process_time() - processor
    return (
        len(scenario.trains),
        report.tried.size,
        clock,
        processor,
        peak_megabytes(),
        report.mean_passenger_delay,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--days", type=int, default=10, help="the length of the long Hanshin, in days")
    heading(
        "A delay of 5 minutes at every departure from a stop.",
        "Line | Days | Trains | Departures | Seconds | Processor seconds | Peak MB | Mean passenger delay",
    )
    for name, days in (("Senzan", 1), ("Keihan", 1), ("Hanshin", 1), ("Hanshin", parser.parse_args().days)):
        row(name, days, *in_new_process(measure, name, days))


if __name__ == "__main__":
    main()
