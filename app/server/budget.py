"""How much of the processor a calculation may use in the place where it runs."""

import time
from collections.abc import Callable
from typing import TypeVar

from app.checkpoints import watched_by

Value = TypeVar("Value")


class OverBudget(Exception):
    """The calculation was stopped at a checkpoint."""


class SlowWorkIsNext(OverBudget):
    """It was stopped ahead of slow work, so no place that forbids such work is worth trying."""


class Budget:
    """Counts the thread's own processor time, so that a busy machine does not make a light job look heavy."""

    def __init__(self, seconds: float, allows_slow_work: bool = False) -> None:
        self._seconds, self._allows_slow_work = seconds, allows_slow_work
        self._is_withdrawn = False

    def spend_on(self, job: Callable[[], Value]) -> Value:
        end = time.thread_time() + self._seconds

        def watch(slow_work_is_next: bool) -> None:
            if slow_work_is_next and not self._allows_slow_work:
                raise SlowWorkIsNext
            if self._is_withdrawn or time.thread_time() >= end:
                raise OverBudget

        with watched_by(watch):
            return job()

    def withdraw(self) -> None:
        """From any thread."""
        self._is_withdrawn = True
