"""The libraries and fonts that Qt needs from a Linux system. Windows and macOS come with theirs."""

import ctypes
import shlex
import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from diagramapp.errors import InputError


class Need(NamedTuple):
    what: str
    debian: str
    rpm: str
    """A capability, which dnf and zypper resolve to a package."""
    essential: bool = True


_TO_DRAW = {
    "libdbus-1.so.3": "libdbus-1-3",
    "libEGL.so.1": "libegl1",
    "libfontconfig.so.1": "libfontconfig1",
    "libfreetype.so.6": "libfreetype6",
    "libGL.so.1": "libgl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libX11.so.6": "libx11-6",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_A_WINDOW = {
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render.so.0": "libxcb-render0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-util.so.1": "libxcb-util1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
    "libxcb-xkb.so.1": "libxcb-xkb1",
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
}
_FONTS = {
    "en": Need("a Latin font", "fontconfig fonts-dejavu-core", "font(:lang=en)", essential=False),
    "ja": Need("a Japanese font", "fontconfig fonts-noto-cjk", "font(:lang=ja)", essential=False),
}


def missing(*, window: bool) -> list[Need]:
    if sys.platform != "linux":
        return []
    return [
        *_missing_libraries(window=window),
        *(need for language, need in _FONTS.items() if not _has_font(language)),
    ]


def require_qt_libraries(*, window: bool) -> None:
    """Raises InputError, naming each library that keeps Qt from starting.

    Qt itself would abort, and it blames libxcb-cursor whichever library is missing.
    """
    qt = find_spec("PySide6")
    if sys.platform != "linux" or qt is None or qt.origin is None:
        return
    plugin = (
        Path(qt.origin).parent / "Qt/plugins/platforms" / ("libqxcb.so" if window else "libqoffscreen.so")
    )
    # A Qt that loads is never refused, since it may bring libraries of its own.
    if plugin.exists() and not _loads(str(plugin)) and (needs := _missing_libraries(window=window)):
        raise InputError(how_to_install(needs))


def how_to_install(needs: list[Need]) -> str:
    remedy = " && ".join(f"sudo {shlex.join(command)}" for command in install_commands(needs))
    names = ", ".join(need.what for need in needs)
    return f"This system lacks {names}.\n" + (
        f"Install with:\n    {remedy}" if remedy else "Use its package manager."
    )


def _missing_libraries(*, window: bool) -> list[Need]:
    libraries = _TO_DRAW | (_FOR_A_WINDOW if window else {})
    return [
        Need(name, package, f"{name}()(64bit)") for name, package in libraries.items() if not _loads(name)
    ]


def install_commands(needs: list[Need]) -> list[list[str]]:
    if shutil.which("apt-get"):
        packages = sorted({package for need in needs for package in need.debian.split()})
        return [
            ["apt-get", "update", "-qq"],
            ["apt-get", "install", "-y", "--no-install-recommends", *packages],
        ]
    for manager in ("dnf", "zypper"):
        if shutil.which(manager):
            return [[manager, "install", "-y", *(need.rpm for need in needs)]]
    return []


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _has_font(language: str) -> bool:
    return bool(
        shutil.which("fc-list")
        and subprocess.run(["fc-list", f":lang={language}"], capture_output=True).stdout
    )
