import csv
import io

import openpyxl
import pytest

from tests.tools import codes, faults

TABLE = "/api/v1/en16612/module-table"
HOUSE = {"glazing": "triple", "terrain": "III", "building_height_m": 6}
SIZES = {"widths": "6 12 60", "heights": "14 40"}


@pytest.mark.parametrize(
    ("more", "deduction_mm"),
    [
        ({}, 100),
        ({"prefer": "weight", "glazing": "single"}, 170),
        ({"glazing": "double", "outer_glazing": "single"}, 170),
        ({"surface": "flat_roof", "ground_snow_kpa": 2}, 100),
    ],
)
def test_each_cell_is_the_answer_of_sizing(client, more, deduction_mm):
    cells = client.get(TABLE, params=HOUSE | SIZES | more).json()["cells"]
    assert [(cell["width_modules"], cell["height_modules"]) for cell in cells][2:4] == [(60, 14), (6, 40)]
    for cell in cells:
        sides = {f"{side}_mm": 100 * cell[f"{side}_modules"] - deduction_mm for side in ("width", "height")}
        sized = client.post("/api/v1/en16612/size", json=HOUSE | more | sides).json()
        assert cell.items() >= {**sides, **{name: sized[name] for name in ("makeup", "notices", "needs")}}.items()
        assert cell["utilisation"] == (pytest.approx(sized["check"]["utilisation"]) if sized["makeup"] else None)
    assert {"nothing_passes", "beyond_stock_size"} <= set(codes(cells[-1]))


@pytest.mark.parametrize(
    "more",
    [
        {},
        {"sill_height_mm": 200},
        {"type": "MSE", "glazing": "double", "min_rw_db": 42},
        {"use": "door"},
        {"glazing": "single", "supports": "top_bottom", "sill_height_mm": 900},
        {"glazing": "single", "supports": "foot", "use": "railing"},
        {"use": "roof", "ground_snow_kpa": 2.5, "wall_above_m": 3},
    ],
    ids=str,
)
def test_each_cell_is_the_window_of_that_size(client, more):
    for cell in client.get(TABLE, params=HOUSE | more | {"widths": 9, "heights": "12 18"}).json()["cells"]:
        size = f"{cell['width_modules']:g}x{cell['height_modules']:g}"
        [light] = client.post("/api/v1/windows", json=HOUSE | more | {"size": size}).json()["lights"]
        assert (cell["verdict"], cell["needs"]) == (light["verdict"], light["needs"])
        assert (cell["width_mm"], cell["height_mm"]) == (light["input"]["width_mm"], light["input"]["height_mm"])
        assert cell["makeup"] == light["result"]["makeup"]


def test_a_cell_that_needs_input_keeps_its_glass_and_the_mark_is_explained_once(client):
    """14M leaves 1300 mm of glass, which is the most that needs no sill."""
    query = HOUSE | {"widths": "18 21", "heights": "14 15", "lang": "en"}
    cells = client.get(TABLE, params=query).json()["cells"]
    assert [cell["verdict"] for cell in cells] == ["ok"] * 2 + ["needs_input"] * 2
    assert [[need["field"] for need in cell["needs"]] for cell in cells] == [[]] * 2 + [["sill_height_mm"]] * 2

    meaning = "provisional, and not fit to order until these are settled: Height above the floor"
    text = client.get(TABLE, params=query | {"format": "csv"}).text
    grid = [cell for row in [*csv.reader(io.StringIO(text))][1:3] for cell in row[1:]]
    assert [cell.replace(" *", " ").strip() for cell in grid] == [
        cell["makeup"] + " ?" * bool(cell["needs"]) for cell in cells
    ]
    book = openpyxl.load_workbook(io.BytesIO(client.get(TABLE, params=query | {"format": "xlsx"}).content))
    page = client.get("/module-table", params=query | {"method": "en16612"}).text
    for said in (meaning, "The glass is taken to begin 700 mm"):
        assert [each.count(said) for each in (text, str([*book.worksheets[0].values]), page)] == [1, 1, 1]
    assert page.count("?</b>") == 3
    assert meaning not in client.get(TABLE, params=query | {"format": "csv", "sill_height_mm": 900}).text


def test_the_sheets_mark_the_rule_and_shade_by_glass(client):
    rows = list(csv.reader(io.StringIO(client.get(TABLE, params=HOUSE | SIZES | {"format": "csv"}).text)))
    assert rows[1][:3] == ["14", "4-16-4-16-4 *", "4-16-4-16-4"]
    assert rows[2][3] == "–"
    assert sum(row[0].startswith("* passes only by the small-unit rule") for row in rows[3:]) == 1

    book = openpyxl.load_workbook(io.BytesIO(client.get(TABLE, params=HOUSE | SIZES | {"format": "xlsx"}).content))
    cells = [cell for row in book.worksheets[0]["B4:D5"] for cell in row]
    assert [cell.value for cell in cells] == [*rows[1][1:], *rows[2][1:]]
    shades = {(cell.value.rstrip(" *?"), cell.fill.fgColor.rgb) for cell in cells}
    assert len(shades) == len({name for name, _ in shades}) == len({colour for _, colour in shades})
    assert "Glass stock" in [cell.value for cell in book.worksheets[2]["A"]]


def test_a_csv_has_the_notices_of_all_its_cells(client):
    railing = {"glazing": "single", "supports": "top_free", "guard": "public", "sill_height_mm": 0}
    text = client.get(TABLE, params=HOUSE | railing | {"widths": 9, "heights": 9, "format": "csv"}).text
    assert "held only by a base shoe" in text and "Impact (EN 12600)" in text


def test_a_shape_must_fit_each_cell_and_no_more(client):
    arch = HOUSE | {"glazing": "double", "shape": "arch", "low_side_mm": 500, "widths": 12}
    assert client.get(TABLE, params=arch | {"heights": 9}).json()["cells"][0]["makeup"]
    assert "low_side_mm" in faults(client.get(TABLE, params=arch | {"heights": "9 21"}))


def test_a_large_table_is_calculated_like_a_small_one(client):
    many = " ".join(map(str, range(10, 31)))
    large = client.get(TABLE, params=HOUSE | {"glazing": "double", "widths": many, "heights": many}).json()["cells"]
    small = client.get(TABLE, params=HOUSE | {"glazing": "double", "widths": 30, "heights": 30}).json()["cells"]
    assert (len(large), large[-1]["makeup"]) == (441, small[0]["makeup"])


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({}, {"glazing": "missing", "terrain": "missing", "building_height_m": "missing"}),
        (HOUSE | {"widths": "1"}, {"widths": "out_of_range"}),
        (HOUSE | {"heights": "x", "zone": "F"}, {"heights": "not_a_module_size", "zone": "conflict"}),
        (HOUSE | {"width_mm": 900}, {"width_mm": "extra_forbidden"}),
        (
            HOUSE | {"guard": "public", "sill_height_mm": 0, "widths": " ".join(map(str, range(6, 18)))},
            {"widths": "too_long", "heights": "too_long"},
        ),
        (HOUSE | {"format": "pdf"}, {"format": "invalid_choice"}),
    ],
)
def test_bad_input(client, query, expected):
    assert faults(client.get(TABLE, params=query)) == expected


def test_the_cards_table_sizes_both_sashes(client):
    conditions = {"glazing": "double", "outer_glazing": "single", "elevation_m": 20, "rounding": "card"}
    (cell,) = client.get("/api/v1/rt/module-table", params=conditions | {"widths": 18, "heights": 21}).json()["cells"]
    # The printed table's single glazing at 18M × 21M has the same opening as the outer sash.
    assert (cell["width_mm"], cell["outer_nominal_thickness_mm"]) == (1630, 5)
