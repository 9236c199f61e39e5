"""Where a pane is stressed, from the solver's own field."""

import numpy as np

from app.explain.message import msg
from app.figures.field_map import field_map
from app.figures.stress_bands import MIDDLE_X, MIDDLE_Y, ROOM, banded, mark_peak
from app.figures.svg import Figure
from app.glass.unit import LoadedUnit
from app.locales.translator import Translator
from app.plate.fields import stress_field
from app.plate.grid import crowded_points
from app.plate.lookup import curves
from app.plate.material import Array


def stress_map(unit: LoadedUnit, tr: Translator) -> Figure:
    """Of the pane that is stressed most. The unit must carry some load."""
    question, index = unit.question, unit.most_stressed
    title = msg("Stress") if len(unit.panes) == 1 else msg("Stress in pane {number}", number=index + 1)
    bent = unit.panes[index].stressed
    if not question.plain:
        return field_map(bent, tr, title)
    quarter = stress_field(curves(bent.outline.short_mm / bent.outline.long_mm, question.analysis), bent.load)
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
