"""Many tests of one line or point load on sealed units. Arrays are [pane, test] or [cavity, test]."""

from dataclasses import dataclass, fields
from typing import Any

from app.glass.coupling import (
    Opening,
    linear_cavities_kpa,
)
from app.plate.material import Array


@dataclass(frozen=True, slots=True)
class Pushes:
    force: Array
    thickness_mm: Array
    gaps_mm: Array
    applied_kpa: Array
    isochore_kpa: Array

    def take(self, which: Any) -> "Pushes":
        return Pushes(*(getattr(self, part.name)[..., which] for part in fields(self)))


def starting_cavities_kpa(alone_mm: Array, opening: Opening, tests: Pushes) -> Array:
    """`alone_mm` is the loaded pane's mean deflection under the force alone."""
    if not len(tests.gaps_mm):
        return tests.applied_kpa[:0]
    thickness_mm = tests.thickness_mm
    slope = opening.load_per_kpa(thickness_mm) * thickness_mm * opening.curves.small_load_volume
    swept_mm = slope * tests.applied_kpa
    swept_mm[-1] += alone_mm
    return linear_cavities_kpa(swept_mm, slope, tests.gaps_mm, tests.isochore_kpa)
