"""Calculates the windows of a schedule."""

from collections.abc import Callable
from dataclasses import dataclass

from app.explain.message import Notice, msg
from app.project.doubts import Doubt
from app.project.methods import Asked, Result, answers, is_coupled
from app.project.order import Order
from app.project.rows import MOST_ROWS, Row, Windows, too_many_rows
from app.project.summary import Summary, summarise

Progress = Callable[[int, int], None]  # rows done, and of how many

RESTS_ON_THE_RULE = "small_unit_rule_used"

_AT_ONCE = 250


@dataclass(frozen=True)
class Schedule:
    order: Order
    rows: list[Row]
    summary: Summary
    remarks: list[Notice]  # on the whole of it
    doubts: list[Doubt]

    @property
    def notices(self) -> list[Notice]:
        return [*(doubt.notice for doubt in self.doubts), *self.remarks]

    @property
    def has_coupled_windows(self) -> bool:
        return any(row.question and is_coupled(row.question) for row in self.rows)


def calculate(
    windows: Windows,
    order: Order,
    progress: Progress,
    most_rows: int = MOST_ROWS,
    detail: Callable[[Result], bytes] | None = None,
) -> Schedule:
    """A result is too large to keep for every row. `detail` makes of it what the caller wants to keep."""
    rows = windows.rows
    if len(rows) > most_rows:
        raise too_many_rows(most_rows)
    alike = _alike(rows)
    done = len(rows) - sum(len(same) for _, same in alike)
    for start in range(0, len(alike), _AT_ONCE):
        progress(done, len(rows))
        lot = alike[start : start + _AT_ONCE]
        found = answers([question for question, _ in lot], order.stock, all_options=detail is not None)
        for (_, same), (result, glass) in zip(lot, found, strict=True):
            kept = detail(result) if detail else None
            for row in same:
                row.glass, row.detail = glass, kept
            done += len(same)
    progress(len(rows), len(rows))
    return Schedule(order, rows, summarise(rows), [*windows.notices, *_on_the_small_unit_rule(rows)], windows.doubts)


def _alike(rows: list[Row]) -> list[tuple[Asked, list[Row]]]:
    """Each question once, with its rows. Giving a default is another question, as an answer lists those assumed."""
    found: dict[object, tuple[Asked, list[Row]]] = {}
    for row in rows:
        if question := row.question:
            key = (*question.__dict__.values(), frozenset(question.model_fields_set), row.typed.get("makeup"))
            found.setdefault(key, (question, []))[1].append(row)
    return list(found.values())


def _on_the_small_unit_rule(rows: list[Row]) -> list[Notice]:
    count = sum(row.glass.rests_on_small_unit_rule for row in rows if row.glass and row.glass.passes)
    message = msg(
        "Rows that pass only by the small-unit rule (DIN 18008-2): {count}. Their risk of a crack in hard frost is"
        " raised, and that is a choice for the maker and the client.",
        count=count,
    )
    return [Notice(RESTS_ON_THE_RULE, message)] if count else []
