"""Maps of where a pane is stressed, with their scale and the mark of the peak."""

from typing import Any

import numpy as np

from app.explain.message import Message, msg
from app.figures.outline import draw_edges
from app.figures.svg import Axis, Canvas, Figure, Point
from app.glass.unit import LoadedUnit
from app.locales.translator import Translator
from app.plate.grid import crowded_points
from app.plate.lookup import stress_field as quarter_field
from app.plate.material import Array
from app.plate.outline import LEFT_OUT_AT_CLAMP_MM
from app.plate.response import Bent, stress_field
from app.plate.ritz_shape import LEFT_OUT_AT_CORNER, obtuse_corners


def rings(x: Array, y: Array, field: Array, low: float, high: float) -> list[Array]:
    """The closed outlines of where a field lies between two values, those of holes included."""
    from contourpy import contour_generator

    filled: Any = contour_generator(x, y, field, fill_type="OuterOffset").filled(low, high)
    return [ring for points, starts in zip(*filled, strict=True) for ring in np.split(points, starts[1:-1])]


ROOM = 250  # for the pane's longer side
MIDDLE_X, MIDDLE_Y = 26 + ROOM / 2, 14 + ROOM / 2

# Steadily darker, so that the order shows without colour too.
_COLOURS = (
    "#fff7dc",
    "#feeab0",
    "#fdd684",
    "#fcba5c",
    "#f89a42",
    "#ee7632",
    "#dc5229",
    "#bf3326",
    "#981e26",
    "#6b1022",
)


def banded(xs: Array, ys: Array, shares: Array, peak_mpa: float, tr: Translator) -> Canvas:
    """A canvas coloured by `shares` of the peak stress at these places, with its scale."""
    canvas, bar = Canvas(380, 300), Axis(0, peak_mpa, 14 + ROOM, 34)
    for level, colour in enumerate(_COLOURS):
        low, high = level / len(_COLOURS), (level + 1) / len(_COLOURS)
        # Each band covers all the higher ones too, so that no seam shows between two.
        canvas.region(rings(xs, ys, shares.clip(0, 1), low if level else -1, 2), colour)
        y_low, y_high = bar(low * bar.high), bar(high * bar.high)
        canvas.region([[(304, y_low), (322, y_low), (322, y_high), (304, y_high)]], colour)
    canvas.box(304, bar.end, 322, bar.start, edge="muted")
    canvas.text(304, 18, "MPa", anchor="start")
    for tick in bar.ticks(6):
        canvas.text(328, bar(tick), tr.number(tick), "muted", "start")
    return canvas


def mark_peak(canvas: Canvas, at: Point, peak_mpa: float, tr: Translator) -> str:
    """Marks the peak stress, and returns the words that it wrote."""
    for x, y in (at, (32, 288)):
        canvas.dot(x, y, "paper", 7)
        canvas.dot(x, y, "accent", 4.5)
    peak = tr(msg("Peak {stress:.1f} MPa", stress=peak_mpa))
    canvas.text(44, 288, peak, anchor="start", bold=True)
    return peak


_LEFT_OUT = "#c5ccd3"


def field_map(bent: Bent, tr: Translator, title: Message | None = None) -> Figure:
    """The stress map of a loaded pane of any outline. Solving its field takes some tens of milliseconds."""
    outline, field = bent.solved_outline, stress_field(bent)
    scale = ROOM / max(outline.width_mm, outline.height_mm + outline.foot_depth_mm)
    left = MIDDLE_X - outline.width_mm * scale / 2
    bottom = MIDDLE_Y + (outline.height_mm - outline.foot_depth_mm) * scale / 2
    xs, ys = left + field.x_mm * scale, bottom - field.y_mm * scale
    canvas = banded(xs, ys, field.shares, bent.stress_mpa, tr)
    for corner in obtuse_corners(outline):
        away_mm = np.abs(field.x_mm + 1j * field.y_mm - corner)
        canvas.region(rings(xs, ys, away_mm, -1, LEFT_OUT_AT_CORNER * outline.short_mm), _LEFT_OUT)
    if outline.clamps_mm:
        away_mm = outline.from_clamps_mm(field.x_mm, field.y_mm)
        canvas.region(rings(xs, ys, away_mm, -1, LEFT_OUT_AT_CLAMP_MM), _LEFT_OUT)
    draw_edges(canvas, outline, (left, bottom), scale)
    x_mm, y_mm = field.peak_at_mm
    peak = mark_peak(canvas, (left + x_mm * scale, bottom - y_mm * scale), bent.stress_mpa, tr)
    return canvas.figure(tr(title or msg("Stress")), peak)


def field_caption(bent: Bent) -> Message:
    if obtuse_corners(bent.solved_outline):
        return msg(
            "The larger principal stress, on the worse face. The grey parts beside obtuse corners are left out, as"
            " plate theory has no finite stress there."
        )
    if bent.outline.clamps_mm:
        return msg(
            "The larger principal stress, on the worse face. The grey parts within {mm} mm of a clamp are left out.",
            mm=LEFT_OUT_AT_CLAMP_MM,
        )
    if bent.outline.foot_depth_mm:
        return msg("The larger principal stress above the shoe, on the worse face. A dashed edge is free.")
    if bent.outline.free_sides:
        return msg("The larger principal stress, on the worse face. A dashed edge is free.")
    return msg("The larger principal stress, on the worse face.")


def stress_map(unit: LoadedUnit, tr: Translator) -> Figure:
    """The stress map of a loaded unit's most stressed pane."""
    question, index = unit.question, unit.most_stressed
    title = msg("Stress") if len(unit.panes) == 1 else msg("Stress in pane {number}", number=index + 1)
    bent = unit.panes[index].stressed
    if not bent.ratios or not question.plain:
        return field_map(bent, tr, title)
    quarter = quarter_field(bent.outline.short_mm / bent.outline.long_mm, bent.shaping_load)
    if question.width_mm > question.height_mm:
        quarter = quarter.T

    scale = ROOM / bent.outline.long_mm / 2
    half_width, half_height = question.width_mm * scale, question.height_mm * scale
    down, across = half_height * crowded_points(quarter.shape[0]), half_width * crowded_points(quarter.shape[1])
    xs, ys = MIDDLE_X + _mirror(across, -1), MIDDLE_Y + _mirror(down, -1)
    canvas = banded(xs, ys, _mirror(_mirror(quarter).T).T, bent.stress_mpa, tr)
    canvas.box(xs[0], ys[0], xs[-1], ys[-1], edge="muted")
    row, column = np.unravel_index(quarter.argmax(), quarter.shape)
    peak = mark_peak(canvas, (MIDDLE_X + across[column], MIDDLE_Y - down[row]), bent.stress_mpa, tr)
    return canvas.figure(tr(title), peak)


def _mirror(half: Array, sign: int = 1) -> Array:
    return np.concatenate([sign * half[:0:-1], half])
