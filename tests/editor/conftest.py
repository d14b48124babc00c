import gc

import pytest

from diagramapp.editor.application import create_window
from tests.editor.user import User


@pytest.fixture(autouse=True)
def settings_folder(tmp_path, monkeypatch):
    """Keeps every test, and each process that it starts, away from the user's own settings."""
    monkeypatch.setenv("DIAGRAMAPP_SETTINGS", str(tmp_path / "settings"))
    return tmp_path / "settings"


@pytest.fixture
def window(qtbot, settings_folder):
    """The whole window, shown at 1366 x 768 on an empty document. Fill it with `document.load`."""
    gc.disable()  # As in the application: a worker's thread must not collect widgets.
    window = create_window()
    window.resize(1366, 768)
    with qtbot.waitActive(window):
        window.show()
    qtbot.waitUntil(lambda: window.has_appeared)
    yield window
    window.document.undo_stack.setClean()
    window.close()
    window.deleteLater()
    gc.enable()


@pytest.fixture
def settle(qtbot, window):
    """A function that waits until all background work has ended, a first compile included."""

    def wait():
        qtbot.wait(1)
        qtbot.waitUntil(lambda: not window.busy, timeout=600_000)

    return wait


@pytest.fixture
def user(window):
    return User(window)


@pytest.fixture
def start(window, settle):
    """A function that opens a scenario, and waits for whatever that sets off."""

    def load(scenario):
        window.document.load(scenario)
        settle()

    return load
