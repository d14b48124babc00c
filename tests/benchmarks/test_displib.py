import json
import subprocess
import sys
import zipfile

import pytest

from tests.benchmarks.displib.__main__ import solve
from tests.benchmarks.displib.adapter import Unsupported


def train(start, *stages):
    """Each stage is its seconds, and the names of the resources of which the train takes one."""
    stages = [(0, [None]), *stages, (0, [None])]
    operations = []
    for place, (seconds, names) in enumerate(stages):
        following = len(operations) + len(names)
        successors = [following + n for n in range(len(stages[place + 1][1]))] if stages[place + 1 :] else []
        for name in names:
            resources = [{"resource": name}] if name else []
            operation = {"min_duration": seconds, "resources": resources, "successors": successors}
            operations.append(operation | ({"start_lb": start} if place else {"start_ub": 0}))
    return operations


def problem(*trains_and_due_times):
    return {
        "trains": [operations for operations, _ in trains_and_due_times],
        "objective": [
            {
                "type": "op_delay",
                "train": number,
                "operation": len(operations) - 1,
                "threshold": due,
                "coeff": 1,
            }
            for number, (operations, due) in enumerate(trains_and_due_times)
        ],
    }


def opposing_trains(tracks_between):
    """Two single sections of 100 s each. The trains are due in 200 s, and the second starts 10 s later."""
    west, between, east = (100, ["west"]), (0, tracks_between), (100, ["east"])
    return problem((train(0, west, between, east), 200), (train(10, east, between, west), 210))


def test_trains_cross_at_a_loop():
    answer = solve(opposing_trains(["1", "2"]), seconds=60)
    assert answer.solution["objective_value"] == answer.bound == 10
    at_the_loop = [event for event in answer.solution["events"] if event["operation"] in (2, 3)]
    assert [(event["time"], event["operation"]) for event in at_the_loop] == [(100, 2), (110, 3)]


def test_without_a_loop_they_cannot_swap_places_so_one_waits_outside():
    answer = solve(opposing_trains(["1"]), seconds=60)
    assert answer.solution["objective_value"] == answer.bound == 190
    at_200 = [
        (event["train"], event["operation"]) for event in answer.solution["events"] if event["time"] == 200
    ]
    assert at_200 == [(0, 4), (1, 1)]  # The release is listed before the taking.


def test_a_problem_of_another_kind_is_refused():
    uneven = problem((train(0, (10, ["1", "2"])), 10), (train(0, (10, ["1"])), 10))
    with pytest.raises(Unsupported, match="different sets of tracks"):
        solve(uneven, seconds=60)


@pytest.mark.parametrize(("name", "best_known"), [("nor1_critical_4", 1506), ("nor1_full_2", 6046)])
def test_a_norwegian_problem_is_proven_and_the_reference_accepts_it(real_data, tmp_path, name, best_known):
    text = zipfile.ZipFile(real_data / "displib" / "norway.zip").read(f"{name}.json")
    answer = solve(json.loads(text), seconds=120)
    assert answer.bound == best_known
    files = tmp_path / "problem.json", tmp_path / "solution.json"
    files[0].write_bytes(text)
    files[1].write_text(json.dumps(answer.solution))
    judge = real_data.parent / "reference" / "displib.py"
    verdict = subprocess.run([sys.executable, judge, *files], capture_output=True, text=True)
    assert verdict.stdout.strip() == f"valid, cost {best_known}"
