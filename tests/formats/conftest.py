import shutil
from pathlib import Path

import pytest

from diagramapp.formats.common.options import ImportOptions
from diagramapp.formats.load import load


@pytest.fixture(scope="session")
def samples():
    """Small invented files, one or two of each format."""
    return Path(__file__).parent / "samples"


@pytest.fixture
def feed(samples, tmp_path):
    """A copy of the sample GTFS folder, to change."""
    return shutil.copytree(samples / "feed", tmp_path / "feed")


@pytest.fixture
def read(tmp_path):
    """Opens text or bytes as a file."""

    def read(content, name="timetable.csv", **choices):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load(path, ImportOptions(**choices))

    return read
