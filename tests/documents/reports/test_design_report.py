"""The design report, read back from its PDF."""

import math
import re
import subprocess
from dataclasses import replace

import pytest

from app.documents.reports import design_steps
from app.documents.reports import document as put
from app.documents.reports.design import design_report
from app.documents.reports.document import Cover
from app.explain.message import Notice, msg
from app.glass.stock_file import own_stock
from app.importers.tables.instructions import Instructions
from app.locales.translator import translator
from app.project.calculate import calculate, whole
from app.project.fields import Method
from app.project.makers_stock import read_stock
from app.project.project import Project, Revision, Window
from app.project.revisions import NO_LONGER_PASSES, issued_light
from tests.documents.reports.test_reports import text_of_pdf
from tests.project.samples import FOLDER, lay_out, read_project
from tests.project.test_block_of_flats import GIVEN, LIGHTS, SAME_PRICE
from tests.tools import DATA, program

WIND = {"terrain": "III", "building_height_m": "21"}
PLAIN = {"width_mm": 1000, "height_mm": 1200, "glazing": "double", "sill_height_mm": 900}
ODD = 'Åkerö #panic("x") $ <b> *ä*'


def calculated(project, stock=None):
    return calculate(project, stock or own_stock(), whole, all_options=False)


def project_of(*windows, method=Method.EN16612, **more):
    listed = [Window(values, line, mark, key=str(line)) for line, (mark, values) in enumerate(windows, 1)]
    return Project(method, WIND if method is Method.EN16612 else {"elevation_m": "20"}, listed, **more)


def printed(schedule, language="en", source=(), **cover):
    """In the order in which it was laid out, so that a cell's words stay together."""
    pdf = design_report(schedule, Cover(**cover), translator(language), source)
    pages = subprocess.run([program("pdftotext"), "-raw", "-", "-"], input=pdf, capture_output=True, check=True)
    return " ".join(pages.stdout.decode().replace("\u200b", "").split())


def lines_of(text, marks):
    """Each mark's part of the table of lights."""
    table = text.rpartition("is light 1 of window")[2].partition("What is not checked")[0]
    starts = [re.search(rf" {re.escape(mark)} (\d+|–) (\d+ ×|–)", table).start() for mark in marks]
    return {mark: table[start:end] for mark, start, end in zip(marks, starts, [*starts[1:], None], strict=True)}


def mark_of(light):
    is_divided = sum(each["id"] == light["id"] for each in LIGHTS) > 1
    return f"{light['id']}/{light['light']}" if is_divided else light["id"]


def bare(text):
    return re.sub("Ar| ?LowE", "", text)


@pytest.fixture(scope="module")
def block():
    project = Project(
        Method.EN16612, {name: GIVEN[name] for name in GIVEN.keys() - {"accept_doubts"}}, accept_doubts=True
    )
    layout = lay_out((FOLDER / "block-of-flats.csv").read_bytes(), project, Instructions.read({}))
    return calculated(read_project(layout, project))


@pytest.fixture(scope="module")
def text(block):
    return printed(block, project=ODD, designer="Ω σ @ref")


def test_each_light_has_its_line(text):
    lines = lines_of(text, [*map(mark_of, LIGHTS)])
    for light in LIGHTS:
        line = bare(lines[mark_of(light)])
        assert f"{light['width_mm']} × {light['height_mm']}" in line
        assert f" {light['sill_height_mm'] or '–'} " in line
        assert ("q 0.5 kN/m; F 0.3 kN" in line) == (light["guards"] == "true")
        if light["outer_makeup"]:
            assert f"Outer sash: {light['outer_makeup']} " in line and f"Inner sash: {light['makeup']} " in line
        elif light["makeup"]:
            assert f" {SAME_PRICE.get(light['makeup'], light['makeup'])} " in line
    assert "fire class EI30" in lines["F11"] and "No glass: not covered." in lines["F11"] and "%" not in lines["F11"]
    assert "s 2.20 kPa" in lines["KI1"]  # 0.8 × 2.75


def test_a_line_has_the_single_routes_figures(client, text):
    window = {"width_mm": 1030, "height_mm": 1630, "sill_height_mm": 500, "fall_height_m": 15, "makeup": "4-16-55.2"}
    asked = window | WIND | {"dwelling": True, "outer_makeup": "4", "interlayer_family": GIVEN["interlayer_family"]}
    answer = client.post("/api/v1/en16612/check", json=asked).json()
    outer, inner = lines_of(text, ["F5", "F6/1"])["F5"].split("Inner sash")
    for line, sash in ((outer, answer["outer"]), (inner, answer)):
        pane = max(sash["panes"], key=lambda pane: pane["stress_mpa"] / pane["strength_mpa"])
        assert f"{pane['stress_mpa']:.1f} / {pane['strength_mpa'] + 1e-9:.1f}" in line
        assert f"{max(abs(pane['deflection_mm']) for pane in sash['panes']):.1f} / 15.8" in line  # 1030 / 65
        assert f"{math.ceil(100 * sash['utilisation'])} %" in line
    assert "1.5 × point load" in inner


def test_each_makeup_has_the_steps_of_its_most_used_light(client, text):
    worked = dict(re.findall(r"Glass (\d\S*) in (\S+)", text))
    makeups = {SAME_PRICE.get(each, each) for light in LIGHTS for each in (light["makeup"], light["outer_makeup"])}
    assert worked.keys() == makeups - {""}

    def outer_sash(light):
        asked = {"width_mm": light["width_mm"], "height_mm": light["height_mm"], "makeup": "4"}
        return client.post("/api/v1/en16612/check", json=asked | WIND).json()["utilisation"]

    assert worked["4"] == mark_of(max((light for light in LIGHTS if light["outer_makeup"]), key=outer_sash))
    assert text.count("Stress utilisation") == len(worked)


def test_a_notice_stands_once_with_its_lights(text):
    guards = ", ".join(mark_of(light) for light in LIGHTS if light["guards"] == "true")
    assert text.count("Impact (EN 12600)") == 1
    assert f"Finnish guidance asks for them. {guards} " in text


def test_a_light_that_rests_on_the_small_unit_rule_says_so(client, text):
    asked = {"width_mm": 1100, "height_mm": 300, "makeup": "6-16-4-16-6", "small_unit_rule": False} | WIND
    without = math.ceil(100 * client.post("/api/v1/en16612/check", json=asked).json()["utilisation"])
    lines = lines_of(text, ["F9", "F10", "F11"])
    assert f"Passes by the small-unit rule; {without} % without it." in lines["F10"]
    assert "small-unit rule" not in lines["F9"]


def test_it_can_be_signed_and_shows_no_price_or_syntax(text):
    for said in (
        ODD,
        "Ω σ @ref",
        "Signature",
        "Checked by",
        "no statement of conformity",
        "Accepted as it was read: These lines have lights one above another",
    ):
        assert said in text
    assert "price" not in text.lower()
    assert not re.search(r"[a-z]_[a-z]|[a-z]{3}=\w", text)


def test_the_basis_has_only_what_the_project_rests_on(text):
    project = project_of(("A", PLAIN), ("B", PLAIN | {"terrain": "0"}), ("C", PLAIN))
    plain = printed(calculated(replace(project, defaults=WIND | {"ground_snow_kpa": "2.75"})))
    for said in ("Snow on the ground 2.75 kPa KI1", "EN 1991-1-3", "† A guard's point load", "‡ Glass in a roof"):
        assert said in text and said not in plain
    assert "2.75" not in plain
    assert "Terrain 0 Open sea B Terrain III Suburb, forest all others" in plain
    assert "A, B, C clear opening 1000 × 1200" in plain  # one drawing


def test_in_finnish_numbers_have_commas(block):
    text = printed(block, "fi")
    assert "Maanpinnan lumikuorma 2,75 kPa" in text and "Allekirjoitus" in text


def test_a_project_with_no_glass_says_why():
    windows = {
        "BAD": PLAIN | {"width_mm": "abc", "fire_class": "EI60"},
        "MARK": PLAIN | {"makeup": "4-16-4KN"},
        "WEAK": {"width_mm": 2000, "height_mm": 2500, "makeup": "3"},
        "HUGE": PLAIN | {"width_mm": 6000, "height_mm": 6000},
    }
    text = printed(calculated(project_of(*windows.items())))
    lines = lines_of(text, list(windows))
    assert "This report gives no glass for: BAD, MARK, WEAK, HUGE." in text and "Appendix" not in text
    assert "fire class EI60" in lines["BAD"] and "“abc” is not a number" in lines["BAD"]
    assert "“KN” is not known" in lines["MARK"] and "mark.KN" not in text
    assert "No glass: too weak." in lines["WEAK"]
    assert "No glass: cannot be made." in lines["HUGE"] and "%" not in lines["HUGE"]


def test_an_empty_project_has_a_report():
    assert "Lights calculated: 0." in printed(calculated(project_of()))


def test_a_light_with_no_package_shows_no_other_glass_as_its_own():
    window = {"type": "MSEA", "size": "12x18", "sill_height_mm": 300, "fall_height_m": 9}
    text = printed(calculated(project_of(("A", window)), read_stock(DATA / "stock-format-2.toml")))
    line = lines_of(text, ["A"])["A"]
    assert "No package of the window's type will do." in line and "%" not in line and "Appendix" not in text


def test_the_card_shows_its_own_figures():
    """Kauhanen 1981, figure 8: 0.848 kN/m² at 35 m, and 5 mm."""
    example = {"width_mm": 2000, "height_mm": 1000, "elevation_m": 35, "glazing": "single"}
    door = example | {"use": "door"}
    text = printed(calculated(project_of(("A", example), ("B", door), method=Method.RT)))
    lines = lines_of(text, ["A", "B"])
    assert re.search(r"Single 0\.848 1\.696 3\.\d+ 5", lines["A"])
    assert "must be safety glass" in lines["B"] and "0.848" not in lines["B"]
    assert "Glass 5 mm in A" in text and "†" not in text


def test_the_cards_thickened_glass_is_not_put_down_to_a_narrow_unit():
    small = {"width_mm": 500, "height_mm": 500, "glazing": "double", "kept_glass": "2 × 6 mm"}
    text = printed(calculated(project_of(("A", small), method=Method.RT)))
    assert "Glass 2 × 6 mm in A" in text and "thicker than the card asks for" in text and "Narrow unit" not in text


def test_what_changed_since_a_revision_is_marked():
    first = calculated(project_of(("A", PLAIN), ("B", PLAIN), ("GONE", PLAIN)))
    issued = replace(
        first.project, windows=[replace(row.window, issued=[issued_light(row, {})]) for row in first.lights]
    )
    revisions = [Revision("A", "2026-12-24", issued)]
    schedule = calculated(project_of(("A", PLAIN), ("B", PLAIN | {"width_mm": 1100}), revisions=revisions))
    failing = replace(schedule.lights[0], notices=(Notice(NO_LONGER_PASSES, msg("It fails now.")),))
    text = printed(replace(schedule, lights=[failing, schedule.lights[1]]))
    lines = lines_of(text, ["A", "Δ B"])
    assert "It fails now." in lines["A"] and "Issued glass that no longer passes: A." in text
    assert "Changed since revision A" in lines["Δ B"] and text.count("Changed since revision A") == 1
    for said in ("Draft, changed after revision A", "A 2026-12-24", "Removed since revision A: GONE."):
        assert said in text


def test_windows_that_share_a_mark_are_told_apart_and_a_source_has_its_place():
    windows = [("I", PLAIN), ("I", PLAIN), ("", PLAIN | {"shape": "gable", "low_side_mm": 700}), (ODD, PLAIN)]
    text = printed(calculated(project_of(*windows)), source=[put.text("Facades of the model")])
    assert f"{ODD}, I #1–2 clear opening" in text and "#3 clear opening 1000 × 1200, low side 700" in text
    assert "Facades of the model" in text


def test_makeups_that_have_no_room_for_their_steps_are_named(monkeypatch):
    monkeypatch.setattr(design_steps, "MOST_WORKED", 1)
    sides = {"width_mm": 1000, "height_mm": 1200}
    text = printed(calculated(project_of(("A", sides | {"makeup": "10"}), ("B", sides | {"makeup": "6"}))))
    assert "Glass 6 in B" in text and "Glass 10 in A" not in text and "a window's own report: 10." in text


def test_the_api_gives_a_models_report_with_its_facades(client):
    given = {"method": "en16612", "terrain": "III", "glazing": "double", "format": "pdf", "document": "report"}
    model = (DATA / "models" / "unstyled-door.ifc").read_bytes()
    text = text_of_pdf(client.post("/api/v1/schedules", params=given | {"lang": "en"}, content=model))
    for said in ("Glass design report", "What was assumed", " facade", "clear opening", "Governing case for stress"):
        assert said in text
