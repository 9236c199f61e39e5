"""Hands a request's heavy work to the workshop."""

import asyncio
from collections.abc import Callable
from typing import TypeVar

from fastapi import Request

from app.glass.catalogue import Catalogue, in_use, using
from app.server.departure import unless_client_leaves
from app.server.workshop import Place, Progress, Workshop

Value = TypeVar("Value")


def take_place(request: Request) -> Place:
    """Refuses as busy if there is none. A large body is read inside its `with`, so that the places bound the memory."""
    workshop: Workshop = request.app.state.workshop
    return workshop.take_place()


async def heavy(request: Request, function: Callable[..., Value], *arguments: object) -> Value:
    """Call it only once the body has been read."""
    with take_place(request) as place:
        return await heavy_in(place, request, function, *arguments)


async def heavy_in(place: Place, request: Request, function: Callable[..., Value], *arguments: object) -> Value:
    job, _ = start_in(place, function, *arguments)
    return await unless_client_leaves(request, job)


def start_in(
    place: Place, function: Callable[..., Value], *arguments: object
) -> tuple["asyncio.Task[Value]", Progress]:
    """For a caller who reports its progress, and cancels it."""
    return place.start(_by_the_catalogue, in_use(), function, *arguments)


def _by_the_catalogue(catalogue: Catalogue, function: Callable[..., Value], *arguments: object) -> Value:
    with using(catalogue):
        return function(*arguments)
