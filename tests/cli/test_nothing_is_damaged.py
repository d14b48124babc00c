import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

SAMPLES = Path(__file__).parents[1] / "formats" / "samples"


@pytest.fixture
def inputs(diagramapp, cases, tmp_path):
    """Fills the command's folder with inputs, and gives a function that reads them all."""
    shutil.copy(cases / "figure2.json", "day.json")
    shutil.copy(SAMPLES / "plain.oud", "line.oud")
    shutil.copytree(SAMPLES / "feed", "feed")
    Path("demand.csv").write_text("origin,destination,passengers\na,g,120\n")
    Path("names.csv").write_text("X,a\n")
    os.link("demand.csv", "twin.csv")
    book = openpyxl.Workbook()
    for row in (["train", "station", "dep"], ["1", "A", "8:00"], ["1", "B", "8:10"]):
        book.active.append(row)
    book.save("book.xlsx")
    return lambda: {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("import book.xlsx -o book.xlsx", "the timetable itself"),
        ("import line.oud -o book.xlsx", "another format"),
        ("solve book.xlsx --save ./book.xlsx", "the timetable itself"),
        ("solve line.oud --save line.oud", "the timetable itself"),
        ("solve line.oud --oud line.oud", "the timetable itself"),
        ("solve day.json --json ./day.json", "the timetable itself"),
        ("solve day.json --demand demand.csv --csv demand.csv", "the demand"),
        ("solve day.json --demand demand.csv --csv twin.csv", "the demand"),
        ("import day.json --demand demand.csv --demand-names names.csv -o names.csv", "list of names"),
        ("solve feed --instructions feed/stops.txt", "a table of the feed"),
        ("import feed/trips.txt -o feed/stop_times.txt", "a table of the feed"),
    ],
)
def test_an_output_never_replaces_an_input(diagramapp, inputs, command, cause):
    before = inputs()
    run = diagramapp(*command.split())
    assert (run.status, inputs()) == (2, before)
    assert cause in run.err


@pytest.mark.parametrize(
    "command",
    ["solve day.json --save day.json", "import day.json -o day.json", "import line.oud -o line.oud"],
)
def test_a_timetable_may_be_saved_over_itself_in_its_own_format(diagramapp, inputs, command):
    assert diagramapp(*command.split()).status == 0


@pytest.mark.skipif(os.name == "nt", reason="Windows has no /dev/stdout")
@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/{}"])
def test_an_output_that_is_appended_to_a_file_keeps_what_the_file_held(cases, tmp_path, name):
    collected = tmp_path / "all.json"
    collected.write_bytes(b"earlier\n")
    with collected.open("ab") as file:
        command = ["-m", "diagramapp", "import", cases / "figure1.json", "-o", name.format(file.fileno())]
        subprocess.run([sys.executable, *command], stdout=file, pass_fds=[file.fileno()], check=True)
    assert collected.read_bytes().startswith(b"earlier\n{\n")


@pytest.mark.parametrize(("error", "cause"), [(MemoryError(), "enough memory"), (KeyError("x"), "KeyError")])
def test_an_unexpected_error_has_a_status_of_its_own(diagramapp, cases, monkeypatch, error, cause):
    def fail(*_, **__):
        raise error

    monkeypatch.setattr("diagramapp.solver.reschedule.reschedule", fail)
    run = diagramapp("solve", cases / "figure2.json")
    assert run.status == 3
    assert cause in run.err
    assert "Traceback" not in run.err
