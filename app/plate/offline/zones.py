"""The figures that a table of line and point loads holds. Each zone is drawn around one place where a peak can lie."""

import numpy as np

from app.plate.material import Array
from app.plate.model import Model
from app.plate.placed_kinds import mean_side_mm
from app.plate.placement import Placement
from app.plate.ritz import faces, mohr

_AT_LOAD = 0.08  # in shorter sides


def figures_of(placement: Placement, model: Model, states: Array) -> Array:
    """[state, figure], in the order that `placed_table` names."""
    outline, plate, (patch,) = placement.outline, model.plate, placement.patches
    x_mm, y_mm = plate.probes.x * outline.span_mm, plate.probes.y * outline.span_mm
    low, high = y_mm <= patch.y_mm / 2 + 1e-6, y_mm >= (patch.y_mm + outline.height_mm) / 2 - 1e-6
    level = ~(low | high) | (np.abs(y_mm - patch.y_mm) < _AT_LOAD * outline.short_mm)
    if not high.any():  # only half of a symmetrical pane is solved
        high = low
    aside = np.abs(x_mm - patch.x_mm) > outline.width_mm / 4
    at_load = np.hypot(x_mm - patch.x_mm, y_mm - patch.y_mm) < _AT_LOAD * outline.short_mm + patch.height_mm / 2
    middle = ~(aside | at_load)

    deflections = model.deflections(states)
    ahead = [deflections[:, zone].max(axis=1) for zone in (level, low | high)]
    back = np.maximum(-deflections.min(axis=1), 0)
    sine = np.sin(np.pi * x_mm / outline.width_mm) * np.sin(np.pi * y_mm / outline.height_mm)
    lead = (deflections - np.maximum(*ahead)[:, None] * sine).max(axis=1)
    volumes = model.modes.z(states) @ plate.uniform_load / plate.weights.sum()

    membrane, bending = (
        plate.membrane(model.modes.f(states), plate.probes),
        plate.bending(model.modes.z(states), plate.probes),
    )
    inner, outer = faces(mohr(*membrane), mohr(*bending))
    worse = np.maximum(inner, outer)
    zones = [(worse, aside & band) for band in (low, level, high)]
    zones += [(face, zone) for face in (inner, outer) for zone in (at_load, middle & (low | level), middle & high)]
    stresses = np.array([face[:, zone if zone.any() else at_load].max(axis=1) for face, zone in zones])
    return np.column_stack([volumes, back, lead, *ahead, *stresses * (mean_side_mm(outline) / outline.span_mm) ** 2])
