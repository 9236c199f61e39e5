"""Free edges and shapes under a uniform load, as the sealed unit's solver sees them."""

import numpy as np
import pytest

from app.plate.lookup import Analysis
from app.plate.material import POISSON_RATIO, YOUNGS_MODULUS_KPA
from app.plate.outline import Outline, Shape, Supports
from app.plate.section import Section
from tests.plate.panes import carried

TRAPEZOID = Outline(1200, 1800, shape=Shape.TRAPEZOID, low_side_mm=1100)


def single(outline, pane, pressure_kpa, analysis=Analysis.NONLINEAR):
    state = carried(outline, [pane], pressure_kpa, analysis=analysis)
    return state.stress_mpa[0], state.deflection_mm[0], state.invalid


def test_a_circle_follows_the_closed_form():
    """Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, §16, equations 68 and 71."""
    stress_mpa, deflection_mm, _ = single(Outline(800, 800, shape=Shape.CIRCLE), 6, 1, Analysis.LINEAR)
    rigidity = YOUNGS_MODULUS_KPA * 6**3 / (12 * (1 - POISSON_RATIO**2))
    assert deflection_mm == pytest.approx(
        (5 + POISSON_RATIO) * 400**4 / (64 * (1 + POISSON_RATIO) * rigidity), rel=1e-3
    )
    assert stress_mpa == pytest.approx(3 * (3 + POISSON_RATIO) * 400**2 / (8 * 6**2) / 1000, rel=2e-3)


def test_an_equilateral_triangle_follows_the_closed_form():
    """The same book, §72: w = q·a⁴/(972·D) at the centre, a being the height."""
    height_mm = 500 * 3**0.5
    outline = Outline(1000, height_mm, shape=Shape.GABLE, low_side_mm=0)
    rigidity = YOUNGS_MODULUS_KPA * 4**3 / (12 * (1 - POISSON_RATIO**2))
    assert single(outline, 4, 1, Analysis.LINEAR)[1] == pytest.approx(height_mm**4 / (972 * rigidity), rel=3e-3)


@pytest.mark.parametrize("shape", [Shape.TRAPEZOID, Shape.GABLE, Shape.ARCH])
def test_a_nearly_flat_top_gives_nearly_the_rectangle(shape):
    """Polynomials would clamp a flat gable's apex, and give far less."""
    nearly = Outline(1400, 1700, shape=shape, low_side_mm=1699)
    stress_mpa, deflection_mm, _ = single(Outline(1400, 1700), 4, 1)
    assert single(nearly, 4, 1)[:2] == (pytest.approx(stress_mpa, rel=0.02), pytest.approx(deflection_mm, rel=0.005))


def test_outlines_of_every_kind_stack_and_each_keeps_its_own_answer():
    """The sliver has no table, nor has the last laminate. The thinnest glass takes the two-edge pane out of range."""
    sliver = Outline(200, 1500, shape=Shape.GABLE, low_side_mm=1000)
    outlines = np.repeat([TRAPEZOID, Outline(1000, 1500), sliver, Outline(700, 2000, Supports.TOP_BOTTOM)], 4)
    panes = np.tile([3, 8, Section((8, 8), 0.76, 0.6), Section((12, 4), 0.76, 0.6)], 4)
    together = single(outlines, panes, 2)
    assert np.array(together) == pytest.approx(np.hstack([*map(single, outlines, panes, [2] * 16)]), rel=1e-5)
    assert np.flatnonzero(together[2]).tolist() == [12]


def test_a_shape_has_no_figure_past_15_thicknesses():
    _, deflection_mm, invalid = single(TRAPEZOID, 3, np.linspace(1, 12, 45))
    assert invalid[-1]
    assert 14.5 < deflection_mm[~invalid].max() / 3 <= 15
