"""The licences of all that a build bundles, found from the files that went into it."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib.metadata import Distribution, distributions
from pathlib import Path

_LICENCE_FILE = re.compile(r"\.dist-info/.*(licen[cs]e|copying|notice)", re.IGNORECASE)
_COMMON_LICENCES = Path("/usr/share/common-licenses")
_QT = """Qt and Qt for Python are used unmodified under the GNU LGPL version 3. Their libraries are
separate files in this folder, which you may replace.
Source: https://download.qt.io/official_releases/
Licence: https://www.gnu.org/licenses/lgpl-3.0.txt
Third-party code inside Qt: https://doc.qt.io/qt-6/licenses-used-in-qt.html
ICU, which Qt brings on Linux, is under the Unicode licence: https://www.unicode.org/license.txt"""


def write_notices(bundled: list[Path], target: Path) -> None:
    sources = {path.resolve() for path in bundled}
    sections = {
        f"Python {sys.version.split()[0]}": _python_licence(),
        "Qt": f"{_QT}\n\nSee LGPL-3 and GPL-3 below.",
        **dict(_python_packages(sources)),
        **dict(_debian_packages(sources)),
    }
    for path in sorted(_COMMON_LICENCES.glob("*")):
        if not path.is_symlink() and any(path.name in text for text in sections.values()):
            sections[path.name] = _read(path)
    rule = "=" * 100
    target.write_text(
        "diagramapp bundles the following, each under its own licence.\n\n"
        + "".join(f"  {title}\n" for title in sections)
        + "".join(f"\n{rule}\n{title}\n{rule}\n{text}\n" for title, text in sections.items()),
        encoding="utf-8",
    )


def _python_licence() -> str:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    return _read(next(place / "LICENSE.txt" for place in places if (place / "LICENSE.txt").exists()))


def _python_packages(sources: set[Path]) -> Iterator[tuple[str, str]]:
    for package in sorted(distributions(), key=lambda package: package.name.lower()):
        files = [Path(str(file.locate())).resolve() for file in package.files or ()]
        # PyInstaller's part is its boot loader, which is not among the sources.
        if package.name != "diagramapp" and (package.name == "pyinstaller" or not sources.isdisjoint(files)):
            texts = [_read(file) for file in files if _LICENCE_FILE.search(file.as_posix())]
            yield f"{package.name} {package.version}", "\n\n".join([_stated_licence(package), *texts])


def _stated_licence(package: Distribution) -> str:
    fields = package.metadata
    return f"Licence: {(fields.get_all('License-Expression') or fields.get_all('License') or ['below'])[0]}"


def _debian_packages(sources: set[Path]) -> Iterator[tuple[str, str]]:
    system = sorted(str(path) for path in sources if path.is_relative_to("/usr/lib") and ".so" in path.name)
    if not system:
        return
    if not shutil.which("dpkg-query"):
        yield "System libraries", "Under the licences that their distribution gives:\n" + "\n".join(system)
        return
    # dpkg knows some of them by their older place, in /lib.
    patterns = [f"*{path.removeprefix('/usr')}" for path in system]
    owners = subprocess.run(["dpkg-query", "--search", *patterns], check=True, capture_output=True, text=True)
    for name in sorted({line.partition(":")[0] for line in owners.stdout.splitlines()}):
        yield name, _read(Path("/usr/share/doc") / name / "copyright")


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")
