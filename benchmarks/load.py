"""Light requests beside heavy ones, and a minute of everything at once. Linux only."""

import json
import random
import statistics
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from functools import partial

from benchmarks.measure import Ratio, both
from benchmarks.schedules import ask, post, schedule
from benchmarks.servers import Server, lasimitta

CONNECTIONS = 64
WARM_UP_SECONDS, SOAK_SECONDS = 30, 60
ABANDONED = 20

_LIGHT = {
    "/healthz": None,
    "/api/v1/rt/thickness": b'{"width_mm": 1030, "height_mm": 1230, "elevation_m": 6, "glazing": "double"}',
}
_PAGE = "/en16612?width_mm={}&height_mm=2600&glazing=triple&terrain=II&building_height_m=20"
_SLOW_PAGES = {
    "guards": _PAGE + "&guard=crowd&sill_height_mm=0&fall_height_m=5&shape=gable&low_side_mm=50",
    "snowy roofs": _PAGE + "&surface=flat_roof&ground_snow_kpa=15&snow_shape_factor=4",
}
_KEY_SECONDS = 0.05  # how long each abandoned request is waited for


def measure() -> Iterator[Ratio]:
    yield from after_slow_requests()
    yield from _beside_schedules()
    yield from _soak()


def after_slow_requests() -> Iterator[Ratio]:
    widths = iter(range(2000, 3000))  # a new one each time, so that nothing comes from a cache
    with lasimitta() as server:

        def seconds_of(page: str) -> float:
            start = time.perf_counter()
            with closing(server.connect()) as connection:
                ask(connection, page.format(next(widths)), None)
            return time.perf_counter() - start

        def after_abandoning(page: str, at_once: bool) -> float:
            with ExitStack() as waiting:
                for _ in range(ABANDONED):
                    if not at_once:
                        waiting.close()
                    waiting.enter_context(closing(server.connect())).request("GET", page.format(next(widths)))
                    time.sleep(_KEY_SECONDS)
            return seconds_of(_PAGE)

        for name, page in _SLOW_PAGES.items():
            seconds_of(page)
            alone = _median_of(partial(seconds_of, page))
            after = max(_median_of(partial(after_abandoning, page, at_once)) for at_once in (False, True))
            what = f"a plain page after {ABANDONED} abandoned {name} ÷ one of those alone, time"
            yield Ratio(what, after / alone, both(after, alone), at_most=1)


def _median_of(seconds: Callable[[], float]) -> float:
    return statistics.median(seconds() for _ in range(3))


def _beside_schedules() -> Iterator[Ratio]:
    with lasimitta() as server, ThreadPoolExecutor(2) as pool:
        post(server, "/api/v1/schedules", schedule(10))
        idle = {path: _median_latency(server, path) for path in _LIGHT}
        jobs = [
            pool.submit(post, server, "/api/v1/schedules?method=en16612", schedule(10_000, seed)) for seed in (1, 2)
        ]
        time.sleep(2)
        busy = {path: _median_latency(server, path) for path in _LIGHT}
        if any(job.done() for job in jobs):
            raise RuntimeError("a schedule ended before the latencies were measured")
        for job in jobs:
            job.result()
    for path in _LIGHT:
        yield Ratio(
            f"{path} beside two 10 000-row schedules ÷ idle, median latency",
            busy[path] / idle[path],
            both(busy[path], idle[path]),
            at_most=10,
        )


def _median_latency(server: Server, path: str) -> float:
    times = []
    with closing(server.connect()) as connection:
        for _ in range(300):
            time.sleep(0.003)
            start = time.perf_counter()
            ask(connection, path, _LIGHT[path])
            times.append(time.perf_counter() - start)
    return statistics.median(times)


def _soak() -> Iterator[Ratio]:
    with lasimitta() as server, ThreadPoolExecutor(CONNECTIONS) as pool:
        end = time.monotonic() + WARM_UP_SECONDS + SOAK_SECONDS
        clients = [pool.submit(_client, server, seed, end) for seed in range(CONNECTIONS)]
        time.sleep(WARM_UP_SECONDS)
        memory = []
        while time.monotonic() < end:
            memory.append(server.memory_mb())
            time.sleep(0.5)
        statuses = sum((client.result() for client in clients), Counter[int]())
    errors = statuses.total() - statuses[200] - statuses[503]
    detail = f"{statuses.total()} requests, {statuses[503]} of them 503"
    yield Ratio(
        f"errors in {WARM_UP_SECONDS + SOAK_SECONDS} s of mixed requests on {CONNECTIONS} connections",
        errors,
        detail,
        at_most=0,
    )
    early, late = (statistics.median(third) for third in (memory[: len(memory) // 3], memory[-len(memory) // 3 :]))
    yield Ratio(
        "memory in the last 20 s of that ÷ in the 20 s after warm-up",
        late / early,
        f"{late:.0f} MB and {early:.0f} MB",
        at_most=1.1,
    )


def _client(server: Server, seed: int, end: float) -> Counter[int]:
    """A broken connection raises, which fails the benchmark."""
    draw, statuses = random.Random(seed), Counter[int]()
    with closing(server.connect()) as connection:
        while time.monotonic() < end:
            path, body = _request(draw)
            connection.request("POST" if body else "GET", path, body, {"Accept-Encoding": "gzip"})
            response = connection.getresponse()
            response.read()
            statuses[response.status if response.status != 503 or response.getheader("Retry-After") else 0] += 1
    return statuses


def _request(draw: random.Random) -> tuple[str, bytes | None]:
    sides = {"width_mm": draw.randint(400, 2400), "height_mm": draw.randint(400, 2400)}
    site = {"terrain": "II", "building_height_m": 20}
    query = "width_mm={width_mm}&height_mm={height_mm}".format(**sides)
    kinds: list[tuple[int, str, object]] = [
        (50, "/api/v1/rt/thickness", sides | {"elevation_m": 9, "glazing": "double"}),
        (10, "/api/v1/unit", sides | {"makeup": "4-16-4", "outside_kpa": 1}),
        (10, "/api/v1/en16612/check", sides | site | {"makeup": "6-16-44.2"}),
        (5, "/api/v1/en16612/size", sides | site | {"glazing": "triple"}),
        (5, "/healthz", None),
        (10, f"/?{query}", None),
        (2, f"/plate?{query}", None),
        (2, f"/en16612?{query}", None),
        (2, "/api/v1/rt/module-table?format=xlsx", None),
        (2, f"/report/rt.pdf?{query}", None),
        (2, "/api/v1/schedules?elevation_m=9&glazing=3K&format=xlsx", [sides] * 100),
    ]
    [(_, path, body)] = draw.choices(kinds, [weight for weight, _, _ in kinds])
    return path, json.dumps(body).encode() if body else None
