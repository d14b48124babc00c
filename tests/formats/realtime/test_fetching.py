import gzip
import threading

import pytest

from diagramapp.errors import InputError
from diagramapp.formats.realtime.fetching import fetch
from diagramapp.formats.realtime.snapshot import parse_snapshot, read_snapshot
from diagramapp.formats.realtime.sources import Address, looks_like_snapshot
from tests.formats.realtime.snapshots import message, moment, serving, trip

SNAPSHOT = message(moment("07:15"), trip("1", delay=60))


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    with serving() as server:
        yield server


@pytest.mark.parametrize("body", [SNAPSHOT, gzip.compress(SNAPSHOT)], ids=["plain", "gzip"])
def test_a_snapshot_is_read_from_an_address(server, body):
    server.reply = body
    snapshot = read_snapshot(f"{server.url}/遅延 now?key=a%20b")
    assert (snapshot.time, len(snapshot.updates)) == (moment("07:15"), 1)
    assert server.requests[0][0] == "/%E9%81%85%E5%BB%B6%20now?key=a%20b"


def test_the_key_is_sent_and_never_shown(server):
    server.reply = 403
    address = Address(f"{server.url}/secret?key=secret", ("x-api-key", "secret"))
    with pytest.raises(InputError, match="check the API key") as refusal:
        fetch(address)
    assert server.requests[0][1]["x-api-key"] == "secret"
    assert "secret" not in f"{refusal.value} {address!r}"


@pytest.mark.parametrize("status", [301, 302, 307, 308])
def test_a_redirect_is_not_followed(server, status):
    server.reply = status
    with pytest.raises(InputError, match="redirects elsewhere"):
        fetch(Address(server.url))
    assert len(server.requests) == 1


def test_only_http_and_https_are_fetched(server, tmp_path):
    (tmp_path / "now.pb").write_bytes(SNAPSHOT)
    for url in ((tmp_path / "now.pb").as_uri(), server.url.replace("http", "ftp"), "http://"):
        with pytest.raises(InputError, match="http:// or https://"):
            read_snapshot(url)
    assert server.requests == []


@pytest.mark.parametrize("header", [("x-key", "a\r\nHost: b"), ("x key", "a"), ("", "a")])
def test_a_malformed_header_is_refused(server, header):
    with pytest.raises(InputError, match="A header needs"):
        Address(server.url, header)


def silent(handler):
    handler.server.closing.wait()


def unmeasured(handler):
    handler.wfile.write(b"HTTP/1.0 200 OK\r\n\r\n" + bytes(5000))


def cut_off(handler):
    handler.wfile.write(b"HTTP/1.0 200 OK\r\nContent-Length: 900\r\n\r\n" + SNAPSHOT)


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (500, "HTTP 500"),
        (bytes(5000), "larger than the limit"),
        (unmeasured, "larger than the limit"),
        (cut_off, "cut off"),
        (lambda handler: None, "Cannot fetch it"),
        (b"<html>Sign in</html>", "not GTFS-Realtime"),
    ],
    ids=["error", "too large", "too large with no length", "cut off", "hung up", "a web page"],
)
def test_a_bad_reply_is_refused_with_the_cause(server, monkeypatch, reply, cause):
    monkeypatch.setattr("diagramapp.formats.realtime.fetching.MAX_SNAPSHOT_BYTES", 1000)
    server.reply = reply
    with pytest.raises(InputError, match=f"127.0.0.1.*{cause}"):
        read_snapshot(server.url)


def test_a_silent_server_is_given_up_in_time_or_when_cancelled(server):
    server.reply = silent
    with pytest.raises(InputError, match=r"No answer within 0\.1 s"):
        fetch(Address(server.url), timeout=0.1)
    cancel = threading.Event()
    cancel.set()
    with pytest.raises(InputError):
        fetch(Address(server.url), timeout=3600, cancel=cancel)


@pytest.mark.parametrize(
    ("data", "cause"),
    [(b"", "not GTFS-Realtime"), (SNAPSHOT[:-2], "damaged"), (message(1000 * moment("07:15")), "timestamp")],
)
def test_a_file_that_is_no_snapshot_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        parse_snapshot(data)


def test_a_snapshot_is_recognised_without_its_ending(tmp_path, samples):
    (tmp_path / "tripupdates").write_bytes(SNAPSHOT)
    assert looks_like_snapshot(tmp_path / "tripupdates")
    assert not any(map(looks_like_snapshot, samples.iterdir()))
