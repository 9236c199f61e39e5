import asyncio
import os
import signal
import subprocess
import sys

import pytest

from app.inputs.problems import TooLarge
from app.server.workshop import Busy, Workshop


def be_killed(progress):
    os.kill(os.getpid(), signal.SIGKILL)


def crash(progress):
    os._exit(1)


def swell(progress):
    return len(bytearray(3 * 2**30))


def fail(progress):
    raise KeyError("oops")


def own_process(progress):
    return os.getpid()


def run(*jobs):
    """Each job's result or error, from a workshop with one place."""

    async def scenario():
        workshop, found = Workshop(places=1), []
        for job in jobs:
            with workshop.take_place() as place:
                found += await asyncio.gather(place.start(job)[0], return_exceptions=True)
        workshop.close()
        return found

    return asyncio.run(scenario())


def test_a_job_that_fails_takes_only_its_own_process():
    first, second, error, third = run(own_process, own_process, fail, own_process)
    assert first == second != os.getpid()
    assert isinstance(error, RuntimeError) and "oops" in str(error)
    assert isinstance(third, int) and third != first


@pytest.mark.skipif(sys.platform != "linux", reason="the memory is capped on Linux only")
@pytest.mark.parametrize(
    ("job", "kind", "code", "logged"),
    [
        (be_killed, Busy, "job_stopped", "killed by SIGKILL"),
        (crash, Busy, "job_stopped", "exited with status 1"),
        (swell, TooLarge, "too_large", "ran out of the memory"),
    ],
)
def test_only_a_job_that_ran_out_of_memory_is_too_large(job, kind, code, logged, caplog):
    [error] = run(job)
    assert (type(error), error.problems[0].code) == (kind, code)
    assert logged in caplog.text


def test_a_process_that_cannot_be_started_is_no_crash(caplog, monkeypatch):
    def refuse(*arguments, **options):
        raise BlockingIOError(11, "Resource temporarily unavailable")

    monkeypatch.setattr(subprocess, "Popen", refuse)
    assert [error.problems[0].code for error in run(own_process, own_process)] == ["job_stopped"] * 2
    assert "temporarily unavailable" in caplog.text
