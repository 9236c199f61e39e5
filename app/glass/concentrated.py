"""A line or point load on the innermost pane, of which the gas passes a part on to the others.

The loaded pane is read from its placement's table as far as that goes, and is solved beyond. The other panes carry
uniform loads, and are read from the rectangles' table as ever. Arrays are [pane, test] or [cavity, test].
"""

from dataclasses import fields, replace
from functools import lru_cache

import numpy as np

from app.glass.coupling import Equilibrium, Opening, equilibrium
from app.glass.pushes import Pushes
from app.glass.pushes_read import read_pushes
from app.glass.pushes_solved import solve_pushes
from app.plate.grid import LARGEST_SOLVED_DEFLECTION
from app.plate.lookup import Analysis
from app.plate.material import Array
from app.plate.placed_table import table_for
from app.plate.placement import Placement

_MOST_KNOWN = 4000  # tests that are remembered for one placement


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
    # Sizing asks the same again for each family, for the check, and for every window of one size.
    known = _known(placement, analysis, len(for_stress_mm))
    asked = np.vstack([for_stress_mm, *(getattr(tests, part.name) for part in fields(tests))])
    keys = [column.tobytes() for column in asked.T]
    found = {key: known.get(key) for key in keys}
    new = {key: place for place, key in enumerate(keys) if found[key] is None}
    if places := [*new.values()]:
        packed = _packed(*_carry(placement, analysis, tests.take(places), for_stress_mm[:, places]))
        found.update(zip(new, packed, strict=True))
        if len(known) < _MOST_KNOWN:
            known.update(zip(new, packed, strict=True))
    return _unpacked(np.array([found[key] for key in keys]), len(for_stress_mm))


@lru_cache(maxsize=12)
def _known(_placement: Placement, _analysis: Analysis, _panes: int) -> dict[bytes, Array]:
    return {}


def _packed(state: Equilibrium, stress_mpa: Array) -> Array:
    """A row for each test."""
    return np.vstack([stress_mpa, *(getattr(state, part.name) for part in fields(state))]).T


def _unpacked(rows: Array, panes: int) -> tuple[Equilibrium, Array]:
    stress_mpa, load_kpa, cavity_kpa, deflection_mm, masks = np.split(
        rows.T, np.cumsum([panes, panes, panes - 1, panes])
    )
    return Equilibrium(load_kpa, cavity_kpa, deflection_mm, *masks.astype(bool)), stress_mpa


def _carry(placement: Placement, analysis: Analysis, tests: Pushes, for_stress_mm: Array) -> tuple[Equilibrium, Array]:
    if placement.on_the_frame:
        return _without_the_force(Opening.of_outline(placement.outline, analysis), tests, for_stress_mm)
    table = table_for(placement, analysis, uniformly_loaded=bool(len(tests.gaps_mm) or tests.applied_kpa.any()))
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
