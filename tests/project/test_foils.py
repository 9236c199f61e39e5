"""A laminate's foil through a project: where it comes from, that two are never mixed up, and what the order says."""

import json

import pytest

from app.en16612.questions import read_either
from app.en16612.rules.foils import foils_of
from app.en16612.sash import sashes_of
from app.glass.stock_file import own_stock
from app.inputs.problems import Refusal
from app.locales.translator import translator
from app.project.calculate import calculate
from app.project.fields import Method
from app.project.makers_stock import read_stock
from app.project.project import Project, StatedLight, Window
from tests.project.file.asking import PROJECTS, SCHEDULES, SITE, answer, asked, edited, glass, project
from tests.project.offers import checked

CHECK = "/api/v1/en16612/check"
PANE = {"width_mm": 1000, "height_mm": 1200, "sill_height_mm": 900}
LAMINATE = PANE | {"glazing": "single", "inside_glass": "laminated"}
SOUND = {"min_rw_db": 38, "left_to_supplier": True}
ORDINARY = "Foil: ordinary PVB, not acoustic."


def windows(*values):
    return [PANE | {"id": f"W{number}"} | each for number, each in enumerate(values, 1)]


def lights_of(*values, stock=None, lights=(), same=False, **defaults):
    stated = [Window(PANE | each, line, "W", lights=lights) for line, each in enumerate(values, 1)]
    return calculate(Project(Method.EN16612, SITE | defaults, stated, same), stock or own_stock()).lights


def foil_of(light):
    """Its family if it has one, and else its inner sash's foils."""
    family, sash = light.question.interlayer_family, sashes_of(light.question)[0]
    return "/".join(foils_of(sash, None)) if family is None else family


def foils_ordered(answered):
    return {
        mark: " ".join(each["message"] for each in line["requirements"] if each["code"] == "interlayer")
        for line in answered["order_lines"]
        for mark in line["ids"]
    }


@pytest.mark.parametrize(
    ("values", "foils"),
    [
        ({"makeup": "44.2"}, "pvb"),
        ({"makeup": "44.2", "interlayer": "SentryGlas"}, "ionoplast"),
        ({"makeup": "44.2 PVB-16-44.2", "interlayer": "jäykkä"}, "pvb/stiff_pvb"),
        ({"pattern": "44.2 Silence-16-?"}, "acoustic/pvb"),
        ({"makeup": "44.2 SGP-16-44.2"} | SOUND, "ionoplast/acoustic"),
        ({"makeup": "44.2", "interlayer": "pvb"} | SOUND, "pvb"),
        ({"makeup": "44.2", "must_also": "ääneneristys hyvä", "left_to_supplier": True}, "acoustic"),
        ({"makeup": "44.2", "must_also": "P4A", "left_to_supplier": True}, "pvb"),
    ],
)
def test_a_laminates_own_words_come_before_the_field_and_that_before_the_default(values, foils):
    assert foil_of(lights_of(values)[0]) == foils


@pytest.mark.parametrize(
    ("values", "fields"),
    [
        ({"makeup": "44.2", "interlayer": "pvb", "interlayer_family": 0}, ["interlayer", "interlayer_family"]),
        ({"makeup": "44.2 SGP | 4-16-4", "outer_makeup": "44.2"}, ["makeup", "outer_makeup"]),
    ],
)
def test_two_ways_of_saying_one_foil_are_a_conflict(values, fields):
    with pytest.raises(Refusal) as refused:
        read_either(PANE | SITE | values)
    assert [(each.field, each.code) for each in refused.value.problems] == [(name, "conflict") for name in fields]


@pytest.mark.parametrize(
    ("values", "assumed"),
    [
        ({"makeup": "44.2"}, "pvb"),
        ({"makeup": "44.2"} | SOUND, "acoustic"),
        *(({"makeup": text}, None) for text in ("6", "44.2 SGP")),
        ({"makeup": "44.2", "interlayer_family": 0}, None),
    ],
)
def test_only_a_foil_that_nobody_named_is_assumed(client, values, assumed):
    listed = client.post(CHECK, json=PANE | SITE | values).json()["assumptions"]
    found = {each["field"]: each["value"] for each in listed}
    assert (found.get("interlayer"), "interlayer_family" in found) == (assumed, False)


def test_a_windows_foil_replaces_the_projects_family_and_its_family_the_projects_foil():
    own = (
        {"makeup": "44.2"},
        {"makeup": "44.2", "interlayer": "acoustic"},
        {"makeup": "44.2 SGP"},
        {"pattern": "44.2 Silence-16-?"},
        {"glazing": "double", "outer_makeup": "44.2 SGP"},
        {"makeup": "44.2 EVA"},
    )
    expected = [2, "acoustic", "ionoplast", "acoustic/pvb", "pvb/pvb", 2]
    assert [*map(foil_of, lights_of(*own, interlayer_family="2"))] == expected
    assert foil_of(lights_of({"makeup": "44.2", "interlayer_family": 1}, interlayer="ionoplast")[0]) == 1


@pytest.mark.parametrize(("foil", "expected"), [("pvb", ["pvb", "acoustic"]), ("ionoplast", ["ionoplast"] * 2)])
def test_a_projects_ordinary_foil_leaves_the_supplier_an_acoustic_one(foil, expected):
    assert [*map(foil_of, lights_of(LAMINATE, LAMINATE | SOUND, interlayer=foil))] == expected


@pytest.mark.parametrize(
    ("window", "light", "foil"),
    [
        ({"interlayer_family": 2}, {"interlayer": "acoustic"}, "acoustic"),
        ({"interlayer_family": 2}, {"makeup": "44.2 Silence"}, "acoustic"),
        ({"interlayer": "acoustic"}, {"interlayer_family": 2}, 2),
    ],
)
def test_a_lights_foil_or_family_replaces_its_windows(window, light, foil):
    assert foil_of(lights_of({"makeup": "44.2"} | window, lights=[StatedLight(1, light)])[0]) == foil


def test_lights_that_differ_only_in_their_foil_are_kept_apart(client):
    own = ({}, {"makeup": "66.2 SGP"}, {"makeup": "66.2 Silence"}, {"interlayer": "ionoplast"}, {})
    file = project(*windows(*({"makeup": "66.2"} | each for each in own)))
    answered = answer(client, file, lang="en")
    assert [text for _, text in glass(answered)] == ["66.2", "66.2 SGP", "66.2 Silence", "66.2 ionoplast", "66.2"]
    assert sorted(line["ids"] for line in answered["order_lines"]) == [["W1", "W5"], ["W2"], ["W3"], ["W4"]]
    totals = [(each["glass"], each["panes"]) for each in answered["summary"]["by_glass"]]
    assert totals == [("66.2", 2), ("66.2 acoustic", 1), ("66.2 ionoplast", 2)]


RAILING = {"use": "railing", "supports": "top_free", "width_mm": 1200, "height_mm": 1000, "sill_height_mm": 0}


def test_calculated_together_each_foil_has_the_figures_that_it_has_alone():
    own = [RAILING | {"makeup": f"88.2 {word}"} for word in ("EVA", "Silence", "PVB", "DG41", "SGP")]
    own += [RAILING | {"makeup": "88.2", "interlayer": word} for word in ("EVA", "Silence", "PVB", "DG41", "SGP")]
    together = [light.glass.utilisation for light in lights_of(*own)]
    assert together == pytest.approx([lights_of(each)[0].glass.utilisation for each in own[:5]] * 2)
    assert together[:5] == sorted({*together[:5]}, reverse=True)


def test_glass_that_rests_on_its_foil_fails_when_it_is_offered_or_kept_with_a_softer_one():
    [stiff] = lights_of(RAILING | {"interlayer": "ionoplast"})
    bare = stiff.glass.specification
    offer = f"Mark;Make-up\nW1;{bare} SentryGlas\nW1;{bare} Silence"
    lines = checked(offer, project(*windows(RAILING), interlayer="ionoplast"))["lines"]
    assert [line["verdict"] for line in lines] == ["ok", "too_weak"]
    named, unnamed = lights_of(RAILING | {"kept_glass": f"{bare} SGP"}, RAILING | {"kept_glass": bare})
    assert (named.glass.specification, unnamed.chosen.kept_glass_fails) == (f"{bare} SGP", True)


def test_a_line_says_the_foil_that_its_strength_rests_on(client):
    said = {
        ORDINARY: {"makeup": "44.2"},
        "Foil: ionoplast.": {"makeup": "44.2", "interlayer": "SGP"},
        "Foil: acoustic PVB.": {"makeup": "44.2 Silence"},
        "Foil: PVB, which may be acoustic.": {"makeup": "44.2"} | SOUND,
        "Foil of pane 1 from outside: stiff, structural PVB."
        " Foil of pane 3 from outside: ordinary PVB, not acoustic.": {"makeup": "44.2 DG41-12-4-12-44.2"},
        "Foil of stiffness family 1 or higher (EN 16612).": {"makeup": "44.2", "interlayer_family": 1},
    }
    silent = ({"makeup": "6"}, {"makeup": "44.2", "interlayer": "unknown"}, {"makeup": "55.2", "interlayer_family": 0})
    found = foils_ordered(answer(client, project(*windows(*said.values(), *silent)), lang="en"))
    assert [found[mark] for mark in sorted(found)] == [*said, "", "", ""]


def test_one_glass_for_a_type_leaves_each_its_own_foil():
    small, large = ({"glazing": "double", "width_mm": mm, "height_mm": mm} for mm in (1000, 2200))
    foils = ("88.2 SGP", "88.2 Silence")
    lights = lights_of(*(size | {"outer_makeup": each} for size in (small, large) for each in foils), same=True)
    assert [light.units[0].specification for light in lights] == [*foils, *foils]
    assert lights[0].units[1].makeup == lights[2].units[1].makeup != lights_of(small)[0].units[0].makeup


def test_kept_glass_keeps_its_foil_in_place_of_the_projects_family():
    [light] = lights_of(LAMINATE | {"kept_glass": "66.2 Silence"}, interlayer_family="2")
    assert (light.glass.specification, foil_of(light)) == ("66.2 Silence", "acoustic")


def test_what_would_do_has_the_foil_of_the_glass_that_would_not(client):
    large = {"width_mm": 2000, "height_mm": 2500, "inside_glass": "laminated"}
    [light] = lights_of(large | {"makeup": "33.1 Silence"})
    assert light.would_do.endswith(" acoustic") and lights_of(large | {"makeup": light.would_do})[0].verdict == "ok"
    view = asked(client, "window", project(*windows(large | {"makeup": "33.1 Silence"})))
    assert light.would_do in json.dumps(view)


STOCK = """format = 3
cavities_mm = [16]
glass = [{ glass = "4", price_index = 1 }, { glass = "%s", price_index = 3 }]
packages = [{ code = "S", makeup = "4-16-44.2 Silence" }, { code = "P", makeup = "4-16-44.2" }]
types = [{ code = "Quiet", glazing = "double", packages = ["S"] }, { code = "Plain", packages = ["P"], glazing = 2 }]
"""


def test_a_package_has_its_own_foil_and_a_stocks_glass_has_none(tmp_path):
    path = tmp_path / "stock.toml"
    path.write_text(STOCK % "44.2 PVB")
    own = ({"package": "S"}, {"type": "Quiet"}, {"package": "P"}, {"type": "Plain"})
    lights = lights_of(*own, stock=read_stock(path), interlayer_family="2")
    assert [*map(foil_of, lights)] == ["pvb/acoustic", "pvb/acoustic", 2, 2]
    assert lights[1].chosen.trials[0].utilisation == pytest.approx(lights[0].glass.utilisation)
    path.write_text(STOCK % "44.2 Silence")
    with pytest.raises(Refusal) as refused:
        read_stock(path)
    assert "leave “Silence” out" in translator("en")(refused.value.problems[0].message)


@pytest.mark.parametrize("heading", ["Kalvo", "Välikalvo", "Folie", "Mellanskikt", "Interlayer"])
def test_a_schedule_has_a_column_for_it(client, heading):
    cells = {"PVB": "pvb", "SGP": "ionoplast", "SentryGlas®": "ionoplast", "akustinen": "acoustic", "Styv": "stiff_pvb"}
    rows = (f"F{number};1000;1200;44.2;{text}" for number, text in enumerate((*cells, "")))
    text = "\n".join((f"Tunnus;Leveys;Korkeus;Rakenne;{heading}", *rows))
    answered = client.post(SCHEDULES, params=SITE, content=text).json()
    assert [row["input"].get("interlayer") for row in answered["rows"]] == [*cells.values(), None]


@pytest.mark.parametrize("language", ["fi", "sv", "en"])
@pytest.mark.parametrize("default", [{"interlayer": "stiff_pvb"}, {"interlayer_family": 1}])
def test_an_export_reads_back_with_each_foil(client, language, default):
    own = ({}, {"makeup": "44.2 SGP"}, {"makeup": "44.2 PVB"}, {"interlayer": "acoustic"}, {"interlayer_family": 2})
    file = project(*windows(*({"makeup": "44.2"} | each for each in own)), **default)
    export = client.post(PROJECTS, params={"format": "csv", "lang": language}, json=file).content
    again = client.post(SCHEDULES, params={"lang": "en"}, content=export).json()
    assert foils_ordered(again) == foils_ordered(answer(client, file, lang="en"))
    assert len(again["order_lines"]) == 5


@pytest.mark.parametrize(
    ("values", "offered", "verdict", "said"),
    [
        ({}, "66.2 Silence", "ok", "Foil: acoustic PVB."),
        ({"interlayer_family": 2}, "66.2 Silence", "ok", "Foil: acoustic PVB."),
        ({"makeup": "66.2 PVB"}, "66.2", "ok", ORDINARY),
        ({"interlayer": "ionoplast"}, "66.2 PVB", "ok", ORDINARY),
        ({"interlayer": "ionoplast"}, "66.2 SGP", "ok", "Foil: ionoplast."),
        ({"interlayer": "ionoplast"}, "66.2", "needs_input", "and the offer names none"),
    ],
)
def test_an_offer_is_checked_with_its_own_foil(values, offered, verdict, said):
    [line] = checked(f"Mark;Make-up\nW1;{offered}", project(*windows(LAMINATE | values)))["lines"]
    assert line["verdict"] == verdict and said in json.dumps(line)


def issued_by_0_3_0(client, *values):
    """A project as 0.3.0 stored it: of format 1, and its revision without requirements, lines or product words."""
    file = answer(client, project(*windows(*values)), format="project", issue="A") | {"version": 1}
    [revision] = file["revisions"]
    del revision["is_whole"]
    for window in revision["windows"]:
        unit = {"sash": "inner", "specification": "66.2", "width_mm": 1000, "height_mm": 1200}
        window["glass"] = [{"number": 1, "width_mm": 1000, "height_mm": 1200, "units": [unit]}]
    return file


def new_and_cancelled(answered):
    return [line["ids"] for line in answered["order_lines"] if line["new"]], len(answered["cancelled_lines"])


def test_a_project_of_0_3_0_has_family_0_until_a_foil_is_chosen(client):
    file = issued_by_0_3_0(client, {"makeup": "66.2"}, {"makeup": "66.2 SGP"})
    as_stored, moved = answer(client, file, lang="en"), answer(client, file, lang="en", interlayer="pvb")
    assert as_stored["rows"][0]["input"]["interlayer_family"] == 0
    assert foils_ordered(as_stored) == {"W1": "", "W2": "Foil: ionoplast."}
    assert foils_ordered(moved) == {"W1": ORDINARY, "W2": "Foil: ionoplast."}
    assert new_and_cancelled(as_stored) == new_and_cancelled(moved) == ([], 0)


@pytest.mark.parametrize("change", [{"interlayer": "ionoplast"}, {"makeup": "66.2 SGP"}])
def test_glass_that_was_ordered_without_a_stiff_foil_does_not_come_to_have_one(client, change):
    file = edited(issued_by_0_3_0(client, {"makeup": "66.2"}), "W1", **change)
    assert new_and_cancelled(answer(client, file)) == ([["W1"]], 1)


@pytest.mark.parametrize(("foil", "expected"), [("pvb", ([], 0)), ("acoustic", ([["W1"]], 1))])
def test_a_laminate_that_was_issued_with_no_word_of_its_foil_is_ordinary_pvb(client, foil, expected):
    file = answer(client, project(*windows({"makeup": "66.2"}), interlayer_family=0), format="project", issue="A")
    assert new_and_cancelled(answer(client, file, interlayer=foil)) == expected


@pytest.mark.parametrize("default", [{}, {"interlayer": "stiff_pvb"}, {"interlayer_family": 2}])
@pytest.mark.parametrize(
    ("said", "foil"),
    [
        ({"notes": {"Huom": "Optiphon"}}, "acoustic"),
        ({"notes": {"Anm": "akustisk folie"}}, "acoustic"),
        ({"notes": {"Interlayer": "Acoustic"}}, "acoustic"),
        ({"id": "K1 SGP"}, "ionoplast"),
        ({"type": "Window Silence"}, "acoustic"),
    ],
)
def test_a_foil_in_a_windows_words_holds_it_back_until_it_is_the_windows(client, said, foil, default):
    file = project(*windows({"makeup": "44.2"} | said), **default)
    [open_], [accepted] = (answer(client, file, **way)["rows"] for way in ({}, {"assume.foil_words": "accept"}))
    assert [each["field"] for each in open_["needs"]] == ["assume.foil_words"]
    assert (accepted["verdict"], accepted["input"]["interlayer"]) == ("ok", foil)


def test_words_for_the_foil_that_a_window_has_ask_nothing(client):
    own = (("44.2", "PVB 0,76"), ("44.2 Silence", "akustinen kalvo"), ("44.2", "kysy Eva"), ("44.2 SGP", "SentryGlas"))
    file = project(*windows(*({"makeup": makeup, "notes": {"Huom": note}} for makeup, note in own)))
    assert [row["verdict"] for row in answer(client, file)["rows"]] == ["ok"] * 4


def test_a_foil_in_the_words_of_a_window_that_is_sized_brings_a_laminate(client):
    file = project(*windows({"glazing": "double", "notes": {"Huom": "Optiphon"}}))
    assert foils_ordered(answer(client, file, lang="en", accept_doubts="true")) == {"W1": "Foil: acoustic PVB."}


@pytest.mark.parametrize(("words", "foil"), [("Optiphon", "acoustic"), ("EVA-kalvo", "unknown")])
def test_a_soft_foil_that_is_left_to_the_supplier_is_the_one_calculated(words, foil):
    assert foil_of(lights_of({"makeup": "44.2", "must_also": words, "left_to_supplier": True})[0]) == foil


def test_a_foils_thickness_in_its_cell_must_be_the_makeups(client):
    own = (("44.2", "akustinen 0,76"), ("44.4", "SGP 1,52 mm"), ("44.2", "SGP 1,52"), ("44.2", "0,76"))
    text = "\n".join(("Leveys;Korkeus;Rakenne;Kalvo", *(f"1000;1200;{makeup};{cell}" for makeup, cell in own)))
    rows = client.post(SCHEDULES, params=SITE, content=text).json()["rows"]
    found = [(row["verdict"], row["input"].get("interlayer")) for row in rows]
    assert found == [("ok", "acoustic"), ("ok", "ionoplast"), ("needs_input", "ionoplast"), ("ok", None)]


def test_a_foil_in_a_glazings_cell_is_not_lost_beside_a_makeup(client):
    text = "Leveys;Korkeus;Rakenne;Lasityyppi\n1000;1200;44.2;Stratophone"
    [row] = client.post(SCHEDULES, params=SITE, content=text).json()["rows"]
    assert (row["verdict"], row["input"]["interlayer"]) == ("needs_input", "acoustic")


@pytest.mark.parametrize("glass", [{"makeup": "44.2 Silence"}, {"pattern": "44.2 Silence-16-?"}])
@pytest.mark.parametrize(("family", "needs"), [(0, []), (2, ["interlayer_family"])])
def test_a_family_does_not_stiffen_an_acoustic_foil(glass, family, needs):
    assert [each.field for each in lights_of(glass | {"interlayer_family": family})[0].needs] == needs


@pytest.mark.parametrize(
    ("values", "cell", "verdict"),
    [
        *(({}, cell, "needs_input") for cell in ("akustinen", "Optiphon 0,76", "EVA", "SGP")),
        ({}, "PVB", "ok"),
        (SOUND, "akustinen", "ok"),
        ({"interlayer": "ionoplast"}, "SGP", "ok"),
        ({"interlayer": "ionoplast"}, "PVB", "needs_input"),
        *(({"interlayer_family": 2}, cell, "needs_input") for cell in ("", "PVB", "akustinen")),
    ],
)
def test_a_foil_in_another_cell_of_an_offer_must_be_the_one_that_was_checked(values, cell, verdict):
    [line] = checked(f"Tunnus;Rakenne;Kalvo\nW1;66.2;{cell}", project(*windows(LAMINATE | values)))["lines"]
    assert line["verdict"] == verdict


def test_what_would_do_for_an_offer_names_the_orders_foil():
    [line] = checked("Mark;Make-up\nW1;4", project(*windows(LAMINATE), interlayer="ionoplast"))["lines"]
    assert line["would_do"].endswith(" ionoplast")


def test_a_list_names_a_foil_that_was_given_apart_from_the_makeup(client):
    text = "Leveys;Korkeus;Rakenne;Kalvo\n1000;1200;44.2 PVB-16-66.2 satiini;SGP"
    for kind in ("table", "csv"):
        listed = client.post(SCHEDULES, params=SITE | {"format": kind}, content=text).text
        assert "44.2 PVB-16-66.2 ionoplast satiini" in listed


def test_the_order_keeps_the_name_of_a_foil_that_we_have_no_figures_for(client):
    text = "Tunnus;Leveys;Korkeus;Rakenne;Kalvo\nF1;1000;1200;44.2;EVA"
    order = client.post(SCHEDULES, params=SITE | {"format": "csv", "document": "order"}, content=text).text
    assert "Kalvo: EVA" in order
