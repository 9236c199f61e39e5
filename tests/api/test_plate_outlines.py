"""Free edges, shapes, line loads and point loads, through /plate, /unit and their page."""

from xml.etree import ElementTree

import pytest

from app.checkpoints import watched_by
from app.glass.steps import unit_steps
from app.glass.unit import UnitQuestion, analyse_unit
from app.plate.response import stress_field
from tests.tools import assert_steps_add_up, codes, faults, text_of

PLATE = {"width_mm": 1200, "height_mm": 2100, "thickness_mm": 6, "pressure_kpa": 0}
UNIT = {"width_mm": 1200, "height_mm": 2100, "makeup": "4-16-6"}
LINE = {"line_load_kn_m": -0.75, "line_y_mm": 1100}
POINT = {"point_load_kn": 0.45, "point_x_mm": 500, "point_y_mm": 875}
GABLE = {"shape": "gable", "low_side_mm": 1500}
EVERY_KIND = [
    UNIT | LINE | POINT | {"makeup": "4-16-44.2", "outside_kpa": 0.5, "shear_transfer": 0.3},
    UNIT | GABLE | {"isochore_kpa": -12.5},
    UNIT | {"makeup": "55.2", "supports": "top_free", "outside_kpa": -1, "analysis": "linear"},
    UNIT | LINE | {"makeup": "12", "supports": "top_bottom"},
    UNIT | {"shape": "circle", "height_mm": 1200, "outside_kpa": 1},
    UNIT | LINE | {"shape": "arch", "low_side_mm": 1700},
]


def test_a_line_load_on_a_unit(client):
    """The first two rows of guard-unit-cases.csv."""
    panes = client.post("/api/v1/unit", json=UNIT | LINE).json()["panes"]
    found = [pane[field] for pane in panes for field in ("load_kpa", "stress_mpa", "deflection_mm")]
    assert found == pytest.approx([-0.118, 5.105, -4.943, 0.118, 15.515, -6.509], rel=0.01)


def test_a_point_load_at_a_free_edge_peaks_there(client):
    """The last row of edge-cases.csv."""
    body = PLATE | POINT | {"width_mm": 1000, "height_mm": 900, "thickness_mm": 8, "supports": "left_right"}
    answer = client.post("/api/v1/plate", json=body).json()
    assert (answer["stress_mpa"], answer["deflection_mm"]) == pytest.approx((37.499, 7.358), rel=0.01)
    assert codes(answer) == ["fixings_not_covered"]
    shown = text_of(client.get("/plate", params=body).text, "deflection")
    assert shown == f"{answer['deflection_mm']:.1f} mm".replace(".", ",")


@pytest.mark.parametrize(
    ("supports", "peaks_mm"), [("top_free", [(600, 1000)]), ("top_bottom", [(0, 500), (1200, 500)])]
)
def test_the_field_peaks_in_the_middle_of_a_free_edge(supports, peaks_mm):
    question = UnitQuestion(width_mm=1200, height_mm=1000, makeup="8", supports=supports, outside_kpa=0.3)
    field = stress_field(analyse_unit(question).panes[0].stressed)
    assert field.peak_at_mm in [pytest.approx(at, abs=1) for at in peaks_mm]
    assert field.shares.max() == pytest.approx(1, abs=0.005)


def test_a_line_and_a_point_add_up_in_linear_theory(client):
    def volume(loads):
        return client.post("/api/v1/plate", json=PLATE | loads | {"analysis": "linear"}).json()["volume_litres"]

    assert volume(LINE | POINT) == pytest.approx(volume(LINE) + volume(POINT), rel=1e-3)


@pytest.mark.parametrize("shape", ["trapezoid", "gable", "arch"])
def test_a_shape_with_equal_sides_is_the_rectangle(client, shape):
    body = UNIT | {"outside_kpa": 1, "isochore_kpa": -5}
    shaped = client.post("/api/v1/unit", json=body | {"shape": shape, "low_side_mm": 2100}).json()
    assert shaped == client.post("/api/v1/unit", json=body).json()


def test_a_shape_under_a_line_load_says_that_its_rectangle_stood_in(client):
    answer = client.post("/api/v1/plate", json=PLATE | GABLE | LINE).json()
    assert codes(answer) == ["enclosing_rectangle"]
    assert answer["stress_mpa"] == client.post("/api/v1/plate", json=PLATE | LINE).json()["stress_mpa"]


@pytest.mark.parametrize("body", EVERY_KIND)
def test_the_steps_add_up_and_the_page_draws_it(client, body):
    steps = unit_steps(analyse_unit(UnitQuestion(**body)))
    assert_steps_add_up([step for step in steps if step.symbol != "p_iso"])
    for balance in (step for step in steps if step.symbol == "p_iso"):
        assert eval(balance.formula, dict(balance.values)) == pytest.approx(balance.value, abs=1e-3)
    page = client.get("/plate", params=body | {"lang": "en"}).text
    figures = [
        ElementTree.fromstring(part[part.index("<svg") : part.index("</svg>") + 6])
        for part in page.split("<figure")[1:]
    ]
    assert [figure.get("aria-label").split()[0] for figure in figures] == [
        "Stress" + "." * ("-" not in body["makeup"]),
        "Load",
        "The",
    ]
    assert "nan" not in page.lower().replace("resonan", "")


@pytest.mark.parametrize(
    ("route", "body", "named", "code"),
    [
        ("plate", LINE | {"line_y_mm": 2101}, "line_y_mm height_mm", "conflict"),
        ("unit", POINT | {"point_x_mm": 1300}, "point_x_mm width_mm", "conflict"),
        ("plate", POINT | {"point_y_mm": 2090}, "point_y_mm height_mm", "conflict"),
        ("plate", POINT | GABLE | {"point_x_mm": 100, "point_y_mm": 1900}, "point_x_mm point_y_mm shape", "conflict"),
        ("plate", LINE | {"line_y_mm": -1}, "line_y_mm", "out_of_range"),
        ("plate", {"line_load_kn_m": 1}, "line_y_mm", "missing"),
        ("plate", {"point_load_kn": 1}, "point_x_mm point_y_mm", "missing"),
        ("plate", {"line_y_mm": 900}, "line_load_kn_m", "missing"),
        ("unit", {"supports": "top_free"}, "supports makeup", "conflict"),
        ("plate", GABLE | {"supports": "top_free"}, "supports shape", "conflict"),
        ("plate", GABLE | {"low_side_mm": 2200}, "low_side_mm height_mm", "conflict"),
        ("unit", {"shape": "arch", "low_side_mm": 100}, "low_side_mm height_mm width_mm", "conflict"),
        ("unit", {"shape": "circle"}, "height_mm width_mm shape", "conflict"),
        ("plate", {"shape": "trapezoid"}, "low_side_mm", "missing"),
        ("plate", {"shape": "other"}, "shape", "invalid_choice"),
        ("plate", {"supports": "top_bottom", "pressure_kpa": 5}, "body", "beyond_plate_range"),
        ("plate", LINE | {"thickness_mm": 1}, "body", "beyond_plate_range"),
        ("plate", LINE | {"thickness_mm": 1, "analysis": "linear"}, "body", "beyond_plate_range"),
        ("plate", GABLE | {"thickness_mm": 2, "pressure_kpa": 5}, "body", "beyond_plate_range"),
        (
            "unit",
            {"makeup": "12-6-4", "point_load_kn": -1} | {"point_x_mm": 600, "point_y_mm": 900},
            "body",
            "panes_touch",
        ),
    ],
)
def test_what_cannot_be_solved_is_refused_by_name(client, route, body, named, code):
    body = {"plate": PLATE, "unit": UNIT}[route] | body
    assert faults(client.post(f"/api/v1/{route}", json=body)) == dict.fromkeys(named.split(), code)
    assert "No result yet" in client.get("/plate", params=body | {"lang": "en"}).text


def test_a_hidden_low_side_is_ignored_by_the_page(client):
    plain = PLATE | {"pressure_kpa": 1}
    with_idle = client.get("/plate", params=plain | {"shape": "rectangle", "low_side_mm": 500}).text
    assert text_of(with_idle, "stress") == text_of(client.get("/plate", params=plain).text, "stress")


def test_only_a_solve_is_announced_as_slow_work():
    """The server keeps such work off its event loop. No other test has this width, so no cache has it."""

    def is_slow(extra):
        heard = []
        with watched_by(heard.append):
            analyse_unit(UnitQuestion(**UNIT | {"width_mm": 1203.7, "makeup": "6", "outside_kpa": 1} | extra))
        return any(heard)

    assert [is_slow(extra) for extra in ({}, {"supports": "top_free"}, GABLE, POINT, GABLE | {"low_side_mm": 25})] == [
        False,
        False,
        False,
        True,
        True,
    ]
