# PyInstaller's recipe, for every system. Only the Linux one has been tried. build.py runs it.

import re
import sys
from importlib.metadata import version
from pathlib import Path

from PyInstaller.utils.hooks import copy_metadata

HERE = Path(SPECPATH)
PROJECT = HERE.parents[1]
sys.path.insert(0, str(HERE))

from notices import write_notices

UNUSED_MODULES = [
    *("IPython", "jinja2", "matplotlib", "mypy", "pygments", "pyscipopt", "pytest", "rich", "setuptools"),
    *("curses", "readline", "sqlite3", "tkinter"),
    *("numba.cuda", "numba.tests", "pulp.tests", "pyqtgraph.examples", "pyqtgraph.opengl"),
    *("PySide6.QtDBus", "PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick"),
]
UNUSED_FILES = re.compile(
    r"""plugins/(egldeviceintegrations|generic|networkinformation|tls|wayland-graphics|xcbglintegrations)
      | plugins/platforms/(lib)?q(eglfs|linuxfb|minimal|vkkhrdisplay|vnc)
      | plugins/imageformats/(lib)?q(gif|icns|pdf|tga|tiff|wbmp|webp)
      | virtualkeyboard | qgtk3
      | PySide6/(Qt/)?translations/(?!qtbase_ja)
      | pulp/solverdir | pyqtgraph/icons/peegee | numba/np/ufunc/(omp|tbb)pool
    """,
    re.VERBOSE | re.IGNORECASE,
)


def is_used(entry):
    return not UNUSED_FILES.search(Path(entry[0]).as_posix())


analysis = Analysis(
    [str(PROJECT / "diagramapp" / "__main__.py")],
    pathex=[str(PROJECT)],
    datas=[(str(PROJECT / "resources"), "diagramapp/resources"), *copy_metadata("diagramapp")],
    hiddenimports=["numba._devicearray", "numba.mviewbuf"],  # Only numba's C code imports these.
    excludes=UNUSED_MODULES,
    # A kernel's fingerprint includes the source of diagramapp/jit, and numba reads the source that it compiles.
    module_collection_mode={"diagramapp": "py"},
)
binaries = [entry for entry in analysis.binaries if is_used(entry)]
datas = [entry for entry in analysis.datas if is_used(entry)]
if sys.platform == "linux":
    from libraries import without_orphans

    binaries, datas = without_orphans(binaries, datas)

notices = Path(workpath) / "THIRD-PARTY-NOTICES.txt"
write_notices([Path(source) for _, source, _ in [*analysis.pure, *binaries, *datas] if source], notices)
datas.append((notices.name, str(notices), "DATA"))

icon = {"win32": "diagramapp.ico", "darwin": "diagramapp.icns"}.get(sys.platform)
archive = PYZ(analysis.pure)


def program(name, console):
    return EXE(
        archive,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        icon=icon and str(PROJECT / "build" / icon),
    )


programs = [program("diagramapp", console=sys.platform != "darwin")]
if sys.platform == "win32":
    programs.append(program("diagramapp-editor", console=False))
folder = COLLECT(*programs, binaries, datas, name="diagramapp")

if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="diagramapp.app",
        icon=str(PROJECT / "build" / icon),
        version=version("diagramapp"),
        info_plist={
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "Timetable",
                    "CFBundleTypeRole": "Editor",
                    "CFBundleTypeExtensions": ["oud", "oud2", "pyetgr", "json"],
                    "LSHandlerRank": "Alternate",
                }
            ],
        },
    )
