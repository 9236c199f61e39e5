"""Glass that guards a fall. The mechanics are held to other programs in tests/validation; here are the rules."""

import pytest

from app.en16612.assumptions import assumptions
from app.en16612.steps import check_steps
from tests.en16612.asking import SITE, asked, checked, codes, offered, wind
from tests.tools import assert_steps_add_up

RAILING = {"guard": "dwelling", "sill_height_mm": 100}
CALM = wind(0.4)


def cases_of(result, kind):
    return [case for case in result.loading.cases.each if case.kind == kind]


def test_annealed_44_2_fails_as_a_railing_and_55_2_passes_on_four_edges():
    thin, thick = (checked(1000, 900, makeup, **RAILING, **CALM) for makeup in ("44.2", "55.2"))
    assert (thin.passes, thick.usable) == (False, True)
    assert thin.governing.case.kind == "point_load"
    assert "impact_not_checked" in codes(thick)


def test_a_french_balcony_door_behind_a_railing_needs_no_laminate():
    door = {"sill_height_mm": 100, "fall_height_m": 6, "prefer": "cost", **SITE}
    behind, bare = (asked(800, 2000, "triple", **door, behind_railing=railing) for railing in (True, False))
    assert str(behind.makeup).endswith("-4T")
    assert "line_load" not in behind.utilisation_by_leader()
    assert bare.makeup.panes[-1].laminated
    assert {"line_load", "point_load"} <= bare.utilisation_by_leader().keys()


@pytest.mark.parametrize(
    ("fields", "guard", "line_kn_m"),
    [
        ({"fall_height_m": 3}, "public", 1.0),
        ({"fall_height_m": 3, "dwelling": True}, "dwelling", 0.5),
        ({"fall_height_m": 0.6, "supports": "top_free"}, "public", 1.0),
        ({"fall_height_m": 0.6, "supports": "left_right"}, "public", 1.0),
        ({"fall_height_m": 0.5, "supports": "top_free"}, None, None),
        ({"fall_height_m": 0.6, "supports": "top_bottom"}, None, None),
        ({"fall_height_m": 1}, None, None),
    ],
)
def test_glass_that_guards_a_fall_takes_the_loads_unasked(fields, guard, line_kn_m):
    assumed = assumptions(checked(1000, 900, "66.2", sill_height_mm=100, **fields, **CALM))
    assert (assumed.get("guard"), assumed.get("guard_line_load_kn_m")) == (guard, line_kn_m)


@pytest.mark.parametrize(
    ("height_mm", "sill_mm", "lines_mm", "point_mm"),
    [(900, 100, [900, 450], 450), (2000, 100, [1100, 1000], 1000), (2400, 200, [1000], 1000), (900, 1190, [10], 25)],
)
def test_where_the_loads_act(height_mm, sill_mm, lines_mm, point_mm):
    spots = checked(1000, height_mm, "66.2", guard="public", sill_height_mm=sill_mm, **CALM).loading.guarding.spots
    assert [y for spot, (_, y) in spots.items() if spot.is_line] == lines_mm
    assert [at for spot, at in spots.items() if not spot.is_line] == [(500, point_mm)]


def test_a_long_pane_held_top_and_bottom_bends_as_a_beam_under_the_line_load():
    """By hand: σ = 6·(1.5·3·1000/4)/t² with t² = 2·12² for loose plies; f_d = 0.77·25 + 75/1.2; w = F·L³/(48·D)."""
    result = checked(5000, 1000, "1212.4T", guard="crowd", sill_height_mm=0, supports="top_bottom", **CALM)
    (pane,) = result.panes
    assert (pane.stress.case.kind, pane.stress.strength_mpa) == ("line_load", pytest.approx(81.75))
    assert pane.stress.stress_mpa == pytest.approx(6 * 1125 / 288, rel=0.08)  # the free edges add a little
    rigidity = 70_000 * 2 * 12**3 / 12 / (1 - 0.23**2)
    assert -pane.deflection.deflection_mm == pytest.approx(3e9 / 48 / rigidity, rel=0.12)
    assert pane.deflection.deflection_limit_mm == 10


@pytest.mark.parametrize(("given", "factor"), [(None, 1.5), ("infill", 1.5), ("CC1", 1.35), ("CC3", 1.65)])
def test_a_guards_loads_take_cc2_unless_another_class_is_given(given, factor):
    result = checked(1000, 2000, "4-16-44.2", **RAILING, **CALM, consequence_class=given)
    found = {
        (case.name, *(round(each / factor, 6) for each in case.factors.values()))
        for case in cases_of(result, "line_load")
        if case.ultimate
    }
    assert found == {("line_load", 1), ("line_load+summer", 1, 0.3), ("line_load+winter", 1, 0.3)}
    assert all(case.stiff for case in cases_of(result, "point_load") if case.shear_transfer)
    assert any(case.stiff for case in cases_of(result, "point_load"))


def test_only_a_single_pane_that_guards_is_stricter_under_wind_too():
    single, unit = (checked(1300, 2000, makeup, **RAILING, **SITE) for makeup in ("66.2", "4-16-66.2"))
    assert (single.loading.consequence_class, single.deflection_limit_mm) == ("CC2", 13)
    assert (unit.loading.consequence_class, unit.deflection_limit_mm) == ("infill", 20)
    assert {unit.loaded.limit_mm(case) for case in cases_of(unit, "line_load")} == {13}


@pytest.mark.parametrize(("zone", "net"), [(None, 2.1), ("A", 2.1), ("B", 1.8), ("C", 1.4), ("D", 2.1)])
def test_a_railing_has_wind_on_both_faces(zone, net):
    """q_p by hand, in terrain II at 10 m: c_r = 0.19·ln(200), I_v = 1/ln(200)."""
    blown = checked(1000, 1400, "66.2", **RAILING, **SITE, zone=zone).loading.wind
    assert [blown.pressure_kpa, blown.suction_kpa] == pytest.approx([0.6483 * net] * 2, rel=1e-3)


def test_taller_glass_is_a_wall():
    guarding, plain = (checked(1000, 1401, "66.2", **fields, **SITE).loading.wind for fields in (RAILING, {}))
    assert (guarding.pressure_kpa, guarding.suction_kpa) == (plain.pressure_kpa, plain.suction_kpa)


@pytest.mark.parametrize(
    ("height_mm", "zone", "said"), [(900, "C", ["railing_zone"]), (900, "A", []), (1500, "C", ["wind_as_on_a_wall"])]
)
def test_it_says_where_a_railings_wind_may_be_too_low(height_mm, zone, said):
    assert codes(checked(1000, height_mm, "66.2", **RAILING, **SITE, zone=zone)) == ["impact_not_checked", *said]


def test_the_point_load_meets_loose_plies_however_stiff_the_interlayer():
    """On a stiff pane's small deflection the stress hardly depends on the thickness for deflection."""
    loose, stiff = (
        checked(800, 800, "88.2", **RAILING, **CALM, interlayer_family=family).utilisation_by_leader()
        for family in (0, 2)
    )
    assert stiff["point_load"] == pytest.approx(loose["point_load"], rel=0.01)
    assert stiff["line_load"] < 0.8 * loose["line_load"]


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        (RAILING | {"guard_line_load_kn_m": 0}, "guard_load_reduced"),
        (RAILING | {"guard_point_load_kn": 0, "guard_line_load_kn_m": 0}, "guard_load_reduced"),
        (RAILING | {"sill_height_mm": 700}, "guard_not_required"),
        ({"guard_line_load_kn_m": 1}, "guard_load_not_applied"),
    ],
)
def test_a_departure_from_the_guidance_is_said(fields, code):
    assert code in codes(checked(1000, 900, "66.2", **fields, **CALM))
    assert code not in codes(checked(1000, 900, "66.2", **RAILING, **CALM))


def test_the_toughened_option_of_a_railing_is_a_toughened_laminate():
    options = offered(asked(1000, 900, "single", **RAILING, **CALM))
    assert (options["annealed"], options["toughened"]) == ("55.2", "44.2T")


def test_in_a_coupled_window_only_the_inner_sash_guards():
    outcome = asked(1000, 2000, "double", outer_glazing="single", **RAILING, **SITE)
    assert outcome.makeup.panes[-1].laminated
    assert outcome.outer.makeup == asked(1000, 2000, "single", **SITE).makeup


@pytest.mark.parametrize(
    ("makeup", "fields"),
    [("44.2", {}), ("66.2", {"guard": "crowd", "supports": "top_free"}), ("4-16-4-16-44.2", {"guard": "crowd"})],
)
def test_the_steps_show_the_calculation(makeup, fields):
    result = checked(1000, 1300, makeup, **RAILING | fields, **SITE)
    steps = check_steps(result)
    assert_steps_add_up(steps)
    assert max(step.value for step in steps if step.symbol.startswith("η")) == result.utilisation
