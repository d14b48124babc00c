"""Try the ways of installing with pip, each in a fresh environment outside the checkout."""

import subprocess
import tempfile
import zipfile
from pathlib import Path

from environment import PROJECT, Environment
from main_job import require, try_main_job


def try_wheel(python: str) -> None:
    print(f"\n== the wheel, on {python}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        environment = Environment.create(Path(folder) / "venv", python)
        environment.python("-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", folder, PROJECT)
        (wheel,) = Path(folder).glob("*.whl")
        _require_resources(wheel)
        environment.install(wheel)
        try_main_job(environment.program("diagramapp"))


def try_git_url(python: str) -> None:
    """This installs the last commit, not the working files."""
    print(f"\n== the git URL, on {python}", flush=True)
    commit = subprocess.check_output(["git", "rev-parse", "HEAD"], cwd=PROJECT, text=True).strip()
    with tempfile.TemporaryDirectory() as folder:
        environment = Environment.create(Path(folder), python)
        environment.install(f"git+{PROJECT.as_uri()}@{commit}")
        try_main_job(environment.program("diagramapp"))


def _require_resources(wheel: Path) -> None:
    resources = (path for path in (PROJECT / "resources").rglob("*") if path.is_file())
    wanted = {f"diagramapp/{path.relative_to(PROJECT).as_posix()}" for path in resources}
    with zipfile.ZipFile(wheel) as archive:
        absent = wanted - set(archive.namelist())
    require(not absent, f"the wheel lacks {sorted(absent)}")
