"""Units whose innermost pane is read from the table of its line or point load."""

import numpy as np

from app.glass.coupling import (
    LAST_STEP_KPA,
    Equilibrium,
    Mask,
    Opening,
    damped,
    gas_step,
    pane_loads,
    touching_panes,
)
from app.glass.pushes import Pushes, starting_cavities_kpa
from app.plate.lookup import DEFLECTION
from app.plate.material import Array
from app.plate.model import ITERATIONS
from app.plate.placed_table import ALONE, PlacedTable


def read_pushes(
    table: PlacedTable, opening: Opening, tests: Pushes, for_stress_mm: Array
) -> tuple[Equilibrium, Array, Mask]:
    """Also the tests that this answers: those that the table is sure of, and whose last two panes surely keep apart."""
    thickness_mm, curves = tests.thickness_mm, opening.curves
    cavity_kpa, unsettled = _settle(table, opening, tests)
    load_kpa = pane_loads(tests.applied_kpa, cavity_kpa)
    load = load_kpa * opening.load_per_kpa(thickness_mm)
    deflection_mm = curves.ratio(DEFLECTION, load) * load * thickness_mm
    stress_mpa = opening.stress_mpa(for_stress_mm, load_kpa)
    deflected, stressed = (table.read(tests.force, load_kpa[-1], each[-1]) for each in (thickness_mm, for_stress_mm))
    deflection_mm[-1], stress_mpa[-1] = deflected.deflection_mm, stressed.stress_mpa
    sure = deflected.trusted & stressed.trusted & ~unsettled
    if table.disc is ALONE:
        past = deflected.outside | stressed.outside
        return Equilibrium(load_kpa, cavity_kpa, deflection_mm, past, unsettled, unsettled), stress_mpa, sure | past
    beyond_range = (np.abs(load[:-1]) > curves.largest_load).any(axis=0)
    touching = touching_panes(curves, load[:-1], deflection_mm[:-1], tests.gaps_mm[:-1], beyond_range)
    if len(cavity_kpa):
        sure &= touching | (deflected.closing_mm(deflection_mm[-2]) < tests.gaps_mm[-1])
    return Equilibrium(load_kpa, cavity_kpa, deflection_mm, beyond_range, touching, unsettled), stress_mpa, sure


def _settle(table: PlacedTable, opening: Opening, tests: Pushes) -> tuple[Array, Mask]:
    """Newton's method on the gas law. The cavities' pressures, and the tests that did not settle."""
    if not len(tests.gaps_mm):
        return tests.applied_kpa[:0], np.zeros(len(tests.force), bool)
    thickness_mm, load_per_kpa = tests.thickness_mm, opening.load_per_kpa(tests.thickness_mm)
    sweep_per_kpa = load_per_kpa * thickness_mm
    alone_mm = table.linear_swept_mm(tests.force, thickness_mm[-1])
    cavity_kpa = starting_cavities_kpa(alone_mm, opening, tests)
    unsettled = np.ones(len(tests.force), bool)
    for iteration in range(ITERATIONS):
        load_kpa = pane_loads(tests.applied_kpa, cavity_kpa)
        ratio, tangent = opening.curves.volume_and_slope(load_kpa * load_per_kpa)
        swept_mm, slope = ratio * load_kpa * sweep_per_kpa, tangent * sweep_per_kpa
        swept_mm[-1], slope[-1] = table.swept_mm(tests.force, load_kpa[-1], thickness_mm[-1])
        step = gas_step(cavity_kpa, swept_mm, slope, tests.gaps_mm, tests.isochore_kpa)
        cavity_kpa += damped(step, iteration) * unsettled
        unsettled &= ~(np.abs(step).max(axis=0) < LAST_STEP_KPA)
        if not unsettled.any():
            break
    return cavity_kpa, unsettled
