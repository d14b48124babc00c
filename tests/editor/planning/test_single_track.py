import pytest

from diagramapp.examples.lines import valley_line
from diagramapp.timetable.clock import parse_clock as clock
from diagramapp.timetable.edits.trains import new_train, with_trains
from tests.formats.shuttles import shuttles
from tests.lines import four_stations

SINGLE_TRACK_COLUMN = 4


def layout(window):
    stations = window.document.committed.stations
    return [each.single_track for each in stations[:-1]], [
        each.tracks * each.shared_tracks for each in stations
    ]


@pytest.mark.parametrize(("kind", "tracks"), [(1, [2, 2, 2, 2, 2]), (2, [2, 1, 2, 1, 2])])
def test_a_new_single_line_can_be_run(window, user, settle, kind, tracks):
    def describe_line(form):
        form.stations.setPlainText("A\nB\n*C\nD\nE, 9")
        form.track_kind.setCurrentIndex(kind)
        form.every.setValue(900)
        form.accept()

    user.on_next_dialog(describe_line)
    user.keys("Ctrl+N")
    settle()
    assert layout(window) == ([True] * 4, tracks)
    assert (window.state.conflicts, window.document.committed.objective) == ((), "passenger-delay")


def test_a_stretch_is_made_single_and_its_head_on_meeting_is_listed(planning, user, cell, settle):
    line = four_stations()
    planning.document.load(with_trains(line, [new_train(line, "Local", "C", "A", clock("8:20"))]))
    page = planning.show_page("stations")
    user.click(cell(page.view, 1, 0))
    user.keys("Shift+Down", "Shift+Down")
    user.push("Make it single track")
    assert layout(planning)[0] == [False, True, True]
    assert planning.banner.message.text == "Both directions now share the tracks at: C, D."
    settle()
    conflicts = planning.show_panel("conflicts").table
    rows = [[conflicts.cell(row, column).text for column in (1, 3)] for row in range(conflicts.rowCount())]
    assert ["B – C", "Head-on"] in rows or ["C – B", "Head-on"] in rows


def test_a_tick_makes_one_section_double(window, start, user, cell):
    start(valley_line())
    user.click(cell(window.show_page("stations").view, 2, SINGLE_TRACK_COLUMN - 2))
    user.keys("Right", "Right", "Space")
    assert layout(window)[0] == [True, True, False, True, True, True, True]


@pytest.mark.parametrize("single", [True, False])
def test_one_click_settles_a_line_whose_trains_do_not_tell(window, user, settle, tmp_path, single):
    (tmp_path / "line.csv").write_text(shuttles(up_start=600))
    window.files.open(tmp_path / "line.csv")
    settle()
    assert layout(window)[0] == [False] * 4
    window.messages.dismiss()
    assert "does not show whether A – E is single track" in window.banner.message.text
    if not single:
        window.show_page("stations")
    user.push("It is single track" if single else "It is double track")
    settle()
    assert (layout(window)[0], window.state.conflicts) == ([single] * 4, ())
    assert "does not show" not in window.banner.message.text
