import json

import pytest

import diagramapp as library
from tests.formats.realtime.snapshots import hourly_feed, late_at, message, moment, serving, trip

SNAPSHOT = message(moment("07:15:20"), trip("1", late_at("c", 300)))


@pytest.fixture
def feed(tmp_path):
    (tmp_path / "feed").mkdir()
    return hourly_feed(tmp_path / "feed")


def test_a_snapshot_at_an_address_sets_now_and_the_delays(diagramapp, feed):
    with serving() as server:
        server.reply = SNAPSHOT
        result = json.loads(diagramapp("solve", feed, "--realtime", server.url, "--json", "-").out)
    assert result["now"] == library.parse_clock("07:15:20")
    assert result["trains"][1]["calls"][2]["arr"] == pytest.approx(library.parse_clock("07:25"), abs=30)


def test_the_library_reads_a_snapshot_from_a_file(feed, tmp_path):
    (tmp_path / "now.pb").write_bytes(SNAPSHOT)
    [delay] = library.load(feed, realtime=tmp_path / "now.pb").delays
    assert (delay.train, delay.station, delay.event) == ("1", "c", "arr")
