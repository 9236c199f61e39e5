"""An order line says all that its unit must be, and the order all that its glass rests on."""

import csv
import io
import math
import random
import re
from types import SimpleNamespace

import openpyxl
import pytest

from app.en16612.questions import SIZING_FIELDS
from app.plate.outline import Shape
from app.project.changes import stands_for
from app.project.ordered import OrderedUnit, UnitSize
from benchmarks.sample_models import house
from tests.documents.reports.test_reports import text_of_pdf
from tests.importers.ifc.drafts import begun
from tests.project.file.asking import PROJECTS, SCHEDULES, answer, edited, opened, project
from tests.project.test_block_of_flats import BLOCK, GIVEN
from tests.tools import faults, seeds

CHECK = "/api/v1/en16612/check"
WINDOW = {"id": "W", "glazing": "double", "width_mm": 1200, "height_mm": 1900, "sill_height_mm": 900}
RAILING = {"id": "K", "use": "railing", "supports": "top_free", "sill_height_mm": 100, "fall_height_m": 15}
RAILING |= {"width_mm": 1200, "height_mm": 1000, "dwelling": True}
OF_THE_UNIT = (*SIZING_FIELDS, "makeup", "outer_makeup", "outer_glazing", "edge_finish", "interlayer_family")
OF_THE_UNIT += ("width_mm", "height_mm", "shape", "low_side_mm", "left_to_supplier")
HELD = {"four": (2, 2), "top_free": (2, 1), "left_right": (2, 0)}  # edges across, and up


def lines_of(client, *windows, **defaults):
    return answer(client, project(*windows, **defaults), lang="en")["order_lines"]


def required(line):
    return {each["code"]: each["message"] for each in line["requirements"]}


def document(client, file, kind, lang="en"):
    return client.post(PROJECTS, params={"document": "order", "format": kind, "lang": lang}, json=file)


def csv_rows(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


def random_window(chance, number):
    window = {"id": f"W{number}", "width_mm": chance.choice((900, 1200, 1500, 2490)), "sill_height_mm": 900}
    window |= {"height_mm": chance.choice((1000, 1400)), "interlayer_family": chance.choice((0, 1, 2))}
    if chance.random() < 0.5:
        window |= {"edge_cover_mm": chance.choice((0, 12, 15)), "outer_edge_cover_mm": 8}
    if chance.random() < 0.5:
        window |= {"glazing": "single", "supports": chance.choice(("top_free", "left_right")), "prefer": "weight"}
        window |= {"inside_glass": chance.choice(("any", "laminated"))}
        return window | {"edge_finish": chance.choice(("cut", "seamed", "polished"))}
    window |= {"glazing": chance.choice(("double", "triple")), "inside_glass": chance.choice(("any", "laminated"))}
    return window | chance.choice(
        ({}, {"outer_glazing": "single"}, {"min_rw_db": 38}, {"shape": "trapezoid", "low_side_mm": 700})
    )


def as_its_lines_say(place, lines):
    """A question of a light's place and demands, and of nothing of its glass but what its order lines say."""
    inner, said = lines["inner"], required(lines["inner"])
    asked = {name: value for name, value in place.items() if name not in OF_THE_UNIT}
    asked |= {"makeup": inner["specification"], "shape": inner["shape"]}
    asked |= {"outer_makeup": lines["outer"]["specification"]} if "outer" in lines else {}
    asked |= {"width_mm": inner["clear_width_mm"], "height_mm": inner["clear_height_mm"]}
    if inner["shape"] == "rectangle":  # as it is cut, in its frame
        cover_mm = place["edge_cover_mm"] if inner["size_is"] == "cutting_size" else 0
        across, up = HELD[place.get("supports", "four")]
        asked |= {"width_mm": inner["width_mm"] - across * cover_mm, "height_mm": inner["height_mm"] - up * cover_mm}
        assert (asked["width_mm"], asked["height_mm"]) == (place["width_mm"], place["height_mm"])
    else:
        asked["low_side_mm"] = place["low_side_mm"] if inner["size_is"] == "cutting_size" else inner["low_side_mm"]
    more = {"left_to_supplier": f"{place.get('min_rw_db', 0):g} dB" in said.get("left_to_supplier", "")}
    if finish := re.fullmatch(r"(\w+) edge: (.*)\.", said.get("edge_finish", "")):
        assert finish[2] == {"top_free": "top", "left_right": "bottom, top"}[place["supports"]]
        more["edge_finish"] = finish[1].lower()
    asked["interlayer_family"] = 0  # unless the line says more, any foil may be supplied
    if family := re.search(r"family (\d)", said.get("interlayer", "")):
        more["interlayer_family"] = int(family[1])
    return asked, more


@pytest.mark.parametrize("seed", seeds(1, 30))
def test_each_line_is_ok_in_each_of_its_lights_from_only_what_it_says(client, seed):
    chance = random.Random(seed)
    file = project(*(random_window(chance, number) for number in range(50)), left_to_supplier=True)
    answered, needed = answer(client, file, lang="en"), set()
    rows = [row for row in answered["rows"] if row["verdict"] == "ok"]
    assert len(rows) > 35
    for row in rows:
        lines = {line["sash"]: line for line in answered["order_lines"] if row["id"] in line["ids"]}
        asked, more = as_its_lines_say(row["input"], lines)
        assert client.post(CHECK, json=asked | more).json()["verdict"] == "ok", (asked, more)
        for name in {name for name in more if more[name]} - needed:
            without = {other: value for other, value in more.items() if other != name}
            needed |= {name} if client.post(CHECK, json=asked | without).json()["verdict"] != "ok" else set()
    assert seed or needed == {"edge_finish", "interlayer_family", "left_to_supplier"}  # so the check can fail


def test_units_that_differ_in_a_requirement_are_two_lines(client):
    same = RAILING | {"makeup": "1010.4"}
    variants = ({}, {"edge_finish": "polished"}, {"interlayer_family": 2}, {"must_also": "P4A"}, {})
    lines = lines_of(client, *(same | each for each in variants), left_to_supplier=True)
    assert [(line["quantity"], [*required(line)]) for line in lines] == [
        (2, ["interlayer"]),
        (1, ["edge_finish", "interlayer"]),
        (1, ["interlayer"]),
        (1, ["interlayer", "left_to_supplier"]),
    ]
    assert required(lines[1])["edge_finish"] == "Polished edge: top."
    assert [line["requirements"] for line in lines_of(client, WINDOW, interlayer_family=2)] == [[]]  # no laminate


def test_cutting_sizes_move_each_held_edge_outward(client):
    """By hand, with 12 mm. A top of slope 3/4 moves up by 15 mm, and 12 mm sideways changes its height by 9."""
    cases = [
        ({}, (1224, 1924, None)),
        ({"glazing": "single", "supports": "top_free"}, (1224, 1912, None)),
        ({"edge_cover_mm": 0}, (1200, 1900, None)),
        ({"shape": "trapezoid", "low_side_mm": 1000}, (1224, 1900 + 12 + 15 + 9, 1000 + 12 + 15 - 9)),
        ({"shape": "gable", "low_side_mm": 1450}, (1224, 1900 + 12 + 15, 1450 + 12 + 15 - 9)),
        # A triangle of 900, 1200 and 1500 has an incircle of 300, and so grows by 312/300.
        ({"shape": "trapezoid", "height_mm": 900, "low_side_mm": 0}, (1248, 936, 0)),
        ({"shape": "gable", "height_mm": 450, "low_side_mm": 0}, (1272, 477, 0)),  # an incircle of 200
        ({"shape": "circle", "height_mm": 1200}, (1224, 1224, None)),
        ({"shape": "arch", "low_side_mm": 1300}, (1224, 1924, 1312)),  # a half circle
        # A radius of 750 becomes 762 about a centre at 1162, and √(762² − 612²) = 454.
        ({"shape": "arch", "low_side_mm": 1600}, (1224, 1924, 1616)),
        ({"shape": "arch", "height_mm": 300, "low_side_mm": 0}, (1247, 324, 0)),  # 2·√(762² − 438²)
    ]
    lines = lines_of(client, *(WINDOW | own | {"id": str(n)} for n, (own, _) in enumerate(cases)), edge_cover_mm=12)
    found = {int(line["ids"][0]): (line["width_mm"], line["height_mm"], line["low_side_mm"]) for line in lines}
    assert found == dict(enumerate(size for _, size in cases))
    assert {line["size_is"] for line in lines} == {"cutting_size"}


@pytest.mark.parametrize("method", ["rt", "en16612"])
def test_each_sash_has_its_own_cover(client, method):
    def sizes(**covers):
        lines = lines_of(client, WINDOW | {"outer_glazing": "single"}, method=method, **covers)
        return [(line["sash"], line["size_is"], line["width_mm"]) for line in lines]

    assert sizes(edge_cover_mm=12) == [("inner", "cutting_size", 1224), ("outer", "clear_opening", 1200)]
    assert sizes(outer_edge_cover_mm="7,5") == [("inner", "clear_opening", 1200), ("outer", "cutting_size", 1215)]
    assert faults(client.post(PROJECTS, json=project(WINDOW, method=method, edge_cover_mm=120))) == {
        "edge_cover_mm": "out_of_range"
    }
    [row] = answer(client, project(WINDOW | {"edge_cover_mm": "x"}, method=method))["rows"]
    assert [error["loc"][-1] for error in row["errors"]] == ["edge_cover_mm"]


def test_a_schedule_gives_covers_under_its_own_headings(client):
    for headings in ("Reunapeitto;Ulkopuitteen reunapeitto", "Kanttäckning (mm);Ytterbågens kanttäckning (mm)"):
        text = f"id;type;size;sill_height_mm;{headings}\nA;MSE;12x14;900;12;8"
        lines = client.post(SCHEDULES, params=GIVEN, content=text).json()["order_lines"]
        assert [line["width_mm"] for line in lines] == [1030 + 24, 1030 + 16]


def test_the_stocks_limits_hold_for_the_cut_glass_and_its_true_area(client):
    """In a unit, 4T goes up to a side of 2500 mm and to 3.5 m²."""

    def verdict(**values):
        asked = {"makeup": "4T-16-4T", "wind_pressure_kpa": 0.3, "wind_suction_kpa": 0.3, "sill_height_mm": 900}
        return client.post(CHECK, json=asked | values).json()["verdict"]

    long, large = {"width_mm": 2490, "height_mm": 1000}, {"width_mm": 2000, "height_mm": 2000}
    assert [verdict(**long, edge_cover_mm=mm) for mm in (5, 6)] == ["ok", "cannot_be_made"]
    assert [verdict(**large, shape="trapezoid", low_side_mm=mm) for mm in (1500, 1510)] == ["ok", "cannot_be_made"]
    assert verdict(**large, shape="trapezoid", low_side_mm=1500, edge_cover_mm=5) == "cannot_be_made"


def test_a_models_pane_leans_the_right_way_or_has_a_template(client):
    draft = begun()
    south, _, north, _ = house(draft)
    sloping = [(0, 0), (1, 0), (1, 0.7), (0, 1.5)]
    draft.window(south, 2, 0.9, [sloping], tag="South")
    draft.window(north, 2, 0.9, [sloping], tag="North")  # walls run anticlockwise, so to the right from outside
    draft.window(north, 4, 0.9, [[(1 - x, y) for x, y in reversed(sloping)]], tag="Mirrored")
    draft.window(south, 4, 0.9, [[(0, 0), (1, 0), (1, 1.498), (0, 1.5)]], tag="Near")
    draft.window(south, 6, 0.9, [[(0, 0), (1.2, 0), (1.2, 1.47), (1.16, 1.5), (0, 1.5)]], tag="Clipped")
    file = opened(client, draft.content(), glazing="double", edge_cover_mm=12)

    def by_marks(file):
        return {" ".join(sorted(line["ids"])): line for line in answer(client, file)["order_lines"]}

    lines = by_marks(file)
    assert {marks: (line["low_side_at"], [*required(line)]) for marks, line in lines.items()} == {
        "North South": ("right", []),
        "Mirrored": ("left", []),
        "Near": (None, []),
        "Clipped": (None, ["template"]),
    }
    # The clipped corner falls 3 in 4, so it moves up by 15 mm: to (1160 + 4, 1512) and (1212, 1470 + 6).
    assert lines["Clipped"]["template"] == [[0, 0], [1224, 0], [1224, 1488], [1176, 1524], [0, 1524]]
    printed = " ".join(text_of_pdf(document(client, file, "pdf")).split())
    assert re.search(r"Template for L\d, as cut.*1224.*1488.*1176", printed)
    shapes = {row["windows"]: row["shape"] for row in csv_rows(document(client, file, "csv"))}
    assert shapes["Mirrored"].endswith("mm on the left from outside")
    resized = by_marks(edited(file, "Clipped", width_mm=1100, height_mm=1500))["Clipped"]
    assert ([*required(resized)], resized["template"], resized["size_is"]) == (["template"], [], "clear_opening")


@pytest.mark.parametrize("method", ["en16612", "rt"])
@pytest.mark.parametrize(("kind", "language"), [("csv", "fi"), ("csv", "en"), ("xlsx", "sv")])
def test_a_models_export_reads_back_to_the_same_order(client, method, kind, language):
    draft = begun()
    south, *_ = house(draft)
    oval = [(0.6 + 0.6 * math.cos(turn / 20), 0.4 + 0.4 * math.sin(turn / 20)) for turn in range(125)]
    draft.window(south, 1, 0.9, [[(0, 0), (1, 0), (1, 0.7), (0, 1.5)]], tag="Sloping")
    draft.window(south, 2.5, 0.9, [oval], tag="Oval")
    draft.window(south, 4, 0.9, [[(0, 0), (1.2, 0), (1.2, 1.47), (1.16, 1.5), (0, 1.5)]], tag="Clipped")
    draft.window(south, 6, 0.9, [[(0, 0), (1, 0), (1, 1), (0.6, 1), (0.5, 0.7), (0.4, 1), (0, 1)]], tag="Notched")
    file = opened(client, draft.content(), method=method, glazing="double", edge_cover_mm=12)
    sheet = client.post(PROJECTS, params={"format": kind, "lang": language}, json=file).content
    again = opened(client, sheet, method=method)

    def order(file):
        found = answer(client, file)
        lines = [each | {"lines": [], "remarks": []} for each in found["order_lines"]]  # the sheet has more columns
        return lines, [(each["code"], each["ids"]) for each in found["order_conditions"]]

    lines, conditions = order(again)
    assert (lines, conditions) == order(file)
    assert {each["ids"][0] for each in lines if each["template"]} >= {"Oval", "Clipped"}
    assert [each["low_side_at"] for each in lines if each["ids"] == ["Sloping"]] == ["right"]
    assert ("shape_simplified", ["Notched"]) in conditions
    [resized] = (each for each in order(edited(again, "Clipped", width_mm=1100))[0] if each["ids"] == ["Clipped"])
    assert ([*required(resized)], resized["template"]) == (["template"], [])
    if kind == "csv":
        damaged = client.post(SCHEDULES, content=sheet.replace(b"[[", b"["))
        assert [*faults(damaged).values()] == ["unreadable_file"]


def test_the_blocks_conditions_are_said_once_and_each_line_of_the_csv_has_its_own(client):
    def asked(**more):
        return client.post(SCHEDULES, params=GIVEN | {"lang": "en"} | more, content=BLOCK.read_bytes())

    answered = asked().json()
    conditions = {each["code"]: each["ids"] for each in answered["order_conditions"]}
    assert len(conditions) == len(answered["order_conditions"])
    assert (conditions["size_estimated"], conditions["doubt_accepted"]) == (["PO1", "PO2", "PO3", "UO1"], ["F6"])
    assert {"K1", "K2", "F9"} <= {*conditions["impact_not_checked"]} - {"F1"}
    assert {"K2", "PL1"} == {*conditions["fixings_not_covered"]}
    eased = [row["id"] for row in answered["rows"] if row["units"] and "small_unit_rule_used" in str(row["result"])]
    assert conditions["small_unit_rule_used"] == [*dict.fromkeys(eased)]
    assert {"text": "sauna", "ids": ["F4"]} in answered["order_remarks"]
    rows = {row["windows"]: row for row in csv_rows(asked(document="order", format="csv"))}
    assert "system's maker must show" in rows["K2"]["conditions"]
    assert (rows["PO2"]["remarks"], "35 dB" in rows["PO2"]["requirements"]) == ("PO2: kokolasi", True)
    assert all(re.fullmatch(r"(\d+(\.\d)?)?", row["weight_kg"]) for row in rows.values())


def test_remarks_stay_text_and_a_place_is_no_remark(client):
    remark = '=1+1 #panic("x") <b>*'
    notes = {"Huom": remark, "Kerros": "3. krs", "Huone": "Olohuone", "Rum": "Sovrum", "Level": "Ground"}
    file = project(WINDOW | {"id": "=A1", "notes": notes}) | {"title": 'Mäki "2"/B', "date": "1.2.2027"}
    answered = answer(client, file)
    assert answered["order_remarks"] == [{"text": remark, "ids": ["=A1"]}]
    assert (answered["project"], answered["date"]) == (file["title"], file["date"])
    assert csv_rows(document(client, file, "csv"))[0]["remarks"] == f"'=A1: {remark}"
    cells = [
        cell
        for row in openpyxl.load_workbook(io.BytesIO(document(client, file, "xlsx").content)).active
        for cell in row
    ]
    assert [cell.data_type for cell in cells if remark in str(cell.value)] == ["s", "s"]
    pdf = document(client, file, "pdf")
    for text in (" ".join(str(cell.value) for cell in cells), " ".join(text_of_pdf(pdf).split())):
        assert all(part in text for part in (remark, 'Mäki "2"/B', "1.2.2027", "Current method", "Lasimitta 0."))
        assert "Olohuone" not in text
    assert pdf.headers["content-disposition"].endswith(
        "filename=\"Maki-2-B-order.pdf\"; filename*=UTF-8''M%C3%A4ki-2-B-order.pdf"
    )


def test_a_low_side_that_the_card_was_not_told_makes_no_new_unit():
    """Version 0.3.0 stored none for a model's pane by the card."""
    was, now = (OrderedUnit("inner", "2 × 4 mm", UnitSize(1000, 1200, Shape.TRAPEZOID, mm)) for mm in (None, 700))
    assert stands_for(was, now, SimpleNamespace(is_whole=False))
    assert not stands_for(was, now, SimpleNamespace(is_whole=True))
