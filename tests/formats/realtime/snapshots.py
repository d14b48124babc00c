"""A small feed, snapshots of it, and a server on loopback to fetch them from."""

import datetime
import threading
import zoneinfo
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from google.protobuf.json_format import ParseDict
from google.transit.gtfs_realtime_pb2 import FeedMessage

from tests.formats.gtfs.made_feed import write_feed

PLACES = {stop: (10 * index, 0) for index, stop in enumerate("abcde")}


def hourly_feed(folder, trips=("R abcde",) * 3, **tables):
    """Train 0 leaves a at 06:00, train 1 at 07:00 and so on. Each takes 10 minutes from stop to stop."""
    return write_feed(folder, PLACES, trips, **tables)


def moment(clock, day="2025-03-12"):
    local = datetime.datetime.fromisoformat(f"{day} {clock}")
    return int(local.replace(tzinfo=zoneinfo.ZoneInfo("Europe/Berlin")).timestamp())


def trip(trip_id, *stops, delay=None, **descriptor):
    return {"trip": {"trip_id": trip_id, **descriptor}, "stop_time_update": list(stops), "delay": delay}


def late_at(stop, seconds, event="arrival"):
    return {"stop_id": stop, event: {"delay": seconds}}


def message(time, *updates):
    entities = [{"id": str(number), "trip_update": update} for number, update in enumerate(updates)]
    header = {"gtfs_realtime_version": "2.0", "timestamp": time}
    return ParseDict({"header": header, "entity": entities}, FeedMessage()).SerializeToString()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append((self.path, self.headers))
        reply = self.server.reply
        if callable(reply):
            reply(self)
            return
        status, body = (reply, b"") if isinstance(reply, int) else (200, reply)
        self.send_response(status)
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Location", f"{self.server.url}/elsewhere")
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@contextmanager
def serving():
    """Set the server's `reply` to bytes, a status, or a function that is given the request's handler."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        server.requests, server.reply, server.url = [], 404, f"http://127.0.0.1:{server.server_port}"
        server.closing = threading.Event()
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield server
        finally:
            server.closing.set()
            server.shutdown()
