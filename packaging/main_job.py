"""Put an installed or built program through the main job, as a new user on another machine would.

    python packaging/main_job.py PROGRAM [--precompiled]

It runs in an empty folder with an empty home, and with nothing of Python's in the environment. A program that
is `--precompiled` must never compile a kernel.
"""

import csv
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import system_setup
from environment import PROJECT

CASES = PROJECT / "tests" / "cases"
FIGURE_2 = CASES / "figure2.json"

_SIGNATURES = {"png": b"\x89PNG", "svg": b"<?xml", "pdf": b"%PDF", "csv": b"\xef\xbb\xbftrain,", "lp": b"\\"}
_PATIENCE_S = 300


class MainJobError(Exception):
    pass


def require(condition: bool, problem: str) -> None:
    if not condition:
        raise MainJobError(problem)


def try_main_job(program: Path, *, precompiled: bool = False) -> None:
    with tempfile.TemporaryDirectory() as folder:
        user = _NewUser(program, Path(folder))
        user.solves(FIGURE_2, "first launch")
        compiled = user.compiled_kernels()
        # Windows keeps the cache where no variable can move it.
        require(bool(compiled) or precompiled or os.name == "nt", "no kernel was cached")
        user.solves(FIGURE_2, "second launch")
        require(user.compiled_kernels() == compiled, "the second launch compiled again")
        user.solves(CASES / "table2-5x6-600.json", "HiGHS", "--engine", "highs", "--time-limit", "120")
        user.exports()
        if precompiled:
            user.run("advice", "solve", CASES / "tracks" / "single-1.json", "--objective", "passenger-delay")
            user.run("stress", "stress", FIGURE_2)
            require(not user.compiled_kernels(), f"it compiled {[*user.compiled_kernels()]}")
        user.opens_the_editor()


class _NewUser:
    def __init__(self, program: Path, home: Path) -> None:
        self.program, self.home = program.absolute(), home
        kept = {name: os.environ[name] for name in ("SYSTEMROOT", "TEMP") if name in os.environ}
        self.variables = {**kept, "HOME": str(home), "USERPROFILE": str(home), "PATH": ""}

    def run(self, step: str, *arguments: str | Path) -> Path:
        """Run the program in a new folder, and give that folder."""
        folder, began = self.home / step, time.monotonic()
        folder.mkdir()
        command = [self.program, *arguments]
        done = subprocess.run(
            command, cwd=folder, env=self.variables, capture_output=True, timeout=_PATIENCE_S
        )
        require(done.returncode == 0, f"{step}: exit status {done.returncode}\n{done.stderr.decode()}")
        print(f"{step}: {time.monotonic() - began:.1f} s", flush=True)
        return folder

    def solves(self, case: Path, step: str, *flags: str) -> None:
        folder = self.run(step, "solve", case, "--json", "result.json", *flags)
        result = json.loads((folder / "result.json").read_bytes())
        rows = csv.DictReader((CASES / "expected.csv").read_text(encoding="utf-8").splitlines())
        optimum = next(float(row["objective"]) for row in rows if row["case"] == case.stem)
        require(
            result["status"] == "optimal" and math.isclose(result["objective"], optimum, rel_tol=2e-5),
            f"{step}: {result['status']} at {result['objective']}, not optimal at {optimum}",
        )

    def exports(self) -> None:
        folder = self.run("exports", "solve", FIGURE_2, *(f"--{kind}=out.{kind}" for kind in _SIGNATURES))
        for kind, signature in _SIGNATURES.items():
            require((folder / f"out.{kind}").read_bytes().startswith(signature), f"out.{kind} is not {kind}")

    def compiled_kernels(self) -> dict[Path, int]:
        return {path: path.stat().st_mtime_ns for path in self.home.rglob("*.kernel")}

    def opens_the_editor(self) -> None:
        """With no file, so that it must find the model line among its resources."""
        log = self.home / "editor.log"
        with _screen() as screen, log.open("wb") as output:
            editor = subprocess.Popen(
                [self.program], cwd=self.home, env=self.variables | screen, stderr=output
            )
            try:
                seen = "DISPLAY" not in screen or _window_appears(editor.pid, screen)
                time.sleep(4)
                running = editor.poll() is None
            finally:
                editor.kill()
                editor.wait()
        errors = log.read_text(encoding="utf-8", errors="replace")
        require(seen and running and "Traceback" not in errors, f"the editor did not open\n{errors}")
        print("editor: opened", "under Xvfb" if "DISPLAY" in screen else "off screen", flush=True)


@contextmanager
def _screen() -> Iterator[dict[str, str]]:
    """The variables that lead Qt to a virtual screen where there can be one, and otherwise off screen."""
    if not (shutil.which("Xvfb") and shutil.which("xdotool")) or system_setup.missing(window=True):
        yield {"QT_QPA_PLATFORM": "offscreen"}
        return
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1366x768x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            assert server.stdout
            yield {"DISPLAY": f":{server.stdout.readline().strip()}"}
        finally:
            server.terminate()


def _window_appears(process: int, screen: dict[str, str]) -> bool:
    search = ["xdotool", "search", "--sync", "--onlyvisible", "--pid", str(process)]
    try:
        return (
            subprocess.run(search, env=os.environ | screen, capture_output=True, timeout=60).returncode == 0
        )
    except subprocess.TimeoutExpired:
        return False


if __name__ == "__main__":
    try:
        try_main_job(Path(sys.argv[1]), precompiled="--precompiled" in sys.argv[2:])
    except MainJobError as error:
        sys.exit(f"Failed: {error}")
