import time
from dataclasses import replace

import pytest
from PySide6.QtGui import QAction

from diagramapp.editor.controls import dialogs
from diagramapp.editor.importing.choice_dialog import ChoiceDialog
from diagramapp.editor.live.address_dialog import AddressDialog
from diagramapp.editor.live.age_label import AgeLabel
from diagramapp.editor.live.following import Follower
from diagramapp.formats.scenario.scenario_file import dumps
from diagramapp.timetable.clock import format_clock
from diagramapp.timetable.disturbances import Delay, FixedTime
from tests.formats.realtime.snapshots import hourly_feed, late_at, message, moment, serving, trip


def snapshot(clock, seconds):
    return message(moment(clock), trip("1", late_at("c", seconds)))


@pytest.fixture
def feed_window(window, settle, tmp_path):
    """The window on the feed's first weekday, which is not the day of the snapshots."""
    window.files.open(hourly_feed(tmp_path / "feed"))
    settle()
    window.findChild(ChoiceDialog).accept()
    return window


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with serving() as server:
        yield server


@pytest.fixture
def follow(feed_window, server, settle):
    """Starts following through the dialog, and gives a function that fetches a reply without waiting."""
    server.reply = snapshot("07:15", 300)
    next(
        each for each in feed_window.findChildren(QAction) if each.iconText() == "Follow live updates"
    ).trigger()
    dialog = feed_window.findChild(AddressDialog)
    dialog.url.setText("file:///updates.pb")
    dialog.accept()
    assert "http:// or https://" in dialog.problem.text()
    dialog.url.setText(f"{server.url}/updates")
    dialog.key.setText("s3cret")
    dialog.accept()
    settle()

    def poll(reply):
        server.reply = reply
        feed_window.findChild(Follower).poll()
        settle()

    return poll


def test_a_dropped_snapshot_opens_its_day_with_its_delays(feed_window, settle, tmp_path):
    demand = tuple((1.0,) * 5 for _ in range(5))
    feed_window.document.edit("Demand", lambda day: replace(day, demand=demand, estimated=frozenset()))
    feed_window.document.undo_stack.setClean()
    (tmp_path / "tripupdates").write_bytes(snapshot("07:15", 300))
    feed_window.files.open(tmp_path / "tripupdates")
    settle()
    scenario = feed_window.document.committed
    assert (scenario.name, scenario.delays) == ("a - e 2025-03-12", (Delay("1", "c", "arr", 300),))
    assert scenario.demand == demand
    assert feed_window.graph.extent.start < scenario.now < feed_window.graph.extent.end
    assert feed_window.findChild(AgeLabel).text().startswith("Snapshot 07:15:00\n")


def test_a_snapshot_without_its_feed_says_what_to_open_first(window, tmp_path, monkeypatch):
    warnings = []
    monkeypatch.setattr(dialogs, "warn", lambda _, text: warnings.append(text))
    (tmp_path / "now.pb").write_bytes(snapshot("07:15", 300))
    window.files.open(tmp_path / "now.pb")
    assert ["Open the agency's feed first" in text for text in warnings] == [True]


def test_a_new_snapshot_replaces_the_last_and_keeps_the_users_decisions_and_view(feed_window, follow):
    document, graph = feed_window.document, feed_window.graph
    own = FixedTime("2", "a", "dep", 8 * 3600 + 60), Delay("2", "c", "dep", 120)
    document.edit("Decide", lambda day: day.adding(*own))
    graph.show_extent(graph.extent._replace(start=8 * 3600, end=9 * 3600))
    view, notes = graph.extent, len(document.committed.notes)
    follow(snapshot("07:16", 420))
    assert set(document.committed.disturbances) == {*own, Delay("1", "c", "arr", 420)}
    assert (format_clock(document.committed.now), graph.extent) == ("07:16:00", view)
    assert len(document.committed.notes) == notes
    document.undo_stack.undo()
    follow(snapshot("07:17", 480))
    assert set(document.committed.disturbances) == {*own, Delay("1", "c", "arr", 480)}


def test_a_bad_reply_keeps_the_last_good_state_and_backs_off(feed_window, follow):
    follower, good = feed_window.findChild(Follower), feed_window.document.committed
    for reply, cause, seconds in (
        (503, "HTTP 503", 60),
        (b"<html>", "not GTFS-Realtime", 120),
        (snapshot("07:10", 0), "older than the snapshot", 240),
        (snapshot("07:15", 300), "has not changed", 480),
        (message(int(time.time()) + 10**8), "No train runs on", 600),
    ):
        follow(reply)
        feed_window.messages.dismiss()
        assert cause in feed_window.banner.message.text
        assert (feed_window.document.committed, follower.timer.interval()) == (good, 1000 * seconds)
    assert feed_window.findChild(AgeLabel).text().startswith("Live, but failing 07:15:00")
    follow(snapshot("07:16", 420))
    assert follower.timer.interval() == 30_000
    assert "No live update" not in feed_window.banner.message.text


def test_the_key_is_sent_and_is_written_nowhere(feed_window, follow, server, settings_folder):
    assert server.requests[0][1]["x-api-key"] == "s3cret"
    feed_window.preferences.store.sync()
    files = [path.read_text() for path in settings_folder.rglob("*.*")]
    assert files
    assert not any(
        "s3cret" in text or server.url in text for text in [dumps(feed_window.document.committed), *files]
    )


def test_opening_another_document_ends_the_following(feed_window, follow, server):
    feed_window.document.load(feed_window.document.committed)
    follow(snapshot("07:16", 420))
    assert len(server.requests) == 1
    assert feed_window.findChild(AgeLabel).isHidden()
