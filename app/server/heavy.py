"""Hands a request's heavy work to the workshop."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from fastapi import Request

from app.glass.catalogue import Catalogue, in_use, using
from app.server.threads import in_thread
from app.server.workshop import Progress, Workshop

Value = TypeVar("Value")


def workshop_of(request: Request) -> Workshop:
    workshop: Workshop = request.app.state.workshop
    return workshop


async def heavy(request: Request, function: Callable[..., Value], *arguments: object) -> Value:
    """Call it only once the body has been read."""

    async def gone() -> None:
        while (await request.receive())["type"] != "http.disconnect":
            pass

    return await workshop_of(request).run(gone, _by_the_catalogue, in_use(), function, *arguments)


def start_heavy(
    request: Request, function: Callable[..., Value], *arguments: object
) -> tuple["asyncio.Task[Value]", Progress]:
    """For a caller who reports its progress, and cancels it."""
    return workshop_of(request).start(_by_the_catalogue, in_use(), function, *arguments)


def _by_the_catalogue(catalogue: Catalogue, function: Callable[..., Value], *arguments: object) -> Value:
    with using(catalogue):
        return function(*arguments)


async def in_thread_or_heavy(request: Request, quick: bool, job: Callable[..., Value], *arguments: object) -> Value:
    """A `quick` job takes no place in the workshop, so that a page can ask anew at every key."""
    if quick:
        return await in_thread(job, *arguments, lambda _done, _total: None)
    return await heavy(request, job, *arguments)
