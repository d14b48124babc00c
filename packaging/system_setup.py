"""Installs what a Linux system lacks to run, test or build diagramapp."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

# This runs before diagramapp is installed. The module that it takes from it needs only the standard library.
sys.path.append(str(Path(__file__).resolve().parents[1]))

from diagramapp.system_packages import Need, how_to_install, install_commands, missing

__all__ = ["VENV", "missing", "missing_to_build", "provide"]

VENV = Need("Python's venv module", f"python3.{sys.version_info.minor}-venv", "python3-pip")
_BINUTILS = Need("binutils", "binutils", "binutils")


def missing_to_build() -> list[Need]:
    """PyInstaller bundles the system's libraries as it finds them, and reads them with objdump."""
    has_tools = sys.platform != "linux" or shutil.which("objdump")
    return missing(window=True) + ([] if has_tools else [_BINUTILS])


def provide(needs: list[Need]) -> None:
    """Install them if that takes no password. Otherwise name the command, and stop if any is essential."""
    if not needs:
        return
    names = ", ".join(need.what for need in needs)
    commands, prefix = install_commands(needs), _as_administrator()
    if commands and prefix is not None:
        print(f"Installing {names}", flush=True)
        unattended = [*prefix, "env", "DEBIAN_FRONTEND=noninteractive"]
        # One unreachable source fails an update, and the install may work all the same.
        statuses = [subprocess.run([*unattended, *command]).returncode for command in commands]
        if statuses[-1] == 0:
            return
    print(how_to_install(needs), file=sys.stderr)
    if any(need.essential for need in needs):
        sys.exit(1)


def _as_administrator() -> list[str] | None:
    if os.geteuid() == 0:
        return []
    if shutil.which("sudo") and subprocess.run(["sudo", "-n", "true"], capture_output=True).returncode == 0:
        return ["sudo", "-n"]
    return None
