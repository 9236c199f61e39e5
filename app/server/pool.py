"""Runs heavy jobs, such as schedules and PDFs, in other processes, a bounded number at a time.

Threads would not do: they hold Python's lock against the event loop, and native code cannot be stopped in one.
A job is a module-level function whose last argument takes its progress, as `(done, total)`.
"""

import asyncio
import signal
import threading
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from contextlib import suppress
from typing import Self, TypeVar

from fastapi import Request
from pebble import ProcessExpired, ProcessPool

from app.explain.message import msg
from app.glass.catalogue import in_use
from app.inputs.problems import Problem, Refusal, TooLarge
from app.processes import SPAWN
from app.server import job_process
from app.server.exchange import BUSY, Busy, unless_client_leaves
from app.server.metrics import HEAVY_JOBS, LOG

_STOPPED = Problem(
    "", "job_stopped", msg("The calculation was stopped on the server. Try again; the server's log has the cause.")
)
_NO_MEMORY = Problem("", "too_large", msg("This needs more memory than the server allows."))
_WARM_UP_AFTER_SECONDS = 0.5

Value = TypeVar("Value")


def take_place(request: Request) -> "Place":
    """A place for the request's job, or a refusal as busy. Read a large body inside its `with`, to bound the memory."""
    return Place(request.app.state.pool)


async def in_a_process(request: Request, function: Callable[..., Value], *arguments: object) -> Value:
    """The result of a job that has no body to read."""
    with take_place(request) as place:
        return await place.run(request, function, *arguments)


class _Process:
    """A process that does one job after another.

    Each is a Pebble pool of its own. The processes of one pool share a lock, which a killed one can take with it.
    """

    def __init__(self, preload: tuple[str, ...]) -> None:
        self.state = SPAWN.RawValue(job_process.State)
        self.pebble = ProcessPool(1, initializer=job_process.prepare, initargs=(self.state, preload), context=SPAWN)
        self.is_alive()  # asking starts it

    def is_alive(self) -> bool:
        return self.pebble.active

    def end(self) -> None:
        """Kills it, without waiting: a large process takes a while to die."""
        self.pebble.stop()  # type: ignore[no-untyped-call]
        threading.Thread(target=self.pebble.join).start()


class Pool:
    """The places for heavy jobs, and their processes, which start as they are needed. For use from one event loop."""

    def __init__(self, places: int, preload: tuple[str, ...] = ()) -> None:
        self.free_places, self._preload = places, preload
        self._idle: list[_Process] = []

    async def warm_up(self) -> None:
        """Has a process ready for the first job. It waits a moment, so as to leave the processor to the first page."""
        places = self.free_places
        await asyncio.sleep(_WARM_UP_AFTER_SECONDS)
        if self.free_places == places:
            with suppress(Busy):
                self._idle.append(self._process())

    def close(self) -> None:
        while self._idle:
            self._idle.pop().end()

    def _process(self) -> _Process:
        while self._idle and not self._idle[-1].is_alive():
            self._idle.pop().end()
        try:
            return self._idle.pop() if self._idle else _Process(self._preload)
        except (OSError, BrokenExecutor) as error:
            LOG.error("A job's process could not be started: %s.", error.__cause__ or error)
            raise Busy(_STOPPED) from None

    async def work(self, place: "Place", function: Callable[..., Value], arguments: tuple[object, ...]) -> Value:
        """Does the job. Only a process that has answered or refused, and has not grown, is used again."""
        process, is_sound = self._process(), False
        process.state.done = process.state.total = 0
        place.progress = process.state
        try:
            job = process.pebble.schedule(job_process.run, (in_use(), function, arguments))
            result: Value = await asyncio.wrap_future(job)
            is_sound = True
            return result
        except Refusal:
            is_sound = True
            raise
        except (MemoryError, ProcessExpired, BrokenExecutor) as error:
            raise _explained(error) from None
        finally:
            if is_sound and not process.state.has_grown:
                self._idle.append(process)
            else:
                process.end()


def _explained(error: Exception) -> Refusal:
    """Logs why a job's process gave no answer, and returns what its client is told."""
    status = error.exitcode if isinstance(error, ProcessExpired) else 0
    if isinstance(error, MemoryError) or status == -signal.SIGABRT:  # native code that is refused memory aborts
        LOG.error("A job's process ran out of the memory that it is allowed.")
        return TooLarge(_NO_MEMORY)
    if status < 0:
        name = {-each: each.name for each in signal.Signals}.get(status, f"signal {-status}")
        hint = ", as when the machine or the container is out of memory" if name == "SIGKILL" else ""
        LOG.error("A job's process was killed by %s%s.", name, hint)
    else:
        LOG.error("A job's process %s.", f"exited with status {status}" if status else f"was lost: {error}")
    return Busy(_STOPPED)


class Place:
    """The room for one job. It is free again when that has ended, or after its `with` block if none was started."""

    def __init__(self, pool: Pool) -> None:
        if not pool.free_places:
            raise Busy(BUSY)
        pool.free_places -= 1
        HEAVY_JOBS.inc()
        self._pool, self._is_used = pool, False
        self.progress = job_process.State()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        if not self._is_used:
            self.free()

    def start(self, function: Callable[..., Value], *arguments: object) -> "asyncio.Task[Value]":
        """Begins the job. Cancelling the task stops it."""
        self._is_used = True
        task = asyncio.create_task(self._pool.work(self, function, arguments))
        task.add_done_callback(lambda _task: self.free())
        return task

    async def run(self, request: Request, function: Callable[..., Value], *arguments: object) -> Value:
        """The job's result. It is stopped if the client leaves. Read the request's body first."""
        return await unless_client_leaves(request, self.start(function, *arguments))

    def free(self) -> None:
        self._pool.free_places += 1
        HEAVY_JOBS.dec()
