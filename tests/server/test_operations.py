"""Real servers on loopback. These wait for states, never for lengths of time."""

import json
import os
import re
import signal
import socket
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import pytest

from benchmarks.sample_models import block_of_flats
from benchmarks.schedules import schedule
from benchmarks.servers import HOST, children_of, lasimitta
from tests.tools import fetch, program, wait_until

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")

LONG = "/api/v1/schedules?method=en16612"


def metric(server, name):
    found = re.search(rf"^{re.escape(name)} (\S+)", fetch(server, "/metrics").text, re.MULTILINE)
    return float(found[1]) if found else 0


def jobs_become(server, count):
    wait_until(lambda: metric(server, "lasimitta_heavy_jobs") == count)


def form_with(content):
    body = b'--b\r\nContent-Disposition: form-data; name="method"\r\n\r\nen16612\r\n'
    body += b'--b\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n' + content + b"\r\n--b--\r\n"
    return body, {"Content-Type": "multipart/form-data; boundary=b"}


@pytest.mark.parametrize("path", [LONG, "/schedule"])
def test_past_the_bound_is_503_and_an_abandoned_request_frees_its_place(path):
    with lasimitta(heavy_jobs=1) as server:
        with closing(server.connect()) as connection:
            connection.request("POST", path, *form_with(schedule(50_000)))
            jobs_become(server, 1)
            refused = fetch(server, "/report/rt.pdf")
            assert (refused.status_code, refused.headers["Retry-After"], refused.json()["detail"][0]["type"]) == (
                503,
                "5",
                "busy",
            )
            assert fetch(server, "/healthz").status_code == 200
        # Far sooner than those rows could be finished.
        wait_until(lambda: fetch(server, "/report/rt.pdf").status_code == 200, seconds=15)


@pytest.mark.parametrize("workers", [1, 2])
def test_sigterm_finishes_the_requests_under_way(workers):
    with lasimitta(workers=workers) as server, closing(server.connect()) as connection:
        connection.request("POST", LONG, schedule(1500))
        jobs_become(server, 1)
        server.process.terminate()
        assert len(json.load(connection.getresponse())["rows"]) == 1500
        assert server.process.wait(30) == 0


def test_metrics_add_up_over_workers():
    with lasimitta(workers=2) as server, ThreadPoolExecutor(8) as pool:
        assert {each.status_code for each in pool.map(lambda _: fetch(server, "/plate"), range(60))} == {200}
        wait_until(lambda: metric(server, 'lasimitta_requests_total{method="GET",route="/plate",status="200"}') == 60)


@pytest.mark.skipif(sys.platform != "linux", reason="needs prlimit")
def test_workers_that_cannot_write_their_metrics_say_so_and_serve():
    """A limit on the size of files stands in for a full disk."""
    reading, writing = os.pipe()
    with open(reading) as log:  # noqa: PTH123
        limited = [program("prlimit"), "--fsize=1000", "env", "PYTHONDONTWRITEBYTECODE=1"]
        with open(writing, "w") as sink, lasimitta(sink, limited, workers=2) as server:  # noqa: PTH123
            assert "lasimitta_heavy_jobs 0" in fetch(server, "/metrics").text
        assert re.search("Cannot write to .*lasimitta-metrics-.*: File too large", log.read())


def is_refused(server):
    try:
        socket.create_connection((HOST, server.port)).close()
    except ConnectionError:
        return True
    return False


@pytest.mark.parametrize("workers", [1, 2])
def test_sigterm_closes_the_port_while_a_request_is_still_under_way(workers):
    with lasimitta(workers=workers) as server, closing(server.connect()) as connection:
        rows = schedule(3)
        connection.request("POST", LONG, headers={"Content-Length": len(rows), "Expect": "100-continue"})
        assert connection.sock.recv(100).startswith(b"HTTP/1.1 100")
        server.process.terminate()
        wait_until(lambda: is_refused(server), seconds=15)
        connection.send(rows)
        assert len(json.load(connection.getresponse())["rows"]) == 3
        assert server.process.wait(30) == 0


@pytest.mark.skipif(sys.platform != "linux", reason="finds the workers through /proc")
def test_a_worker_that_dies_is_logged_and_its_jobs_are_no_longer_counted(tmp_path):
    log = tmp_path / "log"
    with log.open("w") as sink, lasimitta(sink, workers=2) as server, closing(server.connect()) as connection:
        connection.request("POST", LONG, schedule(50_000))
        jobs_become(server, 1)
        for worker in children_of(server.process.pid):
            if b"spawn_main" in Path(f"/proc/{worker}/cmdline").read_bytes():
                os.kill(worker, signal.SIGKILL)
        wait_until(lambda: metric(server, "lasimitta_heavy_jobs") == 0, seconds=20)
    assert re.search(r"Worker \d+ was killed by SIGKILL", log.read_text())


@pytest.mark.skipif(sys.platform != "linux", reason="finds the processes through /proc")
def test_a_models_reader_ends_when_its_client_leaves(server):
    def readers():
        return [each for job in children_of(server.process.pid) for each in children_of(job)]

    def is_running(pid):
        with suppress(OSError):
            return Path(f"/proc/{pid}/statm").read_text().split()[0] != "0"
        return False

    with closing(server.connect()) as connection:
        connection.request("POST", "/api/v1/schedules?glazing=double", block_of_flats(20, 50))
        wait_until(readers)
        (reader,) = readers()
        # Paused once it has begun its work, it would never end by itself.
        wait_until(lambda: "ifcopenshell" in Path(f"/proc/{reader}/maps").read_text())
        os.kill(reader, signal.SIGSTOP)
    wait_until(lambda: not is_running(reader), seconds=15)
