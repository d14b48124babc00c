"""How long real files take to open, in how much memory, and how that grows with the number of trains."""

import multiprocessing
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from diagramapp.errors import InputError
from diagramapp.formats.opening import load
from diagramapp.formats.oudia.cells import parse_cell
from diagramapp.formats.oudia.reading import SIDES
from diagramapp.formats.oudia.tree import encode, parse
from tests.benchmarks.workloads import REAL_DATA, real_line


def measure(path):
    """Trains, seconds, CPU seconds and peak megabytes, or the reason for a refusal."""
    start, cpu = time.perf_counter(), time.process_time()
    try:
        trains = len(load(path).trains)
    except InputError as error:
        return str(error).removeprefix(f"{path}: ")
    return trains, time.perf_counter() - start, time.process_time() - cpu, peak_megabytes()


def peak_megabytes():
    if sys.platform == "win32":
        return float("nan")
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def in_new_process(path):
    """So that no cache is warm, and the peak of memory is this file's."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(measure, path).result()


def hanshin_with(hours, folder):
    """Hanshin's weekday with only the trains that start in those hours, so the traffic is as dense."""
    root = parse(real_line("hanshin").source.text)
    line = root.blocks("Rosen")[0]
    diagram = line.blocks("Dia")[0]
    line.replace_blocks("Dia", [diagram])
    for side in (half for name in SIDES for half in diagram.blocks(name)):
        side.entries = [train for train in side.blocks("Ressya") if hours[0] <= start_hour(train) < hours[1]]
    path = folder / f"hanshin-{hours[0]}.oud"
    path.write_bytes(encode(root, second=False))
    return path


def start_hour(train):
    cells = map(parse_cell, train.get("EkiJikoku").split(","))
    return next((cell.departure for cell in cells if cell.departure is not None), 0) / 3600


def main():
    print("| File | Trains | Seconds | CPU seconds | Peak MB |\n|---|--:|--:|--:|--:|")
    for path in sorted([*REAL_DATA.glob("oudia/*"), *REAL_DATA.glob("gtfs/*")]):
        found = in_new_process(path)
        cells = f"{found} | | |" if isinstance(found, str) else "{} | {:.2f} | {:.2f} | {:.0f}".format(*found)
        print(f"| {path.name} | {cells} |", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        few, many = (in_new_process(hanshin_with(hours, Path(folder))) for hours in ((12, 14), (0, 24)))
    print(
        f"\nHanshin, two hours against the day: {many[0] / few[0]:.1f} times the trains "
        f"take {many[2] / few[2]:.1f} times the CPU time ({few[2]:.2f} s and {many[2]:.2f} s)."
    )


if __name__ == "__main__":
    main()
