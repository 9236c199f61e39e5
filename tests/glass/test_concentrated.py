"""Line and point loads: what mechanics demands of them, on seeded random panes."""

import numpy as np
import pytest

from app.glass.coupling import AIR_PRESSURE_KPA
from app.plate.lookup import Analysis
from app.plate.material import YOUNGS_MODULUS_MPA
from app.plate.outline import Outline, Supports
from app.plate.placement import Placement
from tests.plate.panes import carried

SEEDS = range(6)


def loaded(placement, force, panes_mm, applied_kpa=0.0, isochore_kpa=0.0, analysis=Analysis.NONLINEAR, gap_mm=16.0):
    return carried(placement, panes_mm, applied_kpa, force, isochore_kpa, gap_mm, analysis)


def figures(*arguments, **options):
    state = loaded(*arguments, **options)
    assert not state.invalid.any()
    return np.array([state.stress_mpa, state.deflection_mm])


def random_point(seed):
    random = np.random.default_rng(seed)
    outline = Outline(*random.uniform(600, 2000, 2), list(Supports)[seed % 4])
    return outline, random.uniform(25, outline.width_mm - 25), random.uniform(25, outline.height_mm - 25)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirrored_load_mirrors_the_answer(seed):
    outline, x_mm, y_mm = random_point(seed)
    answer = figures(Placement.point(outline, x_mm, y_mm), 0.6, [8], 0.3)
    mirrored = Placement.point(outline, outline.width_mm - x_mm, y_mm)
    assert figures(mirrored, 0.6, [8], 0.3) == pytest.approx(answer, rel=1e-3)
    assert figures(mirrored, -0.6, [8], -0.3) == pytest.approx(answer * [[[1]], [[-1]]], rel=1e-3)
    if outline.supports is not Supports.TOP_FREE:
        upright, turned = (Placement.line(outline, y) for y in (y_mm, outline.height_mm - y_mm))
        assert figures(turned, 0.6, [8]) == pytest.approx(figures(upright, 0.6, [8]), rel=1e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_small_load_agrees_with_linear_theory(seed):
    outline, x_mm, y_mm = random_point(seed)
    panes_mm = [4, 6] if outline.plain else [6]
    for placement in (Placement.point(outline, x_mm, y_mm), Placement.line(outline, y_mm)):
        linear = figures(placement, 1e-4, panes_mm, 1e-4, analysis=Analysis.LINEAR)
        assert figures(placement, 1e-4, panes_mm, 1e-4) == pytest.approx(linear, rel=2e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_slender_pane_on_two_edges_is_a_beam(seed):
    """With the load at mid-span, σ = (P·L/4)/(b·t²/6) and w = P·L³/(48·E·I)."""
    span_mm, width_mm = np.random.default_rng(seed).uniform((2500, 60), (4000, 120))
    placement = Placement.line(Outline(width_mm, span_mm, Supports.TOP_BOTTOM), span_mm / 2)
    stress_mpa, deflection_mm = figures(placement, 0.5, [12]).ravel()
    assert stress_mpa == pytest.approx(0.5 * span_mm / 4 / (12**2 / 6), rel=0.01)
    assert deflection_mm == pytest.approx(0.5 * span_mm**3 / (48 * YOUNGS_MODULUS_MPA * 12**3 / 12), rel=0.005)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_loads_on_a_units_panes_add_up(seed):
    outline, _, y_mm = random_point(4 * seed)
    state = loaded(Placement.line(outline, y_mm), -1.0, [4, 5, 8], applied_kpa=0.4, isochore_kpa=-3.0)
    assert state.load_kpa.sum() == pytest.approx(0.4)
    assert state.load_kpa[1:, 0] == pytest.approx([-np.diff(state.cavity_kpa[:, 0])[0], state.cavity_kpa[1, 0]])


def test_the_gas_passes_on_what_the_reciprocal_theorem_says():
    """A force P sweeps the volume P·w, w being the deflection there under a unit pressure (Betti)."""
    placement = Placement.point(Outline(1000, 1400), 500, 700, 5)
    per_kpa = carried(placement.outline, [6], 1, analysis=Analysis.LINEAR)
    swept_mm, mean_per_kpa = 0.3 * per_kpa.deflection_mm.item() / 1.4, per_kpa.swept_mm.item()
    state = loaded(placement, -0.3, [6, 6], analysis=Analysis.LINEAR)
    assert state.cavity_kpa.item() == pytest.approx(swept_mm / (16 / AIR_PRESSURE_KPA + 2 * mean_per_kpa), rel=1e-3)


@pytest.mark.parametrize(("force", "y_mm"), [(0, 900), (2, 0), (2, 2100)])
def test_no_force_or_one_on_the_frame_leaves_the_uniform_answer(force, y_mm):
    panes_mm = [4, 4, 6]
    expected = figures(Outline(1200, 2100), 0, panes_mm, 1.5, -5.0)
    found = figures(Placement.line(Outline(1200, 2100), y_mm), force, panes_mm, 1.5, -5.0)
    assert found == pytest.approx(expected, rel=0.01)


def test_an_answer_does_not_depend_on_what_is_solved_beside_it():
    placement = Placement.line(Outline(2000, 2200), 1000)
    forces, inner_mm = -np.tile([0.2, 1, 2.5], 20), np.repeat([4, 6, 10], 20)
    together = figures(placement, forces, [np.full(60, 4), inner_mm])
    for index in (0, 2, 25, 59):
        assert together[..., [index]] == pytest.approx(
            figures(placement, forces[index], [4, inner_mm[index]]), rel=1e-9
        )


def test_a_point_load_can_push_a_pane_onto_the_next_far_from_the_centre():
    state = loaded(Placement.point(Outline(1200, 4000), 600, 700), [-0.1, -0.6], [10, 4], gap_mm=6.0)
    assert state.touching.tolist() == [False, True]


def test_there_is_no_figure_past_15_thicknesses():
    state = loaded(Placement.line(Outline(900, 2200, Supports.TOP_BOTTOM), 1100), np.linspace(0.1, 1, 60), [6])
    assert state.beyond_range[-1]
    assert 14.5 < state.deflection_mm[0, ~state.invalid].max() / 6 <= 15
