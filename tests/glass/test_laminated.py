"""Laminates by their foil's shear modulus. Their reference values are in tests/validation."""

import numpy as np
import pytest

from app.glass.steps import unit_steps
from app.glass.unit import UnitQuestion, analyse_unit
from app.plate.outline import FRAMES
from tests.tools import assert_steps_add_up, faults, seeds, text_of

RIGID = 1e7
PANE = {"width_mm": 1100, "height_mm": 2000, "makeup": "44.2"}
POINT = {"point_load_kn": 0.3, "point_x_mm": 550, "point_y_mm": 1000}
LINE = {"line_load_kn_m": -0.75, "line_y_mm": 1100}


def figures(**fields):
    panes = analyse_unit(UnitQuestion(**fields)).panes
    return [figure for pane in panes for figure in (pane.stress_mpa, pane.deflection_mm)]


def drawn(seed):
    """A random pane with the places of its load, the load, and a ply's thickness. The seeds take turns at each kind."""
    random = np.random.default_rng(seed)
    width, height = random.integers(600, 1600, 2).tolist()
    pane = {"width_mm": width, "height_mm": height, "supports": FRAMES[random.integers(4)]}
    size = random.uniform(0.3, 1) * random.choice([-1, 1])
    shape = {"supports": "four", "shape": str(random.choice(["trapezoid", "gable"])), "low_side_mm": height / 2}
    more, load = [
        ({}, "outside_kpa"),
        ({"line_y_mm": height * random.uniform(0.2, 0.9)}, "line_load_kn_m"),
        ({"point_x_mm": width / 2, "point_y_mm": random.uniform(100, height - 25)}, "point_load_kn"),
        (shape, "outside_kpa"),
    ][seed % 4]
    return pane | more, load, float(size), int(random.choice([5, 6, 8]))


@pytest.mark.parametrize("seed", seeds(8, 100))
def test_with_no_shear_modulus_each_ply_carries_half_by_itself(seed):
    pane, load, size, ply = drawn(seed)
    both = figures(**pane, **{load: size}, makeup=f"{ply}{ply}.2", shear_modulus_mpa=0)
    assert both == pytest.approx(figures(**pane, **{load: size / 2}, makeup=str(ply)), rel=0.015)


@pytest.mark.parametrize("seed", seeds(8, 100))
def test_a_rigid_foil_bends_as_a_solid_pane_as_thick_as_the_laminate(seed):
    pane, load, size, ply = drawn(seed)
    asked = pane | {load: size, "analysis": "linear"}
    laminate = figures(**asked, makeup=f"{ply}{ply}.2", shear_modulus_mpa=RIGID)
    assert laminate == pytest.approx(figures(**asked, makeup=f"{2 * ply + 0.76}mm"), rel=0.005)


@pytest.mark.parametrize("seed", seeds(8, 100))
def test_a_single_pane_never_deflects_more_with_a_stiffer_foil(seed):
    pane, load, size, ply = drawn(seed)
    asked = pane | {load: size, "makeup": f"{ply}/0.76/6"}
    sags = [abs(figures(**asked, shear_modulus_mpa=g)[1]) for g in (0, 0.01, 0.5, 0.55, 9, 200, RIGID)]
    assert sags == sorted(sags, reverse=True)


def test_short_waves_under_a_point_load_couple_less_than_long_ones():
    """Navier's series with each wave's η gives 17.6 MPa, and solids 18.1. One effective thickness would give 13.4."""
    stress_mpa, _ = figures(**PANE, **POINT, shear_modulus_mpa=0.5, analysis="linear")
    assert 17.6 <= stress_mpa <= 18.1


def test_unequal_plies_bend_as_a_sandwich_strip():
    """The middle of a long pane, by the closed solution of a two-layer beam with slip, under q = 1 kPa."""
    (thick, thin), foil, g, span, q, e = (8, 4), 1.52, 2, 600, 0.001, 70_000 / (1 - 0.23**2)
    lever, area = (thick + thin) / 2 + foil, thick * thin / (thick + thin)
    loose, composite = e * (thick**3 + thin**3) / 12, e * area * lever**2
    whole = loose + composite
    alpha = (g * lever**2 / foil * whole / (loose * composite)) ** 0.5
    slipped = q / alpha**2 * (1 - 1 / np.cosh(alpha * span / 2))
    couple = composite / whole * (q * span**2 / 8 - slipped)
    stress = couple / lever / thick + e * thick / 2 * (q * span**2 / 8 - couple) / loose
    sag = 5 * q * span**4 / (384 * whole) + composite / (whole * loose * alpha**2) * (q * span**2 / 8 - slipped)
    asked = {"width_mm": span, "height_mm": 6000, "outside_kpa": 1, "shear_modulus_mpa": g, "analysis": "linear"}
    for makeup in ("8/1.52/4", "4/1.52/8"):
        assert figures(**asked, makeup=makeup) == pytest.approx([stress, sag], rel=0.003)


def test_a_nearly_level_top_couples_as_a_rectangle_does():
    asked = PANE | {"outside_kpa": 1.1, "shear_modulus_mpa": 0.6}
    assert figures(**asked, shape="trapezoid", low_side_mm=1995) == pytest.approx(figures(**asked), rel=0.01)


def test_more_than_two_plies_are_loose():
    three = figures(**PANE | {"makeup": "4/0.76/4/0.76/4"}, outside_kpa=1.5, shear_modulus_mpa=100)
    assert three == pytest.approx(figures(**PANE | {"makeup": "4"}, outside_kpa=0.5), rel=0.005)


@pytest.mark.parametrize("loads", [{"outside_kpa": 1, "isochore_kpa": -8}, LINE, POINT | {"inside_kpa": 0.3}])
def test_a_unit_lies_between_its_loose_and_its_solid_self(loads):
    asked = PANE | loads | {"makeup": "44.2-16-4-12-55.2", "analysis": "linear"}
    assert figures(**asked, shear_modulus_mpa=0) == pytest.approx(figures(**asked), rel=0.005)
    solid = figures(**asked | {"makeup": "8.76mm-16-4-12-10.76mm"})
    assert figures(**asked, shear_modulus_mpa=RIGID) == pytest.approx(solid, rel=0.005)


@pytest.mark.parametrize("more", [{}, LINE, {"shape": "arch", "low_side_mm": 1600}])
def test_the_gas_balances_and_each_pane_does_what_it_would_alone(more):
    asked = PANE | more | {"shear_modulus_mpa": 0.5}
    unit = analyse_unit(UnitQuestion(**asked | {"makeup": "4-16-44.2"}, outside_kpa=1.5, isochore_kpa=-5))
    assert_steps_add_up(unit_steps(unit))
    inner = unit.panes[1]
    alone = figures(**asked, outside_kpa=inner.load_kpa)
    assert [inner.stress_mpa, inner.deflection_mm] == pytest.approx(alone, rel=0.002)


def test_the_steps_show_the_modulus_and_the_thicknesses_that_it_led_to():
    """Loose, they are (2·4³)^⅓ and (2·4²)^½."""
    steps = unit_steps(analyse_unit(UnitQuestion(**PANE, **POINT, shear_modulus_mpa=0)))
    shown = {step.symbol: step.value for step in steps}
    assert [shown[symbol] for symbol in ("G", "t_w", "t_σ", "t_m")] == pytest.approx([0, 128 ** (1 / 3), 32**0.5, 8])


@pytest.mark.parametrize(
    ("more", "wrong"),
    [
        ({"shear_modulus_mpa": -1}, {"shear_modulus_mpa": "out_of_range"}),
        ({"shear_transfer": 0}, {"shear_modulus_mpa": "conflict", "shear_transfer": "conflict"}),
        ({"makeup": "33.1", "outside_kpa": 50}, {"body": "beyond_plate_range"}),
        ({"makeup": "44.2-6-44.2", "isochore_kpa": -30, "point_load_kn": -3}, {"body": "panes_touch"}),
    ],
)
def test_what_cannot_be_answered_has_no_figure(client, more, wrong):
    asked = PANE | POINT | {"shear_modulus_mpa": 0.5} | more
    assert faults(client.post("/api/v1/unit", json=asked)) == wrong


def test_the_page_and_the_route_agree(client):
    asked = PANE | {"makeup": "4-16-44.2", "outside_kpa": 2, "shear_modulus_mpa": "0,6 MPa"}
    panes = client.post("/api/v1/unit", json=asked).json()["panes"]
    page = client.get("/plate", params=asked).text
    assert text_of(page, "stress") == f"{max(pane['stress_mpa'] for pane in panes):.1f} MPa".replace(".", ",")
