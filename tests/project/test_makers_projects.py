"""A maker's types and packages where they meet revisions, exports, offers and the module table."""

import pytest
from fastapi.testclient import TestClient

from app.main import create_app
from app.settings import Settings
from tests.tools import DATA

SITE = {"terrain": "III", "building_height_m": 15}
MSEA, MEKA = {"id": "F1", "type": "MSEA", "size": "12x12"}, {"id": "F2", "type": "MEKA", "size": "12x12"}
HALVED = MEKA | {"size": "18x12", "columns_mm": [900, 900]}


@pytest.fixture(scope="module")
def maker():
    with TestClient(create_app(Settings(stock=DATA / "stock-format-3.toml"))) as client:
        yield client


def lights_of(client, window):
    return client.post("/api/v1/windows?detail=false", json=SITE | window).json()["lights"]


def written(client, query, *windows):
    return client.post(f"/api/v1/projects?{query}", json={"defaults": SITE, "windows": windows}).content


def glass_of(lights):
    return [(light["verdict"], *(unit["package"] for unit in light["units"])) for light in lights]


def test_a_project_of_a_makers_types_is_its_revision_once_issued(maker):
    issued = written(maker, "format=project&issue=A", MSEA, MEKA)
    assert maker.post("/api/v1/projects", content=issued).json()["revision"] == "A"


def test_a_package_has_the_solar_control_and_the_cavities_that_are_asked_for(maker):
    assert glass_of(lights_of(maker, MEKA | {"coating": "Sun70"})) == [("ok", "3K-SUN")]
    assert glass_of(lights_of(maker, MSEA | {"coating": "Sun70"})) == [("wrong_glass",)]
    assert glass_of(lights_of(maker, MEKA | {"pattern": "?-16-?-16-?"})) == [("ok", "3K-QUIET")]


@pytest.mark.parametrize("package", ["2K-QUIET", "2K-BASIC"])
def test_a_pairs_figure_does_not_hold_for_one_sash(maker, package):
    assert glass_of(lights_of(maker, {"size": "12x12", "package": package, "min_rw_db": 45})) == [("wrong_glass",)]


@pytest.mark.parametrize(
    ("given", "would_do"),
    [
        ({"package": "2K-BASIC", "min_rw_db": 48}, "6 | 6-14Ar-LowE4"),
        ({"outer_package": "O-4", "min_rw_db": 48}, "6 | 6-14Ar-LowE4"),
        ({"package": "2K-BASIC", "min_rw_db": 60}, None),
        ({"type": "MSE", "outer_makeup": "4", "outside_glass": "toughened"}, "4T | 4-16Ar-LowE4"),
    ],
)
def test_what_would_do_is_named_where_only_one_sash_is_given(maker, given, would_do):
    """Only 2K-QUIET declares 48 dB, and only with an outer pane of 6 mm."""
    assert [(each["verdict"], each["would_do"]) for each in lights_of(maker, MSEA | given)] == [
        ("wrong_glass", would_do)
    ]


def test_lights_share_the_package_that_meets_the_demand_of_one(maker):
    window = HALVED | {"same_glass_per_type": True, "lights": [{"number": 2, "min_rw_db": 40}]}
    assert glass_of(lights_of(maker, window)) == [("ok", "3K-GUARD")] * 2


def test_the_module_table_has_no_glass_beyond_the_types_frames(maker):
    asked = SITE | {"type": "MSEA", "widths": "3 12 25", "heights": "12"}
    cells = maker.get("/api/v1/en16612/module-table", params=asked).json()["cells"]
    assert [(each["package"], each["makeup"]) for each in cells] == [(None, None), ("2K-BASIC", "4-16-4"), (None, None)]
    assert cells[0]["notices"][0]["code"] == "beyond_type_limit"


def test_an_offered_package_has_its_declared_figures(maker):
    project = written(maker, "format=project", MSEA | {"min_rw_db": 48})
    offer = b"id;makeup\nF1 inner;6-14Ar-LowE4\nF1 inner;4-16Ar-LowE4\nF1 inner;6-12Ar-LowE6\nF1 outer;6T\nF1 outer;4"
    lines = maker.post("/api/v1/offers", files={"project": project, "offer": offer}).json()["lines"]
    assert [each["verdict"] for each in lines] == ["ok", "wrong_glass", "needs_input", "ok", "wrong_glass"]


def test_an_offer_may_name_a_package_by_its_code(maker):
    project = written(maker, "format=project", MSEA | {"min_rw_db": 48}, MEKA)
    offer = b"Tunnus;Paketti;Kpl\nF1;2k-quiet;1\nF1;2K-BASIC;1\nF1;O-6T;1\nF1;2K-NONE;1\nF2;3K-SAFE;1\nF2 sis;2K-SAFE;1"
    lines = maker.post("/api/v1/offers", files={"project": project, "offer": offer}).json()["lines"]
    assert [(each["sash"], each["specification"], each["verdict"]) for each in lines] == [
        ("inner", "6-14Ar-LowE4", "ok"),
        ("inner", "4-16Ar-LowE4", "wrong_glass"),
        ("outer", "6T", "ok"),
        ("inner", None, "bad_input"),
        ("inner", "4T LowE-18Ar-4T-18Ar-LowE4T", "ok"),
        ("inner", "4T-16Ar-LowE4T", "wrong_glass"),
    ]


def test_an_offered_package_must_be_one_of_the_windows_type():
    door, offer = {"id": "D", "type": "IOA", "size": "10x21"}, b"id;Product\nD;3K-6\nD;3K-TURVA"
    with TestClient(create_app(Settings(stock=DATA / "makers-stock.toml"))) as client:
        files = {"project": written(client, "format=project", door), "offer": offer}
        lines = client.post("/api/v1/offers", files=files).json()["lines"]
    assert [[error["type"] for error in each["errors"]] for each in lines] == [["unknown_package"], []]


def test_lights_that_are_exported_each_by_itself_keep_their_packages_and_their_types_limits(maker):
    differing = HALVED | {"lights": [{"number": 2, "min_rw_db": 40}]}
    too_wide = MSEA | {"size": "27x12", "columns_mm": "9+9+9", "lights": [{"number": 1, "package": "2K-SAFE"}]}
    unmet = HALVED | {"id": "F3", "lights": [{"number": 2, "min_rw_db": 60}]}
    exported = written(maker, "format=csv", differing, too_wide, unmet)
    rows = maker.post("/api/v1/schedules", content=exported).json()["rows"]
    assert glass_of(rows[:2]) == [("ok", "3K-BASIC"), ("ok", "3K-GUARD")]
    assert rows[1]["notices"][0]["code"] == "demand_met"
    assert [each["verdict"] == "ok" for each in rows[2:]] == [False, False, False, True, False]


@pytest.mark.parametrize("words", [{"pattern": "4 satiini-16-?"}, {"kept_glass": "4 | 4 satiini-16Ar-XN4"}])
def test_a_package_has_the_product_words_that_are_asked_for(words):
    with TestClient(create_app(Settings(stock=DATA / "makers-stock.toml"))) as client:
        assert glass_of(lights_of(client, {"type": "MSEA-170", "size": "12x14"} | words)) == [
            ("ok", "U4", "2K-SATIINI")
        ]


def test_an_offer_without_the_orders_product_word_is_asked_about(maker):
    project = written(maker, "format=project", MSEA | {"type": "MSE", "pattern": "4 satiini-16-?"})
    offer = b"id;makeup\nF1 inner;4-16Ar-LowE4\nF1 inner;4 Satiini-16Ar TGI-LowE4"
    lines = maker.post("/api/v1/offers", files={"project": project, "offer": offer}).json()["lines"]
    assert [each["verdict"] for each in lines] == ["needs_input", "ok"]
    assert "“satiini”" in lines[0]["needs"][0]["message"]
