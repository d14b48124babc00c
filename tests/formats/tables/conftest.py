from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def tables():
    """Small invented tables, each with one habit of real timetables."""
    return Path(__file__).parent / "samples"
