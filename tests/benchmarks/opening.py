"""How long real files take to open, in how much memory, and how that grows with the number of trains."""

import tempfile
import time
from pathlib import Path

from diagramapp.errors import InputError
from diagramapp.formats.load import load
from diagramapp.formats.oudia.cells import parse_cell
from diagramapp.formats.oudia.reading import SIDES
from diagramapp.formats.oudia.tree import encode, parse
from diagramapp.formats.results.result_csv import csv_bytes
from diagramapp.timetable.clock import format_clock
from tests.benchmarks.measuring import in_new_process, peak_megabytes
from tests.benchmarks.workloads import REAL_DATA, real_line, repeated


def measure(path):
    """Trains, seconds, CPU seconds and peak megabytes, or the reason for a refusal."""
    start, cpu = time.perf_counter(), time.process_time()
    try:
        trains = len(load(path).trains)
    except InputError as error:
        return str(error).removeprefix(f"{path}: ")
    return trains, time.perf_counter() - start, time.process_time() - cpu, peak_megabytes()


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


def call_list(trains, path):
    """The trains' stated times, a row a call."""
    rows = [
        (train.id, train.type, call.station, *(stated(call, event) for event in ("arr", "dep")))
        for train in trains
        for call in train.calls
        if call.stop
    ]
    path.write_bytes(csv_bytes([("train", "type", "station", "arr", "dep"), *rows]))
    return path


def stated(call, event):
    return "" if event in call.estimated else format_clock(call.time(event))


def small_and_large(folder):
    """Pairs of files with the same traffic, the second with about ten times the trains."""
    yield (
        "Hanshin as .oud, two hours and the day",
        [hanshin_with(hours, folder) for hours in ((12, 14), (0, 24))],
    )
    trains = sorted(repeated(real_line("hanshin"), 4).trains, key=lambda train: train.calls[0].departure)
    parts = trains[: len(trains) // 10], trains
    yield (
        "Hanshin as CSV, a morning and four days",
        [call_list(part, folder / f"{len(part)}.csv") for part in parts],
    )


def main():
    real_line("hanshin")  # stops with the reason if the real files are absent
    print("| File | Trains | Seconds | CPU seconds | Peak MB |\n|---|--:|--:|--:|--:|")
    for path in sorted([*REAL_DATA.glob("oudia/*"), *REAL_DATA.glob("gtfs/*")]):
        found = in_new_process(measure, path)
        cells = f"{found} | | |" if isinstance(found, str) else "{} | {:.2f} | {:.2f} | {:.0f}".format(*found)
        print(f"| {path.name} | {cells} |", flush=True)
    print("\n| Growth | Trains | CPU seconds | Times the trains | Times the cost |\n|---|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        for name, paths in small_and_large(Path(folder)):
            (few, _, short, _), (many, _, long, _) = (in_new_process(measure, path) for path in paths)
            growth = f"{many / few:.1f} | {long / short:.1f}"
            print(f"| {name} | {few}, {many} | {short:.2f}, {long:.2f} | {growth} |")


if __name__ == "__main__":
    main()
