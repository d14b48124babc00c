import csv
import json
import struct
from pathlib import Path

import pytest

from diagramapp.formats.load import load
from diagramapp.timetable.disturbances import (
    Blockage,
    Cancellation,
    Connection,
    Delay,
    FixedTime,
    Pin,
    SpeedRestriction,
    TrackClosure,
)

LATE = ("--delay", "3", "b", "arr", "600")
SEVEN_TWENTY, SEVEN_THIRTY = 26400, 27000


@pytest.fixture
def solve(diagramapp, cases):
    """Solves the model line, which has no delay of its own."""
    return lambda *flags: diagramapp("solve", cases / "figure1.json", *flags)


def test_a_delay_flag_gives_figure_2_and_standard_output_holds_only_the_json(solve):
    run = solve(*LATE, "--json", "-", "--csv", "out.csv")
    result = json.loads(run.out)
    assert (run.status, result["status"]) == (0, "optimal")
    assert result["objective"] == pytest.approx(2458.5212)
    assert result["no_action"]["objective"] == pytest.approx(2536.7115)
    assert result["travel_time"]["no_action"] == pytest.approx(14074.47)
    leaves_b = {train["id"]: train["calls"][1]["dep"] for train in result["trains"]}
    assert leaves_b["4"] < leaves_b["3"]


def test_the_summary_sets_the_result_beside_doing_nothing_and_says_what_to_do(solve):
    out = solve(*LATE, "--instructions", "do.txt").out
    assert "Optimal for the paper's cost D, proven" in out
    assert "D, with alpha 0.5 2,536.7 2,458.5 -78.2" in " ".join(out.split())
    passing = next(
        line for line in Path("do.txt").read_text(encoding="utf-8").splitlines() if " pass " in line
    )
    assert "at b: let" in passing
    assert passing in out


def test_on_single_track_the_summary_says_how_to_allow_a_longer_wait(diagramapp, cases):
    late = ("solve", cases / "tracks" / "single-1.json", "--objective", "passenger-delay")
    assert "add --max-hold 900" in diagramapp(*late).out
    assert "--max-hold" not in diagramapp(*late, "--max-hold", "900").out


def test_the_summary_names_the_flag_when_d_loses_to_doing_nothing(solve):
    assert "add --objective passenger-delay" in solve(*LATE, "--rules", "dispatch").out
    assert "--objective" not in solve(*LATE, "--rules", "dispatch", "--objective", "passenger-delay").out


def test_the_json_gives_passenger_delay_and_what_each_instruction_saves(solve):
    flags = (*LATE, "--rules", "dispatch", "--objective", "passenger-delay", "--json", "-")
    best_one = json.loads(solve(*flags, "--max-instructions", "1").out)
    delay, [instruction] = best_one["passenger_delay"], best_one["instructions"]
    assert delay["no_action"] == pytest.approx(1346.2, abs=0.1)
    assert best_one["objective"] == pytest.approx(delay["result"])
    assert (instruction["station"], instruction["trains"]) == ("b", ["4", "3"])
    assert instruction["saves"] == pytest.approx(delay["no_action"] - delay["result"], abs=0.01)
    assert json.loads(solve(*flags, "--instruction-price", "500").out)["instructions"] == []


def test_an_answer_without_proof_is_not_called_optimal(diagramapp, cases):
    run = diagramapp("solve", cases / "commuter-30x60-1200.json", "--time-limit", "0")
    assert run.status == 0
    assert "The best found" in run.out
    assert "Optimal" not in run.out


def test_settings_replace_those_of_the_file(solve):
    assert json.loads(solve(*LATE, "--alpha", "0.1", "--json", "-").out)["objective"] == pytest.approx(
        3623.7532
    )
    assert json.loads(solve("--rules", "dispatch", "--json", "-").out)["objective"] == 0


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--passable-delay 4 c dep 900", Delay("4", "c", "dep", 900, passable=True)),
        ("--pin b 3 4", Pin("b", "3", "4")),
        ("--block c d 07:20 07:30", Blockage("c", "d", SEVEN_TWENTY, SEVEN_THIRTY)),
        ("--block-both d c 07:20 07:30", Blockage("d", "c", SEVEN_TWENTY, SEVEN_THIRTY, True)),
        ("--slow c d 07:20 07:30 60", SpeedRestriction("c", "d", SEVEN_TWENTY, SEVEN_THIRTY, 60)),
        ("--slow-both c d 07:20 07:30 60", SpeedRestriction("c", "d", SEVEN_TWENTY, SEVEN_THIRTY, 60, True)),
        ("--close-track c down 07:20 07:30", TrackClosure("c", "down", SEVEN_TWENTY, SEVEN_THIRTY)),
        ("--cancel 5", Cancellation("5")),
        ("--end-short 5 d", Cancellation("5", "d")),
        ("--fix 3 c dep 07:30", FixedTime("3", "c", "dep", SEVEN_THIRTY)),
        ("--connect c 4 3 120", Connection("c", "4", "3", 120)),
    ],
)
def test_each_disruption_has_a_flag_that_is_solved_and_saved(solve, flags, expected):
    assert solve(*flags.split(), "--rules", "dispatch", "--save", "saved.json").status == 0
    assert load("saved.json").disturbances == (expected,)


def test_a_cancelled_call_has_no_times(solve):
    result = json.loads(solve("--end-short", "5", "d", "--json", "-").out)
    assert result["trains"][4]["calls"][-1] == {"station": "g", "arr": None, "dep": None, "track": None}
    rows = list(csv.DictReader(solve("--end-short", "5", "d", "--csv", "-").out.splitlines()))
    assert [row["station"] for row in rows if row["train"] == "5" and row["optimised_arr"]] == list("abcd")


def test_rolling_on_keeps_what_has_happened(solve, diagramapp):
    first = json.loads(solve(*LATE, "--accept", "07:30", "--save", "running.json", "--json", "-").out)
    second = json.loads(diagramapp("solve", "running.json", "--delay", 9, "d", "dep", 300, "--json", "-").out)
    assert second["now"] == SEVEN_THIRTY
    before, after = (
        [call["dep"] for train in result["trains"] for call in train["calls"]] for result in (first, second)
    )
    happened = [(old, new) for old, new in zip(before, after, strict=True) if old < SEVEN_THIRTY - 1]
    assert max(abs(old - new) for old, new in happened) < 1
    assert after != before


def test_an_infeasible_pin_is_named_and_only_the_json_is_written(solve):
    run = solve("--pin", "b", "5", "3", "--json", "out.json", "--csv", "out.csv")
    assert run.status == 1
    assert "3 leaves b after 5" in run.err
    assert json.loads(Path("out.json").read_bytes())["status"] == "infeasible"
    assert not Path("out.csv").exists()


@pytest.mark.parametrize(
    ("flags", "pixels"),
    [
        ("--size 900x600", (900, 600)),
        ("--size 900x600 --dpi 192", (900, 600)),
        ("--size 4x3in --dpi 300", (1200, 900)),
    ],
)
def test_a_png_has_the_size_that_was_asked_for(solve, qapp, flags, pixels):
    assert solve(*LATE, "--png", "out.png", *flags.split()).status == 0
    assert struct.unpack(">II", Path("out.png").read_bytes()[16:24]) == pixels


def test_the_picture_flags_choose_the_dashed_layer_and_the_period(solve, qapp):
    solve(*LATE, "--svg", "usual.svg")
    solve(*LATE, "--svg", "chosen.svg", "--dashed", "plan", "--range", "07:30", "07:50", "--title", "Monday")
    usual, chosen = (Path(name).read_text(encoding="utf-8") for name in ("usual.svg", "chosen.svg"))
    assert [text in usual for text in (">Doing nothing<", ">Plan<", ">07:10<", "Monday")] == [
        True,
        False,
        True,
        False,
    ]
    assert [text in chosen for text in (">Doing nothing<", ">Plan<", ">07:10<", "Monday")] == [
        False,
        True,
        False,
        True,
    ]


def test_the_result_can_go_back_to_oudia(solve):
    solve(*LATE, "--oud", "out.oud")
    assert load("out.oud").trains[2].calls[1].departure > SEVEN_TWENTY


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("--delay 99 b arr 600", "99"),
        ("--delay 3 z arr 600", '"z"'),
        ("--delay 3 b both 600", "arr, dep"),
        ("--delay 3 b arr -5", "-5"),
        ("--delay 3 b arr 1.5", "whole number"),
        ("--pin g 3 4", "does not run on"),
        ("--block c d 07:30 07:20", "must end after"),
        ("--turnaround 1 2 60", "One ends at g"),
        ("--alpha 1.5", "from 0 to 1"),
        ("--alpha nan", "from 0 to 1"),
        ("--max-instructions -1", "whole number"),
        ("--now soon", "not a time"),
        ("--time-limit -1", "at least 0"),
        ("--png missing/out.png", "Cannot write"),
        ("--png .", "Cannot write"),
        ("--png -", "name of a file"),
        ("--png out.png --size 10x10", "too small"),
        ("--png out.png --size big", "not a size"),
        ("--range 08:00 07:00", "must end after"),
        ("--json kept.csv", "same file"),
        ("--json - --lp -", "Only one"),
        ("--accept 07:30", "needs --save"),
    ],
)
def test_bad_input_gets_one_message_and_changes_no_file(solve, qapp, tmp_path, flags, cause):
    Path("kept.csv").write_text("old")
    run = solve("--csv", "kept.csv", *flags.split())
    assert (run.status, run.out) == (2, "")
    assert run.err.count("error:") == 1
    assert cause in run.err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"kept.csv": "old"}
