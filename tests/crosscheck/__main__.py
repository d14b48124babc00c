"""Cross-check many random scenarios, and save those that fail: `python -m tests.crosscheck 0 3000`."""

import argparse
import sys
from pathlib import Path

from tqdm import trange

from diagramapp.formats.scenario.scenario_file import save
from tests.crosscheck.comparison import disagreements
from tests.crosscheck.scenarios import random_scenario

parser = argparse.ArgumentParser(prog="python -m tests.crosscheck", description=__doc__)
parser.add_argument("first", type=int, help="the first seed")
parser.add_argument("stop", type=int, help="the seed after the last")
parser.add_argument("--folder", type=Path, default=Path("output"), help="for the scenarios that fail")
options = parser.parse_args()

failed = 0
for seed in (progress := trange(options.first, options.stop, disable=None)):
    tiny = seed % 4 == 0
    try:
        scenario = None
        scenario = random_scenario(seed, tiny=tiny, disruptions=seed % 3 > 0, single_track=seed % 5 > 1)
        found = disagreements(scenario, enumerate_all=tiny)
    except Exception as error:  # One crash must not end a long run.
        found = [repr(error)]
    if found:
        failed += 1
        progress.write(f"seed {seed}: {'; '.join(found[:3])}")
        if scenario:
            options.folder.mkdir(exist_ok=True)
            save(scenario, options.folder / f"seed-{seed}.json")
print(f"{failed} of {options.stop - options.first} scenarios failed")
sys.exit(bool(failed))
