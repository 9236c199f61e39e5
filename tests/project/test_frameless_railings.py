"""Railings in a base shoe and on clamps, through every door. Sizes, weights and reactions are worked by hand."""

import html
import json
from dataclasses import replace

import pytest
from fastapi.testclient import TestClient

from app.main import create_app
from app.settings import Settings
from tests.documents.reports.test_reports import text_of_pdf
from tests.importers.ifc.drafts import begun, box, house, surveyed
from tests.importers.ifc.edits import calculated as of_the_model
from tests.importers.ifc.edits import opened as opened_model
from tests.importers.ifc.test_taking_in import add_glass_railing, as_railings, with_all_taken
from tests.project import offers
from tests.project.file.asking import PROJECTS, SCHEDULES, SITE, answer, asked, ordered, project
from tests.tools import codes, faults

CHECK, SIZE, WINDOWS = "/api/v1/en16612/check", "/api/v1/en16612/size", "/api/v1/windows"
RAILING = {"use": "railing", "dwelling": True, "wind_pressure_kpa": 2, "wind_suction_kpa": 2}
SHOE = RAILING | {"supports": "foot", "width_mm": 1200, "height_mm": 1100}
CLAMPS = RAILING | {"supports": "clamps", "width_mm": 1100, "height_mm": 900}
STRONG = {"makeup": "1212.4HS"}
WINDOW = {"id": "F", "width_mm": 1000, "height_mm": 1000}


def needs(found):
    return [each["field"] for each in found["needs"]]


@pytest.mark.parametrize(
    ("railing", "verdict"),
    [
        (SHOE | STRONG, "ok"),
        (SHOE | {"makeup": "1212.4"}, "wrong_glass"),
        (SHOE | {"makeup": "19T"}, "wrong_glass"),
        (CLAMPS | {"makeup": "44.2HS", "width_mm": 400}, "wrong_glass"),
        (CLAMPS | {"makeup": "44.2T", "width_mm": 300, "supports": "top_free"}, "wrong_glass"),
        (CLAMPS | {"makeup": "44.2T", "width_mm": 300, "supports": "four"}, "ok"),
        (SHOE | STRONG | {"use": "by_stairs"}, "not_covered"),
        (SHOE | STRONG | {"supports": "bolts"}, "not_covered"),
        (SHOE | {"makeup": "1212.4T"}, "needs_input"),
        (CLAMPS | {"makeup": "1212.4T", "interlayer": "stiff_pvb"}, "needs_input"),
        (SHOE | {"makeup": "1212.4T", "interlayer_family": 2}, "needs_input"),
        (SHOE | {"makeup": "1212.4T SentryGlas", "interlayer_family": 2}, "ok"),
        (SHOE | {"makeup": "1212.4T", "interlayer": "ionoplast"}, "ok"),
        (SHOE | {"makeup": "1212.4T", "left_to_supplier": True}, "ok"),
        (SHOE | {"makeup": "1212.4T", "supports": "top_free"}, "ok"),
    ],
)
def test_the_rules_of_its_glass(client, railing, verdict):
    found = client.post(CHECK, json=railing).json()
    assert (found["verdict"], found["usable"]) == (verdict, verdict == "ok")
    assert needs(found) == ["left_to_supplier"] * (verdict == "needs_input")


@pytest.mark.parametrize(
    ("railing", "limit_mm"), [(SHOE | {"width_mm": 600}, 25), (CLAMPS, 11), (CLAMPS | {"width_mm": 2600}, 25)]
)
@pytest.mark.parametrize("wind_kpa", [0.1, 3], ids=["a person governs", "the wind governs"])
def test_its_deflection_limit(client, railing, limit_mm, wind_kpa):
    wind = {"wind_pressure_kpa": wind_kpa, "wind_suction_kpa": wind_kpa}
    [pane] = client.post(CHECK, json=railing | STRONG | wind).json()["panes"]
    assert (pane["deflection_limit_mm"], "wind" in pane["deflection_case"]) == (limit_mm, wind_kpa == 3)


@pytest.mark.parametrize(
    ("more", "fields"),
    [
        ({"use": "window", "makeup": "6-16-6"}, {"supports", "makeup"}),
        ({"use": "window", "outer_makeup": "4"}, {"supports", "outer_makeup"}),
        ({"shape": "trapezoid", "low_side_mm": 500}, {"supports", "shape"}),
        ({"clamp_inset_mm": 440}, {"clamp_inset_mm", "height_mm"}),
        ({"foot_depth_mm": 100}, {"foot_depth_mm", "supports"}),
        ({"edge_cover_mm": 12}, {"edge_cover_mm", "supports"}),
    ],
)
def test_what_cannot_be_on_clamps_is_refused(client, more, fields):
    assert faults(client.post(CHECK, json=CLAMPS | STRONG | more)) == dict.fromkeys(fields, "conflict")


def test_each_option_says_what_it_needs(client):
    found = client.post(SIZE, json=CLAMPS).json()
    by_kind = {kind: needs(option) for option in found["options"] for kind in option["kinds"]}
    assert (by_kind["heat_strengthened"], by_kind["toughened"]) == ([], ["left_to_supplier"])


def test_the_reactions_are_those_of_the_factored_wind(client):
    """1.5 · 2 kPa on a cantilever of 1.1 m; 1.5 · 4 kPa on 0.99 m², shared by four clamps."""
    in_shoe = {"moment_knm_m": 3 * 1.1**2 / 2, "shear_kn_m": 3 * 1.1}
    assert client.post(SIZE, json=SHOE).json()["check"]["reactions"] == pytest.approx(in_shoe)
    [light] = client.post(WINDOWS, json=CLAMPS | STRONG | {"wind_suction_kpa": 4}).json()["lights"]
    assert light["result"]["reactions"] == pytest.approx({"clamp_kn": 6 * 0.99 / 4})
    for other in ({"supports": "top_free"}, {"use": "by_stairs"}):
        assert client.post(CHECK, json=SHOE | STRONG | other).json()["reactions"] is None


def test_the_pages_and_the_reports_show_the_reactions_and_the_depth(client):
    query, file = SHOE | STRONG | {"lang": "en"}, project(SHOE | STRONG)
    report = client.post(PROJECTS, params={"document": "report", "format": "pdf", "lang": "en"}, json=file)
    for text in (
        client.get("/en16612", params=query).text,
        asked(client, "window", file, window=0, light=1)["html"],
        text_of_pdf(client.get("/report/en16612.pdf", params=query)),
        text_of_pdf(report),
    ):
        text = " ".join(html.unescape(text).split())
        assert "3.30 kN/m" in text and "reaches 100 mm into the shoe" in text


def test_the_order_adds_the_depth_and_no_edge_cover(client):
    toughened = SHOE | {"id": "S", "makeup": "1212.4T", "left_to_supplier": True}
    file = project(toughened, CLAMPS | STRONG | {"id": "C"}, WINDOW, glazing="double", supports="foot")
    file["defaults"] |= {"foot_depth_mm": 120, "clamp_inset_mm": 150, "edge_cover_mm": 12}
    found = answer(client, file)
    lines = {line["ids"][0]: line for line in found["order_lines"]}
    sizes = {mark: (line["width_mm"], line["height_mm"], line["size_is"]) for mark, line in lines.items()}
    assert sizes == {
        "S": (1200, 1220, "cutting_size"),
        "C": (1100, 900, "cutting_size"),
        "F": (1024, 1024, "cutting_size"),
    }
    assert lines["S"]["weight_kg"] == pytest.approx(1.2 * 1.22 * 60)
    assert found["summary"]["area_m2"] == pytest.approx(1.2 * 1.22 + 0.99 + 2)
    required = {mark: {each["code"] for each in line["requirements"]} for mark, line in lines.items()}
    assert [mark for mark, own in required.items() if "handrail_or_test" in own] == ["S"]
    assert {"depth_in_shoe", "rigid_shoe"} <= {*lines["S"]["conditions"]}
    assert {"places_of_clamps", "left_out_at_clamps"} <= {*lines["C"]["conditions"]}
    exported = client.post(PROJECTS, params={"format": "xlsx"}, json=file).content
    assert ordered(client.post(SCHEDULES, content=exported).json()) == ordered(found)


def test_the_depth_counts_against_the_size_of_a_sheet(client):
    """The stock's sheet is 3210 mm wide."""
    tall = SHOE | STRONG | {"width_mm": 3300, "height_mm": 3150, "wind_pressure_kpa": 0.1, "wind_suction_kpa": 0.1}
    found = [codes(client.post(CHECK, json=tall | {"foot_depth_mm": mm}).json()) for mm in (60, 61)]
    assert ["beyond_stock_size" in each for each in found] == [False, True]


def test_a_divided_railing_is_cut_to_leave_its_gaps(client):
    divided = RAILING | STRONG | {"supports": "foot", "size": "24x11", "columns_mm": "12+12"}
    assert [needs(row) for row in answer(client, project(divided))["rows"]] == [["bar_mm"]] * 2
    [line] = answer(client, project(divided | {"bar_mm": 20, "side_mm": 30}))["order_lines"]
    assert (line["quantity"], line["width_mm"], line["height_mm"]) == (2, 1160, 1200)
    assert faults(client.post(WINDOWS, json=divided | {"rows_mm": "5+6"})).keys() == {"supports", "rows_mm"}


@pytest.mark.parametrize(
    "headings",
    [
        "Tunnus;Käyttökohde;Leveys;Korkeus;Rakenne;Tuenta;Upotussyvyys;Pidikkeiden etäisyys",
        "Beteckning;Användning;Bredd;Höjd;Glasuppbyggnad;Upplag;Inspänningsdjup;Klämfästenas avstånd",
    ],
)
def test_a_schedule_has_columns_for_them(client, headings):
    table = f"{headings}\nK1;kaide;1200;1100;1212.4HS;lasikenkä;120;\nK2;räcke;1100;900;1212.4HS;klämfästen;;150\n"
    shoe, clamps = client.post(SCHEDULES, params=SITE | {"dwelling": "true"}, content=table.encode()).json()["rows"]
    assert (shoe["units"][0]["glass_height_mm"], clamps["input"]["clamp_inset_mm"]) == (1220, 150)


def test_kept_glass_stays_and_the_editor_asks_about_it(client):
    file = project(SHOE | {"id": "K", "kept_glass": "1212.4T"})
    [row] = answer(client, file)["rows"]
    assert (row["result"]["makeup"], needs(row), row["units"]) == ("1212.4T", ["left_to_supplier"], [])
    assert "bearing handrail" in json.dumps(asked(client, "rows", file)["rows"][0]["asks"])


def test_toughened_glass_that_is_offered_needs_input():
    file = project(SHOE | STRONG | {"id": "K"})
    for makeup, verdict in (("1212.4HS", "ok"), ("1212.4T", "needs_input")):
        [line] = offers.checked(f"Merkki;Kpl;Leveys;Korkeus;Rakenne\nK;1;1200;1200;{makeup}\n", file)["lines"]
        assert (line["verdict"], needs(line)) == (verdict, ["left_to_supplier"] * (verdict != "ok"))


def test_of_two_packages_at_one_price_the_one_that_needs_nothing_is_taken(tmp_path):
    stock = tmp_path / "stock.toml"
    stock.write_text("""
        format = 3
        name = "Railings"
        cavities_mm = [16]
        sheet_mm = [6000, 3210]
        glass = [{ glass = "1212.4T", price_index = 18 }, { glass = "1212.4HS", price_index = 18 }]
        packages = [{ code = "T", makeup = "1212.4T" }, { code = "HS", makeup = "1212.4HS" }]
        types = [{ code = "RAIL", glazing = "single", packages = ["T", "HS"] }]
    """)
    with TestClient(create_app(Settings(stock=stock))) as maker:
        [light] = maker.post(f"{WINDOWS}?packages=true", json=SHOE | {"type": "RAIL"}).json()["lights"]
    assert {each["code"]: each["verdict"] for each in light["packages"]} == {"T": "needs_input", "HS": "ok"}
    assert light["units"][0]["package"] == "HS"


def test_a_cell_of_the_module_table_needs_what_its_glass_does(client):
    query = RAILING | {"supports": "foot", "inside_glass": "toughened", "widths": "12", "heights": "9"}
    [cell] = client.get("/api/v1/en16612/module-table", params=query).json()["cells"]
    assert (cell["verdict"], needs(cell)) == ("needs_input", ["left_to_supplier"])


def test_a_models_railing_takes_the_projects_shoe_and_its_windows_do_not():
    draft = begun()
    south, *_ = house(draft)
    draft.window(south, 1, 0.9)
    draft.slab(box(8, -2, 12, 0), 3)
    add_glass_railing(draft, (9, -1.95), (11, -1.95), 3)
    survey = with_all_taken(surveyed(as_railings(draft)))
    model = opened_model(survey)[1]
    given = {"supports": "foot", "left_to_supplier": "true"}
    window, railing = of_the_model(replace(model, defaults={**model.defaults, **given}))
    assert (window.question.supports, window.verdict, railing.verdict) == ("four", "ok", "ok")
    assert "model_above_shoe" in [each.code for each in railing.notices]
