"""What a maker's configurator asks. The sizes, weights and prices are worked by hand from the stock files."""

import html
import itertools
import random
import re
import tomllib

import pytest
from fastapi.testclient import TestClient

from app import __version__
from app.inputs.problems import Refusal
from app.locales.translator import translator
from app.main import create_app
from app.project.makers_stock import read_stock
from app.settings import Settings
from tests.tools import DATA, codes, faults, seeds, text_of

STOCK = DATA / "stock-format-3.toml"
SITE = {"terrain": "III", "building_height_m": 15}
MSEA, MEKA = {"type": "MSEA", "size": "12x12"}, {"type": "MEKA", "size": "12x12"}


@pytest.fixture(scope="module")
def maker():
    with TestClient(create_app(Settings(stock=STOCK))) as client:
        yield client


@pytest.fixture(scope="module")
def older_maker():
    with TestClient(create_app(Settings(stock=DATA / "makers-stock.toml"))) as client:
        yield client


def posted(client, window, query=""):
    return client.post(f"/api/v1/windows{query}", json=window if "wind_pressure_kpa" in window else SITE | window)


def light_of(client, window, query=""):
    [light] = posted(client, window, query).json()["lights"]
    return light


def packages_of(light):
    return [unit["package"] for unit in light["units"]]


def test_the_customers_package_is_checked_and_its_units_carry_its_code(maker):
    light = light_of(maker, MSEA | {"package": "2k-safe", "outer_package": "O-6"})
    assert [(unit["package"], unit["specification"]) for unit in light["units"]] == [
        ("O-6", "6"),
        ("2K-SAFE", "4T-16Ar-LowE4T"),
    ]
    assert packages_of(light_of(maker, MSEA | {"package": "2K-SAFE"})) == ["O-4", "2K-SAFE"]
    wrong = light_of(maker, MEKA | {"package": "3K-BASIC", "inside_glass": "safety"})
    assert (wrong["verdict"], wrong["units"]) == ("wrong_glass", [])
    assert wrong["would_do"] == "4T LowE-18Ar-4T-18Ar-LowE4T"


def test_a_lights_own_glass_replaces_its_windows(maker):
    lights = [{"number": 2, "package": "3K-SAFE"}, {"number": 3, "makeup": "6-16-6-16-6"}]
    window = {"type": "MEKA", "size": "27x12", "columns_mm": "9+9+9", "package": "3K-QUIET", "lights": lights}
    assert [*map(packages_of, posted(maker, window).json()["lights"])] == [["3K-QUIET"], ["3K-SAFE"], [None]]


def test_a_package_that_is_not_the_types_or_stands_beside_a_makeup_is_refused(maker):
    answer = posted(maker, MEKA | {"package": "2K-BASIC"})
    assert faults(answer) == {"package": "unknown_package"} and "3K-BASIC, 3K-QUIET" in answer.text
    assert faults(posted(maker, MEKA | {"outer_package": "O-4"})) == {"outer_package": "unknown_package"}
    both = MEKA | {"package": "3K-BASIC", "makeup": "4-16-4-16-4"}
    assert faults(posted(maker, both)) == {"package": "conflict", "makeup": "conflict"}


@pytest.mark.parametrize("name", ["MSEA-210", "MSE-A", "MSX", "MSEA-210 ikkuna", "2+1", "XYZ"])
def test_a_type_that_the_maker_does_not_sell_is_refused(older_maker, name):
    assert faults(posted(older_maker, {"type": name, "size": "12x12"})) == {"type": "unknown_window_type"}


@pytest.mark.parametrize("name", ["msea-170", "MSE", "MEK", "Parvekeovi", "Kiinteä ikkuna"])
def test_its_own_types_the_exact_built_in_ones_and_uses_are_taken(older_maker, name):
    window = {"type": name, "size": "9x12"} | ({} if "MSE" in name.upper() else {"glazing": "triple"})
    assert posted(older_maker, window).status_code == 200


def test_in_a_schedule_such_a_type_is_a_doubt_that_nothing_but_a_choice_settles(older_maker):
    def answer(**options):
        given = SITE | {"accept_doubts": True, "only_remarks": True} | options
        return older_maker.post("/api/v1/schedules", params=given, content="id;type;size\nA;MSEA-210;12x12").json()

    [doubt] = (first := answer())["doubts"]
    assert first["rows"][0]["verdict"] == "needs_input"
    assert [each["label"] for each in doubt["settlements"]] == ["MSEA-170", "MEKA-170", "IOA", "MSE"]
    assert packages_of(answer(**doubt["settlements"][0]["options"])["rows"][0]) == ["U4", "2K-PERUS"]


def test_a_unit_is_cut_from_the_sheet_with_its_edge_cover(older_maker):
    """2245 + 2 × 14 = 2273 mm, from a sheet of 2250."""
    window = {"type": "MEKA-170", "width_mm": 2245, "height_mm": 2500, "sill_height_mm": 800}
    assert light_of(older_maker, window)["verdict"] == "cannot_be_made"


@pytest.mark.parametrize(
    ("size", "said"),
    [
        ({"frame_width_mm": 2390, "frame_height_mm": 600}, None),
        ({"frame_width_mm": 2400, "frame_height_mm": 600}, "at most 2390 mm wide"),
        ({"frame_width_mm": 900, "frame_height_mm": 380}, "at least 390 mm high"),
        ({"width_mm": 2224, "height_mm": 600}, None),  # 2224 + 2 × 88 − 10 = 2390
        ({"width_mm": 2225, "height_mm": 600}, "at most 2390 mm wide"),
    ],
)
def test_a_frame_beyond_its_types_limits_cannot_be_made(maker, size, said):
    light = light_of(maker, {"type": "MSEA"} | size, "?packages=true")
    assert light["verdict"] == ("cannot_be_made" if said else "ok")
    assert any(each["verdict"] == "ok" for each in light["packages"]) == (not said)
    assert not said or said in light["notices"][0]["message"]


def test_a_package_that_is_too_heavy_is_passed_over(maker):
    """Cut to 2024 × 1224 mm, 2K-QUIET's 10 mm weigh 61.9 kg and 2K-BASIC's 8 mm 49.5, where 60 is the most."""
    window = {"type": "MSEA", "width_mm": 2000, "height_mm": 1200}
    light = light_of(maker, window, "?packages=true")
    verdicts = {each["code"]: each["verdict"] for each in light["packages"]}
    assert (verdicts["2K-BASIC"], verdicts["2K-QUIET"]) == ("ok", "cannot_be_made")
    assert light_of(maker, window | {"min_rw_db": 48})["verdict"] == "wrong_glass"
    for glass in ({"package": "2K-QUIET"}, {"makeup": "6-14-4"}):
        heavy = light_of(maker, window | glass)
        assert heavy["verdict"] == "cannot_be_made" and "weighs 61.9 kg" in heavy["notices"][0]["message"]


def test_declared_figures_answer_a_demand_and_texts_do_not(maker, older_maker):
    quiet = light_of(maker, MSEA | {"min_rw_ctr_db": 44})
    assert (packages_of(quiet), codes(quiet)) == (["O-6", "2K-QUIET"], ["demand_met"])
    for beyond in ({"min_rw_db": 49}, {"min_rw_db": 49, "outer_package": "O-4"}, {"max_g": 0.5}):
        light = light_of(maker, MSEA | beyond)
        assert (light["verdict"], light["would_do"]) == ("wrong_glass", None) and "demand_not_met" in codes(light)
    named = light_of(maker, MEKA | {"max_g": 0.4, "package": "3K-BASIC"})
    assert (named["verdict"], named["would_do"]) == ("wrong_glass", "6T Sun70-16Ar-6T-16Ar-LowE6T")
    assert light_of(maker, MEKA | {"max_g": 0.6, "makeup": "4-16-4-16-4"})["verdict"] == "needs_input"
    assert light_of(older_maker, {"type": "MSEA-170", "size": "12x12", "min_rw_ctr_db": 40})["verdict"] == "needs_input"


@pytest.mark.parametrize("seed", seeds(6, 60))
def test_the_pair_that_is_chosen_under_demands_is_the_cheapest_of_every_pair(tmp_path, seed):
    draw = random.Random(seed)
    inner = {"A": "4-16-4", "B": "6-16-4", "C": "4T-16-4T", "D": "6-16-6"}
    outer = {"X": "4", "Y": "6", "Z": "6T"}
    price = dict(zip([*inner, *outer], draw.sample([2**power for power in range(7)], 7), strict=True))
    rw = {code: draw.choice([None, 40, 43, 46]) for code in price} | {"A": 40}
    g = {code: draw.choice([None, 0.3, 0.5]) for code in price} | {"B": 0.5}
    only_with = {code: draw.sample([*(outer if code in inner else inner)], draw.randrange(3)) for code in price}
    lines = ["format = 3", "cavities_mm = [16]", 'glass = [{glass = "4", price_index = 1}]']
    for code, makeup in (inner | outer).items():
        lines += ["[[packages]]", f'code = "{code}"', f'makeup = "{makeup}"', f"price_index = {price[code]}"]
        lines += [
            f"{key} = {of[code]}" for key, of in (("rw_db", rw), ("g", g), ("declared_with", only_with)) if of[code]
        ]
    lines += ["[[types]]", 'code = "TYPE"', 'glazing = "double"', 'outer_glazing = "single"']
    lines += [f"packages = {[*inner]}", f"outer_packages = {[*outer]}"]
    (path := tmp_path / "stock.toml").write_text("\n".join(lines))
    client = TestClient(create_app(Settings(stock=path)))
    for _ in range(4):
        sides = {"width_mm": draw.randrange(500, 2000), "height_mm": draw.randrange(500, 1300)}
        least_db, most_g = draw.choice([None, 41, 46]), draw.choice([None, 0.3, 0.5])

        def is_sound(pair, sides=sides):
            glass = {"outer_makeup": outer[pair[0]], "makeup": inner[pair[1]]}
            return client.post("/api/v1/en16612/check", json=SITE | sides | glass).json()["verdict"] == "ok"

        def meets(pair, least_db=least_db, most_g=most_g):
            holding = [own for own, other in (pair, pair[::-1]) if other in (only_with[own] or [other])]
            is_quiet = not least_db or any((rw[code] or 0) >= least_db for code in holding)
            return is_quiet and (not most_g or any((g[code] or 1) <= most_g for code in holding))

        pairs = [pair for pair in itertools.product(outer, inner) if meets(pair) and is_sound(pair)]
        light = light_of(client, {"type": "TYPE", "min_rw_db": least_db, "max_g": most_g} | sides, "?packages=true")
        assert packages_of(light) == [*min(pairs, key=lambda pair: price[pair[0]] + price[pair[1]], default=())]
        if least_db or most_g:
            assert {each["code"] for each in light["packages"] if each["verdict"] == "ok"} == {*sum(pairs, ())}


def ranges_of(client, window, vary):
    return client.post(f"/api/v1/windows/ranges?vary={vary}", json=window).json()


def test_a_narrow_unit_fails_where_a_narrower_and_a_wider_one_pass(client):
    window = {"frame_width_mm": 1190, "frame_height_mm": 1190, "makeup": "4-18-4-18-4"}
    ranges = ranges_of(client, SITE | window, "width")["ranges"]
    inside = [any(low <= mm <= high for low, high in ranges) for mm in (290, 390, 490, 590, 690)]
    assert inside == [True, False, False, False, True]


KINDS = {
    "plain": {"glazing": "triple", "type": "MEKA", "min_rw_db": 34},
    "coupled": {"type": "MSEA"},
    "divided": {"glazing": "triple", "type": "MEKA", "columns_mm": [600, 600], "same_glass_per_type": True},
    "guard": {"glazing": "triple", "type": "MEKA", "sill_height_mm": 100, "fall_height_m": 9},
}


def stepped(window, vary, step):
    if vary == "wind":
        site_free = {name: value for name, value in window.items() if name not in SITE}
        return site_free | {"wind_pressure_kpa": step, "wind_suction_kpa": step}
    division = {"columns_mm": [600, step - 590]} if vary == "width" and "columns_mm" in window else {}
    return window | {f"frame_{vary}_mm": step} | division


def assert_as_the_window_answers(client, window, vary, some_of):
    answer = ranges_of(client, window, vary)
    steps = [round(answer["step"] * count, 2) for count in (range(8, 101) if vary == "wind" else range(1, 601))]
    by_code = {each["code"]: each["ranges"] for each in answer["packages"]}
    ends = {end for ranges in (answer["ranges"], *by_code.values()) for each in ranges for end in each}
    assert answer["ranges"]
    for step in some_of(steps, [steps.index(end) for end in ends]):
        asked = posted(client, stepped(window, vary, step), "?packages=true&detail=false").json()
        assert (asked.get("verdict") == "ok") == any(low <= step <= high for low, high in answer["ranges"]), step
        for code, ranges in by_code.items():
            found = [each for light in asked.get("lights", []) for each in light["packages"] if each["code"] == code]
            does = bool(found) and all(each["verdict"] == "ok" for each in found)
            assert does == any(low <= step <= high for low, high in ranges), (step, code)


def at_the_ends(steps, ends):
    return sorted({steps[min(max(end + by, 0), len(steps) - 1)] for end in ends for by in (-1, 0, 1)})


def window_of(kind, has_types, draw):
    window = SITE | KINDS[kind] | {"frame_width_mm": 1190, "frame_height_mm": draw.randrange(600, 1300)}
    return window if has_types else window | {"type": "MSE" if kind == "coupled" else "MEK", "min_rw_db": None}


@pytest.mark.parametrize(("kind", "vary"), [("plain", "height"), ("coupled", "wind"), ("divided", "width")])
def test_ranges_end_where_the_window_stops_being_ok(maker, kind, vary):
    assert_as_the_window_answers(maker, window_of(kind, True, random.Random(1)), vary, at_the_ends)


@pytest.mark.sweep
@pytest.mark.parametrize("has_types", [True, False])
@pytest.mark.parametrize("kind", KINDS)
def test_ranges_are_the_windows_verdict_at_every_step(client, maker, kind, has_types):
    """A guard takes a solve for each size, so only its wind is varied here."""
    window = window_of(kind, has_types, random.Random(kind))
    vary = {"plain": "width", "coupled": "height"}.get(kind, "wind")
    assert_as_the_window_answers(maker if has_types else client, window, vary, lambda steps, _ends: steps)


@pytest.mark.soak
@pytest.mark.parametrize("seed", range(24))
def test_ranges_of_random_windows_are_the_verdict_at_every_step(client, maker, seed):
    draw, has_types = random.Random(seed), seed % 8 < 4
    window, vary = window_of([*KINDS][seed % 4], has_types, draw), ["width", "height", "wind"][seed // 8]
    assert_as_the_window_answers(maker if has_types else client, window, vary, lambda steps, _ends: steps)


def test_the_wind_needs_no_site_and_an_impossible_shape_is_no_error(client):
    circle = {"width_mm": 900, "height_mm": 900, "shape": "circle", "makeup": "6T"}
    assert ranges_of(client, circle, "wind")["ranges"][0][0] == 0.4
    assert ranges_of(client, SITE | circle, "height")["ranges"] == [[900, 900]]
    assert faults(client.post("/api/v1/windows/ranges?vary=depth", json=circle)) == {"vary": "invalid_choice"}
    assert "terrain" in faults(client.post("/api/v1/windows/ranges?vary=width", json=circle))


@pytest.mark.parametrize(
    "window",
    [
        {"type": "MSE", "size": "4x12"},
        {"type": "MSE", "size": "4x12", "small_unit_rule": False},
        {"glazing": "triple", "size": "12x21"},
        {"makeup": "4-16-4", "size": "24x12", "min_rw_db": 40},
        {"glazing": "single", "width_mm": 6000, "height_mm": 6000},
    ],
)
def test_an_answer_without_detail_keeps_all_else(client, window):
    whole, brief = (light_of(client, window, query) for query in ("", "?detail=false"))
    notices = whole["notices"] + whole.pop("result")["notices"]
    del whole["input"]
    assert brief == whole | {"notices": notices}


def test_a_cart_is_a_project_and_every_answer_says_what_made_it(maker):
    cart = {"defaults": SITE, "windows": [MEKA | {"quantity": 2, "package": "3K-SUN"}, MEKA | {"makeup": "3-6-3-6-3"}]}
    answer = maker.post("/api/v1/projects?packages=true", json=cart).json()
    assert {each["package"]: each["quantity"] for each in answer["order_lines"]} == {"3K-SUN": 2, None: 1}
    assert answer["rows"][0]["packages"] == light_of(maker, cart["windows"][0], "?packages=true")["packages"]
    exported = maker.post("/api/v1/projects?format=csv", json=cart).content
    again = maker.post("/api/v1/schedules", content=exported).json()["rows"]
    assert [row["units"] for row in again] == [row["units"] for row in answer["rows"]]
    sizing = SITE | {"width_mm": 900, "height_mm": 900, "glazing": "double"}
    others = posted(maker, MEKA), maker.post("/api/v1/en16612/size", json=sizing)
    expected = {"version": __version__, "stock": maker.get("/api/v1/stock").json()["fingerprint"]}
    assert [answer["made_with"], *(each.json()["made_with"] for each in others)] == [expected] * 3


@pytest.mark.parametrize(
    ("was", "typed", "said"),
    [
        ("min_frame_mm = [390, 390]", "min_frame_mm = [390, 2400]", "types 1 (MSEA): Its min_frame_mm is over"),
        ("g = 0.33", "g = 33", "(3K-SUN): g: "),
        ("rw_db = 48", 'rw_db = "high"', "(2K-QUIET): rw_db: "),
        ("max_unit_kg = 60", "max_unit_kg = nan", "max_unit_kg: "),
        ('["O-6", "O-6T"] }', '["O-8"] }', "(2K-QUIET): declared_with: There is no package"),
        ("format = 3", "format = 2", "“rw_db” needs format 3"),
    ],
)
def test_a_fault_in_a_stocks_figures_names_its_place(tmp_path, was, typed, said):
    (path := tmp_path / "stock.toml").write_text(STOCK.read_text("utf-8").replace(was, typed), "utf-8")
    with pytest.raises(Refusal) as refusal:
        read_stock(path)
    assert said in translator("en")(refusal.value.problems[0].message)


def test_the_stock_is_shown_with_its_figures(maker):
    stock, written = maker.get("/api/v1/stock").json(), tomllib.loads(STOCK.read_text("utf-8"))
    for name in ("rw_db", "rw_ctr_db", "g"):
        assert [each[name] for each in stock["packages"]] == [each.get(name) for each in written["packages"]]
    assert [each["max_unit_kg"] for each in stock["types"] if each["packages"]] == [60, 250]
    page = maker.get("/stock?lang=en").text
    assert "Rw 48 dB; Rw+Ctr 44 dB with O-6, O-6T" in page and "2390 × 2390 mm" in page.replace("\u202f", "")


def page_of(maker, **values):
    return maker.get("/en16612", params=SITE | {"lang": "en"} | values).text


def test_the_page_offers_a_types_packages_and_the_sizes_that_the_chosen_one_allows(maker):
    page = page_of(maker, **MEKA, inside_glass="safety")
    assert re.findall(r'<strong>(3K-\w+)</strong> <span data-verdict="ok"', page) == ["3K-SAFE", "3K-SUN", "3K-GUARD"]
    chosen = maker.get(html.unescape(re.search(r'href="([^"]*package=3K-SUN[^"]*)"', page)[1])).text
    assert text_of(chosen, "glass-facts") == "Package3K-SUN"
    sizes = maker.get(html.unescape(re.search(r'data-from="([^"]*)"', chosen)[1])).text
    window = SITE | MEKA | {"inside_glass": "safety", "package": "3K-SUN"}
    [(low, high)] = ranges_of(maker, window, "width")["ranges"]
    assert f"{low:.0f}–{high:.0f}" in re.sub(r"\s", "", sizes)


def test_the_page_does_not_call_glass_sound_that_its_type_cannot_carry(maker):
    page = page_of(maker, type="MSEA", width_mm=2000, height_mm=1200, package="2K-QUIET")
    assert text_of(page, "verdict").startswith("✗ Cannot be made") and "The glass that would do" not in page


def test_an_offer_is_held_to_the_types_limits(maker):
    window = {"id": "F1", "type": "MSEA", "width_mm": 2000, "height_mm": 1200, "package": "2K-BASIC"}
    project = maker.post("/api/v1/projects?format=project", json={"defaults": SITE, "windows": [window]}).content
    files = {"project": project, "offer": b"id;makeup\nF1 inner;4-16Ar-LowE4\nF1 inner;6-14Ar-LowE4"}
    lines = maker.post("/api/v1/offers", files=files).json()["lines"]
    assert [each["verdict"] for each in lines] == ["ok", "cannot_be_made"]


def test_a_schedules_column_names_the_packages(maker):
    text = "Tunnus;Tyyppi;Koko;Lasipaketti\nA;MEKA;12x12;3K-SUN\nB;MEKA;12x12;\nC;MSEA;9x9;2K-SAFE\nD;MEKA;9x9;2K-SAFE"
    rows = maker.post("/api/v1/schedules", params=SITE, content=text).json()["rows"]
    assert [*map(packages_of, rows)] == [["3K-SUN"], ["3K-BASIC"], ["O-4", "2K-SAFE"], []]
    assert [(each["type"], each["column"]) for each in rows[3]["errors"]] == [("unknown_package", 4)]


def test_glass_that_is_no_package_is_not_said_to_do_under_a_declared_demand(maker):
    light = light_of(maker, {"size": "12x12", "package": "3K-BASIC", "min_rw_db": 36})
    assert (light["verdict"], light["would_do"]) == ("wrong_glass", None)
