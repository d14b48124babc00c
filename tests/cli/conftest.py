from typing import NamedTuple

import pytest

from diagramapp.cli import main


class Run(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def diagramapp(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Run(status, *capsys.readouterr())

    return run
