"""Laminates in the check: which G each case takes, the broken ply, and what the fixings hold."""

import pytest

from app.en16612.envelope import envelope
from app.en16612.steps import check_steps
from app.glass.makeup import Foil
from app.glass.unit import UnitQuestion, analyse_unit
from tests.en16612.asking import asked, checked, offered, wind
from tests.tools import assert_steps_add_up, seeds, table

FOILS = (Foil.PVB, Foil.ACOUSTIC, Foil.STIFF_PVB, Foil.IONOPLAST)
GUARD = {"guard": "dwelling", "sill_height_mm": 100}
RAILING = {"use": "railing", "dwelling": True, "sill_height_mm": 100}
ROOF = {"surface": "flat_roof", "ground_snow_kpa": 2.5}


def results(check, name, ultimate, spot=None, **properties):
    """What the panes do in one case."""
    wanted = {"name": name, "ultimate": ultimate, "stiff": False, "reduced": False} | properties
    return next(
        each
        for each in check.all_cases()
        if all(getattr(each[0].case, key) == value for key, value in wanted.items())
        and spot in (None, each[0].case.spot)
    )


@pytest.mark.parametrize(
    ("fields", "name", "moduli"),
    [
        ({}, "wind_suction", (0.6, 0.35, 40, 160)),
        ({}, "wind_suction+winter", (0.6, 0.35, 40, 160)),
        ({}, "wind_suction+summer", (0.2, 0.1, 0.6, 15)),
        ({}, "winter+wind_suction", (0.3, 0.15, 2, 130)),
        ({}, "summer+wind_suction", (0, 0, 0.4, 4)),
        ({"wind_duration": "gust"}, "wind_pressure", (6, 0.6, 200, 200)),
        ({"wind_duration": "gust"}, "wind_pressure+summer", (0.4, 0.3, 1.2, 60)),
        (GUARD, "line_load+winter", (0.5, 0.3, 9, 100)),
        (GUARD, "point_load+summer", (0.35, 0.25, 0.8, 30)),
        (GUARD | {"guard": "crowd"}, "line_load", (0.4, 0.25, 1.9, 60)),
        (GUARD | {"guard": "crowd"}, "line_load+summer", (0.25, 0.15, 0.6, 15)),
        (GUARD | {"guard": "crowd"}, "point_load", (0.5, 0.3, 9, 100)),
        (ROOF, "wind_pressure+permanent", (0.6, 0.35, 40, 160)),
        (ROOF, "wind_pressure+snow+permanent", (0, 0, 0.8, 100)),
        (ROOF, "permanent", (0, 0, 0, 0)),
    ],
)
def test_a_case_takes_the_lowest_modulus_of_its_actions(fields, name, moduli):
    case = results(checked(1000, 1500, "6-16-88.2", **wind(1), small_unit_rule=False, **fields), name, True)[0].case
    assert [case.modulus_mpa(foil) for foil in (*FOILS, Foil.UNKNOWN)] == [*moduli, 0]


def test_the_check_gives_what_solids_give():
    """The rows of CalculiX whose load and modulus a check has too, as its deflection cases are unfactored."""
    rows = [row for row in table("laminate-cases.csv") if row["outside_kpa"] and row["stress_mpa"]]
    assert len(rows) == 6
    for row in rows:
        fields = {"supports": row["supports"], "wind_duration": "gust" if row["shear_modulus_mpa"] == "6" else "storm"}
        fields |= RAILING if row["supports"] in ("foot", "clamps") else {}
        check = checked(row["width_mm"], row["height_mm"], row["makeup"], **wind(row["outside_kpa"]), **fields)
        [pane] = results(check, "wind_pressure", False)
        for quantity in ("stress_mpa", "deflection_mm"):
            assert 0.95 < getattr(pane, quantity) / float(row[quantity]) < 1.12


def test_each_laminate_of_a_unit_has_its_own_foil():
    fields = {"width_mm": 1400, "height_mm": 2200, "outside_kpa": 1}
    for makeup, foils in (("55.2 SGP-16-55.2", {}), ("55.2-16-55.2 PVB", {"interlayer": "ionoplast"})):
        outer, inner = results(checked(1400, 2200, makeup, **wind(1), **foils), "wind_pressure", False)
        assert outer.load_kpa > 0.6
        for pane, modulus_mpa in ((outer, 160), (inner, 0.6)):
            alone = UnitQuestion(
                **fields | {"outside_kpa": pane.load_kpa}, makeup="55.2", shear_modulus_mpa=modulus_mpa
            )
            [solved] = analyse_unit(alone).panes
            assert (pane.stress_mpa, pane.deflection_mm) == pytest.approx(
                (solved.stress_mpa, solved.deflection_mm), rel=0.02
            )


def test_with_the_plies_as_one_the_stress_under_a_point_load_is_still_that_of_the_foil():
    check = checked(1100, 2000, "6-16-44.2", **wind(0.4), **GUARD)
    stiff = results(check, "point_load+winter", True, stiff=True)[1]
    point = {"point_load_kn": -0.45, "point_x_mm": 550, "point_y_mm": 1000, "outside_kpa": stiff.load_kpa}
    alone = UnitQuestion(width_mm=1100, height_mm=2000, makeup="44.2", shear_modulus_mpa=0.5, **point)
    assert stiff.stress_mpa == pytest.approx(analyse_unit(alone).panes[0].stress_mpa, rel=0.02)


@pytest.mark.parametrize("seed", seeds(6, 60))
def test_a_single_pane_never_deflects_more_in_a_check_with_a_stiffer_foil(seed):
    supports = ["four", "top_free", "left_right", "top_bottom", "foot", "clamps"][seed % 6]
    sides, fields = (700 + 83 * seed % 900, 800 + 57 * seed % 400), {"supports": supports, **RAILING, **wind(0.8)}
    softest_first = (Foil.UNKNOWN, Foil.ACOUSTIC, Foil.PVB, Foil.STIFF_PVB, Foil.IONOPLAST)
    checks = [checked(*sides, "1010.4T", interlayer=foil, **fields) for foil in softest_first]
    for in_one_case in zip(*(each.all_cases() for each in checks), strict=True):
        sags = [abs(pane.deflection_mm) for [pane] in in_one_case]
        assert sags == sorted(sags, reverse=True)


@pytest.mark.parametrize(("guard", "line_kn_m"), [("dwelling", 0.5), ("public", 0.5), ("crowd", 1.5)])
def test_what_is_left_of_a_broken_laminate_bears_half_the_line_load_and_at_least_half_a_kilonewton(guard, line_kn_m):
    """A narrow pane is a beam: σ = (q·L/4)/(t²/6) in the thinner ply, against k_mod·45/1.2 + (70 − 45)/1.2."""
    fields = {"use": "railing", "guard": guard, "sill_height_mm": 100, "supports": "top_bottom", **wind(0.4)}
    check = checked(200, 1000, "12HS/1.52/10HS", **fields)
    [left] = results(check, "line_load", True, "line_at_mid_height", reduced=True)
    assert left.case.variant == "broken_ply"
    assert left.stress_mpa == pytest.approx(line_kn_m * 1000 / 4 / (10**2 / 6), rel=0.03)
    assert left.strength_mpa == pytest.approx((0.77 if guard == "crowd" else 0.89) * 37.5 + 25 / 1.2)


def test_only_a_guarding_laminate_with_a_free_edge_is_checked_with_a_ply_broken():
    def has_it(makeup, **fields):
        return "broken_ply" in checked(1200, 1000, makeup, **wind(0.4), **fields).utilisation_by_leader()

    assert has_it("66.2", **RAILING, supports="top_free", interlayer_family=0)
    assert not has_it("66.2", **RAILING, supports="four")
    assert not has_it("66.2", supports="top_free", sill_height_mm=900)
    assert not has_it("12T", **RAILING, supports="top_free")


def test_the_reactions_are_the_largest_design_values():
    """In the shoe 1.5 × the line at 1.1 m, and 1.5 × the wind on 1.1 m. On clamps, the line by the lever rule."""
    public = RAILING | {"dwelling": False}
    shoe = checked(1200, 1100, "1212.4T", **public, **wind(1.5), supports="foot").reactions
    assert (shoe.moment_knm_m, shoe.shear_kn_m) == pytest.approx((1.5 * 1.1, 1.5 * 1.5 * 1.1))
    clamps = checked(1100, 900, "88.2HS", **public, **wind(1), supports="clamps").reactions
    assert clamps.clamp_kn == pytest.approx(1.5 * 1.1 / 2 * 720 / 540)
    assert checked(1100, 900, "88.2", **public, **wind(1), supports="top_free").reactions is None


@pytest.mark.parametrize(
    ("makeup", "fields", "symbols"),
    [
        ("44.2", {"sill_height_mm": 900}, {"G", "t_w", "t_σ", "t_m"}),
        ("4-16-4-16-44.2", GUARD, {"G", "F"}),
        ("55.2 SGP", RAILING | {"supports": "left_right"}, {"G", "t_σ", "F"}),
        ("88.2HS", RAILING | {"supports": "foot"}, {"G"}),
        ("5/0.76/5/0.76/5", RAILING | {"supports": "top_free"}, {"G"}),
    ],
)
def test_the_steps_show_the_foil_and_add_up(makeup, fields, symbols):
    steps = check_steps(checked(1200, 1000, makeup, **wind(0.5), **fields))
    assert_steps_add_up(steps)
    assert symbols <= {step.symbol for step in steps}


def test_the_size_chart_goes_by_the_foil():
    chart = envelope(checked(1000, 1000, "44.2 SGP", **wind(1)))
    for index in (20, 40):
        side_mm = chart.sides_mm[index]
        assert chart.utilisation[index, index] == pytest.approx(
            checked(side_mm, side_mm, "44.2 SGP", **wind(1)).utilisation
        )


def test_a_stiffer_foil_is_offered_and_never_recommended(client):
    fields = {"supports": "top_bottom", "terrain": "III", "building_height_m": 21, **RAILING}
    sides = {"width_mm": 1200, "height_mm": 1000}
    answer = client.post("/api/v1/en16612/size", json=sides | fields).json()
    [stiffer] = [each for each in answer["options"] if each["interlayer"]]
    assert stiffer["kind"] == "stiffer_foil"
    assert answer["makeup"] == answer["options"][0]["makeup"] != stiffer["makeup"]
    assert stiffer["weight_kg_m2"] < answer["options"][0]["weight_kg_m2"]
    assert checked(1200, 1000, stiffer["makeup"], **fields).utilisation == pytest.approx(stiffer["utilisation"])
    assert not checked(1200, 1000, stiffer["makeup"].split()[0], **fields).passes
    for coupling in ({"interlayer": "ionoplast"}, {"interlayer_family": 0}):
        assert "stiffer_foil" not in offered(asked(1200, 1000, "single", **fields, **coupling))
