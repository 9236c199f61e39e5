"""Places at which a calculation lets whoever runs it stop it. With nobody watching they do nothing."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

Watcher = Callable[[bool], None]  # is told whether slow work comes next, and stops the calculation by raising

_WATCHER: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def checkpoint() -> None:
    """Belongs in each loop whose length the input decides, some milliseconds of work apart."""
    if watcher := _WATCHER.get():
        watcher(False)


def before_slow_work() -> None:
    """A checkpoint ahead of what is known to be slow, such as solving a plate."""
    if watcher := _WATCHER.get():
        watcher(True)


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    token = _WATCHER.set(watcher)
    try:
        yield
    finally:
        _WATCHER.reset(token)
