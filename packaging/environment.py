"""Virtual environments, with the project installed in them."""

import hashlib
import importlib.util
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import system_setup

PROJECT = Path(__file__).resolve().parents[1]
LOCK = PROJECT / "packaging" / "constraints.txt"


@dataclass(frozen=True)
class Environment:
    folder: Path

    @classmethod
    def create(cls, folder: Path, python: str = sys.executable) -> "Environment":
        if python == sys.executable and importlib.util.find_spec("ensurepip") is None:
            system_setup.provide([system_setup.VENV])
        subprocess.run([python, "-m", "venv", "--clear", folder], check=True)
        return cls(folder)

    def program(self, name: str) -> Path:
        return self.folder / "Scripts" / f"{name}.exe" if os.name == "nt" else self.folder / "bin" / name

    def python(self, *arguments: str | Path) -> None:
        subprocess.run([self.program("python"), *arguments], check=True, cwd=PROJECT)

    def install(self, *arguments: str | Path) -> None:
        # Compiling all of Qt and numba doubles the wait. Python keeps what it imports, unless told not to.
        compiling = "--compile" if sys.dont_write_bytecode else "--no-compile"
        self.python("-m", "pip", "install", "--quiet", compiling, *arguments)


def project_environment(*extras: str) -> Environment:
    """`.venv`, running the checkout with locked dependencies. Installs only when those change."""
    environment = Environment(PROJECT / ".venv")
    wanted = (PROJECT / "pyproject.toml").read_bytes() + LOCK.read_bytes() + os.fsencode(PROJECT)
    stamp = environment.folder / "-".join(["installed", *extras, hashlib.sha256(wanted).hexdigest()[:12]])
    if not (environment.program("python").exists() and environment.program("pip").exists()):
        print(f"Making {environment.folder}", flush=True)
        Environment.create(environment.folder)
    if not stamp.exists():
        print("Installing the dependencies", flush=True)
        environment.install("--constraint", LOCK, "--editable", f".[{','.join(extras)}]" if extras else ".")
        environment.python("-m", "compileall", "-q", "diagramapp")  # pip skips an editable install's own.
        stamp.touch()
    return environment


def write_lock(folder: Path) -> None:
    """Lock the newest versions that pyproject.toml allows, using `folder` for a trial install."""
    environment = Environment.create(folder)
    environment.install(".[dev,standalone]")
    listing = [str(environment.program("python")), "-m", "pip", "freeze", "--exclude", "diagramapp"]
    versions = subprocess.run(listing, check=True, capture_output=True, text=True).stdout
    LOCK.write_text(f"# Written by `python packaging/run.py lock`.\n{versions}", encoding="utf-8")
