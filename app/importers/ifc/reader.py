"""Has a model read by a process of its own. The library is native code, which a bad file can crash, hang or bloat."""

import ctypes
import logging
import os
import signal
import sys
import traceback
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import find_spec
from multiprocessing.connection import Connection

from pebble import ProcessExpired, concurrent

from app.explain.message import msg
from app.garbage import lasting, seldom
from app.importers.ifc.step_file import DAMAGED
from app.importers.ifc.survey import Survey
from app.inputs.problems import Problem, Refusal, TooLarge
from app.processes import SPAWN, confine

INSTALL_COMMAND = 'pip install ".[ifc]"'

_NO_LIBRARY = Problem(
    "file",
    "ifc_not_installed",
    msg(
        "Reading models needs the extra lasimitta[ifc], which is not installed here. In Lasimitta's folder, run:"
        " {command}",
        command=INSTALL_COMMAND,
    ),
)
_CRASHED = Problem(
    "file",
    "unreadable_model",
    msg("The reader stopped on this model: it is damaged, or too heavy. Export it again, with only the architecture."),
)
_NO_MEMORY = Problem(
    "file", "too_large", msg("Reading the model needs more memory than is allowed. Export only the architecture.")
)
_SET_PARENT_DEATH_SIGNAL = 1  # of Linux's prctl


@dataclass(frozen=True)
class Caps:
    """The most that one reading may take. The memory is capped on Linux only."""

    seconds: float = 300
    memory_bytes: int = 4 * 1024**3


class _Failed(Exception):
    """The reading raised an error. It says which and where, without the error's text, which may quote the model."""


def read_model(text: bytes, progress: Callable[[int, int], None], caps: Caps | None = None) -> Survey:
    """Surveys the text of a model. However the reader's process fails, the caller gets a refusal that says why."""
    caps = caps or Caps()
    if not (find_spec("ifcopenshell") and find_spec("shapely")):
        raise Refusal(_NO_LIBRARY)
    ours, theirs = SPAWN.Pipe()
    # Pebble's type hints call this argument `mp_context`, which it would pass over.
    in_a_process = concurrent.process(timeout=caps.seconds, context=SPAWN)  # type: ignore[call-overload]
    with theirs:
        reading: Future[Survey] = in_a_process(_survey)(theirs, caps.memory_bytes)
    try:
        with ours, suppress(EOFError, ConnectionError):  # the pipe closes with the process
            ours.send_bytes(text)
            while True:
                progress(*ours.recv())
        return reading.result()
    except TimeoutError:
        cause = msg("Reading the model took over {seconds} s. Export only the architecture.", seconds=caps.seconds)
        raise TooLarge(Problem("file", "model_too_slow", cause)) from None
    except MemoryError:
        raise TooLarge(_NO_MEMORY) from None
    except ProcessExpired as error:
        logging.getLogger(__name__).warning("A model's reader ended with status %s.", error.exitcode)
        raise Refusal(_CRASHED) from None
    except _Failed as error:
        logging.getLogger(__name__).warning("A model could not be read: %s.", error)
        raise Refusal(DAMAGED) from None
    finally:
        reading.cancel()


def _survey(parent: Connection, memory_bytes: int) -> Survey:
    """Runs in the reader's process: takes the model's text from its parent, and sends the progress back."""
    confine(memory_bytes)
    if sys.platform == "linux":  # even amid native code, it then ends with a job that is killed
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
    for stream in (1, 2):  # the library's complaints quote the model
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    with lasting():
        from app.importers.ifc.reading.parsing import for_the_library
        from app.importers.ifc.reading.surveying import survey
    try:
        with seldom():
            return survey(for_the_library(parent.recv_bytes()), lambda done, total: parent.send((done, total)))
    except Refusal:
        raise
    except Exception as error:  # a malformed model can make any attribute anything, so no list of errors would be whole
        if isinstance(error, MemoryError) or "bad_alloc" in str(error):
            raise MemoryError from None
        last = traceback.extract_tb(error.__traceback__)[-1]
        raise _Failed(f"{type(error).__name__} in {last.filename}, line {last.lineno}") from None
