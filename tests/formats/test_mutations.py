"""Whatever is done to a file, it opens or is refused with a message."""

import io
import os
import random
import re
import zipfile

import openpyxl
import pytest

from diagramapp.errors import InputError
from diagramapp.formats.demand.applying import DemandSettings, with_demand
from diagramapp.formats.demand.reading import read_demand
from diagramapp.formats.load import load
from diagramapp.formats.oudia.writing import write_oudia
from diagramapp.formats.scenario.scenario_file import dumps, loads

ROUNDS = int(os.environ.get("MUTATIONS", "40"))
ODD_VALUES = [
    b"",
    b"0",
    b"-1",
    b"3",
    b"99999999999",
    b"1e999",
    b"null",
    b"[]",
    b'"',
    b"\xff",
    b"\0",
    b".",
    b"25:61",
    b"2359",
]


def mutate(data, rng):
    place = rng.randrange(len(data))
    lines = data.splitlines(keepends=True)
    one, other = rng.randrange(len(lines)), rng.randrange(len(lines))
    words = list(re.finditer(rb"[\w:\x80-\xff]+", data))
    word = rng.choice(words)
    return rng.choice(
        [
            data[:place],
            data[:place] + rng.randbytes(1) + data[place + 1 :],
            b"".join(lines[:one] + lines[one + 1 :]),
            b"".join([*lines[:one], lines[other], *lines[one:]]),
            data[: word.start()] + rng.choice(ODD_VALUES) + data[word.end() :],
            data[: word.start()] + rng.choice(words)[0] + data[word.end() :],
        ]
    )


def outcomes(path, attempt, rounds=ROUNDS):
    """Tries mutations of the file in its place, and gives those that were refused."""
    original, refused = path.read_bytes(), []
    for seed in range(rounds):
        path.write_bytes(mutate(original, random.Random(f"{path.name} {seed}")))
        try:
            attempt()
        except InputError as error:
            refused.append(str(error))
    path.write_bytes(original)
    return refused


def sample_bytes(samples, name):
    packed = io.BytesIO()
    if name == "scenario.json":
        return dumps(load(samples / "branch.oud2")).encode()
    if name == "feed.zip":
        with zipfile.ZipFile(packed, "w") as archive:
            for table in sorted((samples / "feed").iterdir()):
                archive.writestr(zipfile.ZipInfo(table.name), table.read_bytes(), zipfile.ZIP_DEFLATED)
    elif name == "book.xlsx":
        book = openpyxl.Workbook()
        for line in (samples / "columns.csv").read_text(encoding="utf-8").splitlines():
            book.active.append(line.split(","))
        book.save(packed)
    return packed.getvalue() or (samples / name).read_bytes()


@pytest.mark.parametrize(
    "name", ["plain.oud", "branch.oud2", "calls.csv", "columns.csv", "scenario.json", "feed.zip", "book.xlsx"]
)
def test_a_mangled_timetable(samples, tmp_path, name):
    path = tmp_path / name
    path.write_bytes(sample_bytes(samples, name))

    def attempt():
        scenario = load(path)
        assert loads(dumps(scenario)) == scenario
        if scenario.source:
            write_oudia(scenario)

    assert any(message.startswith(str(path)) for message in outcomes(path, attempt))


def test_a_feed_with_a_mangled_table(feed):
    refused = [outcomes(table, lambda: load(feed), ROUNDS // 4) for table in sorted(feed.iterdir())]
    assert any(refused)


@pytest.mark.parametrize("name", ["demand_matrix.csv", "demand_pairs.csv", "demand_boardings.csv"])
def test_a_mangled_demand(samples, tmp_path, name):
    scenario, path = load(samples / "calls.csv"), tmp_path / name
    path.write_bytes((samples / name).read_bytes())
    names = [station.name for station in scenario.stations]
    assert outcomes(path, lambda: with_demand(scenario, read_demand(path, names), DemandSettings()))
