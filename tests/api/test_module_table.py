import io

import openpyxl
import pytest

from tests.tools import DATA, faults

URL = "/api/v1/rt/module-table"
PRINTED = [line.split(",") for line in (DATA / "table-9.csv").read_text().splitlines()]


@pytest.mark.parametrize(("language", "separator"), [("en", ","), ("fi", ";"), ("sv", ";")])
def test_the_default_csv_is_the_printed_table(client, language, separator):
    content = client.get(URL, params={"format": "csv", "lang": language}).content
    assert content.startswith(b"\xef\xbb\xbf")
    rows = [line.split(separator) for line in content.decode("utf-8-sig").splitlines()]
    assert (rows[0][1:], rows[1:]) == (PRINTED[0][1:], PRINTED[1:])


def test_a_finnish_csv_has_decimal_commas(client):
    assert ";14,4\r\n" in client.get(URL, params={"format": "csv", "lang": "fi", "widths": "14.4"}).text


def test_the_workbook_holds_numbers(client):
    grid, sizes = openpyxl.load_workbook(io.BytesIO(client.get(URL, params={"format": "xlsx"}).content))
    assert [list(row) for row in grid.values][3:12] == [[int(cell) for cell in row] for row in PRINTED[1:]]
    assert list(sizes.values)[-1][:6] == pytest.approx((18, 21, 1630, 1930, 4.077, 5), abs=5e-4)


def test_a_unit_loses_100_mm_and_4m_is_narrow(client):
    [cell] = client.get(URL, params={"glazing": "double", "widths": "15", "heights": "4"}).json()["cells"]
    assert (cell["width_mm"], cell["height_mm"], cell["nominal_thickness_mm"]) == (1400, 300, 4)
    assert cell["required_thickness_mm"] == pytest.approx(1.138, abs=5e-4)


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("widths=2&heights=70", {"widths": "out_of_range", "heights": "out_of_range"}),
        ("widths=14.44&format=doc", {"widths": "not_a_module_size", "format": "invalid_choice"}),
        ("heights=" + "6," * 61, {"heights": "too_long"}),
        ("elevation_m=nan&glasing=double", {"elevation_m": "not_a_number", "glasing": "extra_forbidden"}),
        ("widths=6&widths=9", {"widths": "repeated_field"}),
    ],
)
def test_bad_parameters(client, query, expected):
    assert faults(client.get(f"{URL}?{query}")) == expected
