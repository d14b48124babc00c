import os
from pathlib import Path

import pytest

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ["LANGUAGE"] = "en"  # for the editors that tests start as processes


@pytest.fixture(scope="session")
def cases():
    """The folder of scenarios whose right answers are in its expected.csv."""
    return Path(__file__).parent / "cases"


@pytest.fixture(scope="session")
def real_data():
    """The folder of other people's real files, which the project may not ship."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "data"
    if not folder.is_dir():
        pytest.skip("the real files in ../shared/data are absent")
    return folder
