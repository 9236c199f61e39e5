import random
from dataclasses import replace
from itertools import product

import pytest

from app.en16612.check import check_all
from app.en16612.outcome import outcome_of, outcomes_of
from app.en16612.questions import CheckQuestion, SizeQuestion
from app.glass.makeup import Foil, Makeup
from app.glass.stock_file import own_stock
from tests.en16612.asking import SITE, asked, codes, offered, wind
from tests.tools import seeds

ANNEALED = ["4", "5", "6", "8", "10", "12", "15", "19", "33.1", "44.2", "55.2", "66.2", "88.2", "1010.4", "1212.4"]
TOUGHENED = ["4T", "5T", "6T", "8T", "10T", "12T", "15T", "19T"]
COUPLINGS = [{}, {}, *({"interlayer": each} for each in Foil), *({"interlayer_family": each} for each in range(3))]


def stock_of(*names):
    glass = tuple(each for each in own_stock().glass if str(each.pane) in names)
    return replace(own_stock(), glass=glass, fingerprint=" ".join(names))


SMALL_STOCK = stock_of("4", "6", "8", "33.1", "44.2", "66.2", "4T", "6T", "44.2HS")


def random_window(seed):
    draw = random.Random(seed)
    fields = {
        "width_mm": draw.randint(250, 600) if seed % 2 else draw.randint(600, 2600),
        "height_mm": draw.randint(600, 2800),
        "glazing": ["single", "double", "triple", "double", "triple"][seed % 5],
        "cavity_mm": draw.choice([12, 16, 18]),
        "terrain": draw.choice(["0", "II", "IV"]),
        "building_height_m": draw.randint(3, 60),
        **draw.choice(COUPLINGS),
        "small_unit_rule": draw.random() < 0.5,
        "prefer": draw.choice(["cost", "weight"]),
    }
    roof = {"surface": "duopitch_roof", "pitch_deg": draw.randint(5, 50), "ground_snow_kpa": 2.5}
    low = {"sill_height_mm": 300, "fall_height_m": 0.5, "reachable_outside": draw.random() < 0.5}
    return SizeQuestion(**fields, **draw.choice([{}, {}, low, roof]))


def every_usable(outcome, stock, cavity_mm):
    """Checks every make-up of the stock in every case, with no search."""
    loaded, count = outcome.check.loaded, len(outcome.check.makeup.panes)
    makeups = [Makeup(panes, (cavity_mm,) * (count - 1)) for panes in product(stock.panes, repeat=count)]
    return [each for each in check_all([(loaded, each) for each in makeups], stock) if each.verdict == "ok"]


def lightest(checks, outer, inner):
    names = [(each, [str(pane) for pane in each.makeup.panes]) for each in checks]
    return min(
        (by_weight(each) for each, (*rest, last) in names if last in inner and {*rest} <= {*outer}), default=None
    )


def by_weight(check):
    return check.makeup.weight_kg_m2, sum(pane.laminated for pane in check.makeup.panes), round(check.utilisation, 6)


def assert_equals_an_exhaustive_search(question, stock):
    outcome = outcome_of(question, stock)
    found = {kind: option.check for option in outcome.selection.options for kind in option.kinds}
    usable = every_usable(outcome, stock, question.cavity_mm)
    if not usable:
        assert (found, outcome.makeup) == ({}, None)
        return
    price = min(each.price_index for each in usable)
    assert found["cheapest"].price_index == price

    # Under a roof a pane over 800 mm needs two foils, and 33.2 is then ordinary glass.
    needs_foil = question.surface != "wall" and min(question.width_mm, question.height_mm) > 800
    lowest = [*ANNEALED, "33.2"] if needs_foil else ANNEALED
    annealed = lightest(usable, ANNEALED, lowest)
    toughened = lightest(usable, TOUGHENED, TOUGHENED) or lightest(usable, TOUGHENED, lowest)
    if annealed:
        assert by_weight(found["annealed"]) == annealed
    if question.glazing == "single" and question.surface != "wall":
        assert not (annealed and "toughened" in found)
    elif toughened and not any(pane.laminated for pane in found["toughened"].makeup.panes[:-1]):
        assert by_weight(found["toughened"]) == toughened
    if "toughened_inner" in found and not question.reachable_outside:
        assert by_weight(found["toughened_inner"]) == lightest(usable, ANNEALED, TOUGHENED)

    if narrower := found.get("narrower_cavity"):
        for cavity_mm in (mm for mm in stock.cavities_mm if narrower.makeup.cavities_mm[0] <= mm < question.cavity_mm):
            least = min((each.price_index for each in every_usable(outcome, stock, cavity_mm)), default=price)
            assert least == narrower.price_index < price if cavity_mm in narrower.makeup.cavities_mm else least >= price

    if question.prefer == "cost":
        assert outcome.check is found["cheapest"]
    elif annealed and toughened and not question.reachable_outside:
        assert by_weight(outcome.check) == (annealed if annealed[0] <= 1.5 * toughened[0] else toughened)


@pytest.mark.parametrize("seed", seeds(25, 300))
def test_each_option_equals_an_exhaustive_search_of_its_family(seed):
    question = random_window(seed)
    assert_equals_an_exhaustive_search(question, SMALL_STOCK if question.glazing == "triple" else own_stock())


def random_guard_edge_or_shape(seed):
    draw = random.Random(seed)
    fields = {"width_mm": draw.randint(500, 1800), "height_mm": draw.randint(700, 2200), "prefer": "cost", **SITE}
    fields |= {"glazing": ["single", "double", "single", "triple"][seed % 4], **draw.choice(COUPLINGS)}
    if seed % 3:
        fields |= {"guard": draw.choice(["dwelling", "public"]), "sill_height_mm": draw.randint(0, 600)}
    if seed % 2:
        fields |= {"shape": draw.choice(["trapezoid", "gable"]), "low_side_mm": draw.randint(0, 600)}
    else:
        fields["supports"] = draw.choice(["top_free", "left_right", "top_bottom"])
    return SizeQuestion(**fields)


@pytest.mark.parametrize("seed", seeds(8, 100))
def test_guards_free_edges_and_shapes_equal_an_exhaustive_search_too(seed):
    question, stock = random_guard_edge_or_shape(seed), stock_of("4", "6", "6T", "44.2", "88.2", "88.2T")
    outcome = outcome_of(question, stock)
    usable = every_usable(outcome, stock, question.cavity_mm)
    best = min(((each.price_index, *by_weight(each)) for each in usable), default=None)
    assert (outcome.makeup and (outcome.price_index, *by_weight(outcome.check))) == best


@pytest.mark.parametrize("seed", seeds(6, 100))
def test_frameless_railings_and_their_stiffer_foil_equal_an_exhaustive_search(seed):
    draw = random.Random(seed)
    sides = draw.randint(600, 1800), draw.randint(700, 1200)
    fields = {
        "use": "railing",
        "supports": ["foot", "clamps"][seed % 2],
        "dwelling": seed % 3 > 0,
        **wind(draw.uniform(0.4, 2)),
    }
    treated = [
        each
        for each in own_stock().glass
        if each.pane.laminated and each.pane.glass_mm >= 10 and str(each.pane)[-1].isalpha()
    ]

    def cheapest(foil):
        passing = [each for each in treated if asked(*sides, str(each.pane), interlayer=foil, **fields).passes]
        best = min(passing, key=lambda each: (each.price_index, str(each.pane).endswith("T")), default=None)
        return best and best.pane

    outcome, (usual, stiff, stiffest) = (
        asked(*sides, "single", **fields),
        map(cheapest, ("pvb", "stiff_pvb", "ionoplast")),
    )
    assert (outcome.makeup and outcome.makeup.panes[0]) == usual
    lighter = [str(option) for option in outcome.selection.options if option.foil]
    if usual and stiffest.glass_mm < usual.glass_mm:
        # Toughened plies need a handrail, but not with ionoplast.
        will_do = stiff.glass_mm == stiffest.glass_mm and str(stiff).endswith("HS")
        assert lighter == [f"{stiff} stiff PVB" if will_do else f"{stiffest} ionoplast"]
    else:
        assert not lighter
        assert ("stiffer_foil_would_pass" in codes(outcome)) == bool(stiffest and not usual)


@pytest.mark.parametrize("seed", range(100, 130))
def test_every_option_is_usable_when_checked_on_its_own(seed):
    question = random_window(seed)
    fields = question.model_dump(exclude_unset=True, exclude={"glazing", "cavity_mm"})
    outcome = outcome_of(question, own_stock())
    assert bool(outcome.selection.options) != ("nothing_passes" in codes(outcome))
    for option in outcome.selection.options:
        alone = outcome_of(CheckQuestion(**fields, makeup=str(option)), own_stock())
        assert alone.check.usable and "beyond_stock_size" not in codes(alone)
        assert alone.utilisation == pytest.approx(option.check.utilisation)


def test_many_windows_at_once_get_the_answers_of_each_alone():
    questions = [random_window(seed) for seed in range(200, 260)]
    for together, question in zip(outcomes_of(questions, own_stock(), all_options=False), questions, strict=True):
        alone = outcome_of(question, own_stock())
        assert (together.makeup, codes(together)) == (alone.makeup, codes(alone))
        assert together.utilisation == pytest.approx(alone.utilisation)
        assert together.utilisation_by_leader() == pytest.approx(alone.utilisation_by_leader())
        assert together.utilisation_without_small_unit_rule == pytest.approx(alone.utilisation_without_small_unit_rule)
        if together.makeup:  # its verdict is from the search, and its figures are calculated only now
            assert together.check.governing.utilisation == pytest.approx(together.check.utilisation)


def test_everyday_windows_get_float_glass():
    modules = "4x16 6x6 9x6 12x6 6x12 6x16 9x9 9x12 9x21 12x12 12x14 15x14 15x16 18x16 21x18"
    house = {"terrain": "III", "building_height_m": 6, "small_unit_rule": True, "prefer": "cost"}
    dearer = [
        sum(str(pane) != "4" for pane in asked(*sides, glazing, **house).makeup.panes)
        for sides in ([int(side) * 100 - 100 for side in size.split("x")] for size in modules.split())
        for glazing in ("double", "triple")
    ]
    assert (len(dearer), dearer.count(0) >= 26, sum(dearer) <= 8) == (30, True, True)


def test_the_middle_pane_stays_annealed_and_a_narrower_cavity_is_only_offered():
    """By practice-cases.csv: with the rule, 4 mm float is at 100.7 % with 16 mm cavities and at 90 % with 14 mm."""
    outcome = asked(500, 1100, "triple", **wind(0.7, 0.9), small_unit_rule=True, prefer="cost")
    assert (str(outcome.makeup.panes[1]), outcome.makeup.cavities_mm) == ("4", (16, 16))
    assert offered(outcome)["narrower_cavity"] == "4-15-4-15-4"


def test_a_low_sill_offers_a_toughened_inner_pane_too():
    assert offered(asked(1200, 1500, "double", terrain="II", building_height_m=20, sill_height_mm=0)) == {
        "annealed": "4-16-33.1",
        "toughened": "4T-16-4T",
        "toughened_inner": "4-16-4T",
        "cheapest": "4-16-4T",
    }


def test_a_large_unit_is_not_sized_in_thin_glass():
    """9 m² needs 8 mm or 55.2 in every pane."""
    for option in asked(3000, 3000, "triple", **wind(0.4)).selection.options:
        assert min(pane.glass_mm for pane in option.makeup.panes) >= 8


def test_when_nothing_passes_it_says_what_governs():
    outcome = asked(3000, 6000, "single", **wind(9, 1))
    assert (outcome.makeup, outcome.selection.options, codes(outcome)) == (None, (), ["nothing_passes"])
    assert (str(outcome.check.makeup), outcome.check.passes) == ("19T", False)


@pytest.mark.parametrize(("size", "stock"), [((3300, 3300), own_stock()), ((1000, 2600), stock_of("4", "4T"))])
def test_when_size_is_the_cause_it_does_not_blame_the_load(size, stock):
    outcome = asked(*size, "double", stock, **SITE)
    assert (outcome.makeup, codes(outcome)) == (None, ["nothing_passes", "beyond_stock_size"])
    assert "can be made in this size" in outcome.notices[0].message.template


def test_a_coupled_window_has_no_glass_if_either_sash_has_none():
    outcome = asked(1200, 1500, "double", stock_of("4"), **wind(1.0), outer_glazing="single")
    assert (str(outcome.selection.makeup), outcome.outer.makeup, outcome.makeup) == ("4-16-4", None, None)
    assert "nothing_passes" in codes(outcome)
