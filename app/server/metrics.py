"""Prometheus metrics. With several server processes, they are summed through files in PROMETHEUS_MULTIPROC_DIR."""

from functools import cache

from prometheus_client import (
    REGISTRY,
    CollectorRegistry,
    Counter,
    Gauge,
    Histogram,
    generate_latest,
    multiprocess,
    values,
)

from app.server.metrics_files import reserve_files

_IS_SUMMED = reserve_files()
if not _IS_SUMMED:
    values.ValueClass = values.MutexValue  # in memory, whatever the environment says

_REQUESTS = Counter("lasimitta_requests", "Requests answered.", ["method", "route", "status"])
_DURATION = Histogram(
    "lasimitta_request_duration_seconds",
    "From a request's start to the end of its answer.",
    ["route"],
    buckets=(0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60),
)
HEAVY_JOBS = Gauge("lasimitta_heavy_jobs", "Schedules and reports under way.", multiprocess_mode="livesum")


def count(method: str, route: str, status: int, seconds: float) -> None:
    requests, duration = _series(method, route, status)
    requests.inc()
    duration.observe(seconds)


def exposition() -> bytes:
    if not _IS_SUMMED:
        return generate_latest(REGISTRY)
    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    return generate_latest(registry)


@cache
def _series(method: str, route: str, status: int) -> tuple[Counter, Histogram]:
    return _REQUESTS.labels(method, route, str(status)), _DURATION.labels(route)
