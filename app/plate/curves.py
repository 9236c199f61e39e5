"""What panes do under one load, as curves against its size: from a table where one has them, and else solved."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from app.plate.grid import COLUMNS, LARGEST_DEFLECTION, LOAD_SCALE, column_loads, cubic_weights
from app.plate.lookup import DEFLECTION, STRESS, VOLUME, Analysis, linear_ratios, rows_of
from app.plate.material import YOUNGS_MODULUS_KPA, Array, Indices, Mask
from app.plate.outline import Outline
from app.plate.placement import Placement
from app.plate.reduced import Tier
from app.plate.section import Section
from app.plate.solved import largest_sag, solved
from app.plate.tables import DEFLECTIONS, MEAN, STRESSES, Figures, Floats

_SOLVED_COLUMNS, _PAST_THE_RANGE, _REFINEMENT, _TOLERANCE = 26, 1.05, 3.2, 0.003
_TINY_LOAD = 1e-6  # stands for no load, where the ratios to the load are 0/0


class _Measures(NamedTuple):
    span: Any  # ln(1 + λ/λ₀) at the last column
    span_mm: Any  # b in λ
    largest_load: Any
    side_ratio: Any  # of the enclosing rectangle, which bulges alike under `like_rectangle` times λ
    like_rectangle: Any


@dataclass(frozen=True, slots=True)
class Curves:
    """The ratios of σ·b²/(E·t²), w/t and V/(A·t) to λ = q·b⁴/(E·t⁴), as functions of arrays of λ of either sign.

    t is all of a pane's glass. b is a solid rectangle's shorter side, and else a length that puts λ₀ where the curves
    begin to bend. A line or point load stands for q in its own unit.

    `values` is [ratio, row, column], and the columns run evenly in ln(1 + λ/λ₀). `rows` says which one each load
    has. Past `largest_load` the ratios go on smoothly, so that an iteration may stray there;
    no result may be read there.
    """

    values: Array
    rows: Indices
    measures: _Measures  # in the shape of `rows`
    analysis: Analysis

    @classmethod
    def of(cls, values: Array, measures: Sequence[Any], analysis: Analysis) -> "Curves":
        if analysis is Analysis.LINEAR:
            values = values[..., :1].repeat(COLUMNS, axis=-1)
        return cls(values, np.arange(values.shape[1]), _Measures(*measures), analysis)

    @classmethod
    def joined(cls, parts: Sequence["Curves"]) -> "Curves":
        """The parts' rows, one after another."""
        if len(parts) == 1:
            return parts[0]
        values = np.concatenate([each.values for each in parts], axis=1)
        firsts = np.cumsum([0, *(each.values.shape[1] for each in parts)])
        rows = np.concatenate([each.rows + first for each, first in zip(parts, firsts, strict=False)])
        measures = map(np.concatenate, zip(*(each.measures for each in parts), strict=True))
        return cls(values, rows, _Measures(*measures), parts[0].analysis)

    def take(self, which: Any) -> "Curves":
        """The curves at these indices, to go with an array of loads. One index gives a curve that suits any loads."""
        return Curves(self.values, self.rows[which], _Measures(*(each[which] for each in self.measures)), self.analysis)

    def load_per_kpa(self, glass_mm: Array) -> Array:
        return np.asarray(np.square(np.square(self.measures.span_mm / glass_mm)) / YOUNGS_MODULUS_KPA)

    def outrun_by(self, load: Array) -> Mask:
        return np.asarray(np.abs(load) > self.measures.largest_load)

    def stress_mpa(self, glass_mm: Array, load_kpa: Array) -> Array:
        slenderness, size_kpa = np.square(self.measures.span_mm / glass_mm), np.abs(load_kpa)
        ratio, _ = self._read(STRESS, *self._locate(size_kpa * np.square(slenderness) / YOUNGS_MODULUS_KPA))
        return np.asarray(ratio * size_kpa * slenderness / 1000)

    def sags(self, load: Array) -> tuple[Array, Array]:
        """The largest deflection and the mean one, in thicknesses."""
        place = self._locate(np.abs(load))
        return self._read(DEFLECTION, *place)[0] * load, self._read(VOLUME, *place)[0] * load

    def volume_and_slope(self, load: Array) -> tuple[Array, Array]:
        """The volume's ratio, and the derivative of V/(A·t) by λ."""
        size = np.abs(load)
        ratio, rise = self._read(VOLUME, *self._locate(size))
        return ratio, ratio + rise * ((COLUMNS - 1) / self.measures.span) * size / (size + LOAD_SCALE)

    @property
    def small_load_volume(self) -> Array:
        return np.asarray(self.values[VOLUME, self.rows, 0])

    def as_rectangles(self, load: Array) -> Array:
        """The side ratio and the λ of a solid rectangle that bulges alike under each load, along a new first axis."""
        like = load * self.measures.like_rectangle * (self.analysis is Analysis.NONLINEAR)
        return np.array(np.broadcast_arrays(self.measures.side_ratio, like))

    def _locate(self, size: Array) -> tuple[Indices, Array]:
        position = np.minimum(np.log1p(size / LOAD_SCALE) * ((COLUMNS - 1) / self.measures.span), COLUMNS - 1 - 1e-9)
        column = position.astype(np.intp)
        return (column if self.values.shape[1] == 1 else column + self.rows * COLUMNS), position - column

    def _read(self, part: int, at: Indices, right: Array) -> tuple[Array, Array]:
        """A ratio, and its rise from one column to the next."""
        values = self.values[part].ravel()
        left = values.take(at)
        rise = values[1:].take(at) - left
        return left + rise * right, rise


def plain_curves(outlines: Sequence[Outline], analysis: Analysis) -> Curves:
    """Of solid rectangles that are held on four edges."""
    short_mm, side_ratios = [each.short_mm for each in outlines], [each.short_mm / each.long_mm for each in outlines]
    values, spans = rows_of(side_ratios)
    largest = _largest_loads(values[DEFLECTION], spans, [LARGEST_DEFLECTION] * len(spans))
    if analysis is Analysis.LINEAR:
        values = np.array([*map(linear_ratios, side_ratios)]).T[:, :, None]
    return Curves.of(values, (spans, np.array(short_mm), largest, np.array(side_ratios), np.ones(len(spans))), analysis)


def tabulated_curves(found: Figures, analysis: Analysis) -> Curves:
    """Of figures that are all under a uniform load, or all under a force alone."""
    levels = found.figures.shape[-1]
    refined = (found.figures.swapaxes(0, 1).reshape(-1, levels) @ _refinement(levels)).reshape(
        -1, len(found.share), COLUMNS
    )
    ratios = np.array([refined[STRESSES].max(axis=0), refined[DEFLECTIONS].max(axis=0), refined[MEAN]], dtype=float)
    (per_unit, spans), own = found.scales.T, found.measures
    load_mm4 = 1000 * LOAD_SCALE * per_unit * np.where(own.force_mm4, own.force_mm4, own.kpa_mm4)
    reaches = np.where(found.coupled, own.coupled_reach, own.reach)
    lengths = load_mm4, own.length_mm, found.share
    return _in_glass(ratios, spans, reaches, own.side_ratio, *lengths, analysis)


@cache
def _refinement(levels: int) -> Floats:
    """From a table's levels to the columns. Its figures are over λ/λ₀."""
    return (cubic_weights(levels, COLUMNS).T / LOAD_SCALE).astype(np.float32)


@lru_cache(maxsize=256)
def solved_curves(outline: Outline, section: Section, analysis: Analysis) -> Curves:
    """Of one pane that is held all round, under a uniform load.

    Each place where the stress can peak is interpolated by itself.
    """
    largest = largest_sag(placement := Placement(outline), section.coupled)
    pane = solved(placement, section, Tier(largest * _PAST_THE_RANGE, _REFINEMENT, _TOLERANCE), largest)
    model = pane.model
    span = math.log1p(model.sample_loads[-1, 0] / model.patterns[0, 0] / LOAD_SCALE)
    loads = np.maximum(column_loads(span, _SOLVED_COLUMNS), _TINY_LOAD)
    states, unsettled = model.solve(loads[:, None])
    stresses, sags, refine = model.stresses(states), model.sags(states), cubic_weights(_SOLVED_COLUMNS, COLUMNS)
    peaks = (refine @ (stresses[:, stresses.argmax(axis=1)] / loads[:, None])).max(axis=1)
    others = np.exp(np.log(np.abs([sags, model.volumes(states)]) / loads) @ refine.T)
    held = model.holds(states, np.minimum(sags, model.tier.largest_sag)) & ~unsettled
    held_to = min(float(sags[np.logical_and.accumulate(held)].max(initial=0)), largest)
    spans, reaches, side_ratios, span_mm, share = np.array(
        [[span], [held_to], [outline.short_mm / outline.long_mm], [outline.span_mm], [pane.share]]
    )
    ratios = np.vstack([peaks, others])[:, None]
    return _in_glass(ratios, spans, reaches, side_ratios, span_mm**4, span_mm, share, analysis)


def _in_glass(
    ratios: Array,
    spans: Array,
    reaches: Array,
    side_ratios: Array,
    load_mm4: Array,
    length_mm: Array,
    share: Array,
    analysis: Analysis,
) -> Curves:
    """Curves from the ratios of solid panes that are as stiff, and a `share` as thick, as the glass.

    Their λ has `load_mm4` in place of b⁴, and their stress has `length_mm` in place of b.
    """
    largest, span_mm = _largest_loads(ratios[DEFLECTION], spans, reaches), (load_mm4 / share**3) ** 0.25
    like_rectangle = ratios[DEFLECTION, :, 0] / [linear_ratios(each)[DEFLECTION] for each in side_ratios.tolist()]
    values = ratios * np.array([np.square(share * span_mm / length_mm), share, share])[:, :, None]
    return Curves.of(values, (spans, span_mm, largest, side_ratios, like_rectangle), analysis)


def _largest_loads(deflections: Array, spans: Array, reaches: Iterable[float]) -> Array:
    loads = column_loads(spans[:, None], COLUMNS)
    return np.array([*map(np.interp, reaches, deflections * loads, loads)])
