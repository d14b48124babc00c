"""The scenarios that the benchmarks share."""

import csv
import random
import sys
from dataclasses import replace
from functools import cache
from pathlib import Path

from diagramapp.formats.load import load
from diagramapp.timetable.disturbances import Delay

CASES = Path(__file__).resolve().parents[1] / "cases"
REAL_DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
REAL_LINES = {
    "hanshin": "oudia/hanshin_main.oud",
    "caltrain": "gtfs/caltrain_2017-07-24.zip",
    "senzan": "oudia/senzan_2023.oud2",
    "maizuru-obama": "oudia/maizuru_obama_2005.oud",
    "utsube": "oudia/utsube_2004.oud",
    "sagano": "oudia/sagano_2005.oud",
}


def cases(prefix):
    """(name, scenario, best known objective) for each reference case whose name starts so."""
    with (CASES / "expected.csv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["case"].startswith(prefix)]
    return [(row["case"], load(CASES / f"{row['case']}.json"), float(row["objective"])) for row in rows]


@cache
def real_line(name):
    """A whole weekday in both directions, with the demand that the importer estimates."""
    path = REAL_DATA / REAL_LINES[name]
    if not path.exists():
        sys.exit(f"This benchmark needs {path}, which the project may not ship.")
    return load(path)


def seeded_delays(name, count=20, minutes=(3, 30), seed=1):
    """(label, scenario) pairs: any train leaves any of its stops late, by delays that span the range."""
    scenario, rng = real_line(name), random.Random(f"{name} {minutes} {seed}")
    delayed = []
    for index in range(count):
        train = rng.choice(scenario.trains)
        call = rng.choice([call for call in train.calls[:-1] if call.stop] or train.calls[:1])
        late = round(minutes[0] + (minutes[1] - minutes[0]) * index / max(count - 1, 1))
        label = f"{name} {train.id} at {call.station} +{late} min"
        delayed.append((label, scenario.adding(Delay(train.id, call.station, "dep", 60 * late))))
    return delayed


def repeated(scenario, days):
    """The same service on so many days in a row, as one long day."""
    trains = [
        replace(
            train,
            id=f"{train.id}/{day}" if day else train.id,
            calls=tuple(
                replace(call, arrival=call.arrival + 86400 * day, departure=call.departure + 86400 * day)
                for call in train.calls
            ),
        )
        for day in range(days)
        for train in scenario.trains
    ]
    return replace(scenario, trains=tuple(trains))
