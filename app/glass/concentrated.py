"""A line or point load on the innermost pane, of which the gas passes a part on to the others.

The loaded pane is read from its placement's table as far as that goes, and is solved beyond. The other panes carry
uniform loads, and are read from the rectangles' table as ever. Arrays are [pane, test] or [cavity, test].
"""

from dataclasses import replace

import numpy as np

from app.glass.coupling import (
    Equilibrium,
    Opening,
    equilibrium,
)
from app.glass.pushes import Pushes
from app.glass.pushes_read import read_pushes
from app.glass.pushes_solved import solve_pushes
from app.plate.grid import LARGEST_SOLVED_DEFLECTION
from app.plate.lookup import Analysis
from app.plate.material import Array
from app.plate.placed_table import table_for
from app.plate.placement import Placement


def carry(
    placement: Placement,
    analysis: Analysis,
    force: Array,
    for_deflection_mm: Array,
    for_stress_mm: Array,
    cavities_mm: Array,
    applied_kpa: Array,
    isochore_kpa: Array,
) -> tuple[Equilibrium, Array]:
    """As `coupling.equilibrium`, and each pane's largest stress. A pane's `load_kpa` is its uniform load alone.

    The force is positive inward, in the placement's unit. A deflection is the largest anywhere, with its sign.
    """
    tests = Pushes(force, for_deflection_mm, cavities_mm, applied_kpa, isochore_kpa)
    if placement.on_the_frame:
        return _without_the_force(Opening.of_outline(placement.outline, analysis), tests, for_stress_mm)
    table = table_for(placement, analysis, uniformly_loaded=bool(len(cavities_mm) or applied_kpa.any()))
    if table is None:
        return solve_pushes(placement, analysis, tests, for_stress_mm)
    state, stress_mpa, sure = read_pushes(table, Opening.of_outline(placement.outline, analysis), tests, for_stress_mm)
    if len(left := np.flatnonzero(~sure)):
        solved, stress_mpa[:, left] = solve_pushes(placement, analysis, tests.take(left), for_stress_mm[:, left])
        state = state.replaced(left, solved)
    return state, stress_mpa


def _without_the_force(opening: Opening, tests: Pushes, for_stress_mm: Array) -> tuple[Equilibrium, Array]:
    """The range is that of a loaded pane all the same."""
    state = equilibrium(opening, tests.thickness_mm, tests.gaps_mm, tests.applied_kpa, tests.isochore_kpa)
    too_far = np.abs(state.deflection_mm[-1]) > LARGEST_SOLVED_DEFLECTION * tests.thickness_mm[-1]
    return replace(state, beyond_range=state.beyond_range | too_far), opening.stress_mpa(for_stress_mm, state.load_kpa)
