"""A project of any released format opens whole. The files were saved by the releases themselves."""

import json
from base64 import b64encode

import pytest

from tests.project.file.asking import SITE, answer, done, glass, project
from tests.tools import DATA, codes


def stored(name):
    return json.loads((DATA / f"project-format-{name}.json").read_bytes())


def saved(client, file, **options):
    return answer(client, file, format="project", **options)


def by_mark(file):
    return {each["id"]: each for each in file["windows"]}


def typed(windows):
    return [{name: each[name] for name in each.keys() - {"model", "faults", "type", "glass"}} for each in windows]


def issued_units(file):
    lights = (light for each in file["revisions"] for window in each["windows"] for light in window["glass"])
    units = (unit | unit.get("cut", unit.get("clear", {})) for light in lights for unit in light.get("units", ()))
    return [(unit["sash"], unit["specification"], unit["width_mm"], unit["height_mm"]) for unit in units]


@pytest.mark.parametrize("name", ["1-table", "1-model", "2"])
def test_no_window_edit_choice_or_revision_is_lost(client, name):
    file = stored(name)
    now = saved(client, file)
    assert (now["version"], "deducts_at_free_edges" in json.dumps(now)) == (2, False)
    assert typed(now["windows"]) == typed(file["windows"])
    assert [typed(each["windows"]) for each in now["revisions"]] == [
        typed(each["windows"]) for each in file["revisions"]
    ]
    family = {"interlayer_family": "0"} if file["version"] == 1 else {}
    assert (now["defaults"], now["source"].get("choices")) == (file["defaults"] | family, file["source"].get("choices"))
    assert issued_units(now) == issued_units(file)
    assert saved(client, now) == now
    assert typed(saved(client, now, building_height_m="21.5")["windows"]) == typed(file["windows"])


@pytest.mark.parametrize("name", ["1-table", "1-model", "2"])
def test_its_issued_glass_stays_and_nothing_is_ordered_anew(client, name):
    file = stored(name)
    issued = [
        [unit["specification"] for unit in light.get("units", [])]
        for window in file["revisions"][-1]["windows"]
        for light in window["glass"]
    ]
    rows = answer(client, file, accept_doubts="true", wall_above_m="0")["rows"]
    assert [[unit["specification"] for unit in row["units"]] for row in rows] == issued and any(issued)
    assert not any(row["changed"] for row in answer(client, file)["rows"])
    answered = answer(client, file)
    assert (sum(line["new"] for line in answered["order_lines"]), answered["cancelled_lines"]) == (0, [])


def test_the_words_that_format_1_passed_over_come_back_and_the_users_edits_stay(client):
    """The user has changed F3's count, F7's type and F10's fall, deleted F9 and added U1."""
    windows = by_mark(saved(client, stored("1-words")))
    assert [*windows] == [*by_mark(stored("1-words"))]
    assert (windows["F2"]["type"], windows["F8"]["type"]) == ("MSE turvalasi", "Tuuletusluukku")
    assert (windows["F3"]["min_rw_db"], windows["F3"]["quantity"], "notes" in windows["F3"]) == ("42", 7, False)
    assert (windows["F5"]["glazing"], windows["F5"]["notes"]) == ("triple", {"Huom": "etelä"})
    assert (windows["F6"]["fall_height_m"], windows["F10"]["fall_height_m"]) == ("6", "0")
    assert (windows["F7"]["type"], windows["F7"]["notes"]) == ("MS2E", {"Tyyppi": "MSE karkaistu"})
    rows = answer(client, stored("1-words"))["rows"]
    assert {row["id"] for row in rows if row["verdict"] != "ok"} == {"F2", "F3", "F4", "F7"}


def test_what_todays_reader_adds_is_not_taken_for_an_edit(client):
    new = (
        "Tunnus;Tyyppi;Koko;Kpl;Alareuna lattiasta (mm);Lasitus;Rw (dB);g-arvo;Fall;Huom\n"
        "F2;MS2E;12x14;4;900;;;;;\nF3;MSE-A;9x12;6;900;;45;;;\nF5;MEK;9x12;2;900;2K;;;;länsi\n"
        "F7;MSE karkaistu;6x12;5;900;;;;;\nF10;MEK;12x20;3;200;3K;;;6;\n"
    )
    merged = done(client, "merge", stored("1-words"), new)
    windows = by_mark(merged["project"])
    assert ("<fieldset" in merged["html"], [*windows]) == (False, ["F2", "F3", "F5", "F7", "F10", "U1"])
    assert (windows["F2"]["type"], windows["F3"]["min_rw_db"], windows["F5"]["glazing"]) == ("MS2E", "45", "double")


def test_its_revision_is_read_anew_with_it(client):
    now = saved(client, stored("1-words"))
    [revision] = now["revisions"]
    assert [{name: each[name] for name in each.keys() - {"glass"}} for each in revision["windows"]] == [
        {name: each[name] for name in each.keys() - {"notes"}} for each in now["windows"]
    ]


def test_choices_and_doubts_that_no_longer_exist_are_dropped(client):
    file = stored("1-table")
    source, gone = file["source"], {"assume.colour": "red", "assume.rows": "sideways", "column.10": "colour"}
    source["choices"] |= gone
    source["read_with"]["choices"] |= gone
    source["doubts"].append({"assumed": {}, "settlements": [{"label": {}, "options": {"assume.colour": "red"}}]})
    assert saved(client, file) == saved(client, stored("1-table"))


def test_one_whose_source_can_no_longer_be_read_keeps_its_windows_and_its_doubts(client):
    file = stored("1-table")
    file["source"]["table"] = "AAAA"
    assert saved(client, file)["windows"] == file["windows"]
    assert "doubtful_reading" in codes(answer(client, file))


def test_columns_that_would_now_be_read_as_the_same_thing_keep_their_roles(client):
    settings = {"method": "en16612", "defaults": SITE, "choices": {}}
    columns = [("Koko", "size"), ("Putoamiskorkeus (m)", "fall_height_m"), ("Fall", None), ("Tyyppi", "type")]
    table = ";".join(heading for heading, _ in columns) + "\n12x12;3;4;MSE turvalasi\n"
    source = {"table": b64encode(table.encode()).decode(), "read_with": settings}
    source["columns"] = [{"heading": heading, "role": role} for heading, role in columns]
    window = {"line": 2, "size": "12x12", "fall_height_m": "3", "type": "MSE", "notes": {"Fall": "4"}}
    now = saved(client, project(window) | {"version": 1, "source": source}, building_height_m="9")
    assert (now["windows"], "problems" in now["source"]) == ([window | {"type": "MSE turvalasi"}], False)


def test_no_frame_is_deducted_at_a_free_edge(client):
    window = {"size": "10x12", "glazing": "single", "supports": "top_bottom"}
    file = stored("1-table") | {"source": None, "revisions": [], "windows": [window]}
    assert answer(client, file)["rows"][0]["input"]["width_mm"] == 1000


def test_a_dash_keeps_the_meaning_that_it_had(client):
    """Its glass by the default of that time is C's in release-5/corrected-en.csv."""
    window = {"size": "6x12", "glazing": "triple"} | dict.fromkeys(("prefer", "small_unit_rule", "coating", "gas"), "-")
    assert glass(answer(client, project(window) | {"version": 1})) == [(None, "4T-16-4T-16-4T")]
    assert glass(answer(client, project(window) | {"version": 2})) == [(None, "5-16-4-16-4T")]


def test_a_size_that_a_name_did_not_hold_is_not_calculated_as_its_stand_in(client):
    """Format 1 kept 1000 × 1000 mm for the line `D;MSE iso;1`."""
    file = stored("1-size-in-a-name")
    [row] = [row for row in answer(client, file)["rows"] if row["id"] == "D"]
    assert (row["verdict"], [each["type"] for each in row["errors"]]) == ("bad_input", ["not_a_size"])
    assert row["input"]["size"] == "MSE iso"
