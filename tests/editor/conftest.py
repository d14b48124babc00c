import gc

import pytest
from PySide6.QtCore import QLocale, QTranslator
from PySide6.QtGui import QPainter

from diagramapp.editor.advice import alternatives
from diagramapp.editor.application import create_window
from diagramapp.editor.model import preferences
from diagramapp.editor.shell import translation
from diagramapp.language import use_translation
from tests.editor.reader import Reader
from tests.editor.user import User


@pytest.fixture(autouse=True)
def settings_folder(tmp_path, monkeypatch):
    """Keeps every test, and each process that it starts, away from the user's own settings."""
    monkeypatch.setenv("DIAGRAMAPP_SETTINGS", str(tmp_path / "settings"))
    return tmp_path / "settings"


@pytest.fixture
def window(qtbot, settings_folder, monkeypatch):
    """The whole window, shown at 1366 x 768 on an empty document. Fill it with `document.load`."""
    monkeypatch.setattr(alternatives, "LONGEST_SOLVE_SECONDS", 0.05)  # Every result sets these solves off.
    monkeypatch.setattr(preferences, "SECONDS_FOR_PASSENGERS", 0.5)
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


@pytest.fixture
def reader(window, qapp, monkeypatch):
    reader, draw = Reader(), QPainter.drawText

    def draw_and_read(painter, *arguments):
        reader.texts.update(text for text in arguments if isinstance(text, str))
        return draw(painter, *arguments)

    monkeypatch.setattr(QPainter, "drawText", draw_and_read)
    qapp.installEventFilter(reader)
    yield reader
    qapp.removeEventFilter(reader)


@pytest.fixture
def japanese(qapp):
    font, locale = qapp.font(), QLocale()
    translation.install(qapp, "ja")
    yield
    use_translation(None)
    for translator in qapp.findChildren(QTranslator):
        qapp.removeTranslator(translator)
    qapp.setFont(font)
    QLocale.setDefault(locale)
