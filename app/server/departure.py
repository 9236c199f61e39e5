"""Drops work whose client has left."""

import asyncio
from typing import Any, TypeVar

from starlette.requests import ClientDisconnect, Request

Value = TypeVar("Value")


async def unless_client_leaves(request: Request, work: "asyncio.Future[Value]") -> Value:
    """The work's result; it is cancelled if the client leaves first. What is unread of the body is thrown away."""
    departure: asyncio.Future[Any] = asyncio.create_task(_departure(request))
    try:
        await asyncio.wait([work, departure], return_when=asyncio.FIRST_COMPLETED)
        if not work.done():
            raise ClientDisconnect
        return work.result()
    finally:
        work.cancel()
        departure.cancel()


async def _departure(request: Request) -> None:
    while (await request.receive())["type"] != "http.disconnect":
        pass
