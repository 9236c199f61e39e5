"""A process that does heavy jobs, one at a time. Jobs and replies are pickled over its standard input and output.

Only the server that started it ever writes to it.
"""

import os
import pickle
import signal
import sys
import time
import traceback
from functools import partial
from importlib import import_module
from typing import BinaryIO

from app.checkpoints import watched_by
from app.inputs.problems import Refusal

# A damaged workbook can ask for any amount. Past this the process dies, and the server lives.
MEMORY_LIMIT_BYTES = 2 * 1024**3
# Python and typst keep much of what they once needed, so a process that has grown is replaced.
RETIRE_ABOVE_BYTES = 250 * 1024**2
OUT_OF_MEMORY_STATUS = 12
_PROGRESS_SECONDS = 0.1


def serve(jobs: BinaryIO, replies: BinaryIO) -> None:
    reported = 0.0

    def reply(*message: object) -> None:
        replies.write(pickle.dumps(message))
        replies.flush()

    def progress(done: int, total: int) -> None:
        nonlocal reported
        if time.monotonic() - reported > _PROGRESS_SECONDS:
            reported = time.monotonic()
            reply("progress", (done, total), False)

    while True:
        try:
            function, arguments = pickle.load(jobs)
        except EOFError:
            return
        try:
            reply("result", function(*arguments, progress), _has_grown())
        except Refusal as refusal:
            reply("error", refusal, _has_grown())
        except BrokenPipeError:
            return
        except MemoryError:
            raise
        except Exception:
            reply("error", RuntimeError(traceback.format_exc()), True)


def _has_grown() -> bool:
    if sys.platform != "linux":
        return False
    with open("/proc/self/statm") as sizes:  # noqa: PTH123
        return int(sizes.read().split()[1]) * os.sysconf("SC_PAGE_SIZE") > RETIRE_ABOVE_BYTES


def _end_if_orphaned(server: int, _slow_work_is_next: bool) -> None:
    if os.getppid() != server:
        sys.exit()


def _give_way() -> None:
    """To the server: in its use of the processor, and in that the server decides when a job under way is stopped."""
    for stop in (signal.SIGINT, signal.SIGTERM):
        signal.signal(stop, signal.SIG_IGN)
    if sys.platform == "linux":
        import resource

        os.nice(10)
        _, ceiling = resource.getrlimit(resource.RLIMIT_DATA)
        if ceiling == resource.RLIM_INFINITY or ceiling > MEMORY_LIMIT_BYTES:
            resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_LIMIT_BYTES, ceiling))


if __name__ == "__main__":
    _give_way()
    channel, sys.stdout = sys.stdout.buffer, sys.stderr
    for module in sys.argv[1:]:
        import_module(module)
    try:
        with watched_by(partial(_end_if_orphaned, os.getppid())):
            serve(sys.stdin.buffer, channel)
    except MemoryError:
        os._exit(OUT_OF_MEMORY_STATUS)
