"""A pane's cross-section as the plate sees it: its plies, and the foil between them.

Each ply bends about its own middle. Two also stretch against each other, as far as the foil's shear lets them. A wave
of deflection with the wave number² k couples them by the share

    η = 1 / (1 + E·t·k·h₁·h₂ / ((1 − ν²)·G·(h₁ + h₂)))

where t is the foil's thickness. The membrane is as thick as all the plies, whatever G is.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from app.plate.material import POISSON_RATIO, YOUNGS_MODULUS_MPA, Array, Indices, Mask

# The tables hold for laminates within these.
_MOST_UNEQUAL_PLIES = 1.7
_THICKEST_FOIL = 0.55  # over the thicker ply


@dataclass(frozen=True, slots=True)
class Section:
    """A solid pane has one ply. More than two are loose: our own choice."""

    plies_mm: tuple[float, ...]
    foil_mm: float = 0.0
    shear_modulus_mpa: float = 0.0

    @property
    def layered(self) -> bool:
        return len(self.plies_mm) > 1

    @property
    def coupled(self) -> bool:
        return len(self.plies_mm) == 2 and self.shear_modulus_mpa > 0

    @property
    def ordinary(self) -> bool:
        thinnest_mm, thickest_mm = min(self.plies_mm), max(self.plies_mm)
        return thickest_mm <= _MOST_UNEQUAL_PLIES * thinnest_mm and self.foil_mm <= _THICKEST_FOIL * thickest_mm

    @property
    def glass_mm(self) -> float:
        return sum(self.plies_mm)

    @property
    def lever_mm(self) -> float:
        """d, between the middles of two plies."""
        return self.glass_mm / 2 + self.foil_mm

    @property
    def loose_mm3(self) -> float:
        """Σh³: the cube of the thickness that bends like the loose plies."""
        return sum(h**3 for h in self.plies_mm)

    @property
    def composite_mm3(self) -> float:
        """12·d²·h₁·h₂/(h₁ + h₂): what a rigid foil adds to that cube."""
        return 12 * self.lever_mm**2 * self.plies_mm[0] * self.plies_mm[1] / self.glass_mm if self.coupled else 0.0

    @property
    def half_coupled_per_mm2(self) -> float:
        """The k at which η is a half."""
        if not self.coupled:
            return 0.0
        first, second = self.plies_mm
        plies = YOUNGS_MODULUS_MPA / (1 - POISSON_RATIO**2) * first * second / self.glass_mm
        return self.shear_modulus_mpa / (plies * self.foil_mm)

    def coupling(self, k_per_mm2: Array) -> Array:
        """η of each wave.

        >>> Section((4, 4), 0.76, 0.5).coupling(np.array([1e-5, 1e-3])).round(3).tolist()
        [0.308, 0.004]
        """
        return self.half_coupled_per_mm2 / (self.half_coupled_per_mm2 + k_per_mm2)

    @property
    def levers_mm(self) -> list[tuple[float, float]]:
        """The levers of a ply's own curvature and of the stack's, at its faces. Each stands for its opposite too."""
        if not self.coupled:
            return [(max(self.plies_mm) / 2, 0.0)]
        offsets = {h: self.lever_mm * (1 - h / self.glass_mm) for h in self.plies_mm}
        return [(face * h / 2, offset) for h, offset in offsets.items() for face in (1, -1)]

    @property
    def bounds(self) -> tuple[float, float, float, float, float]:
        """Its linear response beside that of solid glass as thick as all its plies.

        That is the deflection with loose plies and with the plies as one, the stress likewise, and the k per mm² of
        the wave that lies halfway between.

        >>> Section((4, 4)).bounds
        (4.0, 4.0, 2.0, 2.0, 0.0)
        """
        glass_mm, loose_mm3, whole_mm3 = self.glass_mm, self.loose_mm3, self.loose_mm3 + self.composite_mm3
        return (
            glass_mm**3 / loose_mm3,
            glass_mm**3 / whole_mm3,
            glass_mm**2 * max(self.plies_mm) / loose_mm3,
            glass_mm**2 * 2 * max(map(sum, self.levers_mm)) / whole_mm3,
            self.half_coupled_per_mm2 * whole_mm3 / loose_mm3,
        )


# Solid panes of any thickness share one plate, as its loads and its figures have no dimension.
SOLID = Section((1.0,))
ANY_SOLID = -1  # its number among any sections


class Sections:
    """Numbered sections, and their properties as arrays over them."""

    def __init__(self, each: Iterable[Section]) -> None:
        self.each = tuple(each)
        self.glass_mm: Array = np.array([one.glass_mm for one in self.each], dtype=float)
        self.any_layered = any(one.layered for one in self.each)

    @cached_property
    def layered(self) -> Mask:
        return np.array([one.layered for one in self.each])

    @cached_property
    def ordinary(self) -> Mask:
        return np.array([one.ordinary for one in self.each])

    @cached_property
    def bounds(self) -> Array:
        return np.array([one.bounds for one in self.each])

    @cached_property
    def if_layered(self) -> Indices:
        """Each one's own number, or `ANY_SOLID`."""
        return np.where(self.layered, np.arange(len(self.each)), ANY_SOLID)

    @cached_property
    def alike(self) -> Mask:
        """[section, section]: whether both are ordinary laminates, and their foils are as stiff."""
        moduli_mpa, laminates = np.array([one.shear_modulus_mpa for one in self.each]), self.layered & self.ordinary
        return np.asarray((moduli_mpa == moduli_mpa[:, None]) & laminates & laminates[:, None])
