"""The frame of an ordinary x–y chart."""

from app.figures.svg import Axis, Canvas
from app.locales.translator import Translator


def chart(x_high: float, y_high: float, x_label: str, y_label: str, tr: Translator) -> tuple[Canvas, Axis, Axis]:
    """Both axes start at zero."""
    canvas = Canvas(380, 300)
    x, y = Axis(0, x_high, 62, 362), Axis(0, y_high, 256, 10)
    for tick in x.ticks(6):
        canvas.text(x(tick), y.start + 13, tr.number(tick), "muted")
    for tick in y.ticks(6):
        canvas.text(x.start - 6, y(tick), tr.number(tick), "muted", "end")
    draw_grid(canvas, x, y)
    canvas.text((x.start + x.end) / 2, y.start + 34, x_label)
    canvas.text(9, (y.start + y.end) / 2, y_label, upright=True)
    return canvas, x, y


def draw_grid(canvas: Canvas, x: Axis, y: Axis, width: float = 1) -> None:
    for tick in x.ticks(6):
        canvas.line([(x(tick), y.start), (x(tick), y.end)], "grid", width)
    for tick in y.ticks(6):
        canvas.line([(x.start, y(tick)), (x.end, y(tick))], "grid", width)
    canvas.box(x.start, y.end, x.end, y.start, edge="muted")
