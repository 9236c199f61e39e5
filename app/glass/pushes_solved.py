"""Units whose innermost pane is solved under its line or point load, by reduced models."""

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
from app.plate.fields import deflected_at
from app.plate.lookup import DEFLECTION, Analysis
from app.plate.material import Array
from app.plate.model import ITERATIONS, Model
from app.plate.placement import Placement, may_be_in_range
from app.plate.reduced import shortened


def solve_pushes(
    placement: Placement, analysis: Analysis, tests: Pushes, for_stress_mm: Array
) -> tuple[Equilibrium, Array]:
    opening = Opening.of_outline(placement.outline, analysis)
    models = placement.models()
    state, outrun = _equilibrium(placement, next(models), opening, tests)
    left = np.flatnonzero(outrun)
    while len(left) and (model := next(models, None)):
        farther, outrun = _equilibrium(placement, model, opening, tests.take(left))
        state, left = state.replaced(left, farther), left[outrun]

    stress_mpa, valid = opening.stress_mpa(for_stress_mm, state.load_kpa), ~state.invalid
    if valid.any():
        stress_mpa[-1, valid], state.beyond_range[valid] = placement.stress_mpa(
            analysis, tests.force[valid], state.load_kpa[-1, valid], for_stress_mm[-1, valid]
        )
    return state, stress_mpa


def _equilibrium(placement: Placement, model: Model, opening: Opening, tests: Pushes) -> tuple[Equilibrium, Mask]:
    """Also the tests that a model which reaches farther might hold."""
    thickness_mm, curves = tests.thickness_mm, opening.curves
    alone = model.linear(placement.loads(tests.force, np.zeros_like(tests.force), thickness_mm[-1]))
    cavity_kpa = starting_cavities_kpa(model.volumes(alone) * thickness_mm[-1], opening, tests)
    nonlinear = curves.analysis is Analysis.NONLINEAR
    unsettled = np.zeros(len(tests.force), bool)
    if nonlinear and len(cavity_kpa):
        states, unsettled = _settle(placement, model, opening, tests, cavity_kpa)
    load_kpa = pane_loads(tests.applied_kpa, cavity_kpa)
    loads = placement.loads(tests.force, load_kpa[-1], thickness_mm[-1])
    if not (nonlinear and len(cavity_kpa)):
        # The range is the same in either analysis, so the true state is needed in both.
        states, unsettled = model.solve(loads)
    sags = model.sags(states)
    outrun = ~model.holds(states, sags)
    if not nonlinear:
        states = model.linear(loads)
        sags = model.sags(states)

    load = load_kpa * opening.load_per_kpa(thickness_mm)
    deflection_mm = curves.ratio(DEFLECTION, load) * load * thickness_mm
    deflection_mm[-1] = sags * thickness_mm[-1]
    beyond_range = outrun | (np.abs(load[:-1]) > curves.largest_load).any(axis=0)
    touching = touching_panes(curves, load[:-1], deflection_mm[:-1], tests.gaps_mm[:-1], beyond_range)
    if len(cavity_kpa):
        close = np.flatnonzero((np.abs(deflection_mm[-2:]).sum(axis=0) >= tests.gaps_mm[-1]) & ~beyond_range)
        if len(close):
            inner_mm = model.deflections(states[close]) * thickness_mm[-1, close, None]
            next_mm = _bulges(placement, model, opening, load[-2, close]) * deflection_mm[-2, close, None]
            touching[close] |= (next_mm - inner_mm).max(axis=1) >= tests.gaps_mm[-1, close]
    state = Equilibrium(load_kpa, cavity_kpa, deflection_mm, beyond_range, touching, unsettled & ~beyond_range)
    return state, (outrun | unsettled) & may_be_in_range(sags)


def _settle(placement: Placement, model: Model, opening: Opening, tests: Pushes, cavities: Array) -> tuple[Array, Mask]:
    """Newton's method on the loaded pane and the gas together. It corrects the pressures of the `cavities` in place."""
    states = model.start(placement.loads(tests.force, tests.applied_kpa[-1] + cavities[-1], tests.thickness_mm[-1]))
    left, unsettled = np.arange(len(states)), np.ones(len(states), bool)
    for iteration in range(ITERATIONS):
        thickness_mm, cavity_kpa = tests.thickness_mm, cavities[:, left]
        load_kpa, load_per_kpa = pane_loads(tests.applied_kpa, cavity_kpa), opening.load_per_kpa(thickness_mm)
        inner = model.iterate(states[left], placement.loads(tests.force, load_kpa[-1], thickness_mm[-1]))
        ratio, tangent = opening.curves.volume_and_slope(load_kpa * load_per_kpa)
        swept = ratio * load_kpa * load_per_kpa
        swept[-1], tangent[-1] = model.volumes(inner.states), model.volumes(inner.per_uniform_load)
        slope = tangent * load_per_kpa * thickness_mm
        step = gas_step(cavity_kpa, swept * thickness_mm, slope, tests.gaps_mm, tests.isochore_kpa)
        going = ~(inner.settled & (np.abs(step).max(axis=0) < LAST_STEP_KPA))
        step = damped(step, iteration)
        cavities[:, left] += step
        following, _ = shortened(inner.per_uniform_load * (step[-1] * load_per_kpa[-1])[:, None], inner.states)
        states[left], unsettled[left] = inner.states + following, going
        if not going.any():
            break
        left, tests = left[going], tests.take(going)
    return states, unsettled


def _bulges(placement: Placement, model: Model, opening: Opening, load: Array) -> Array:
    """[test, probe]: the shape of a pane under a uniform load, at the loaded pane's probes."""
    outline, probes = placement.outline, model.plate.probes
    x = np.abs(2 * probes.x * outline.span_mm / outline.width_mm - 1)
    y = np.abs(2 * probes.y * outline.span_mm / outline.height_mm - 1)
    return deflected_at(opening.curves, load, *((x, y) if outline.width_mm >= outline.height_mm else (y, x)))
