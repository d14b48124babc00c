"""Build the app that needs no Python into dist/, then try it. `packaging/run.py standalone` runs this."""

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


def draw_icon(suffix: str) -> None:
    reader = QImageReader(str(ICON))
    reader.setScaledSize(QSize(256, 256))
    (PROJECT / "build").mkdir(exist_ok=True)
    if not reader.read().save(str(PROJECT / "build" / f"diagramapp.{suffix}")):
        sys.exit(f"Qt cannot write the icon as .{suffix}")


def main() -> None:
    if sys.platform != "linux":
        draw_icon("ico" if sys.platform == "win32" else "icns")
    PyInstaller.__main__.run([str(HERE / "diagramapp.spec"), "--noconfirm", "--clean", "--log-level=WARN"])
    shutil.move(APP / "_internal" / "THIRD-PARTY-NOTICES.txt", APP)
    if sys.platform == "linux":
        shutil.copytree(HERE / "linux", APP, dirs_exist_ok=True)
        shutil.copy(ICON, APP / "diagramapp.svg")
    size = sum(path.lstat().st_size for path in APP.rglob("*"))
    print(f"Built {APP}: {size / 1e6:.0f} MB", flush=True)
    program = APP / ("diagramapp.exe" if sys.platform == "win32" else "diagramapp")
    sys.exit(subprocess.run([sys.executable, HERE.parent / "main_job.py", program]).returncode)


if __name__ == "__main__":
    main()
