"""The process that reads one model: its text on standard input, and pickled messages on standard output."""

import contextlib
import ctypes
import os
import pickle
import signal
import sys
import time

from app.garbage import lasting
from app.inputs.problems import Refusal

_PROGRESS_SECONDS = 0.1
_SET_PARENT_DEATH_SIGNAL = 1


def _cap(memory_bytes: int) -> None:
    if sys.platform == "linux":
        import resource

        _, ceiling = resource.getrlimit(resource.RLIMIT_DATA)
        if ceiling == resource.RLIM_INFINITY or ceiling > memory_bytes:
            resource.setrlimit(resource.RLIMIT_DATA, (memory_bytes, ceiling))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a dump would put the user's model on the disk
        # A job whose client has gone is killed, and cannot stop us itself.
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)


def main() -> None:
    _cap(int(sys.argv[1]))
    # Native code prints as it likes, so the messages get a descriptor of their own.
    channel = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    reported = 0.0

    def send(kind: str, value: object = None) -> None:
        pickle.dump((kind, value), channel)
        channel.flush()

    def progress(done: int, total: int) -> None:
        nonlocal reported
        if time.monotonic() - reported > _PROGRESS_SECONDS:
            reported = time.monotonic()
            send("progress", (done, total))

    try:
        with lasting():
            from app.ifc.reading.surveying import survey
            from app.ifc.step_file import for_the_library

        send("survey", survey(for_the_library(sys.stdin.buffer.read()), progress))
    except Refusal as refusal:
        send("refusal", refusal)
    except Exception as error:
        # A malformed model can make any attribute anything, so no list of errors would be whole.
        send("memory" if isinstance(error, MemoryError) or "bad_alloc" in str(error) else "damaged")
    with contextlib.suppress(OSError):
        channel.close()
    os._exit(0)  # freeing a large model piece by piece takes seconds


if __name__ == "__main__":
    main()
