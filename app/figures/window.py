"""A window to scale, with its frame and bars, and each light with its glass."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from app.explain.message import msg
from app.figures.svg import Canvas, Figure
from app.locales.translator import Translator
from app.project.lights import Box
from app.project.rows import Row

_ROOM, _HEADROOM, _LEFT, _TOP = 330, 250, 12, 8
_LETTER, _LINE = 6.6, 15  # what a sign of a label takes, across and down


def window_drawing(rows: Sequence[Row], tr: Translator) -> Figure | None:
    """Of one window's lights. None unless it is a rectangle whose size is modules or a frame."""
    placed = rows[0].placed
    if not placed or rows[0].typed.get("shape", "rectangle") != "rectangle":
        return None
    frame = placed.frame
    scale = min(_ROOM / frame.width_mm, _HEADROOM / frame.height_mm)
    left, bottom = _LEFT + (_ROOM - frame.width_mm * scale) / 2, _TOP + max(frame.height_mm * scale, 40)
    canvas = Canvas(_ROOM + 54, bottom + 36)

    def corners(box: Box) -> tuple[float, float, float, float]:
        return (
            left + box.left_mm * scale,
            bottom - box.top_mm * scale,
            left + box.right_mm * scale,
            bottom - box.bottom_mm * scale,
        )

    canvas.box(*corners(Box(0, 0, frame.width_mm, frame.height_mm)), fill="grid", edge="muted", width=1.5)
    by_number, said = {row.light: row for row in rows}, []
    for number in range(1, frame.lights + 1):
        row = by_number.get(number)
        if not row or not row.placed:
            canvas.box(*corners(frame.share(number)), edge="muted", width=0.7)
            _label(canvas, corners(frame.share(number)), [str(number), tr(msg("opaque"))])
            continue
        glass = " | ".join(map(str, row.units)) or tr(msg("no glass"))
        canvas.box(
            *corners(row.placed.box), fill="glass" if row.units else "band-none", edge="accent" if row.units else "fail"
        )
        _label(canvas, corners(row.placed.box), [str(number), glass] if row.is_divided else [glass])
        said.append(f"{number}: {glass}")
    _dimensions(canvas, frame.columns_mm, frame.rows_mm, (left, bottom), scale, tr)
    return canvas.figure(tr(msg("The window to scale, in millimetres")), "; ".join(said))


def _label(canvas: Canvas, corners: tuple[float, float, float, float], lines: list[str]) -> None:
    """On its lines if they fit, else on one line across or upright, and else the first alone."""
    x0, y0, x1, y1 = corners
    width, height, x, y = x1 - x0, y1 - y0, (x0 + x1) / 2, (y0 + y1) / 2
    one_line = ": ".join(lines)
    if _LETTER * max(map(len, lines)) <= width and _LINE * len(lines) <= height:
        for index, line in enumerate(lines):
            canvas.text(x, y + _LINE * (index - (len(lines) - 1) / 2), line, bold=index == len(lines) - 1)
    elif _LETTER * len(one_line) <= max(width, height) and min(width, height) >= _LINE - 3:
        canvas.text(x, y, one_line, upright=height > width, bold=True)
    elif _LETTER * len(lines[0]) <= width + 4 and height >= _LINE - 5:
        canvas.text(x, y, lines[0])


def _dimensions(
    canvas: Canvas,
    columns_mm: Sequence[float],
    rows_mm: Sequence[float],
    corner: tuple[float, float],
    scale: float,
    tr: Translator,
) -> None:
    xs = [corner[0] + mm * scale for mm in accumulate(columns_mm, initial=0.0)]
    ys = [corner[1] - mm * scale for mm in accumulate(rows_mm, initial=0.0)]
    below, beside = corner[1] + 12, xs[-1] + 12
    canvas.line([(xs[0], below), (xs[-1], below)], "muted")
    canvas.line([(beside, ys[0]), (beside, ys[-1])], "muted")
    for x in xs:
        canvas.line([(x, below - 4), (x, below + 4)], "muted")
    for y in ys:
        canvas.line([(beside - 4, y), (beside + 4, y)], "muted")
    for (start, end), mm in zip(pairwise(xs), columns_mm, strict=True):
        if len(columns_mm) == 1 or _LETTER * len(tr.number(mm)) <= end - start + 4:
            canvas.text((start + end) / 2, below + 13, tr.number(mm))
    for (start, end), mm in zip(pairwise(ys), rows_mm, strict=True):
        if len(rows_mm) == 1 or _LETTER * len(tr.number(mm)) <= start - end + 4:
            canvas.text(beside + 13, (start + end) / 2, tr.number(mm), upright=True)
