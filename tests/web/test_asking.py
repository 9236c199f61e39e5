"""An answer that needs input asks for it first, and shows its glass as provisional."""

import re
import subprocess

import pytest

from tests.tools import faults, program, text_of, value_of

FORM = {"wind_from": "site", "terrain": "II", "building_height_m": "9", "glazing": "double", "lang": "en"}
SHORT = FORM | {"width_mm": "900", "height_mm": "1200"}
TALL = SHORT | {"height_mm": "2000"}
ROOF = SHORT | {"use": "roof", "ground_snow_kpa": "2"}


def page_of(client, query):
    return client.get("/en16612", params=query).text


def asked(page):
    return re.findall(r'name="answer\.(\w+)"', page)


def verdict(page, of="verdict"):
    return re.search(rf'id="{of}" data-verdict="(\w+)"', page)[1]


def is_shown(page, part):
    return " hidden" not in re.search(rf'<\w+ [^>]*id="{part}"[^>]*>', page)[0]


def test_the_fresh_page_is_ok_and_says_beside_the_glass_what_it_took_the_sill_to_be(client):
    page = page_of(client, {"lang": "en"})
    assert (verdict(page), asked(page), is_shown(page, "needs"), is_shown(page, "fall")) == ("ok", [], False, False)
    assert page.count('data-notice="sill_assumed"') == page.count('class="granted" data-notice="sill_assumed"') == 1


@pytest.mark.parametrize("door", [{"use": "door"}, {"size": "18x21", "columns_mm": "9+9", "door_lights": "1"}], ids=str)
def test_a_door_says_once_that_it_has_no_fall_and_shows_the_field(client, door):
    page = page_of(client, (FORM if "size" in door else TALL) | door)
    assert (verdict(page), is_shown(page, "fall")) == ("ok", True)
    assert page.count('data-notice="no_fall_assumed"') == page.count('"granted" data-notice="no_fall_assumed"') == 1


@pytest.mark.parametrize(
    ("window", "fields", "answers"),
    [
        (TALL, ["sill_height_mm"], {"sill_height_mm": "800"}),
        (TALL | {"makeup": "6-16-6"}, ["sill_height_mm"], {"sill_height_mm": "800"}),
        (FORM | {"size": "12x21", "rows_mm": "9+12"}, ["sill_height_mm"], {"sill_height_mm": "800"}),
        (SHORT | {"sill_height_mm": "200"}, ["fall_height_m", "behind_railing"], {"fall_height_m": "0"}),
        (SHORT | {"use": "low_window"}, ["fall_height_m", "behind_railing"], {"behind_railing": "true"}),
        (ROOF, ["wall_above_m"], {"wall_above_m": "0"}),
        (ROOF | {"wall_above_m": "2"}, ["sliding_snow"], {"sliding_snow": "false"}),
        (ROOF | {"wall_above_m": "2", "sliding_snow": "true"}, ["snow_shape_factor"], {"snow_shape_factor": "2,5"}),
        (
            ROOF | {"surface": "monopitch_roof", "pitch_deg": "80", "height_mm": "2000"},
            ["sill_height_mm"],
            {"sill_height_mm": "800"},
        ),
        (
            ROOF | {"wall_above_m": "0", "canopy": "true"},
            ["wind_pressure_kpa", "wind_suction_kpa"],
            {"wind_pressure_kpa": "1", "wind_suction_kpa": "1,5"},
        ),
        (
            SHORT | {"use": "railing", "supports": "four", "max_g": "0,4"},
            ["left_to_supplier"],
            {"left_to_supplier": "1"},
        ),
        (SHORT | {"min_rw_db": "42", "must_also": "P4A"}, ["left_to_supplier"], {"left_to_supplier": "true"}),
    ],
)
def test_what_is_needed_is_asked_first_and_its_answer_makes_the_glass_ok(client, window, fields, answers):
    page = page_of(client, window)
    assert (verdict(page), asked(page)) == ("needs_input", fields)
    assert text_of(page, "needs-title") == "Needed before the glass can be ordered"
    assert page.index('id="needs"') < page.index('id="verdict-makeup"')
    assert "Provisional" in text_of(page, "verdict") and "✓" not in page

    sent = dict.fromkeys(answers, "") | {f"answer.{name}": text for name, text in answers.items()}
    page = page_of(client, window | sent)
    assert (verdict(page), asked(page)) == ("ok", [])
    assert "answer." not in page


@pytest.mark.parametrize("path", ["/en16612", "/module-table", "/report/en16612.pdf"])
@pytest.mark.parametrize("left_out", ["terrain", "building_height_m", "glazing"])
def test_a_field_that_a_link_leaves_out_is_asked_for_and_never_the_examples(client, path, left_out):
    whole = SHORT if "table" not in path else FORM | {"method": "en16612", "widths": "9", "heights": "9"}
    link = {name: text for name, text in whole.items() if name not in (left_out, "wind_from")}
    response = client.get(path, params=link)
    if path.endswith(".pdf"):
        assert faults(response) == {left_out: "missing"}
        assert asked(client.get(path, params=link, headers={"Accept": "text/html"}).text) == [left_out]
        return
    page = response.text
    assert (asked(page), text_of(page, "needs-title")) == ([left_out], "Give this, and the glass follows")
    assert not any(each in page for each in ("✓", "4-16-4<", "aria-invalid", 'class="panel problems"'))
    assert "4-16-4<" in client.get(path, params=link | {f"answer.{left_out}": whole[left_out]}).text


def test_the_cards_height_is_named_until_it_is_changed(client):
    form = SHORT | {"carried": "9"}
    assert 'data-notice="carried_over"' in page_of(client, form)
    assert 'data-notice="carried_over"' not in page_of(client, form | {"building_height_m": "12"})


def test_a_makeup_overrules_the_glazing_only_on_the_form_which_strikes_it_through(client):
    window = {name: text for name, text in SHORT.items() if name not in ("wind_from", "lang")} | {"makeup": "6"}
    assert faults(client.post("/api/v1/windows", json=window)) == {"makeup": "conflict"}
    assert "another number of panes" in text_of(page_of(client, window | {"lang": "en"}), "makeup-error")
    assert text_of(page_of(client, window | {"wind_from": "site"}), "verdict-makeup") == "6"


def test_a_bad_answer_stands_in_the_form_with_its_fault(client):
    page = page_of(client, TALL | {"sill_height_mm": "", "answer.sill_height_mm": "<b>"})
    assert value_of(page, "sill_height_mm") == "<b>"
    assert "not a number" in text_of(page, "sill_height_mm-error")


@pytest.mark.parametrize(
    ("more", "shown"),
    [
        ({"sill_height_mm": "699"}, True),
        ({"sill_height_mm": "700"}, False),
        ({"sill_height_mm": "900", "fall_height_m": "3"}, True),
        ({"sill_height_mm": "900", "use": "by_stairs"}, True),
    ],
)
def test_the_fall_shows_when_the_sill_is_low_or_it_holds_a_value(client, more, shown):
    assert is_shown(page_of(client, SHORT | more), "fall") is shown


@pytest.mark.parametrize("path", ["/en16612", "/module-table?method=en16612"])
def test_the_form_has_each_new_field_once(client, path):
    page = client.get(path).text
    demands = ("min_rw_db", "min_rw_ctr_db", "max_g", "max_ug_w_m2k", "must_also", "left_to_supplier")
    for name in ("sill_height_mm", "fall_height_m", "wall_above_m", "sliding_snow", "canopy", *demands):
        assert page.count(f' name="{name}"') == 1, name


@pytest.mark.parametrize("supports", ["foot", "clamps", "bolts"])
def test_fixings_can_be_chosen_and_get_no_figures_in_a_window(client, supports):
    page = page_of(client, SHORT | {"use": "window", "glazing": "single", "supports": supports})
    assert (verdict(page), f'value="{supports}" checked' in page) == ("not_covered", True)


def test_glass_on_bolts_gets_no_figures_under_given_loads_either(client):
    plate = client.get("/plate", params={"supports": "bolts", "lang": "en"}).text
    assert (text_of(plate, "stress"), "cannot be calculated" in text_of(plate, "supports-error")) == (None, True)


@pytest.mark.parametrize("window", [TALL, FORM | {"size": "12x21", "rows_mm": "9+12"}], ids=["whole", "divided"])
def test_the_report_begins_with_what_is_needed(client, window):
    def read(query):
        pdf = client.get("/report/en16612.pdf", params=query).content
        return subprocess.run(
            [program("pdftotext"), "-", "-"], input=pdf, capture_output=True, check=True
        ).stdout.decode()

    text = read(window)
    assert text.index("Needed before") < text.index("lower edge above the floor") < text.index("Provisional: not yet")
    assert "Passes ·" not in text
    assert "Provisional" not in read(window | {"answer.sill_height_mm": "800"})
