"""A table as a source of windows."""

from collections.abc import Iterator

from app.explain.message import Notice, msg
from app.inputs.problems import Refusal, echo
from app.project.doubts import some_lines
from app.project.order import Order
from app.project.rows import Row, Windows
from app.tables.columns.column import size_sources
from app.tables.files.kinds import EMPTY, read_file
from app.tables.instructions import Instructions
from app.tables.layout import Layout, find_layout
from app.tables.windows.reader import RowReader

_SMALL_SIDE_MM = 400


def lay_out(content: bytes, order: Order, told: Instructions) -> Layout:
    return find_layout(read_file(content), order, told)


def read_windows(layout: Layout, order: Order) -> Windows:
    if layout.problems:
        raise Refusal(*layout.problems)
    reader = RowReader(layout, order)
    rows = [reader.read(line, cells) for line, cells in layout.lines]
    if not rows:
        raise Refusal(EMPTY)
    return Windows(rows, [*layout.notices, *_notices(layout, rows)], [*layout.doubts, *reader.doubts()])


def _notices(layout: Layout, rows: list[Row]) -> Iterator[Notice]:
    if len(sources := size_sources(layout.columns)) > 1:
        used = tuple(echo(column.heading) for column in sources[0].columns)
        cause = msg(
            "The size is given in several ways. Where it is filled in and agrees with the others, this was used:"
            " {headings}.",
            headings=used,
        )
        yield Notice("several_sizes", cause)
    asked = ((row.line, row.question) for row in rows if row.question)
    if small := [line for line, question in asked if max(question.width_mm, question.height_mm) < _SMALL_SIDE_MM]:
        cause = msg(
            "Both sides are under {side} mm on these lines: {lines}. If they are centimetres,"
            " put (cm) in the headings.",
            side=_SMALL_SIDE_MM,
            lines=some_lines(small),
        )
        yield Notice("small_sizes", cause)
