from dataclasses import replace

import pytest

from diagramapp.editor.model.document import Document
from diagramapp.formats.load import load
from diagramapp.timetable.disturbances import Delay


@pytest.fixture
def document(qapp, cases):
    document = Document()
    document.load(load(cases / "figure1.json"))
    return document


def delaying(seconds, train="3"):
    return lambda scenario: scenario.adding(Delay(train, "b", "arr", seconds))


def test_many_previews_and_an_edit_are_one_step(document):
    before = document.scenario
    for seconds in (60, 120, 180):
        document.preview(delaying(seconds))
    assert document.scenario.delays == (Delay("3", "b", "arr", 180),)
    assert not document.modified
    document.edit("Delay", delaying(180))
    assert document.undo_stack.count() == 1
    document.undo_stack.undo()
    assert document.scenario == before


def test_a_bad_edit_is_refused_with_its_reason_and_changes_nothing(qtbot, document):
    before = document.scenario
    document.preview(delaying(60))
    with qtbot.waitSignal(document.refused) as refusal:
        assert not document.edit("Delay", delaying(60, train="ghost"))
    assert "ghost" in refusal.args[0]
    assert document.scenario is before
    assert document.undo_stack.count() == 0


def test_an_edit_that_changes_nothing_is_no_step(document):
    assert document.edit("Nothing", lambda scenario: replace(scenario))
    assert not document.modified


def test_edits_with_one_merge_key_share_a_step(document):
    for alpha in (0.6, 0.7):
        document.edit("Alpha", lambda scenario, alpha=alpha: replace(scenario, alpha=alpha), merge="alpha")
    assert document.undo_stack.count() == 1
    document.undo_stack.undo()
    assert document.scenario.alpha == 0.5
