"""Set diagramapp up on a machine that has only Python, then run, test or build it.

python packaging/run.py              open the editor; with no display, solve Figure 2 into output/
python packaging/run.py test         lint, types, import rules, tests and the wheel
python packaging/run.py installs     try the wheel and `pip install git+...` in fresh environments
python packaging/run.py standalone   build the app that needs no Python into dist/, and try it
python packaging/run.py lock         lock the newest dependencies in packaging/constraints.txt
"""

import sys

if sys.version_info < (3, 11):  # noqa: UP036 - the imports below would fail obscurely
    sys.exit("diagramapp needs Python 3.11 or newer; this is " + sys.version.split()[0])

import argparse
import os
import subprocess
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import installs
import system_setup
from environment import PROJECT, Environment, project_environment, write_lock
from main_job import FIGURE_2, MainJobError


def start(_options: argparse.Namespace) -> None:
    window = sys.platform != "linux" or bool(os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"))
    system_setup.provide(system_setup.missing(window=window))
    environment = project_environment()
    print("Compiling the solver, which only the first run has to do", flush=True)
    _compile_kernels(environment)
    if window:
        environment.python("-m", "diagramapp")
        return
    picture, table = PROJECT / "output" / "figure2.png", PROJECT / "output" / "figure2.csv"
    picture.parent.mkdir(exist_ok=True)
    print("There is no display, so here is the paper's Figure 2 instead of the editor.\n", flush=True)
    environment.python("-m", "diagramapp", "solve", FIGURE_2, "--png", picture, "--csv", table)


def test(_options: argparse.Namespace) -> None:
    began = time.monotonic()
    system_setup.provide(system_setup.missing(window=False))
    environment = project_environment("dev")
    with ThreadPoolExecutor(1) as background:
        # Compiled once here, or each of pytest's workers would do it.
        compiling = background.submit(_compile_kernels, environment)
        passed = [
            _check(environment, "ruff", "check"),
            _check(environment, "ruff", "format", "--check"),
            _check(environment, "mypy"),
            _check(environment, "lint-imports"),
        ]
        installs.try_wheel(sys.executable)
        compiling.result()
    passed.append(_check(environment, "pytest", "-q", "--numprocesses", str(min(os.cpu_count() or 1, 4))))
    print(f"\n{sum(passed)} of {len(passed)} checks and the wheel passed in {time.monotonic() - began:.0f} s")
    sys.exit(0 if all(passed) else 1)


def try_installs(options: argparse.Namespace) -> None:
    system_setup.provide(system_setup.missing(window=False))
    for python in options.python or [sys.executable]:
        installs.try_wheel(python)
        installs.try_git_url(python)


def standalone(_options: argparse.Namespace) -> None:
    system_setup.provide(system_setup.missing_to_build())
    project_environment("standalone").python(PROJECT / "packaging" / "standalone" / "build.py")


def lock(_options: argparse.Namespace) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_lock(Path(folder))


def _compile_kernels(environment: Environment) -> None:
    environment.python(PROJECT / "packaging" / "compile_kernels.py")


def _check(environment: Environment, tool: str, *arguments: str) -> bool:
    print("\n==", tool, *arguments, flush=True)
    return subprocess.run([environment.program(tool), *arguments], cwd=PROJECT).returncode == 0


def main() -> None:
    tasks = {"start": start, "test": test, "installs": try_installs, "standalone": standalone, "lock": lock}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("task", nargs="?", choices=tasks, default="start")
    parser.add_argument("--python", action="append", help="for `installs`: an interpreter to try; repeatable")
    options = parser.parse_args()
    try:
        tasks[options.task](options)
    except (subprocess.CalledProcessError, MainJobError, OSError) as error:
        sys.exit(f"Failed: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
