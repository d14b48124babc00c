"""Writing to a terminal, a pipe or no console at all."""

import io
import os
import sys
from pathlib import Path


def prepare_console() -> None:
    """Make sure that printing cannot fail, whatever the names and the console's encoding."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # A windowed program on Windows has no console.
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def warn(text: str) -> None:
    print(text, file=sys.stderr)


def write_standard_output(content: bytes) -> None:
    """Write data as it is: UTF-8 whatever the locale, and with its own line endings."""
    sys.stdout.flush()
    sys.stdout.buffer.write(content)


def abandon_standard_output() -> None:
    """Once writing has failed, as after `| head`, keep Python's last flush from complaining."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
