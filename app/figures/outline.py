"""One pane to scale: beside a person, or with its outline, edges and loads."""

import math
from collections.abc import Sequence

from app.explain.message import Message, msg
from app.figures.svg import Canvas, Figure, Point
from app.locales.translator import Translator
from app.plate.outline import CLAMP_FROM_EDGE_MM, Outline

PERSON_MM = 1750
_LEFT, _TOP, _FLOOR, _ROOM = 76, 8, 168, 236


def pane_drawing(width_mm: float, height_mm: float, tr: Translator) -> Figure:
    canvas = Canvas(360, 204)
    scale = min(_ROOM / width_mm, (_FLOOR - _TOP) / max(height_mm, PERSON_MM))
    left = _LEFT + (_ROOM - width_mm * scale) / 2
    right, top = left + width_mm * scale, _FLOOR - height_mm * scale
    draw_person(canvas, left - 16 - 250 * scale, _FLOOR, scale)
    canvas.box(left, top, right, _FLOOR, fill="glass", edge="accent", width=1.5)

    below, beside = _FLOOR + 12, right + 12
    canvas.line([(left, below), (right, below)], "muted")
    canvas.line([(beside, top), (beside, _FLOOR)], "muted")
    for x in (left, right):
        canvas.line([(x, below - 4), (x, below + 4)], "muted")
    for y in (top, _FLOOR):
        canvas.line([(beside - 4, y), (beside + 4, y)], "muted")
    canvas.text((left + right) / 2, below + 13, f"{tr.number(width_mm)} mm")
    canvas.text(beside + 14, (top + _FLOOR) / 2, f"{tr.number(height_mm)} mm", upright=True)
    return canvas.figure(tr(msg("The clear opening to scale")), f"{tr.number(width_mm)} × {tr.number(height_mm)} mm")


def draw_person(canvas: Canvas, middle: float, floor: float, scale: float) -> None:
    half = [(0, 1490), (170, 1470), (220, 1400), (245, 820), (185, 820), (160, 1250), (145, 0), (35, 0), (0, 820)]
    outline = half + [(-x, y) for x, y in reversed(half)]
    canvas.area([(middle + x * scale, floor - y * scale) for x, y in outline], "grid")
    canvas.dot(middle, floor - (PERSON_MM - 115) * scale, "grid", round(115 * scale, 1))


_WIDTH, _LEFT, _TOP, _ROOM, _HEADROOM = 380, 70, 10, 196, 190
_HIGHEST_SILL_MM = 3000  # above this the floor would dwarf the pane
_HELD_WIDTH, _KEY_ROW = 3.5, 19


def outline_drawing(
    outline: Outline,
    tr: Translator,
    sill_mm: float | None = None,
    lines: Sequence[float] = (),
    points: Sequence[Point] = (),
    line_kn_m: float = 0,
    point_kn: float = 0,
    mirrored: bool = False,
) -> Figure:
    """A pane with its edges and loads. `lines` and `points` are where those act, in mm from the lower left.

    A `mirrored` sloping top has its low side on the right.
    """
    has_floor = sill_mm is not None and sill_mm <= _HIGHEST_SILL_MM
    raised_mm = (sill_mm or 0) if has_floor else 0
    tallest_mm = max(outline.height_mm + raised_mm, PERSON_MM if has_floor else 0)
    sunk_mm = max(outline.foot_depth_mm - raised_mm, 0)
    scale = min(_ROOM / outline.width_mm, _HEADROOM / (tallest_mm + sunk_mm))
    top = _TOP + _KEY_ROW if lines else _TOP
    left, floor = _LEFT + (_ROOM - outline.width_mm * scale) / 2, top + max(tallest_mm * scale, 60)
    right, bottom = left + outline.width_mm * scale, floor - raised_mm * scale
    base = max(floor, bottom + outline.foot_depth_mm * scale)
    keys = _keys(outline, bool(lines), bool(points))
    canvas = Canvas(_WIDTH, base + 46 + _KEY_ROW * ((len(keys) + 1) // 2))

    if has_floor:
        draw_person(canvas, left - 14 - 250 * scale, floor, scale)
        canvas.line([(8, floor), (_WIDTH - 8, floor)], "muted", 1.5)
        canvas.text(8, floor + 12, tr(msg("Floor")), "muted", "start")
    low_x, high_x, way = (right, left, -1) if mirrored else (left, right, 1)
    canvas.area([(low_x + way * x * scale, bottom - y * scale) for x, y in outline.points()], "glass")
    for y_mm in lines:
        _line_load(canvas, left, right, bottom - y_mm * scale)
    draw_edges(canvas, outline, (low_x, bottom), scale, way)
    for x_mm, y_mm in points:
        _point_load(canvas, left + x_mm * scale, bottom - y_mm * scale)
    # Each value stands once, above the highest line and under the lowest point, where no other load is in its way.
    values = []
    if lines:
        values.append((f"{tr.number(line_kn_m)} kN/m", (left + right) / 2, bottom - max(lines) * scale - 14))
    if points:
        x_mm, y_mm = min(points, key=lambda point: point[1])
        below = bottom - y_mm * scale + 15
        values.append((f"{tr.number(point_kn)} kN", left + x_mm * scale, below if below < floor else below - 30))
    for value, x, y in values:
        canvas.text(x, y, value, "trace", bold=True, halo=True)

    _across(canvas, left, right, base + 12, f"{tr.number(outline.width_mm)} mm")
    _upward(
        canvas, high_x + 14 * way, bottom, bottom - outline.height_mm * scale, f"{tr.number(outline.height_mm)} mm", way
    )
    if outline.foot_depth_mm:
        _upward(canvas, right + 14, bottom + outline.foot_depth_mm * scale, bottom, "")
    if outline.clamps_mm and right - left > _ROOM / 2:
        clamp = bottom - outline.clamp_inset_mm * scale
        _upward(canvas, right - 14, bottom, clamp, "")
        inset = f"{tr.number(outline.clamp_inset_mm)} mm"
        canvas.text(right - 20, min((bottom + clamp) / 2, bottom - 9), inset, "muted", "end")
    if raised_mm:
        _upward(canvas, right + 42, floor, bottom, "")
        canvas.text(right + 49, min((floor + bottom) / 2, floor - 9), f"{tr.number(raised_mm)} mm", anchor="start")
    if outline.low_side_mm and outline.rise_mm and not has_floor:
        low = f"{tr.number(outline.low_side_mm)} mm"
        _upward(canvas, low_x - 14 * way, bottom, bottom - outline.low_side_mm * scale, low, -way)
    _draw_keys(canvas, keys, base + 50, tr)
    size = f"{tr.number(outline.width_mm)} × {tr.number(outline.height_mm)} mm"
    return canvas.figure(tr(msg("The pane to scale")), "; ".join([size, *(value for value, _, _ in values)]))


def template_drawing(corners: Sequence[Point], tr: Translator) -> Figure:
    """A polygon to scale, with its corners numbered. A number that would touch the one before it is left out."""
    width_mm, height_mm = (max(max(each), 1) for each in zip(*corners, strict=True))
    scale = min(280 / width_mm, 200 / height_mm)
    left, bottom = 34 + (280 - width_mm * scale) / 2, 26 + height_mm * scale
    right, canvas = left + width_mm * scale, Canvas(_WIDTH, bottom + 52)
    drawn = [(left + x * scale, bottom - y * scale) for x, y in corners]
    canvas.area(drawn, "glass")
    canvas.line([*drawn, drawn[0]], "text", 1.5)
    labels: list[Point] = []
    for number, (x, y) in enumerate(drawn, 1):
        canvas.dot(x, y, "text", 2)
        angle = math.atan2((y - (26 + bottom) / 2) / height_mm, (x - (left + right) / 2) / width_mm)
        place = x + 13 * math.cos(angle), y + 13 * math.sin(angle)
        if all(math.dist(place, other) > 18 for other in labels):
            labels.append(place)
            canvas.text(*place, str(number), "accent")
    _across(canvas, left, right, bottom + 26, f"{tr.number(width_mm)} mm")
    _upward(canvas, right + 28, bottom, 26, f"{tr.number(height_mm)} mm")
    return canvas.figure(tr(msg("The pane to scale")), f"{tr.number(width_mm)} × {tr.number(height_mm)} mm")


def draw_edges(canvas: Canvas, outline: Outline, corner: Point, scale: float, way: int = 1) -> None:
    """Draws a pane's edges and fixings from `corner` on the canvas: to the right or, if `way` is −1, mirrored."""
    for edge in outline.edges():
        if not (edge.held and outline.foot_depth_mm):
            _edge(canvas, [(corner[0] + way * x * scale, corner[1] - y * scale) for x, y in edge.points], edge.held)
    draw_fixings(canvas, outline, corner, scale)


def draw_fixings(canvas: Canvas, outline: Outline, corner: Point, scale: float) -> None:
    """Draws the shoe under a pane whose lower left corner is at `corner`, or the clamps on its edges."""
    (left, bottom), right = corner, corner[0] + outline.width_mm * scale
    if outline.foot_depth_mm:
        _shoe(canvas, left, right, bottom, outline.foot_depth_mm * scale)
    for x_mm, y_mm in outline.clamps_mm:
        _clamp(
            canvas, left if x_mm < outline.width_mm / 2 else right, bottom - y_mm * scale, CLAMP_FROM_EDGE_MM * scale
        )


def _shoe(canvas: Canvas, left: float, right: float, top: float, depth: float) -> None:
    canvas.box(left, top, right, top + depth, fill="muted", edge="text", width=2)


def _clamp(canvas: Canvas, edge: float, y: float, reach: float) -> None:
    half = max(reach, 3.5)
    canvas.box(edge - half, y - 0.8 * half, edge + half, y + 0.8 * half, fill="muted", edge="text", width=1.2)


def _edge(canvas: Canvas, points: list[Point], held: bool) -> None:
    if held:
        canvas.line(points, "text", _HELD_WIDTH, round_ends=True)
    else:
        canvas.line(points, "accent", 1.5, dashed=True)


def _line_load(canvas: Canvas, left: float, right: float, y: float) -> None:
    canvas.line([(left, y), (right, y)], "trace", 2.5)


def _point_load(canvas: Canvas, x: float, y: float) -> None:
    canvas.box(x - 4.5, y - 4.5, x + 4.5, y + 4.5, fill="trace", edge="paper", width=1.5)


def _across(canvas: Canvas, left: float, right: float, y: float, label: str) -> None:
    canvas.line([(left, y), (right, y)], "muted")
    for x in (left, right):
        canvas.line([(x, y - 4), (x, y + 4)], "muted")
    canvas.text((left + right) / 2, y + 13, label)


def _upward(canvas: Canvas, x: float, bottom: float, top: float, label: str, side: int = 1) -> None:
    canvas.line([(x, bottom), (x, top)], "muted")
    for y in (bottom, top):
        canvas.line([(x - 4, y), (x + 4, y)], "muted")
    if label:
        canvas.text(x + 14 * side, max(min((bottom + top) / 2, bottom - 26), 32), label, upright=True)


def _keys(outline: Outline, has_line: bool, has_point: bool) -> dict[str, Message]:
    keys = {
        "held": (any(edge.held for edge in outline.edges()) and not outline.foot_depth_mm, msg("Held edge")),
        "shoe": (bool(outline.foot_depth_mm), msg("Shoe, {depth} mm", depth=outline.foot_depth_mm)),
        "clamp": (bool(outline.clamps_mm), msg("Clamps")),
        "free": (bool(outline.free_sides), msg("Free edge")),
        "line": (has_line, msg("Line load")),
        "point": (has_point, msg("Point load")),
    }
    return {kind: words for kind, (shown, words) in keys.items() if shown}


def _draw_keys(canvas: Canvas, keys: dict[str, Message], top: float, tr: Translator) -> None:
    for index, (kind, words) in enumerate(keys.items()):
        x, y = (60 + 150 * (index % 2) if len(keys) > 1 else 145), top + _KEY_ROW * (index // 2)
        if kind == "point":
            _point_load(canvas, x + 12, y)
        elif kind == "clamp":
            _clamp(canvas, x + 12, y, 5)
        elif kind == "shoe":
            _shoe(canvas, x, x + 24, y - 4, 8)
        elif kind == "line":
            _line_load(canvas, x, x + 24, y)
        else:
            _edge(canvas, [(x, y), (x + 24, y)], kind == "held")
        canvas.text(x + 32, y, tr(words), "muted", "start")
