"""A measured ratio and its target."""

import math
import statistics
import timeit
from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True)
class Ratio:
    what: str
    value: float
    detail: str
    at_least: float | None = None
    at_most: float | None = None

    @property
    def met(self) -> bool:
        return self.value >= self.at_least if self.at_least is not None else self.value <= (self.at_most or 0)

    def row(self) -> str:
        target = f"≥ {self.at_least:g}" if self.at_least is not None else f"≤ {self.at_most:g}"
        value = f"{self.value:.3g}" if self.value < 100 else f"{self.value:.0f}"
        return f"| {self.what} | {value} | {target}{'' if self.met else ' MISSED'} | {self.detail} |"


def seconds_each(*calls: Callable[[], object], rounds: int = 7, seconds: float = 0.2) -> list[float]:
    """The median time of each call. They take turns, so that a slow spell of the machine hits all."""
    timers = [timeit.Timer(call) for call in calls]
    counts = [math.ceil(seconds / min(timer.repeat(2, 1))) for timer in timers]
    times = [[timer.timeit(count) / count for timer, count in zip(timers, counts, strict=True)] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*times, strict=True)]


def both(first_seconds: float, second_seconds: float) -> str:
    return " and ".join(f"{float(f'{seconds * 1000:.3g}'):g} ms" for seconds in (first_seconds, second_seconds))
