"""Today's real delays: a GTFS-Realtime snapshot from a file, or from an address that is followed."""

from pathlib import Path

from diagramapp.editor.controls import dialogs
from diagramapp.editor.importing.opener import Opener
from diagramapp.editor.live.address_dialog import AddressDialog
from diagramapp.editor.live.age_label import AgeLabel
from diagramapp.editor.live.following import Follower
from diagramapp.editor.live.updates import LiveUpdates
from diagramapp.editor.model.view_state import Mode
from diagramapp.editor.shell.commands import Place
from diagramapp.editor.shell.window import MainWindow
from diagramapp.formats.realtime.sources import looks_like_snapshot
from diagramapp.language import tr

# What the graph shows around the first snapshot.
_SECONDS_BEFORE = 1800
_SECONDS_AFTER = 3600


def install(window: MainWindow) -> None:
    """Comes after `importing`, whose reader it wraps."""
    updates = LiveUpdates(window.document, window.files, window.messages, window.workers.new(for_files=True))
    follower = Follower(updates, window.messages, window.workers.new())
    opener, open_timetable = window.findChild(Opener), window.files.reader
    assert opener is not None
    opener.imported.connect(updates.set_source)
    window.status.add_widget(AgeLabel(window.document, updates, follower))

    def open_snapshot(path: Path) -> None:
        updates.require_feed()
        follower.stop()
        updates.open(path)

    def open_any(path: Path) -> None:
        if looks_like_snapshot(path):
            window.commands.run(lambda: open_snapshot(path))
        else:
            open_timetable(path)

    def choose_snapshot() -> None:
        updates.require_feed()
        name_filter = tr("GTFS-Realtime (*.pb *.pbf *.bin);;All files (*)")
        if path := dialogs.choose_file_to_open(window, tr("Open a realtime snapshot"), name_filter):
            open_snapshot(path)

    def ask_address() -> None:
        updates.require_feed()
        dialog = AddressDialog(window, follower.address, follower.interval)
        dialog.chosen.connect(follower.start)
        dialog.open()

    def show_now(now: int) -> None:
        window.state.set_mode(Mode.DISTURB)
        window.state.show_graph()
        window.graph.show_extent(
            window.graph.extent._replace(start=now - _SECONDS_BEFORE, end=now + _SECONDS_AFTER)
        )

    window.files.reader = open_any
    updates.began.connect(show_now)
    follower.changed.connect(window.commands.refresh)
    add = window.commands.add
    add(Place.LIVE, tr("Open a realtime &snapshot…"), choose_snapshot)
    add(Place.LIVE, tr("Follow live &updates…"), ask_address)
    add(Place.LIVE, tr("Stop follo&wing"), follower.stop, enabled=lambda: follower.is_following)
