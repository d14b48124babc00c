"""Fetches a snapshot from the address that the user typed, and from nowhere else.

An address or a header may hold an API key. So no message repeats either, but for the server's name.
"""

import threading
import time
import urllib.request
from concurrent.futures import Future, wait
from http import HTTPStatus
from http.client import HTTPException, HTTPResponse
from urllib.parse import quote, urlsplit

from diagramapp.errors import InputError, at_place
from diagramapp.formats.common.files import check_size
from diagramapp.formats.realtime.sources import Address
from diagramapp.language import tr

MAX_SNAPSHOT_BYTES = 100_000_000
TIMEOUT_SECONDS = 15.0

_CHUNK_BYTES = 1 << 16
_CHECK_SECONDS = 0.05


def fetch(
    address: Address, *, timeout: float = TIMEOUT_SECONDS, cancel: threading.Event | None = None
) -> bytes:
    """The reply's body. `timeout` bounds the whole exchange, however slowly the server sends."""
    # A socket cannot be interrupted, so a thread of its own waits on it, and is abandoned if need be.
    reply: Future[bytes] = Future()
    abandoned = threading.Event()

    def run() -> None:
        try:
            reply.set_result(_download(address, timeout, abandoned))
        except Exception as error:  # Raised again in the caller's thread.
            reply.set_exception(error)

    deadline = time.monotonic() + timeout
    threading.Thread(target=run, daemon=True).start()
    with at_place(address.server):
        while not wait([reply], _CHECK_SECONDS).done:
            if time.monotonic() > deadline or (cancel is not None and cancel.is_set()):
                abandoned.set()
                raise _timed_out(timeout)
        return reply.result()


def _download(address: Address, timeout: float, abandoned: threading.Event) -> bytes:
    # Unlike urlopen, this opener has no handler for redirects, files or FTP.
    opener = urllib.request.OpenerDirector()
    for handler in (urllib.request.ProxyHandler, urllib.request.HTTPHandler, urllib.request.HTTPSHandler):
        opener.add_handler(handler())
    parts = urlsplit(address.url)
    url = parts._replace(
        path=quote(parts.path, "%/:@!$&'()*+,;="), query=quote(parts.query, "%/:@!$&'()*+,;=?")
    )
    headers = {"User-Agent": "diagramapp", **dict([address.header] if address.header else [])}
    try:
        with opener.open(urllib.request.Request(url.geturl(), headers=headers), timeout=timeout) as response:
            _check_status(response.status)
            return _body(response, abandoned)
    except InputError:
        raise
    except (OSError, HTTPException, ValueError) as error:
        cause = getattr(error, "reason", error)
        if isinstance(cause, TimeoutError):
            raise _timed_out(timeout) from None
        # The text of any other error might quote the address.
        text = cause.strerror if isinstance(cause, OSError) and cause.strerror else type(cause).__name__
        raise InputError(tr("Cannot fetch it: {cause}", cause=text)) from None


def _check_status(status: int) -> None:
    if HTTPStatus.MULTIPLE_CHOICES <= status < HTTPStatus.BAD_REQUEST:
        raise InputError(
            tr(
                "The server redirects elsewhere (HTTP {status}); only the address as typed is fetched",
                status=status,
            )
        )
    if status in (HTTPStatus.UNAUTHORIZED, HTTPStatus.FORBIDDEN):
        raise InputError(tr("The server refuses access (HTTP {status}); check the API key", status=status))
    if status != HTTPStatus.OK:
        raise InputError(tr("The server answers with HTTP {status}", status=status))


def _body(response: HTTPResponse, abandoned: threading.Event) -> bytes:
    check_size(response.length or 0, MAX_SNAPSHOT_BYTES)
    body = bytearray()
    while not abandoned.is_set() and (chunk := response.read1(_CHUNK_BYTES)):
        body += chunk
        check_size(len(body), MAX_SNAPSHOT_BYTES)
    if response.length:  # The start of a snapshot may read as a whole one, with fewer trains.
        raise InputError(tr("The reply was cut off"))
    return bytes(body)


def _timed_out(timeout: float) -> InputError:
    return InputError(tr("No answer within {seconds} s", seconds=f"{timeout:g}"))
