"""A window to scale, with its frame and bars, and each light with its glass."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

from app.en16612.questions import Situation
from app.explain.message import msg
from app.figures.outline import draw_fixings
from app.figures.svg import Canvas, Figure
from app.inputs.problems import echo
from app.locales.labels import label_of
from app.locales.translator import Translator
from app.plate.outline import Outline, Shape
from app.project.frames import Box, Frame
from app.project.light import Light

_ROOM, _HEADROOM, _LEFT, _TOP = 330, 250, 12, 8
_LETTER, _LINE = 6.6, 15  # what a sign of a label takes, across and down
_SMALL_ROOM, _SMALL_HEADROOM, _SMALL_SCALE = 140, 140, 0.058  # most windows fit at this one scale


def window_drawing(lights: Sequence[Light], tr: Translator) -> Figure | None:
    """A window's lights in their frame. None unless it is a rectangle whose size is modules or a frame."""
    placed = lights[0].resolved.placed
    if not placed or lights[0].values.get("shape", "rectangle") != "rectangle":
        return None
    frame = placed.frame
    scale = min(_ROOM / frame.width_mm, _HEADROOM / frame.height_mm)
    left, bottom = _LEFT + (_ROOM - frame.width_mm * scale) / 2, _TOP + max(frame.height_mm * scale, 40)
    outlines = {each.number: each.question.outline for each in lights if isinstance(each.question, Situation)}
    shoe = scale * _deepest_shoe_mm(outlines.values())
    canvas = Canvas(_ROOM + 54, bottom + shoe + 36)

    def corners(box: Box) -> tuple[float, float, float, float]:
        return _corners(box, (left, bottom), scale)

    canvas.box(*corners(Box(0, 0, frame.width_mm, frame.height_mm)), fill="grid", edge="muted", width=1.5)
    by_number, said = {light.number: light for light in lights}, []
    for number in range(1, frame.lights + 1):
        light = by_number.get(number)
        if not light or not light.resolved.placed:
            canvas.box(*corners(frame.share(number)), edge="muted", width=0.7)
            _label(canvas, corners(frame.share(number)), [str(number), tr(msg("opaque"))])
            continue
        units = light.provisional_units
        glass = " | ".join(map(str, units)) + " ?" * bool(light.needs) if units else tr(msg("no glass"))
        canvas.box(
            *corners(light.resolved.placed.box),
            fill="glass" if units else "band-none",
            edge="accent" if units else "fail",
        )
        if number in outlines:
            _fixings(canvas, outlines[number], corners(light.resolved.placed.box))
        _label(canvas, corners(light.resolved.placed.box), [str(number), glass] if light.is_divided else [glass])
        said.append(f"{number}: {glass}")
    _dimensions(canvas, frame.columns_mm, frame.rows_mm, (left, bottom), scale, shoe, tr)
    return canvas.figure(tr(msg("The window to scale, in millimetres")), "; ".join(said))


def small_drawing(lights: Sequence[Light], outlines: Sequence[Outline | None], tr: Translator) -> Figure | None:
    """A small drawing of one light or a divided frame, for a sheet of many whose glass stands elsewhere.

    Its title says what its dimensions are of. None if its size is not known.
    """
    first, placed = outlines[0], lights[0].resolved.placed
    if placed and (lights[0].is_divided or (first and first.shape is Shape.RECTANGLE)):
        frame, measured = placed.frame, label_of("module_size", tr)
    elif first:
        frame, placed = Frame((first.width_mm,), (first.height_mm,)), None
        measured = tr(msg("Rectangle round the shape") if first.shape is Shape.OTHER else msg("Clear opening"))
    else:
        return None
    shoe_mm = _deepest_shoe_mm(outlines)
    scale = min(_SMALL_SCALE, _SMALL_ROOM / frame.width_mm, _SMALL_HEADROOM / (frame.height_mm + shoe_mm))
    canvas = Canvas(_SMALL_ROOM + 60, _SMALL_HEADROOM + 36)
    left, bottom = (canvas.width - frame.width_mm * scale) / 2, _SMALL_HEADROOM + 3 - shoe_mm * scale

    def corners(box: Box) -> tuple[float, float, float, float]:
        return _corners(box, (left, bottom), scale)

    whole = Box(0, 0, frame.width_mm, frame.height_mm)
    if placed:
        canvas.box(*corners(whole), fill="grid")
        for number in set(range(1, frame.lights + 1)) - {light.number for light in lights}:
            canvas.box(*corners(frame.share(number)), edge="muted", width=0.7)
            _label(canvas, corners(frame.share(number)), [str(number), tr(msg("opaque"))])
    for light, outline in zip(lights, outlines, strict=True):
        box = (
            whole
            if not placed
            else light.resolved.placed.box
            if outline and light.resolved.placed
            else frame.share(light.number)
        )
        _light(canvas, outline or Outline(box.width_mm, box.height_mm), corners(box), bool(light.provisional_units))
        if placed and light.is_divided:
            _label(canvas, corners(box), [str(light.number)])
    _dimensions(canvas, frame.columns_mm, frame.rows_mm, (left, bottom), scale, shoe_mm * scale, tr)
    size = f"{measured.lower()} {tr.number(frame.width_mm)}\u00a0×\u00a0{tr.number(frame.height_mm)}"
    if first and first.low_side_mm and not placed:
        size += f", {label_of('low_side_mm', tr).lower()} {tr.number(first.low_side_mm)}"
    return canvas.figure(f"{echo(lights[0].resolved.type.text)}, {size}" if lights[0].resolved.type else size)


def _corners(box: Box, corner: tuple[float, float], scale: float) -> tuple[float, float, float, float]:
    """A box's corners on the canvas, where the frame's lower left corner lies at `corner`."""
    left, bottom = corner
    return (
        left + box.left_mm * scale,
        bottom - box.top_mm * scale,
        left + box.right_mm * scale,
        bottom - box.bottom_mm * scale,
    )


def _light(canvas: Canvas, outline: Outline, corners: tuple[float, float, float, float], has_glass: bool) -> None:
    left, top, right, bottom = corners

    def drawn(points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
        across, up = (right - left) / outline.width_mm, (bottom - top) / outline.height_mm
        return [(left + x * across, bottom - y * up) for x, y in points]

    ink, points = "accent" if has_glass else "fail", drawn(outline.points())
    canvas.area(points, "glass" if has_glass else "band-none")
    if outline.free_sides:
        for edge in outline.edges():
            canvas.line(drawn(edge.points), ink, dashed=not edge.held)
    else:
        canvas.line([*points, *points[:2]], ink)
    _fixings(canvas, outline, corners)
    if not has_glass:
        canvas.line([(left, top), (right, bottom)], ink, 0.7)
        canvas.line([(left, bottom), (right, top)], ink, 0.7)


def _fixings(canvas: Canvas, outline: Outline, corners: tuple[float, float, float, float]) -> None:
    left, _, right, bottom = corners
    draw_fixings(canvas, outline, (left, bottom), (right - left) / outline.width_mm)


def _deepest_shoe_mm(outlines: Iterable[Outline | None]) -> float:
    return max((each.foot_depth_mm for each in outlines if each), default=0)


def _label(canvas: Canvas, corners: tuple[float, float, float, float], lines: list[str]) -> None:
    """Writes a light's label on its lines if they fit, else across or upright, and else its first line."""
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
    shoe: float,
    tr: Translator,
) -> None:
    xs = [corner[0] + mm * scale for mm in accumulate(columns_mm, initial=0.0)]
    ys = [corner[1] - mm * scale for mm in accumulate(rows_mm, initial=0.0)]
    below, beside = corner[1] + shoe + 12, xs[-1] + 12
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
