"""Glass in a base shoe and on clamps. The reference values of stress and deflection are in tests/validation."""

import pytest

from app.glass.steps import unit_steps
from app.glass.unit import UnitQuestion, analyse_unit
from tests.tools import assert_steps_add_up, codes, faults, swept, text_of

SHOE = {"width_mm": 1200, "height_mm": 1100, "supports": "foot"}
CLAMPS = {"width_mm": 1100, "height_mm": 900, "supports": "clamps"}


def test_a_strip_in_a_shoe_is_a_beam_with_an_overhang(client):
    """The tip deflects F·L²·(L + a)/(3·E·I), with a the depth of the shoe."""
    asked = SHOE | {"width_mm": 50, "thickness_mm": 20, "line_load_kn_m": 1, "line_y_mm": 1100, "foot_depth_mm": 300}
    answer = client.post("/api/v1/plate", json=asked | {"analysis": "linear"}).json()
    assert answer["deflection_mm"] == pytest.approx(1100**2 * 1400 / (3 * 70_000 * 20**3 / 12), rel=0.01)
    assert answer["reactions"] == pytest.approx({"moment_knm_m": 1.1, "shear_kn_m": 1})
    assert codes(answer) == ["rigid_shoe"]


def test_the_wind_on_a_shoe_sweeps_the_volume_of_a_beam(client):
    """The mean deflection above the shoe is q·L³·(L/20 + a/12)/(E·I)."""
    asked = SHOE | {"width_mm": 50, "thickness_mm": 20, "pressure_kpa": -2, "analysis": "linear"}
    answer = client.post("/api/v1/plate", json=asked).json()
    mean_mm = -0.002 * 1100**3 * (1100 / 20 + 100 / 12) / (70_000 * 20**3 / 12)
    assert answer["volume_litres"] == pytest.approx(mean_mm * 0.05 * 1.1, rel=0.015)
    assert answer["reactions"] == pytest.approx({"moment_knm_m": 1.21, "shear_kn_m": 2.2})


def test_the_upper_clamps_hold_a_line_load_by_the_lever_rule(client):
    asked = CLAMPS | {"makeup": "66.2", "line_load_kn_m": -0.75, "line_y_mm": 900, "shear_modulus_mpa": 0.5}
    answer = client.post("/api/v1/unit", json=asked).json()
    assert answer["reactions"] == pytest.approx({"clamp_kn": 0.75 * 1.1 / 2 * 720 / 540})
    assert codes(answer) == ["left_out_at_clamps"]


@pytest.mark.parametrize("more", swept([{"makeup": "10"}], [{"makeup": "55.2", "shear_modulus_mpa": 2}]))
def test_a_load_on_one_clamp_goes_to_it_alone(more):
    """Also where the wind has bent the pane. The four always balance the loads."""

    def each_kn(x_mm, y_mm, **loads):
        point = {"point_load_kn": 0.5, "point_x_mm": x_mm, "point_y_mm": y_mm}
        return analyse_unit(UnitQuestion(**CLAMPS, **more, **point, **loads)).reactions.each_kn

    assert each_kn(25, 720, outside_kpa=2) == pytest.approx([0.495, 0.495, 0.995, 0.495], abs=0.005)
    assert sum(each_kn(25, 875)) == pytest.approx(0.5)


def test_a_shear_transfer_serves_on_fixings_too():
    asked = SHOE | {"makeup": "88.2", "outside_kpa": 1, "analysis": "linear"}
    by_omega, by_foil = (analyse_unit(UnitQuestion(**asked, **more)) for more in ({}, {"shear_modulus_mpa": 0}))
    assert_steps_add_up(unit_steps(by_omega))
    for quantity in ("stress_mpa", "deflection_mm"):
        assert getattr(by_omega.panes[0], quantity) == pytest.approx(getattr(by_foil.panes[0], quantity), rel=0.002)


@pytest.mark.parametrize(
    ("asked", "fields"),
    [
        (SHOE | {"makeup": "6-16-6"}, {"supports", "makeup"}),
        (CLAMPS | {"shape": "gable", "low_side_mm": 500}, {"supports", "shape"}),
        (CLAMPS | {"clamp_inset_mm": 440}, {"clamp_inset_mm", "height_mm"}),
        (CLAMPS | {"clamp_inset_mm": 1000}, {"clamp_inset_mm", "height_mm"}),
        (CLAMPS | {"clamp_inset_mm": 0}, {"clamp_inset_mm", "height_mm"}),
        (CLAMPS | {"width_mm": 100}, {"width_mm", "supports"}),
        (CLAMPS | {"foot_depth_mm": 100}, {"foot_depth_mm", "supports"}),
        (SHOE | {"clamp_inset_mm": 100}, {"clamp_inset_mm", "supports"}),
    ],
)
def test_fixings_that_do_not_fit_name_their_fields(client, asked, fields):
    answer = client.post("/api/v1/unit", json={"makeup": "88.2", "outside_kpa": 1} | asked)
    assert faults(answer) == dict.fromkeys(fields, "conflict")


@pytest.mark.parametrize(("pane", "held"), [(SHOE, "0.60 kNm/m"), (CLAMPS | {"width_mm": 1000}, "0.45 kN")])
def test_the_page_says_what_the_fixings_hold(client, pane, held):
    """q·H²/2 with q = 0.99 kPa, and a quarter of 2 kPa on 0.9 m²."""
    loads = {"thickness_mm": 15, "pressure_kpa": 0.99 if pane is SHOE else 2, "lang": "en"}
    assert held in text_of(client.get("/plate", params=pane | loads).text, "reactions")
