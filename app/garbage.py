"""Keeps the garbage collector away from start-up and from long jobs."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def lasting() -> Iterator[None]:
    """What imports make lives to the end, so looking for garbage in it would only take time, then and later."""
    gc.disable()
    try:
        yield
        gc.freeze()
    finally:
        gc.enable()


@contextmanager
def seldom() -> Iterator[None]:
    """A schedule's rows live until it is answered. Going through them again and again took a third of its time."""
    before = gc.get_threshold()
    gc.set_threshold(100_000, 50, 50)
    try:
        yield
    finally:
        gc.set_threshold(*before)
