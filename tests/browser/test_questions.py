"""The list of what a project still needs: from a file to an order, and each way of answering."""

import csv
import io
import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.editor import CURRENT, upload
from tests.project.file.asking import answer, project
from tests.project.samples import FOLDER
from tests.project.test_block_of_flats import LIGHTS, expected, found

TALL = "Mark;Width;Height\nA;1000;2000\nB;1000;2100\nC;1000;1000\n"


class Designer:
    """Works the page with a mouse, and counts the clicks: one into a field, and two for a choice from a list."""

    def __init__(self, editor):
        self.editor, self.clicks = editor, 0

    def click(self, control, keys=""):
        control.click()
        self.editor.type(keys)
        self.clicks += 1

    def choose(self, control, label):
        control.select_option(label=label)
        self.clicks += 2

    def drop(self, name):
        self.editor.open(FOLDER / name, settings="")

    def give_the_site(self, fall=""):
        """The fields stand side by side, so Tab leads from the terrain to the others."""
        page = self.editor.page
        self.choose(page.locator("#terrain"), page.inner_text("#terrain [value=III]"))
        page.focus("#terrain")
        self.editor.type(f"\t{fall}\t21\t2,75")
        self.click(page.locator("#dwelling"))

    def asked(self, words, *marks):
        question = self.editor.question(words)
        for mark in marks:
            self.click(self.editor.mark_in(question, mark))
        return question

    def press(self, words, button, *marks):
        self.click(self.asked(words, *marks).get_by_role("button", name=button, exact=True))

    def order(self):
        self.editor.wait()
        expect(self.editor.needed).to_be_hidden()
        self.clicks += 1
        return list(csv.DictReader(io.StringIO(self.editor.download("Glass order, CSV").decode("utf-8-sig"))))


def test_the_block_of_flats_is_ordered_in_a_handful_of_clicks(editor, client):
    designer = Designer(editor)
    designer.drop("block-of-flats.csv")
    designer.give_the_site()
    designer.click(editor.accept)
    designer.click(designer.asked("Snow drifts").get_by_role("textbox"), "0\n")
    designer.press("Demands for the supplier", "Leave to the supplier")
    order = designer.order()
    assert designer.clicks <= 7

    rows = answer(client, editor.save(), interlayer_family="0")["rows"]
    assert [found(row) for row in rows] == [expected(light) for light in LIGHTS]
    assert any("35 dB" in " ".join(line.values()).replace("\u00a0", " ") for line in order)
    expect(editor.page.locator("#left-out")).to_have_text("Left out of these totals, in whole or in part: F11.")


@pytest.mark.sweep
def test_the_wordier_block_is_ordered_in_about_twenty(editor, client):
    designer = Designer(editor)
    designer.drop("second-block.csv")
    designer.give_the_site(fall="15")
    designer.click(editor.accept)
    designer.press("speak of a door", "Beside a door")
    designer.press("speak of a railing", "Behind a railing")
    designer.press("speak of a roof", "A roof")
    designer.press("A smoke vent", "Only a remark")
    designer.choose(designer.asked("may not be framed").get_by_role("combobox"), "Left and right")
    designer.choose(designer.asked("Held edges").get_by_role("combobox"), "Top and bottom")
    designer.choose(designer.asked("Glazing.").get_by_role("combobox"), "Triple")
    designer.click(designer.asked("Snow drifts").get_by_role("textbox"), "0\n")
    designer.press("Demands for the supplier", "Leave to the supplier")
    designer.order()
    assert designer.clicks <= 20

    answered = answer(client, editor.save())
    rows = {row["id"]: row for row in reversed(answered["rows"])}  # each window's lowest light
    given = {mark: row["input"] for mark, row in rows.items()}
    assert {row["id"]: row["verdict"] for row in answered["rows"] if row["verdict"] != "ok"} == {"F7": "not_covered"}
    for mark in ("F4", "F6", "F8"):
        assert re.search(r"\d\d\.\d", rows[mark]["units"][-1]["makeup"]), "a guard has a laminate"
        assert float(given[mark]["fall_height_m"]) == 15
    assert rows["F5"]["units"][-1]["makeup"].endswith("T")
    assert (given["SP2"]["use"], given["SP1"].get("use") != "roof") == ("roof", True)
    assert given["RP1"]["behind_railing"] in (True, "true")
    assert [given[mark]["supports"] for mark in ("LK1", "LK2")] == ["top_bottom", "left_right"]
    left = {mark for line in answered["order_lines"] if line["requirements"] for mark in line["ids"]}
    assert {mark.split("/")[0] for mark in left} >= {"F3", "F4", "F6", "F10", "RP1"}


def test_a_row_that_needs_input_is_provisional_until_it_is_answered(page, editor):
    page.set_viewport_size({"width": 1280, "height": 900})
    sills = page.locator("#sheet-body [data-field=sill_height_mm]")
    editor.open(TALL, CURRENT)
    expect(editor.verdicts).to_contain_text(["? needs input", "? needs input", "✓"])
    expect(editor.rows.locator(".glass.provisional")).to_have_count(2)
    expect(editor.summary).to_contain_text("Windows with glass: 1.")
    expect(editor.summary).to_contain_text("Rows that need attention: 2.")
    expect(page.locator("#left-out")).to_contain_text("A, B.")
    fall, glass = editor.cell(0, "fall_height_m").bounding_box(), editor.glass.first.bounding_box()
    assert sills.first.bounding_box()["x"] < fall["x"] <= glass["x"] - fall["width"]

    question = editor.question("lower edge")
    editor.mark_in(question, "B").click()
    expect(question).to_contain_text("Only for B.")
    question.get_by_role("textbox").fill("800")
    question.get_by_role("button", name="Set").click()
    expect(sills).to_have_text(["", "800", ""])
    expect(question.locator(".marks")).to_have_text("A")
    editor.button("Undo").click()
    editor.question("lower edge").get_by_role("textbox").click()
    editor.type("200\n")
    expect(sills).to_have_text(["200", "200", ""])
    expect(editor.question("The glass is low").locator(".marks button")).to_have_text(["A", "B"])

    editor.cell(0, "id").click()
    expect(page.locator("#window-answer")).to_contain_text("Provisional")
    expect(page.locator("#window-answer")).not_to_contain_text("✓")
    page.locator("#window-questions").get_by_role("button", name="Behind a railing").click()
    expect(editor.verdicts).to_contain_text(["✓", "? needs input", "✓"])
    editor.press("Control+z", "Control+z")
    expect(sills).to_have_text(["", "", ""])


def test_the_site_is_asked_for_in_the_list_while_its_own_fields_are_folded(editor):
    editor.open("Mark;Size\nA;12x14\n", "method=rt&glazing=double")
    expect(editor.needed).to_be_hidden()
    editor.page.click("#settings > summary")
    editor.question("Height").get_by_role("textbox").click()
    editor.type("20\n")
    expect(editor.verdicts).to_contain_text(["✓"])
    saved = editor.save()
    assert (saved["defaults"]["elevation_m"], "elevation_m" in saved["windows"][0]) == ("20", False)


def test_words_stay_text_and_new_ones_are_asked_about_again(editor):
    editor.open('Mark;Size;Notes\nA;12x14;"<b>next</b> to the door"\n', CURRENT)
    question = editor.question("speak of a door")
    expect(question.locator(".marks")).to_contain_text("<b>next</b> to the door")
    question.get_by_role("button", name="Only a remark").click()
    expect(editor.verdicts).to_contain_text(["✓"])
    editor.enter(0, "id", "A toughened")
    expect(editor.question("safety glass").locator(".marks")).to_contain_text("A toughened")
    expect(editor.verdicts).to_have_text(["? needs input"])


def test_accepting_is_written_into_the_windows_and_a_files_standing_answer_can_be_taken_back(editor):
    page, notes = editor.page, {"Notes": "toughened"}
    file = project({"id": "A", "size": "12x14", "glazing": "double", "notes": notes}) | {"accept_doubts": True}
    page.goto("/schedule")
    page.set_input_files("#file", upload(json.dumps(file), "house.json"))
    expect(editor.verdicts).to_contain_text(["✓"])
    editor.button("Ask them again").click()
    expect(editor.verdicts).to_have_text(["? needs input"])
    editor.accept.click()
    expect(editor.verdicts).to_contain_text(["✓"])
    expect(page.locator("#accepted")).to_be_hidden()
    saved = editor.save()
    assert (saved.get("accept_doubts"), saved["windows"][0]["inside_glass"]) == (None, "toughened")


def test_an_unticked_small_unit_rule_is_off(editor):
    editor.open("Mark;Size\nA;12x6\n", CURRENT)
    expect(editor.page.locator("#on-the-rule")).to_be_visible()
    editor.unfold("#settings")
    editor.page.uncheck("#small_unit_rule")
    expect(editor.page.locator("#on-the-rule")).to_be_hidden()
    editor.button("Undo").click()
    expect(editor.page.locator("#small_unit_rule")).to_be_checked()


def test_a_note_is_edited_in_the_windows_panel_and_its_words_are_asked_about_again(editor):
    editor.open("Mark;Width;Height;Glazing;Huom.\nA;1000;1000;double;turvalasi?\n", CURRENT)
    editor.question("safety glass").get_by_role("button", name="Only a remark").click()
    editor.cell(0, "id").click()
    note, remark = (
        editor.page.locator("#window-fields").get_by_label(each, exact=True) for each in ("Huom.", "Remark")
    )
    expect(note).to_have_value("turvalasi?")
    note.fill("karkaistu")
    expect(editor.question("safety glass")).to_contain_text("karkaistu")
    note.fill("")
    remark.fill("white spacer")
    expect(editor.needed).to_be_hidden()
    assert editor.values("notes") == [{"Remark": "white spacer"}]
