"""What the schedule page shows of the order."""

from collections.abc import Sequence
from dataclasses import dataclass

from app.explain.message import Message, msg
from app.inputs.problems import first_few
from app.listing import order
from app.locales.translator import Translator
from app.project.order import order_lines
from app.project.rows import Row

_MOST_LINES, _MOST_NAMED = 300, 30


@dataclass(frozen=True)
class OrderView:
    left_out: Message | None
    cells: list[list[str]]
    kinds: str
    notes: list[Message]


def order_view(rows: Sequence[Row], tr: Translator) -> OrderView:
    lines, names = order_lines(rows), first_few([order.name_of(row) for row in rows if not row.units], _MOST_NAMED)
    left_out = msg("Not in the order: {names}. The rows that need attention say why.", names=names) if names else None
    notes = order.how_to_read(lines)
    if len(lines) > _MOST_LINES:
        notes.insert(0, msg("These are the first {most} lines. A download has them all.", most=_MOST_LINES))
    return OrderView(left_out, *order.order_cells(lines[:_MOST_LINES], tr), notes)
