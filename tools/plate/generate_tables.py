"""`python -m tools.plate.generate_tables [KIND …]` writes the tables in `app/plate/tables`."""

import math
import sys
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from app.plate.disc import RADII, RADIUS_SCALE, TURNS
from app.plate.grid import FIRST_SAG
from app.plate.material import Array
from app.plate.outline import FRAMES, Outline, Shape, Supports
from app.plate.placement import POINT_SIDE_MM, Placement
from app.plate.reduced import Model, Tier
from app.plate.section import SOLID, Section
from app.plate.solved import largest_sag, plate_of, waves_at
from app.plate.table_kinds import (
    KINDS,
    TRIANGLES,
    Axis,
    Kind,
    Load,
    Measure,
    length_mm,
    point_places_mm,
    reach,
    units_mm4,
)
from app.plate.tables import COUPLING, FOLDER, STRESSES, Stored, peaks_of
from tools.plate.solver import NotConverged
from tools.plate.zones import figures_alone, figures_mixed

# The turns and the levels of load: of a solid pane, and of a laminate.
_UNIFORM_STATES, _FORCE_STATES = ((1, 19), (1, 10)), ((1, 9), (1, 5))
_MIXED_STATES = (TURNS.nodes, RADII.nodes), (15, 4)
_MIXED_TIERS = (Tier(7, 1.6, 0.006), Tier(11, 2.2, 0.008), Tier(15, 2.6, 0.01))
# The disc's units, as the sags under each load alone. It holds the loads that glass near passing meets.
_SAGS_OF_THE_DISC = {Load.UNIFORM: 4.0, Load.LINE: 6.5, Load.POINT: 4.5}
_PAST_THE_RANGE = 1.04  # a table reaches so far past the range, and a model as far again
_NEARLY = 0.6
_NO_LOAD = 1e-6
_SERVES_ALL = Section((1, 1), foil_mm=0.17, shear_modulus_mpa=1)  # in the middle of the usual laminates
_LOOSER_STEP = 2**-11


def placement_at(kind: Kind, at: dict[Measure, float]) -> Placement:
    """A placement of this kind that has these measures."""
    aspect = at.get(Measure.ASPECT) or 1 / (at.get(Measure.RISE, 1) + at.get(Measure.UPRIGHT, 0))
    height_mm = POINT_SIDE_MM / at.get(Measure.PATCH, 0.05) * math.hypot(1, aspect) / aspect
    width_mm, fixing_mm = aspect * height_mm, at.get(Measure.FIXING, 0) * height_mm
    if kind.family not in list(Supports):
        shape = Shape({name: each for each, name in TRIANGLES.items()}.get(kind.family, kind.family))
        low_side_mm = at.get(Measure.LOW_SIDE, 0) * height_mm + at.get(Measure.UPRIGHT, 0) * width_mm
        return Placement(Outline(width_mm, height_mm, shape=shape, low_side_mm=low_side_mm if at else None))
    supports = Supports(kind.family)
    fixings_mm = (fixing_mm, 0) if supports is Supports.FOOT else (0, fixing_mm)
    outline = Outline(width_mm, height_mm, supports, Shape.RECTANGLE, None, *fixings_mm)
    level = at.get(Measure.LEVEL, 1 - at.get(Measure.DROP, 0.5))
    if kind.load is Load.LINE:
        return Placement.line(outline, level * height_mm)
    if kind.load is Load.POINT:
        return Placement.point(outline, width_mm / 2, POINT_SIDE_MM / 2 + level * (height_mm - POINT_SIDE_MM))
    if kind.load is Load.UNIFORM:
        return Placement(outline)
    return Placement.point(outline, *point_places_mm(outline)[kind.load])


class Node:
    """A placement's solid pane, and the loads that its table has it under."""

    def __init__(self, kind: Kind, placement: Placement, tier: Tier) -> None:
        self.kind, self.placement, self.tier = kind, placement, tier
        self.units: tuple[float, ...]  # as the scales, in the model's own loads
        self.solid, _ = self.model(SOLID)
        span_mm = placement.outline.span_mm
        per_unit = np.array([span_mm**4 / 1000, span_mm**2]) / np.maximum(units_mm4(placement), 1e-30)
        each = self.solid.linear(np.eye(len(self.solid.patterns)))
        sags = np.abs(self.solid.sags(each))
        if kind.mixed:
            uniform = 1 / self._load_at(0, _SAGS_OF_THE_DISC[Load.UNIFORM])
            volumes = self.solid.volumes(each)
            self.units = uniform, uniform * volumes[1] / volumes[0], 1 / self._load_at(1, _SAGS_OF_THE_DISC[kind.load])
            self.scales = np.log(self.units * per_unit[[0, 1, 1]])
        else:
            first = FIRST_SAG / sags.item()
            self.units = first, math.log1p(self._load_at(0, tier.largest_sag / _PAST_THE_RANGE) / first)
            self.scales = np.log([per_unit[len(placement.patches)] / first, self.units[1]])

    def model(self, section: Section) -> tuple[Model, float]:
        plate, patterns, share = plate_of(self.placement, section, self.tier.refinement)
        return Model(plate, patterns if self.kind.mixed else patterns[-1:], self.tier), share

    def figures(self, model: Model, counts: tuple[int, int]) -> Array:
        """[figure, turn, level]."""
        turns, levels = (np.linspace(0, 1, count) for count in counts)
        if self.kind.mixed:
            per_kpa, volume, sag = self.units
            sizes = np.maximum(RADIUS_SCALE * np.expm1(levels * RADII.last), _NO_LOAD)
            across, up = (np.outer(part(turns * math.pi), sizes).ravel() for part in (np.cos, np.sin))
            loads = np.column_stack([(across + up - volume * up / sag) / per_kpa, up / sag])
        else:
            sizes = np.maximum(np.expm1(levels * self.units[1]), _NO_LOAD)
            loads = sizes[:, None] * self.units[0]
        states, unsettled = model.solve(loads)
        for level in np.flatnonzero(unsettled) if not self.kind.mixed else ():
            # A laminate can sag far more than its solid, and find no rest. Past the table's reach that is not read.
            if level and abs(model.sags(states[level - 1 : level]).item()) > _NEARLY * self.tier.largest_sag:
                states[level], sizes[level], unsettled[level] = states[level - 1], sizes[level - 1], False
        if unsettled.any() or (self.kind.mixed and not model.holds(states, model.sags(states)).all()):
            raise NotConverged(f"the modes do not hold all the loads of {self.placement}")
        figures = (figures_mixed if self.kind.mixed else figures_alone)(self.placement, model, states)
        figures[:, STRESSES] *= (length_mm(self.placement.outline) / self.placement.outline.span_mm) ** 2
        return figures.T.reshape(-1, *counts) / sizes

    def laminates(self, counts: tuple[int, int]) -> tuple[Array, Array]:
        """Its `waves` and its `looser`."""
        outline, waves = self.placement.outline, waves_at(self.placement, self.tier.refinement)
        shares = np.square(waves.shares @ self.solid.plate.uniform_load)
        k_per_mm2 = shares.sum() / (shares / waves.k).sum() / outline.span_mm**2
        solid, logits, looser = self.figures(self.solid, counts), [], []
        for coupling in np.linspace(*COUPLING):
            section = replace(_SERVES_ALL, shear_modulus_mpa=math.exp(coupling) * k_per_mm2 / _SERVES_ALL.bounds[-1])
            loose, whole, loose_stress, whole_stress, _ = section.bounds
            model, share = self.model(section)
            looseness = (share**-2 - whole) / (loose - whole)
            figures = self.figures(model, counts)
            more = (figures - solid) / share**2 / (loose - whole)
            beyond = figures / share - solid * (whole_stress + (loose_stress - whole_stress) * looseness)
            more[STRESSES] = beyond[STRESSES] / (loose_stress - whole_stress)
            logits.append(math.log(looseness / (1 - looseness)) + coupling)
            looser.append(more if self.kind.mixed else more / peaks_of(solid))
        return np.array([math.log(k_per_mm2 * length_mm(outline) ** 2), *logits]), np.array(looser)

    def _load_at(self, pattern: int, sag: float) -> float:
        """The load of one pattern alone that gives this sag."""
        unit = np.eye(len(self.solid.patterns))[pattern : pattern + 1]
        load = sag / abs(self.solid.sags(self.solid.linear(unit)).item())
        for _ in range(10):
            load *= (sag / abs(self.solid.sags(self.solid.solve(load * unit)[0]).item())) ** 1.5
        return load


def tiers_of(kind: Kind, placement: Placement) -> tuple[Tier, ...]:
    if kind.mixed:
        return _MIXED_TIERS
    # Solid panes on four edges have a table of their own, so this one need reach no farther than laminates do.
    outline = placement.outline
    sag = min(reach(placement), largest_sag(placement, coupled=outline.plain)) * _PAST_THE_RANGE**2
    if placement.patches:
        return Tier(sag, 1.4, 0.004), Tier(sag, 1.8, 0.001)
    return (Tier(sag, 3.2 if outline.supports in FRAMES else 2, 0.003),)


def at_every_node(kind: Kind, counts: list[int], solve: Callable[[Node], tuple[Array, Array]]) -> list[Array]:
    """Two arrays that start with the kind's axes, at so many nodes along each."""
    axes, found = KINDS[kind], []
    for values in product(
        *(measures_at(axis, np.linspace(0, 1, count)) for axis, count in zip(axes, counts, strict=True))
    ):
        placement = placement_at(kind, {axis.measure: value for axis, value in zip(axes, values, strict=True)})
        *nearer, farthest = tiers_of(kind, placement)
        for tier in nearer:
            try:
                found.append(solve(Node(kind, placement, tier)))
                break
            except NotConverged:
                continue
        else:
            found.append(solve(Node(kind, placement, farthest)))
    return [np.reshape(each, (*counts, *each[0].shape)) for each in zip(*found, strict=True)]


def measures_at(axis: Axis, shares: ArrayLike) -> list[float]:
    fine = np.geomspace(axis.first + 1e-6, axis.last + 1e-6, 20_001) - 1e-6
    fine[[0, -1]] = axis.first, axis.last
    return list(np.interp(np.asarray(shares), [*map(axis.share, fine.tolist())], fine).tolist())


def write(kind: Kind) -> None:
    axes = KINDS[kind]
    fine, coarse = _MIXED_STATES if kind.mixed else _UNIFORM_STATES if kind.load is Load.UNIFORM else _FORCE_STATES
    scales, figures = at_every_node(
        kind, [axis.nodes for axis in axes], lambda node: (node.scales, node.figures(node.solid, fine))
    )
    waves, looser = at_every_node(kind, [axis.layered_nodes for axis in axes], lambda node: node.laminates(coarse))
    looser = np.round(looser / _LOOSER_STEP) * _LOOSER_STEP
    arrays: Iterable[Any] = (
        scales.astype(np.float32),
        _rounded(figures, 10),
        waves.astype(np.float32),
        _rounded(looser, 7),
    )
    np.savez_compressed(FOLDER / kind.name, allow_pickle=False, **dict(zip(Stored._fields, arrays, strict=True)))


def _rounded(figures: Array, bits: int) -> NDArray[np.float16]:
    """With so many significant bits, and with neighbouring nodes together. Both make the file smaller."""
    fractions, exponents = np.frexp(figures)
    return np.asfortranarray(np.ldexp(np.round(fractions * 2**bits), exponents - bits), dtype=np.float16)


def main() -> None:
    for kind in KINDS:
        if kind.name in sys.argv or len(sys.argv) == 1:
            print(kind.name, flush=True)
            write(kind)


if __name__ == "__main__":
    main()
