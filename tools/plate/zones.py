"""A table's figures, as [state, figure]. Each zone of the pane lies around one possible peak."""

import numpy as np

from app.plate.material import Array, Mask
from app.plate.placement import Placement
from app.plate.reduced import Model

_AT_LOAD = 0.08  # in shorter sides
_BANDS = ((-np.inf, 0.3), (0.25, 0.75), (0.7, np.inf))  # as shares of a side
_LEAST = 1e-3  # as a share of the largest: the figures are interpolated by their logarithms


def figures_alone(placement: Placement, model: Model, states: Array) -> Array:
    """Under one load: the volume, and the largest deflection and stress in each zone. All are magnitudes."""
    outline, plate = placement.outline, model.plate
    x_mm, y_mm = plate.probes.x * outline.span_mm, plate.probes.y * outline.span_mm
    bottom_mm, top_mm = outline.bounds_mm(x_mm)
    shares = x_mm / outline.width_mm, (y_mm - bottom_mm) / np.maximum(top_mm - bottom_mm, 1e-9)
    # Only half of a symmetrical pane is solved.
    across, upward = (
        [_within(share, *band) | (splines.mirrored & _within(1 - share, *band)) for band in _BANDS]
        for share, splines in zip(shares, plate.splines, strict=True)
    )
    at_load = _at_load(placement, x_mm, y_mm) if placement.patches else across[1] & upward[1]
    elsewhere = ~at_load if placement.patches else True
    deflections = _peaks(np.abs(model.deflections(states)), [~across[1], *(across[1] & band for band in upward)])
    zones = [at_load, *(column & row & elsewhere for column in across for row in upward)]
    volumes = np.abs(_volumes(model, states))[:, None]
    return np.hstack([_floored(np.hstack([volumes, deflections])), _floored(_peaks(model.stresses(states), zones))])


def figures_mixed(placement: Placement, model: Model, states: Array) -> Array:
    """Under a force and a uniform load, in the order of `app.plate.disc`."""
    outline, plate, (patch,) = placement.outline, model.plate, placement.patches
    x_mm, y_mm = plate.probes.x * outline.span_mm, plate.probes.y * outline.span_mm
    low, high = y_mm <= patch.y_mm / 2 + 1e-6, y_mm >= (patch.y_mm + outline.height_mm) / 2 - 1e-6
    level = ~(low | high) | (np.abs(y_mm - patch.y_mm) < _AT_LOAD * outline.short_mm)
    if not high.any():
        high = low
    aside, at_load = np.abs(x_mm - patch.x_mm) > outline.width_mm / 4, _at_load(placement, x_mm, y_mm)
    middle = ~(aside | at_load)

    deflections = model.deflections(states)
    ahead = _peaks(deflections, [level, low | high])
    back = np.maximum(-deflections.min(axis=1), 0)
    sine = np.sin(np.pi * x_mm / outline.width_mm) * np.sin(np.pi * y_mm / outline.height_mm)
    lead = (deflections - ahead.max(axis=1)[:, None] * sine).max(axis=1)

    faces = plate.face_stresses(model.modes.z(states), model.modes.f(states), plate.probes)
    at_sides = _peaks(faces.max(axis=0), [aside & band for band in (low, level, high)])
    in_middle = (_peaks(face, [at_load, middle & (low | level), middle & high]) for face in faces)
    return np.column_stack([_volumes(model, states), back, lead, ahead, at_sides, *in_middle])


def _within(share: Array, first: float, last: float) -> Mask:
    return (first <= share) & (share <= last)


def _at_load(placement: Placement, x_mm: Array, y_mm: Array) -> Mask:
    [patch] = placement.patches
    y_of_load_mm = patch.y_mm if y_mm.max() > patch.y_mm - 1e-6 else placement.outline.height_mm - patch.y_mm
    return (
        np.hypot(x_mm - patch.x_mm, y_mm - y_of_load_mm) < _AT_LOAD * placement.outline.short_mm + patch.height_mm / 2
    )


def _volumes(model: Model, states: Array) -> Array:
    return np.asarray(model.modes.z(states) @ model.plate.uniform_load / model.plate.loaded.sum())


def _peaks(fields: Array, zones: list[Mask]) -> Array:
    """A zone with no probe in it takes the first."""
    return np.column_stack([fields[:, zone if zone.any() else zones[0]].max(axis=1) for zone in zones])


def _floored(figures: Array) -> Array:
    return np.asarray(np.maximum(figures, _LEAST * figures.max(axis=1, keepdims=True)))
