import numpy as np
import pytest

from app.plate.lookup import Analysis
from app.plate.outline import Outline
from app.plate.pane import bend
from tests.validation.comparisons import unit

E, NU = 70_000, 0.23


def navier(a, b, t, q_kpa):
    """Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells, §28: stress, deflection and litres."""
    m, n = np.meshgrid(np.arange(1, 1601, 2), np.arange(1, 201, 2))
    rigidity = E * t**3 / (12 * (1 - NU**2))
    terms = 16 * q_kpa / 1000 / (np.pi**6 * rigidity * m * n * ((m / a) ** 2 + (n / b) ** 2) ** 2)
    at_centre = terms * np.sin(m * np.pi / 2) * np.sin(n * np.pi / 2)
    moment = rigidity * np.pi**2 * (at_centre * ((n / b) ** 2 + NU * (m / a) ** 2)).sum()
    return 6 * moment / t**2, at_centre.sum(), (terms * 4 * a * b / (np.pi**2 * m * n)).sum() / 1e6


@pytest.mark.parametrize("long_mm", [300, 370, 600, 1500, 3000, 6000])
@pytest.mark.parametrize(
    ("analysis", "q_kpa", "tolerance"), [(Analysis.LINEAR, 20, 1e-5), (Analysis.NONLINEAR, 1e-3, 1e-3)]
)
def test_linear_analysis_and_small_loads_meet_naviers_series(long_mm, analysis, q_kpa, tolerance):
    ours = bend(Outline(300, long_mm), 4, q_kpa, analysis)
    assert (ours.stress_mpa, ours.deflection_mm, ours.volume_litres) == pytest.approx(
        navier(long_mm, 300, 4, q_kpa), rel=tolerance
    )


@pytest.mark.parametrize(
    ("b", "a", "h1", "s", "h2"), [(1200, 1500, 4, 16, 4), (350, 1500, 8, 16, 4), (600, 600, 4, 12, 6)]
)
def test_a_linear_double_unit_follows_annex_c(b, a, h1, s, h2):
    """EN 16612, Annex C."""
    k5 = navier(a, b, h1, 1000)[2] * 1e6 * E * h1**3 / (b**4 * a * b)
    phi = 1 / (1 + (b / (28.9 * (s * h1**3 * h2**3 / ((h1**3 + h2**3) * k5)) ** 0.25)) ** 4)
    delta = h1**3 / (h1**3 + h2**3)

    def loads(**given):
        return [pane.load_kpa for pane in unit(b, a, f"{h1}-{s}-{h2}", analysis="linear", **given)]

    assert loads(outside_kpa=1) == pytest.approx([delta + phi * (1 - delta), (1 - phi) * (1 - delta)], rel=0.01)
    assert loads(isochore_kpa=8) == pytest.approx([-8 * phi, 8 * phi], rel=0.01)
