import html
import re

import pytest
from fastapi.testclient import TestClient
from hypothesis import given, settings
from hypothesis import strategies as st

from app.main import create_app
from app.settings import Settings
from tests.tools import text_of, value_of

WINDOW = {"width_mm": "1200", "height_mm": "1500", "elevation_m": "12.5", "glazing": "single", "lang": "en"}


def result(client, **query):
    page = client.get("/", params=query).text
    assert text_of(page, "nominal")
    # The report's link carries the values as they were typed.
    return re.sub('href="/report[^"]*"', "", page[page.index('id="result"') :])


def test_opens_in_finnish_with_a_window_calculated(client):
    page = client.get("/").text
    assert '<html lang="fi">' in page
    assert text_of(page, "nominal") == "5 mm"
    assert "3,878 mm" in page


@pytest.mark.parametrize(
    ("field", "typed"),
    [
        *(("width_mm", typed) for typed in (" 1 200 ", "1\u00a0200", "1\u202f200", "1200,0", "1200 mm", "120 cm")),
        *(("width_mm", typed) for typed in ("1,2 m", "1.2m")),
        *(("elevation_m", typed) for typed in ("12,5", "12,5 m", "+12,5")),
        ("glazing", "Yksinkertainen"),
    ],
)
def test_typed_values_give_the_clean_result(client, field, typed):
    assert result(client, **WINDOW | {field: typed}) == result(client, **WINDOW)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        *((typed, "This looks like metres. Write “1.2 m” or “1200”.") for typed in ("1,2", "1.2")),
        *((typed, "can mean 1200 or 1.2") for typed in ("1,200", "1.200")),
        *((typed, "from 50 to 6000 mm") for typed in ("0", "-5", "−5", "1e999")),
        *((typed, "is not a number") for typed in ("nan", "inf", "abc", '"><script>{x}')),
        ("", "Give a value."),
    ],
)
def test_a_bad_width_gets_its_message_and_nothing_is_lost(client, typed, message):
    page = client.get("/", params=WINDOW | {"width_mm": typed, "elevation_m": "12,5 m"}).text
    assert message in text_of(page, "width_mm-error")
    assert [value_of(page, field) for field in ("width_mm", "height_mm", "elevation_m")] == [typed, "1500", "12,5 m"]
    assert text_of(page, "nominal") is None
    assert "<script>" not in page


@pytest.mark.parametrize("typed", ["12x14", "12 × 14", "12X14", "12*14", "12Mx14M", "M12x14"])
def test_module_sizes(client, typed):
    shared = {"elevation_m": "20", "glazing": "single"}
    page = result(client, size=typed, **shared)
    assert page == result(client, size="12x14", **shared)
    clear = result(client, width_mm=1030, height_mm=1230, **shared)
    assert page.split('class="steps"')[1] == clear.split('class="steps"')[1]


@pytest.mark.parametrize(
    "query", [{"size": "12"}, {"size": "1200x1400"}, {"size": "2x14"}, {"size": "12x14", "width_mm": "900"}]
)
def test_bad_module_sizes(client, query):
    page = client.get("/", params=query | {"elevation_m": "20", "glazing": "single"}).text
    assert text_of(page, "size-error")
    assert text_of(page, "nominal") is None


@pytest.mark.parametrize("elevation", [0, 1])
def test_low_windows_get_the_pressure_of_3_m_on_every_path(client, elevation):
    """By hand: 0.66 · 0.3^0.2 = 0.5188, and t = 4.077 · (3/20)^0.1 = 3.372 for 18M × 21M."""
    window = {"width_mm": 1630, "height_mm": 1930, "elevation_m": elevation, "glazing": "single"}
    assert "0.5188 kN/m²" in result(client, **window, lang="en")
    assert client.post("/api/v1/rt/thickness", json=window).json()["pressure_kpa"] == pytest.approx(0.5188, abs=5e-5)
    cells = client.get("/api/v1/rt/module-table", params={"elevation_m": elevation}).json()["cells"]
    assert cells[-1]["required_thickness_mm"] == pytest.approx(3.372, abs=1e-3)


def test_a_partial_link_says_what_was_filled_in(client):
    assert "only example values: Height above ground, Glazing." in result(client, size="12x14", lang="en")


def test_a_misspelt_field_gives_no_result(client):
    page = client.get("/", params=WINDOW | {"exposre": "coastal"}).text
    assert "exposre: There is no such field." in page
    assert text_of(page, "nominal") is None


@settings(max_examples=40)
@given(
    st.fixed_dictionaries(
        {
            "widths": st.integers(25, 600).map(lambda tenths: tenths / 10),
            "heights": st.integers(3, 40),
            "elevation_m": st.integers(0, 200_000).map(lambda mm: mm / 1000),
            "glazing": st.sampled_from(["single", "double", "triple"]),
            "exposure": st.sampled_from(["normal", "coastal"]),
            "rounding": st.sampled_from(["strict", "card"]),
        }
    )
)
def test_form_api_and_table_agree(client, query):
    [cell] = client.get("/api/v1/rt/module-table", params=query).json()["cells"]
    window = {field: value for field, value in query.items() if field not in ("widths", "heights")}
    window |= {"width_mm": cell["width_mm"], "height_mm": cell["height_mm"]}
    answer = client.post("/api/v1/rt/thickness", json=window).json()
    for field in ("required_thickness_mm", "nominal_thickness_mm", "notices"):
        assert answer[field] == cell[field]

    table = client.get("/module-table", params=query | {"lang": "en"}).text
    page = client.get(html.unescape(re.search('<td[^>]*><a href="([^"]+)"', table)[1])).text
    nominal = answer["nominal_thickness_mm"]
    assert text_of(page, "nominal") == (f"{nominal} mm" if nominal else "Beyond the card")
    assert f"t = {answer['required_thickness_mm']:.2f} mm" in page


@pytest.mark.parametrize("forwarded_prefix", ["", "/lasi"], ids=["proxy strips the prefix", "proxy keeps it"])
def test_every_link_works_under_a_sub_path(forwarded_prefix):
    with TestClient(create_app(Settings(root_path="lasi/"))) as client:
        every_link = set()
        for path in ("/", "/module-table", "/plate", "/en16612", "/schedule", "/stock", "/guide", "/docs"):
            page = client.get(forwarded_prefix + path).text
            links = set(re.findall(r'(?:href|src|action|data-openapi)="([^"#]+)["#]', page))
            assert len(links) > 3
            every_link |= links
        for link in map(html.unescape, every_link):
            assert link.startswith("/lasi/")
            assert client.get(forwarded_prefix + link.removeprefix("/lasi")).status_code == 200, link
        assert client.get(forwarded_prefix + "/openapi.json").json()["servers"] == [{"url": "/lasi"}]
