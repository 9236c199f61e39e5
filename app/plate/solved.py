"""A pane of any `Section`, solved under arrays of loads: a uniform one, and perhaps a line or point load with it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from app.plate.grid import LARGEST_DEFLECTION, LARGEST_SOLVED_DEFLECTION
from app.plate.layered import Waves, layered, waves_of
from app.plate.material import YOUNGS_MODULUS_KPA, YOUNGS_MODULUS_MPA, Array, Mask
from app.plate.placement import Placement
from app.plate.reduced import Model, Tier
from app.plate.ritz import RitzPlate
from app.plate.ritz_rectangle import rectangle
from app.plate.ritz_shape import shaped
from app.plate.section import SOLID, Section

_SURELY_BEYOND = 1.3
_UNDER_A_FORCE: tuple[Tier, ...] = (
    Tier(largest_sag=1, refinement=1.3, tolerance=0.002),
    Tier(largest_sag=3, refinement=1.3, tolerance=0.015),
    Tier(largest_sag=7, refinement=1.8, tolerance=0.02),
    Tier(largest_sag=LARGEST_SOLVED_DEFLECTION, refinement=2.5, tolerance=0.025),
)
_UNDER_A_UNIFORM_LOAD = (
    Tier(largest_sag=4, refinement=2.5, tolerance=0.002),
    Tier(largest_sag=10, refinement=2.5, tolerance=0.004),
    Tier(largest_sag=LARGEST_DEFLECTION, refinement=4, tolerance=0.008),
)
_FINER_UNDER_A_LINE = 1.4
_LEAST_REFINEMENT = 1.55


def largest_sag(placement: Placement, coupled: bool) -> float:
    """Where the range ends, in thicknesses. A laminate's edges wrinkle sooner than a solid pane's."""
    goes_far = placement.outline.rectangular and not (coupled or placement.patches)
    return LARGEST_DEFLECTION if goes_far else LARGEST_SOLVED_DEFLECTION


@dataclass(frozen=True, slots=True)
class Solved:
    """A section's reduced model. Loads and states are the model's, as [test, pattern] and [test, mode].

    The model's unit of thickness is that of the solid pane which is as stiff, in bending and as a membrane. That is a
    `share` of all the glass.
    """

    placement: Placement
    model: Model
    share: float
    largest_sag: float  # where the range ends

    def may_be_in_range(self, sags: Array) -> Mask:
        """Whether a farther model could hold the loads that outran this one with these sags. It would give larger."""
        return np.abs(sags) < _SURELY_BEYOND * self.largest_sag

    def loads(self, force: Array, load_kpa: Array, glass_mm: Array) -> Array:
        """λ = q·b⁴/(E·t⁴), and the force times b²/(E·t⁴)."""
        span_mm, stiffness_mm4 = self.placement.outline.span_mm, self.share**3 * np.square(np.square(glass_mm))
        each = load_kpa * (span_mm**4 / YOUNGS_MODULUS_KPA), force * (span_mm**2 / YOUNGS_MODULUS_MPA)
        return np.column_stack(each[: len(self.model.patterns)]) / stiffness_mm4[:, None]

    def stress_mpa(self, states: Array, stretched: bool, glass_mm: Array) -> Array:
        slenderness = self.placement.outline.span_mm / (self.share * glass_mm)
        return self.model.peak_stresses(states, stretched) * YOUNGS_MODULUS_MPA / np.square(slenderness)


def models_of(placement: Placement, section: Section) -> Iterator[Solved]:
    """A pane's models. Each reaches farther than the one before, and is made only when it is asked for."""
    tiers = _UNDER_A_FORCE if placement.patches else _UNDER_A_UNIFORM_LOAD
    largest = largest_sag(placement, section.coupled)
    own = section if section.layered else SOLID
    return (
        solved(placement, own, tier._replace(largest_sag=min(tier.largest_sag, largest)), largest) for tier in tiers
    )


@lru_cache(maxsize=32)
def solved(placement: Placement, section: Section, tier: Tier, largest: float) -> Solved:
    plate, patterns, share = plate_of(placement, section, tier.refinement)
    return Solved(placement, Model(plate, patterns, tier), share, largest)


def plate_of(placement: Placement, section: Section, refinement: float) -> tuple[RitzPlate, Array, float]:
    """The whole plate, its load vectors, and its thickness as a share of the glass's."""
    solid, patterns = _solid(placement, refinement)
    if not section.layered:
        return solid, patterns, 1.0
    waves = waves_at(placement, refinement) if section.coupled else None
    plate = layered(solid, waves, section, placement.outline.span_mm)
    return plate, patterns @ plate.from_solid.T, plate.thickness_mm / section.glass_mm


@lru_cache(maxsize=6)
def _solid(placement: Placement, refinement: float) -> tuple[RitzPlate, Array]:
    """The solid plate, with the load vectors of a uniform load and, if there are patches, of the force."""
    outline, patches = placement.outline, placement.patches
    if not outline.rectangular:
        # A slender pane bends nearly as a strip, however far.
        plate = shaped(outline, max(refinement * (outline.short_mm / outline.long_mm) ** 0.2, _LEAST_REFINEMENT))
        return plate, plate.uniform_load[None]
    # A point load's own small elements grow outward; with only a line, the whole plate would be coarse.
    only_lines = patches and not any(patch.height_mm for patch in patches)
    plate, loads = rectangle(outline, patches, refinement * (_FINER_UNDER_A_LINE if only_lines else 1))
    forces = [np.array([patch.force_n for patch in patches]) @ loads] if patches else []
    return plate, np.array([plate.uniform_load, *forces])


@lru_cache(maxsize=6)
def waves_at(placement: Placement, refinement: float) -> Waves:
    return waves_of(_solid(placement, refinement)[0])
