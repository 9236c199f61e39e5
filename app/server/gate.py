"""What every request passes on its way in and out."""

import sys
import time
from collections.abc import Callable
from functools import lru_cache

from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.explain.message import msg
from app.glass.catalogue import Catalogue, own_catalogue, using
from app.inputs.problems import Problem, Refusal, TooLarge
from app.server import metrics

QUERY_LIMIT_BYTES = 16 * 1024
LONG_ADDRESS = Problem("", "too_large", msg("The address is longer than {size} KiB.", size=QUERY_LIMIT_BYTES // 1024))

# Everything comes from this server. Swagger UI's icons are data: images.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self';"
    " form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
SECURITY_HEADERS = [
    (b"content-security-policy", _POLICY.encode()),
    (b"x-content-type-options", b"nosniff"),
    (b"x-frame-options", b"DENY"),
    (b"referrer-policy", b"same-origin"),
]
_METHODS = frozenset(("GET", "HEAD", "POST", "OPTIONS"))


class Gate:
    """Bounds the query, adds the security headers, and logs and counts the request.

    It is one plain ASGI layer, because each further one would cost about as much as a calculation does.
    """

    def __init__(
        self,
        app: ASGIApp,
        root_path: str,
        refuse: Callable[[Request, Refusal], Response],
        catalogue: Catalogue | None = None,
    ) -> None:
        self.app, self.root_path, self.refuse = app, root_path, refuse
        self.catalogue = catalogue or own_catalogue()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self.app(scope, receive, send)
            return
        started, status, method = time.perf_counter(), 500, scope["method"]

        async def secured(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [*message["headers"], *SECURITY_HEADERS]
            await send(message)

        if method == "HEAD":
            scope = {**scope, "method": "GET"}  # the server, which keeps the original, leaves out the body
        # Routes then match with or without the root path, whichever the proxy sends.
        scope["root_path"] = self.root_path
        try:
            if len(scope["query_string"]) > QUERY_LIMIT_BYTES:
                refusal = self.refuse(Request({**scope, "query_string": b"", "method": "GET"}), TooLarge(LONG_ADDRESS))
                await refusal(scope, receive, secured)
            else:
                with using(self.catalogue):
                    await self.app(scope, receive, secured)
        finally:
            route = scope["route"].path if "route" in scope else "-"
            _record(method if method in _METHODS else "OTHER", route, status, time.perf_counter() - started)


def _record(method: str, route: str, status: int, seconds: float) -> None:
    """Only the route's pattern is logged: an address, a query or a client could all be a user's data."""
    metrics.count(method, route, status, seconds)
    try:
        sys.stdout.write(f"{_clock(int(time.time()))} {method} {route} {status} {1000 * seconds:.1f}ms\n")
        sys.stdout.flush()
    except OSError:
        pass  # a full disk or a closed log is no reason to fail a request


@lru_cache(maxsize=1)
def _clock(second: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(second))
