import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.plate.curves import plain_curves
from app.plate.grid import crowded_points
from app.plate.lookup import DEFLECTION, STRESS, VOLUME, Analysis, ratios, stress_field
from app.plate.material import YOUNGS_MODULUS_KPA, YOUNGS_MODULUS_MPA
from app.plate.outline import Outline
from tests.tools import seeds, swept
from tools.plate import solver
from tools.plate.solver import NotConverged, Plate, principal_stress


def curves(side_ratio):
    return plain_curves([Outline(1, 1 / side_ratio)], Analysis.NONLINEAR).take(0)


def assert_lookup_meets(solution, side_ratio):
    stress, deflection, volume = (ratio * solution.load for ratio in ratios(side_ratio, solution.load))
    assert stress == pytest.approx(solution.stress, rel=0.01)
    assert (deflection, volume) == pytest.approx((solution.deflection, solution.volume), rel=0.005)


@pytest.mark.parametrize("seed", [*swept([1], [0, 2]), *seeds(3, 40)[3:]])
def test_the_table_follows_a_finer_solve_on_200_random_panes(seed):
    """Five loads on each of 40 side ratios: half of those even over 0.1–1, half even in ln r down to 0.025."""
    random = np.random.default_rng(seed)
    side_ratio = random.uniform(0.1, 1) if seed % 2 else 0.025 ** random.uniform()
    largest = curves(side_ratio).measures.largest_load
    loads = np.sort([*largest ** random.uniform(size=3), *largest * random.uniform(size=2)])
    for solution in Plate(side_ratio, refinement=1.3 if side_ratio > 0.2 else 1.1).follow(loads):
        assert_lookup_meets(solution, side_ratio)


def test_the_most_slender_pane_that_can_be_asked_for():
    assert_lookup_meets(Plate(50 / 6000, refinement=0.6).solve(20), 50 / 6000)


def test_a_slender_pane_at_a_small_deflection_is_a_strip():
    assert ratios(0.05, 2)[STRESS] == pytest.approx(0.75, rel=0.002)


def test_the_stored_stress_map_is_the_solvers_field():
    solved = principal_stress(Plate(0.77).solve(333).stresses(crowded_points(33), crowded_points(17)))
    assert stress_field(0.77, 333) == pytest.approx(solved / solved.max(), abs=0.03)


def test_a_solve_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr(solver, "_ITERATIONS", 1)
    with pytest.raises(NotConverged):
        Plate(1).solve(500)


@given(st.floats(1 / 120, 1))
def test_stress_deflection_and_volume_rise_with_load_up_to_25_thicknesses(side_ratio):
    family = curves(side_ratio)
    largest = family.measures.largest_load
    loads = np.geomspace(1e-3, largest * 0.999, 600)
    stresses = family.stress_mpa(np.ones(1), -loads * YOUNGS_MODULUS_KPA) / YOUNGS_MODULUS_MPA
    for part, figures in zip((STRESS, DEFLECTION, VOLUME), (stresses, *family.sags(loads)), strict=True):
        assert (np.diff(figures) > 0).all()
        assert figures[::50] == pytest.approx([ratios(side_ratio, load)[part] * load for load in loads[::50]])
    assert ratios(side_ratio, loads[-1])[DEFLECTION] * loads[-1] == pytest.approx(25, rel=0.002)
    assert ratios(side_ratio, largest * 1.001) is None
