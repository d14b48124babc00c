"""No menu or dialog gives one letter to two entries, in either language."""

import pytest
from PySide6.QtWidgets import QMenu

from diagramapp.editor.model.view_state import Selection
from diagramapp.examples import model_line
from diagramapp.timetable.disturbances import Delay
from tests.editor.reader import read_context_menus, read_dialogs, shared_letters

LATE = Delay("3", "b", "arr", 600)


@pytest.fixture(params=["en", "ja"])
def language(request):
    if request.param == "ja":
        request.getfixturevalue("japanese")


def test_no_letter_is_used_twice(language, window, reader, user, start, settle):
    start(model_line().adding(LATE))
    window.show_page("timetable")
    window.show_page("graph")
    read_dialogs(window, settle, Selection(("3",), "b", "dep"))
    read_context_menus(reader, user, user.on("5", "c", "dep"), user.on_tag(LATE))
    for menu in window.findChildren(QMenu):
        reader.read(menu)
    assert reader.shared_letters == set()
    assert shared_letters(action.text() for action in window.menuBar().actions()) == []
