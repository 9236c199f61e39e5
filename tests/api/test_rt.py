import pytest

from tests.tools import codes, faults

URL = "/api/v1/rt/thickness"
WINDOW = {"width_mm": 2000, "height_mm": 1000, "elevation_m": 35, "glazing": "single"}


def test_worked_example(client):
    """Kauhanen 1981, figure 8."""
    answer = client.post(URL, json=WINDOW).json()
    expected = {"curve": "III", "pressure_kpa": 0.848, "area_m2": 2, "side_ratio": 0.5, "total_load_kn": 1.696}
    expected |= {"required_thickness_mm": 3.878, "nominal_thickness_mm": 5}
    assert {field: answer[field] for field in expected} == pytest.approx(expected, abs=5e-4)
    assert answer["plate"] == pytest.approx(
        {"thickness_mm": 4.5, "stress_mpa": 18.03, "deflection_mm": 11.29}, rel=2e-3
    )
    assert answer["notices"] == []
    assert "steps" not in answer


def test_steps_on_request(client):
    steps = {step["symbol"]: step for step in client.post(f"{URL}?steps=true", json=WINDOW).json()["steps"]}
    assert (steps["q"]["formula"], steps["q"]["substituted"]) == ("c · (h/10)^0.2", "0.66 · (35/10)^0.2")
    assert steps["t"]["value"] == pytest.approx(3.878, abs=5e-4)
    assert (steps["t"]["unit"], steps["t"]["source"]) == ("mm", "Kauhanen 1981, eq. 3")


def test_beyond_the_card_is_an_answer(client):
    answer = client.post(URL, json=WINDOW | {"width_mm": 4000, "height_mm": 2000}).json()
    assert (answer["nominal_thickness_mm"], codes(answer)) == (None, ["beyond_card"])


def test_all_bad_fields_come_at_once(client):
    body = '{"width_mm": NaN, "height_mm": true, "elevation_m": -Infinity, "glazing": [1], "exposre": "coastal"}'
    assert faults(client.post(URL, content=body)) == {
        "width_mm": "not_a_number",
        "height_mm": "not_a_number",
        "elevation_m": "not_a_number",
        "glazing": "invalid_choice",
        "exposre": "extra_forbidden",
    }


@pytest.mark.parametrize("body", [b"", b"{", b"[]", b"null", b"\xff\xfe", b'{"\\ud800": 1}', b"[" * 60_000])
def test_a_body_that_is_no_json_object_is_refused(client, body):
    assert list(faults(client.post(URL, content=body))) == ["body"]


def test_a_field_put_in_the_query_is_not_ignored(client):
    response = client.post(f"{URL}?rounding=card&steps=maybe", json=WINDOW)
    assert faults(response) == {"rounding": "extra_forbidden", "steps": "bool_parsing"}


def test_body_limit(client):
    response = client.post(URL, content=b" " * (64 * 1024 + 1))
    assert (response.status_code, response.json()["detail"][0]["type"]) == (413, "too_large")


@pytest.mark.parametrize(
    ("query", "accept", "message"),
    [
        ("", "", "Width: This looks like metres. Write “1.2 m” or “1200”."),
        ("", "sv-FI,en;q=0.5", "Bredd: Det här ser ut som meter. Skriv ”1,2 m” eller ”1200”."),
        ("?lang=fi", "sv", "Leveys: Tämä näyttää metreiltä. Kirjoita ”1,2 m” tai ”1200”."),
    ],
)
def test_messages_follow_the_language(client, query, accept, message):
    response = client.post(URL + query, json=WINDOW | {"width_mm": 1.2}, headers={"Accept-Language": accept})
    assert response.json() == {"detail": [{"loc": ["body", "width_mm"], "type": "looks_like_metres", "msg": message}]}


@pytest.mark.parametrize(("path", "status"), [("/api/v1/nothing", 404), (URL, 405)])
def test_other_errors_have_the_same_shape(client, path, status):
    response = client.get(path)
    assert (response.status_code, set(response.json()["detail"][0])) == (status, {"loc", "type", "msg"})
