"""Reads one GTFS-Realtime message, from a file or an address."""

import os
import threading
import zlib
from dataclasses import dataclass
from typing import Any

from google.protobuf.message import DecodeError
from google.transit import gtfs_realtime_pb2

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.files import PathLike, check_size, read_bytes
from diagramapp.formats.realtime.fetching import MAX_SNAPSHOT_BYTES, fetch
from diagramapp.formats.realtime.sources import Address, is_address
from diagramapp.language import tr

TripUpdate = Any
"""The specification's message of that name. Its generated class has no type annotations."""

_GZIP_MARK = b"\x1f\x8b"
_YEAR_2200 = 7_258_118_400


@dataclass(frozen=True, slots=True, eq=False)
class Snapshot:
    time: int
    """When it was taken, in seconds since 1970 in UTC."""
    updates: tuple[TripUpdate, ...]


def read_snapshot(file_or_url: PathLike) -> Snapshot:
    source = os.fspath(file_or_url)
    if is_address(source):
        return fetch_snapshot(Address(source.strip()))
    with at_place(source):
        return parse_snapshot(read_bytes(source, MAX_SNAPSHOT_BYTES))


def fetch_snapshot(address: Address, cancel: threading.Event | None = None) -> Snapshot:
    data = fetch(address, cancel=cancel)
    with at_place(address.server):
        return parse_snapshot(data)


def parse_snapshot(data: bytes) -> Snapshot:
    message = gtfs_realtime_pb2.FeedMessage()
    try:
        if data.startswith(_GZIP_MARK):
            data = zlib.decompressobj(wbits=31).decompress(data, MAX_SNAPSHOT_BYTES + 1)
            check_size(len(data), MAX_SNAPSHOT_BYTES)
        message.ParseFromString(data)
    except (DecodeError, zlib.error):
        message.Clear()
    if not message.header.HasField("gtfs_realtime_version"):
        raise InputError(
            tr("It is not GTFS-Realtime in its binary form (protocol buffers), or it is damaged")
        )
    if message.header.incrementality != gtfs_realtime_pb2.FeedHeader.FULL_DATASET:
        raise InputError(
            tr("It holds only the changes since an earlier message, and a whole snapshot is needed")
        )
    entities = [entity for entity in message.entity if not entity.is_deleted]
    updates = tuple(entity.trip_update for entity in entities if entity.HasField("trip_update"))
    if not updates and entities:
        raise InputError(tr("It holds vehicle positions or alerts, but no trip updates"))
    time = message.header.timestamp or max((update.timestamp for update in updates), default=0)
    if not 0 < time < _YEAR_2200:
        raise InputError(tr("Its timestamp is {time}, which is not a time in seconds since 1970", time=time))
    return Snapshot(time, updates)
