"""Build the app that needs no Python into dist/, then try it. `packaging/run.py standalone` runs this."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import PyInstaller.__main__
from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parents[1]
ICON = PROJECT / "resources" / "icon.svg"
APP = PROJECT / "dist" / "diagramapp"
BUNDLED = APP / "_internal"


def draw_icon(suffix: str) -> None:
    reader = QImageReader(str(ICON))
    reader.setScaledSize(QSize(256, 256))
    (PROJECT / "build").mkdir(exist_ok=True)
    if not reader.read().save(str(PROJECT / "build" / f"diagramapp.{suffix}")):
        sys.exit(f"Qt cannot write the icon as .{suffix}")


def strip_symbols() -> None:
    """Python and LLVM come with a tenth of the app in symbols. Qt stays as it was published."""
    patterns = ("libpython*", "python3*/lib-dynload/*.so", "llvmlite/binding/*.so")
    subprocess.run(["strip", *(path for each in patterns for path in BUNDLED.glob(each))], check=True)


def add_kernels() -> None:
    """Compiled for any processor of this architecture, so that the first launch need not compile."""
    folder = BUNDLED / "diagramapp" / "resources" / "kernels"
    portable = {"NUMBA_CPU_NAME": "generic", "NUMBA_CPU_FEATURES": "", "NUMBA_CACHE_DIR": str(folder)}
    subprocess.run(
        [sys.executable, HERE.parent / "compile_kernels.py"], env=os.environ | portable, check=True
    )


def require_resources() -> None:
    """A lost translation would show only on a Japanese desktop."""
    own = (path.relative_to(PROJECT) for path in (PROJECT / "resources").rglob("*") if path.is_file())
    absent = [str(path) for path in own if not (BUNDLED / "diagramapp" / path).is_file()]
    if not any(BUNDLED.rglob("qtbase_ja.qm")):
        absent.append("Qt's qtbase_ja.qm")
    if absent:
        sys.exit(f"The app lacks {', '.join(absent)}")


def main() -> None:
    if sys.platform != "linux":
        draw_icon("ico" if sys.platform == "win32" else "icns")
    PyInstaller.__main__.run([str(HERE / "diagramapp.spec"), "--noconfirm", "--clean", "--log-level=WARN"])
    shutil.move(BUNDLED / "THIRD-PARTY-NOTICES.txt", APP)
    require_resources()
    add_kernels()
    if sys.platform == "linux":
        strip_symbols()
        shutil.copytree(HERE / "linux", APP, dirs_exist_ok=True)
        shutil.copy(ICON, APP / "diagramapp.svg")
    size = sum(path.lstat().st_size for path in APP.rglob("*"))
    print(f"Built {APP}: {size / 1e6:.0f} MB", flush=True)
    program = APP / ("diagramapp.exe" if sys.platform == "win32" else "diagramapp")
    sys.exit(
        subprocess.run([sys.executable, HERE.parent / "main_job.py", program, "--precompiled"]).returncode
    )


if __name__ == "__main__":
    main()
