"""What shows only in a process of its own."""

import json
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from diagramapp import Delay, load, reschedule, save

PROGRAM = [sys.executable, "-m", "diagramapp"]
PROJECT = Path(__file__).parents[2]


def test_help_imports_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "diagramapp", "solve", "--help"]
    run = subprocess.run(command, cwd=PROJECT, capture_output=True, text=True, check=True)
    assert "--block FROM TO START END" in run.stdout
    imported = {line.rpartition("|")[2].strip() for line in run.stderr.splitlines()}
    assert "argparse" in imported
    assert not imported & {"numpy", "numba", "PySide6"}


def best_costs(progress_lines):
    for line in progress_lines:
        if found := re.search(rb"best ([\d,.]+), bound [\d,.]+, gap [\d.]+%", line):
            yield float(found[1].replace(b",", b""))


@pytest.mark.skipif(os.name == "nt", reason="a child cannot be sent Ctrl+C there")
def test_a_long_solve_shows_progress_and_ctrl_c_keeps_the_best_answer(cases, tmp_path):
    day = load(cases / "commuter-30x60-1200.json")
    for train in day.trains[2::7]:  # So many delays leave it far from a proof.
        day = day.adding(Delay(train.id, train.calls[9].station, "dep", 1800))
    path, out = tmp_path / "day.json", tmp_path / "result.json"
    save(day, path)
    no_action = reschedule(day, time_limit=0.01).no_action_cost.total
    command = [*PROGRAM, "solve", path, "--time-limit", "60", "--json", out]
    with subprocess.Popen(command, cwd=PROJECT, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        shown = next(best for best in best_costs(process.stderr) if best < no_action - 1)
        process.send_signal(signal.SIGINT)
        process.stderr.read()
    result = json.loads(out.read_bytes())
    assert (process.returncode, result["status"]) == (0, "feasible")
    assert result["objective"] <= shown + 0.1
    assert result["seconds"] < 60


def test_japanese_names_survive_a_console_that_cannot_show_them(cases, tmp_path):
    path = tmp_path / "day.json"
    path.write_bytes((cases / "figure2.json").read_bytes().replace(b'"b"', '"野田"'.encode()))
    narrow = {"cwd": PROJECT, "env": os.environ | {"PYTHONIOENCODING": "ascii"}}
    assert b"Optimal" in subprocess.check_output([*PROGRAM, "solve", path], **narrow)
    assert "野田" in subprocess.check_output([*PROGRAM, "solve", path, "--csv", "-"], **narrow).decode()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="there is no device that acts as a full disk")
def test_a_full_disk_behind_standard_output_gets_one_message(cases):
    with Path("/dev/full").open("wb") as full:
        command = [*PROGRAM, "solve", cases / "figure2.json", "--quiet", "--json", "-"]
        run = subprocess.run(command, cwd=PROJECT, stdout=full, stderr=subprocess.PIPE, text=True)
    assert run.returncode == 2
    assert run.stderr.startswith("diagramapp: error:")
    assert run.stderr.count("\n") == 1


def test_a_mistyped_command_does_not_open_the_editor(diagramapp):
    run = diagramapp("slove")
    assert run.status == 2
    assert "neither a command nor a file" in run.err


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_the_editor_says_that_it_needs_a_display(diagramapp, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    run = diagramapp()
    assert run.status == 2
    assert "needs a display" in run.err


def test_a_file_alone_opens_in_the_editor(diagramapp, cases, monkeypatch):
    opened = []
    monkeypatch.setattr("diagramapp.editor.application.main", lambda path: opened.append(path) or 0)
    assert diagramapp(cases / "figure2.json").status == 0
    assert opened == [cases / "figure2.json"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux needs system packages")
def test_the_editor_names_the_library_that_the_system_lacks(diagramapp, monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr("diagramapp.system_packages._loads", lambda name: not re.search("icccm|qxcb", name))
    run = diagramapp()
    assert run.status == 2
    assert "This system lacks libxcb-icccm.so.4." in run.err
