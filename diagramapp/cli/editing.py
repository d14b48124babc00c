"""`diagramapp [FILE]`: open the editor."""

import argparse
import os
import sys
from pathlib import Path

from diagramapp.errors import InputError
from diagramapp.language import tr


def run(options: argparse.Namespace) -> int:
    from diagramapp.system_packages import require_qt_libraries

    if options.file is not None and not Path(options.file).exists():
        raise InputError(
            tr('"{name}" is neither a command nor a file; see diagramapp --help', name=options.file)
        )
    # Check first, because without a display Qt aborts with a core dump.
    if sys.platform == "linux" and not any(map(os.getenv, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"))):
        raise InputError(
            tr("The editor needs a display. The commands work without one; see diagramapp --help")
        )
    default_platform = "wayland" if os.getenv("WAYLAND_DISPLAY") else "xcb"
    require_qt_libraries(window=(os.getenv("QT_QPA_PLATFORM") or default_platform) == "xcb")

    from diagramapp.editor import application

    return application.main(None if options.file is None else Path(options.file))
