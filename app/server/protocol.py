"""Uvicorn's HTTP protocol, mended in three ways.

A request's head and trailers are bounded; uvicorn would gather them without end. An offer to upgrade is passed over;
uvicorn would lose the body. And a body that was refused is drained before closing, up to a bound: a client that sends
all of it before it reads would otherwise see a reset in place of the answer.
"""

import asyncio
import json
from typing import cast

from httptools import HttpParserError, HttpParserUpgrade, HttpRequestParser
from uvicorn.protocols.http.httptools_impl import HttpToolsProtocol

from app.server.gate import SECURITY_HEADERS

HEAD_LIMIT_BYTES = 60 * 1024
DRAINED_BYTES = 256 * 2**20
DRAINING_SECONDS = 30
_LINGER_SECONDS = 1

_ERROR = {"loc": ["query"], "type": "too_large", "msg": "The request's address and headers are larger than 60 KiB."}
_BODY = json.dumps({"detail": [_ERROR]}).encode()
_HEADERS = [(b"content-type", b"application/json"), (b"content-length", b"%d" % len(_BODY)), (b"connection", b"close")]
_REFUSAL = b"HTTP/1.1 413 Content Too Large\r\n%b\r\n%b" % (
    b"".join(b"%b: %b\r\n" % header for header in _HEADERS + SECURITY_HEADERS),
    _BODY,
)


class BoundedProtocol(HttpToolsProtocol):
    _in_body = _refused = False
    _head_bytes = _drained_bytes = 0
    _unparsed_bytes = 0  # of the pieces in a row from which the parser has given us nothing
    _head_again = b""  # of a request that offered an upgrade, without the offer
    _draining: asyncio.TimerHandle | None = None

    def data_received(self, data: bytes) -> None:
        if self._draining:
            self._drained_bytes += len(data)
            if self._drained_bytes > DRAINED_BYTES:
                self.transport.close()
                return
        if self._refused:
            return
        self._unparsed_bytes += len(data)
        self._unset_keepalive_if_required()
        self._parse(data)
        if self._unparsed_bytes > HEAD_LIMIT_BYTES:
            self._refuse()
        elif self._in_body and self.cycle.transport is self.transport:
            self.cycle.transport = cast(asyncio.Transport, _ClosedOnceDrained(self))

    def _parse(self, data: bytes) -> None:
        while data:
            try:
                self.parser.feed_data(data)
            except HttpParserError:
                self.send_400_response("Invalid HTTP request received.")
            except HttpParserUpgrade as upgrade:
                # The parser stops for good after such a head. A new one reads it again, as an ordinary request.
                if self._head_again:
                    data, self._head_again = self._head_again + data[upgrade.args[0] :], b""
                    self.parser = HttpRequestParser(self)
                    self.parser.set_dangerous_leniencies(lenient_data_after_close=True)
                    continue
            return

    def on_message_begin(self) -> None:
        self._head_bytes = self._unparsed_bytes = 0
        super().on_message_begin()

    def on_url(self, url: bytes) -> None:
        self._count(len(url))
        super().on_url(url)

    def on_header(self, name: bytes, value: bytes) -> None:
        self._count(len(name) + len(value) + len(b": \r\n"))
        super().on_header(name, value)

    def on_body(self, body: bytes) -> None:
        self._unparsed_bytes = 0
        super().on_body(body)

    def _count(self, size_bytes: int) -> None:
        self._head_bytes += size_bytes
        self._unparsed_bytes = 0
        if self._head_bytes > HEAD_LIMIT_BYTES:
            self._refuse()
            raise OverflowError  # stops the parser

    def on_headers_complete(self) -> None:
        if self.parser.should_upgrade() and any(name == b"upgrade" for name, _ in self.headers):
            start = b"%b %b HTTP/%b" % (self.parser.get_method(), self.url, self.parser.get_http_version().encode())
            kept = (b"%b: %b" % header for header in self.headers if header[0] != b"upgrade")
            self._head_again = b"\r\n".join([start, *kept, b"", b""])
            return
        super().on_headers_complete()
        self._in_body = True

    def on_message_complete(self) -> None:
        if self._head_again:
            return
        self._in_body = False
        super().on_message_complete()
        if self._draining:
            self._draining.cancel()
            self._draining = None
            if self.cycle.keep_alive:
                self._unset_keepalive_if_required()
                idle = self.loop.call_later(self.timeout_keep_alive, self.timeout_keep_alive_handler)
                self.timeout_keep_alive_task = idle
            else:
                self.transport.close()

    def on_response_complete(self) -> None:
        super().on_response_complete()
        if self.has_body_to_drain:
            self._drain(DRAINING_SECONDS)

    @property
    def has_body_to_drain(self) -> bool:
        return self._in_body and self.cycle.response_complete

    def send_400_response(self, msg: str) -> None:
        if not self._refused:
            super().send_400_response(msg)

    def _refuse(self) -> None:
        if not self._refused:
            self._refused = True
            self.transport.write(_REFUSAL)
            self._drain(_LINGER_SECONDS)

    def _drain(self, seconds: float) -> None:
        self._drained_bytes, self._draining = 0, self.loop.call_later(seconds, self.transport.close)


class _ClosedOnceDrained:
    """The transport, as a request whose body is still arriving sees it."""

    def __init__(self, protocol: BoundedProtocol) -> None:
        self._protocol = protocol

    def __getattr__(self, name: str) -> object:
        return getattr(self._protocol.transport, name)

    def close(self) -> None:
        if not self._protocol.has_body_to_drain:
            self._protocol.transport.close()
