"""Runs heavy jobs in other processes, a bounded number at a time.

Threads would not do: a calculating thread holds Python's lock against the event loop, and cannot be stopped.
"""

import asyncio
import contextlib
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any, Self, TypeVar

from app.explain.message import msg
from app.inputs.problems import Problem, Refusal, TooLarge
from app.server.log import ending, log_fault
from app.server.metrics import HEAVY_JOBS
from app.server.metrics_files import FOLDER_VARIABLE
from app.server.worker import OUT_OF_MEMORY_STATUS

RETRY_AFTER_SECONDS = 5
BUSY = Problem("", "busy", msg("The server is busy with other heavy work. Try again in a moment."))
_STOPPED = Problem(
    "", "job_stopped", msg("The calculation was stopped on the server. Try again; the server's log has the cause.")
)
_NO_MEMORY = Problem("", "too_large", msg("This needs more memory than the server allows."))
# Native code that is refused memory aborts.
_OUT_OF_MEMORY_ENDINGS = (OUT_OF_MEMORY_STATUS, -signal.SIGABRT)
_DYING_SECONDS = 5

Value = TypeVar("Value")


class Busy(Refusal):
    """The server cannot do it now, but may in a moment."""


@dataclass
class Progress:
    done: int = 0
    total: int = 0


class _Worker:
    def __init__(self, preload: tuple[str, ...]) -> None:
        environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
        environment.pop(FOLDER_VARIABLE, None)  # it counts nothing, so it is to leave no files there
        command = [sys.executable, "-P", "-m", "app.server.worker", *preload]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
        self.spent = self._is_stopped = False

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def exchange(self, job: object, progress: Progress) -> tuple[str, Any]:
        """Blocks until the job ends or the process is killed."""
        assert self._process.stdin and self._process.stdout
        try:
            pickle.dump(job, self._process.stdin)
            self._process.stdin.flush()
            while True:
                kind, value, self.spent = pickle.load(self._process.stdout)
                if kind != "progress":
                    return kind, value
                progress.done, progress.total = value
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self.spent = True
            return "error", self._cause_of_death()

    def _cause_of_death(self) -> Refusal:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(_DYING_SECONDS)
        status = self._process.returncode
        if status in _OUT_OF_MEMORY_ENDINGS:
            log_fault(f"A job's process ran out of the memory that it is allowed, and {ending(status)}.")
            return TooLarge(_NO_MEMORY)
        if not self._is_stopped:
            log_fault(f"A job's process {ending(status)}.")
        return Busy(_STOPPED)

    def stop(self) -> None:
        self._is_stopped = True
        self._process.kill()
        self._process.wait()
        for pipe in (self._process.stdin, self._process.stdout):
            with contextlib.suppress(OSError):
                assert pipe
                pipe.close()


class Place:
    """For one job. It is free again when that has ended, or after its `with` block if none was started."""

    def __init__(self, workshop: "Workshop") -> None:
        self._workshop, self._is_used = workshop, False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        if not self._is_used:
            self._workshop.free_place()

    def start(self, function: Callable[..., Value], *arguments: object) -> tuple["asyncio.Task[Value]", Progress]:
        """Cancelling the task stops the job."""
        self._is_used, progress = True, Progress()
        task = asyncio.create_task(self._workshop.work((function, arguments), progress))
        task.add_done_callback(lambda _task: self._workshop.free_place())
        return task, progress


class Workshop:
    """For use from one event loop. A job is a module-level function whose last argument takes `(done, total)`."""

    def __init__(self, places: int, preload: tuple[str, ...] = ()) -> None:
        self._places, self._preload = places, preload
        self._idle: list[_Worker] = []
        self._taken = 0
        # One to wait on each place's process, and as many again to stop them.
        self._threads = ThreadPoolExecutor(2 * places)

    def warm_up(self) -> None:
        self._idle.append(_Worker(self._preload))

    def close(self) -> None:
        while self._idle:
            self._idle.pop().stop()

    def take_place(self) -> Place:
        if self._taken >= self._places:
            raise Busy(BUSY)
        self._taken += 1
        HEAVY_JOBS.inc()
        return Place(self)

    def free_place(self) -> None:
        self._taken -= 1
        HEAVY_JOBS.dec()

    def _worker(self) -> _Worker:
        while self._idle and not self._idle[-1].alive:
            self._idle.pop().stop()
        try:
            return self._idle.pop() if self._idle else _Worker(self._preload)
        except OSError as error:
            log_fault(f"A job's process could not be started: {error}.")
            raise Busy(_STOPPED) from None

    async def work(self, job: object, progress: Progress) -> Any:
        worker = self._worker()
        reusable = False
        try:
            kind, value = await asyncio.wrap_future(self._threads.submit(worker.exchange, job, progress))
            reusable = not worker.spent
        finally:
            if reusable:
                self._idle.append(worker)
            else:
                # Not awaited, as a cancelled task cannot; a large process takes a while to die.
                self._threads.submit(worker.stop)
        if kind == "error":
            raise value
        return value
