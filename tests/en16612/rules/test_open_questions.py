"""What a light still needs before its glass is fit to order, and the glass that is not covered at all."""

import random

import pytest

from app.en16612.outcome import outcome_of
from app.en16612.questions import read_either
from app.en16612.rules.demands import is_weaker_glass
from app.en16612.rules.open_questions import SILL_NEED
from app.en16612.steps import check_steps
from app.figures.outline import outline_drawing
from app.figures.pictograms import outline_picture
from app.glass.stock_file import own_stock
from app.locales.translator import translator
from app.plate.outline import Outline, Supports
from tests.en16612.asking import SITE, asked, codes, wind
from tests.tools import assert_steps_add_up, faults, seeds

SIZE, CHECK = "/api/v1/en16612/size", "/api/v1/en16612/check"
WINDOW = {"width_mm": 1000, "height_mm": 1200, "glazing": "double", **SITE}
ROOF = {"use": "roof", "ground_snow_kpa": 2.75}
LOW = {"sill_height_mm": 200}
ASSUMED = {"sill_assumed", "no_fall_assumed", "railing_assumed"}


def answered(values):
    return outcome_of(read_either(values), own_stock())


@pytest.mark.parametrize(
    ("fields", "needs", "assumed"),
    [
        ({"height_mm": 1300}, "", "sill_assumed"),
        ({"height_mm": 1301}, "sill_height_mm", ""),
        ({"fall_height_m": 9}, "", "sill_assumed"),
        ({"height_mm": 2400, "fall_height_m": 9}, "sill_height_mm", ""),
        ({"height_mm": 2000, "outer_glazing": "single"}, "sill_height_mm", ""),
        ({"guard": "public"}, "sill_height_mm", ""),
        (LOW, "fall_height_m", ""),
        (LOW | {"fall_height_m": 0}, "", ""),
        (LOW | {"behind_railing": True}, "", ""),
        (LOW | {"guard": "dwelling"}, "", ""),
        ({"sill_height_mm": 700, "height_mm": 2000}, "", ""),
        ({"use": "by_stairs", "sill_height_mm": 1400}, "fall_height_m", ""),
        ({"use": "door"}, "", "no_fall_assumed"),
        ({"use": "beside_door"}, "", "no_fall_assumed"),
        ({"use": "door", "fall_height_m": 9}, "", ""),
        ({"indoors": True, "terrain": None, "building_height_m": None}, "fall_height_m", ""),
        ({"balcony_glazing": True, "glazing": None, "height_mm": 1600}, "", "railing_assumed"),
        ({"balcony_glazing": True, "glazing": None, "height_mm": 2400}, "fall_height_m", ""),
        (ROOF, "wall_above_m", ""),
        (ROOF | {"wall_above_m": 0}, "", ""),
        (ROOF | {"wall_above_m": 2}, "sliding_snow", ""),
        (ROOF | {"wall_above_m": 2, "sliding_snow": "ei"}, "", ""),
        (ROOF | {"wall_above_m": 0, "sliding_snow": True}, "snow_shape_factor", ""),
        (ROOF | {"sliding_snow": True, "snow_shape_factor": 2}, "", ""),
        (ROOF | {"pitch_deg": 80, "height_mm": 2000}, "sill_height_mm", ""),
        (ROOF | {"pitch_deg": 80} | LOW, "fall_height_m", ""),
        (ROOF | {"canopy": True}, "wall_above_m wind_pressure_kpa", ""),
        (ROOF | {"canopy": True, "wall_above_m": 0, "terrain": None, "building_height_m": None} | wind(1), "", ""),
        ({"min_rw_db": 45, "max_g": 0.4}, "min_rw_db max_g", "sill_assumed"),
        ({"min_rw_ctr_db": 37, "must_also": "P4A"}, "min_rw_ctr_db must_also", "sill_assumed"),
        ({"min_rw_db": 45, "must_also": "satin", "left_to_supplier": True}, "", "sill_assumed"),
        ({"min_rw_db": "–", "max_g": "ei", "must_also": "nej", "max_ug_w_m2k": "-"}, "", "sill_assumed"),
    ],
)
def test_what_is_needed_and_what_is_assumed(fields, needs, assumed):
    outcome = answered(WINDOW | fields)
    assert [need.field for need in outcome.needs] == needs.split()
    assert (outcome.verdict, outcome.usable, outcome.passes) == ("needs_input" if needs else "ok", not needs, True)
    assert [code for code in codes(outcome) if code in ASSUMED] == assumed.split()


def test_the_answers_say_what_is_needed_unless_the_glass_will_not_do(client):
    tall = SITE | {"width_mm": 1000, "height_mm": 2000}
    sized = client.post(SIZE, json=tall | {"glazing": "double", "outer_glazing": "single"}).json()
    for answer in (sized, sized["check"], sized["outer"]):
        assert (answer["verdict"], [need["field"] for need in answer["needs"]]) == ("needs_input", ["sill_height_mm"])
    weak = client.post(CHECK, json=tall | {"width_mm": 2000, "makeup": "3"}).json()
    assert (weak["verdict"], weak["needs"]) == ("too_weak", [])


def test_a_sill_that_the_window_asks_for_is_no_longer_assumed():
    outcome = answered(WINDOW).needing((SILL_NEED,))
    assert (outcome.verdict, codes(outcome)) == ("needs_input", [])


def test_a_doors_fall_is_among_its_assumptions(client):
    answer = client.post(SIZE, json=WINDOW | {"use": "door"}).json()
    assert {each["field"]: each["value"] for each in answer["assumptions"]}["fall_height_m"] == 0


@pytest.mark.parametrize("seed", seeds(40, 600))
def test_with_a_fact_left_out_glass_is_ok_only_if_it_would_do_or_the_assumption_is_shown(seed):
    draw = random.Random(seed)
    floor = {
        "use": draw.choice([None, None, "door", "by_stairs"]),
        "sill_height_mm": draw.choice([0, 200, 690, 900]),
        "fall_height_m": draw.choice([0, 1.5, 9]),
    }
    drift = {"wall_above_m": draw.choice([0, 1, 3]), "sliding_snow": draw.random() < 0.3}
    facts = floor if seed % 3 else drift | {"snow_shape_factor": 3 if drift["sliding_snow"] else None}
    whole = WINDOW | {"width_mm": 800, "height_mm": draw.choice([900, 1300, 1400, 2200])} | facts
    whole |= {} if seed % 3 else ROOF
    # Snow that slides with no taller wall near cannot be told from silence.
    whole["sliding_snow"] = whole.get("sliding_snow") if whole.get("wall_above_m") else None
    whole["snow_shape_factor"] = whole.get("snow_shape_factor") if whole["sliding_snow"] else None
    assert answered(whole).verdict == "ok"
    for left_out in facts.keys() - {"use"}:
        outcome = answered(whole | {left_out: None})
        if outcome.verdict == "ok" and answered(whole | {"makeup": outcome.specification}).verdict != "ok":
            assert {"sill_height_mm": "sill_assumed", "fall_height_m": "no_fall_assumed"}[left_out] in codes(outcome)


@pytest.mark.parametrize(
    ("fields", "snow_kpa"),
    [
        ({"wall_above_m": 0}, 0.8 * 2.75),
        ({"wall_above_m": 0.5}, 0.8 * 2.75),
        ({"wall_above_m": 3}, 2 * 3),
        ({"wall_above_m": 9}, 2.5 * 2.75),
        ({"wall_above_m": 3, "pitch_deg": 60}, 2 * 3 / 4),
        ({"wall_above_m": 3, "snow_shape_factor": 1}, 2.75),
        ({"wall_above_m": 3, "ground_snow_kpa": 0}, 0),
    ],
)
def test_drifted_snow(fields, snow_kpa):
    """By hand, from EN 1991-1-3, 5.3.6: 2 kN/m³ of snow up to the wall's top, within μ = 0.8–2.5."""
    check = asked(800, 2000, "88.2", **ROOF | fields, **SITE).check
    assert check.loading.snow_kpa == pytest.approx(snow_kpa)
    assert_steps_add_up(check_steps(check))


@pytest.mark.parametrize(
    "fields",
    [
        {"use": "by_stairs", "supports": "lasikenkä"},
        {"supports": "klämfästen"},
        {"use": "railing", "supports": "bolts", "shape": "trapezoid", "low_side_mm": 600},
        {"supports": "bolts", **ROOF},
        {"must_also": "P4A, lankalasi", "left_to_supplier": True},
    ],
)
def test_what_is_not_covered_gets_no_glass_and_no_figures(client, fields):
    window = SITE | {"width_mm": 1000, "height_mm": 1000} | fields
    sized = client.post(SIZE, json=window | {"glazing": "single"}).json()
    assert (sized["verdict"], sized["makeup"], sized["options"]) == ("not_covered", None, [])
    answer = client.post(CHECK + "?steps=true", json=window | {"makeup": "1212.4T"}).json()
    assert (answer["verdict"], answer["passes"], answer["utilisation"]) == ("not_covered", False, None)
    assert set(answer["panes"][0].values()) == {"1212.4T", None}
    assert [each["code"].endswith("_not_covered") for each in answer["notices"]] == [True]


@pytest.mark.parametrize("supports", [Supports.FOOT, Supports.CLAMPS, Supports.BOLTS])
def test_fixings_are_drawn(supports):
    assert "Free edge" in str(outline_drawing(Outline(1000, 1000, supports), translator("en")))
    assert [outline_picture(each) for each in Supports].count(outline_picture(supports)) == 1


def test_bolts_are_refused_by_the_plates(client):
    pane = {"width_mm": 1000, "height_mm": 1000, "supports": "bolts"}
    for route, fields in (("plate", {"thickness_mm": 8, "pressure_kpa": 1}), ("unit", {"makeup": "8"})):
        assert faults(client.post(f"/api/v1/{route}", json=pane | fields)) == {"supports": "invalid_choice"}


def test_weaker_glass_is_known_in_three_languages():
    weaker = "patterned; Wired glass; sand-blasted; enamelled; kuviolasi; rautalankalasi; hiekkapuhallettu; emaloitu;"
    weaker += " ornamentglas; mönstrat glas; trådglas; blästrat; emaljerat"
    assert [text for text in weaker.split(";") if not is_weaker_glass(text)] == []
    assert not any(
        map(
            is_weaker_glass,
            ("P4A", "satiini", "bollsäkert", "alarm wire", "etsattu", "fritt val", "configured", "maisemalinja"),
        )
    )


def test_a_windows_drawing_marks_provisional_glass(client):
    page = client.get("/en16612", params=SITE | {"lang": "en", "size": "10x20", "glazing": "double"}).text
    assert "1: 4-16-4 ?" in page
