"""The ways into a project, and the choices by which its file is read."""

import json
import os

import pytest
from playwright.sync_api import expect

from tests.browser.editor import CARD, CURRENT, THREE, Editor, upload, without_scripts
from tests.project.samples import FOLDER, SAMPLES

_EDIT_AT_MOST = """async (most) => {
  const { setup } = await import(new URL("setup.js", document.querySelector("script[type=module]").src));
  setup.limits.windows = most;
}"""


def test_a_table_asks_for_its_site_once_and_its_saved_project_does_not(editor):
    page = editor.page
    editor.open("Mark;Size;Glazing\nA;12x14;3K\nB;15x14;3K\n", settings="")
    expect(page.locator("#settings-note")).to_have_text("Give the site here, once for all windows.")
    expect(page.locator("#settings [aria-invalid]")).to_have_count(2)
    expect(editor.rows.last).to_be_in_viewport()
    page.select_option("#terrain", "III")
    page.fill("#building_height_m", "high")
    expect(editor.summary).to_contain_text("Nothing is calculated")
    expect(editor.glass).to_have_text(["–", "–"])
    page.fill("#building_height_m", "12,5")
    expect(editor.glass).to_have_text(["4-16-4-16-4"] * 2)
    expect(page.locator("#settings-note")).to_be_hidden()
    expect(page.locator("#building_height_m")).to_be_focused()

    page.fill("#title", "Koulu")
    saved = editor.save()
    page.click("#leave")
    page.set_input_files("#file", upload(json.dumps(saved), "koulu.json"))
    expect(page.locator("#title")).to_be_visible()
    expect(page).to_have_title("Koulu – Lasimitta")
    expect(editor.glass).to_have_text(["4-16-4-16-4"] * 2)
    expect(page.locator("#terrain")).to_be_hidden()


def test_the_example_nothing_and_a_table_with_bad_rows(editor):
    page = editor.page
    page.goto("/schedule?method=rt&elevation_m=20")
    editor.button("Open an example").press("Enter")
    expect(editor.verdicts).to_contain_text(["✓"] * 3 + ["? needs input"] + ["✓"] * 4)
    expect(editor.needed.locator(".question")).to_have_count(1)
    editor.question("lower edge").get_by_role("textbox").click()
    editor.type("200\n")
    expect(editor.verdicts).to_contain_text(["✓"] * 8)

    page.go_back()
    editor.button("Start with no file").press("Enter")
    page.focus("#sheet")
    editor.type("N1\t2\t\t18x21\t\t\tsingle")
    expect(editor.glass).to_have_text(["5 mm"])

    page.go_back()
    page.set_input_files("#file", FOLDER / "bad-rows.csv")
    _, expected = SAMPLES["bad-rows.csv"]
    expect(editor.marks).to_have_text([mark for mark, _, _ in expected])
    expect(editor.glass).to_contain_text([f"{mm} mm" if mm else "–" for _, _, mm in expected])


def test_the_summary_says_what_the_chosen_method_covers(editor):
    editor.open("Mark;Size\nA;12x14\n", f"{CURRENT}&elevation_m=20")
    scope = editor.page.locator("#totals ~ .scope:visible")
    expect(scope).to_contain_text("EN 16612")
    editor.use_method("Card method")
    expect(scope).to_contain_text("1978")


@pytest.mark.sweep
def test_the_summary_warns_of_rows_that_rest_on_the_small_unit_rule(editor):
    editor.open("Mark;Size\nA;12x6\nB;15x14\n", CURRENT)
    warning = editor.page.locator("#on-the-rule")
    expect(warning).to_contain_text("(DIN 18008-2): 1.")
    editor.enter(0, "size", "15x14")
    expect(warning).to_be_hidden()


def test_pasted_rows_keep_their_chosen_column_in_another_language_and_method(editor):
    page = editor.page
    page.goto("/schedule?method=rt&elevation_m=20&terrain=III&building_height_m=20&sill_height_mm=900")
    page.fill("#pasted", "Ikkuna\tAukko\tLasitus\nA\t18x21\t1K\n")
    editor.button("Open the pasted rows").click()
    expect(page.locator(".problems")).to_contain_text("Say which column it is.")
    page.get_by_label("2. Aukko").select_option("module_size")
    expect(editor.glass).to_have_text(["5 mm"])
    editor.use_method("Current method")
    expect(editor.verdicts).to_contain_text(["%"])
    editor.use_method("Card method")
    editor.wait()

    page.get_by_role("link", name="Suomi").click()
    expect(editor.summary).to_contain_text("3,15 m²")
    assert ";1630;1930;4,07" in editor.download("Lasiluettelo, CSV").decode()


@pytest.mark.sweep
def test_a_settled_doubt_holds_through_an_error_a_method_and_a_new_version(editor):
    page, table = editor.page, (FOLDER / "layouts" / "escape-opening.csv").read_text("utf-8")
    widths = editor.column("width_mm")
    editor.open(table, f"{CARD}&terrain=III&building_height_m=20")
    expect(widths).to_have_text(["1800", "1800"])
    editor.button("Use the smaller").press("Enter")
    expect(widths).to_have_text(["1800", "500"])

    editor.unfold("#settings")
    page.fill("#elevation_m", "x")
    expect(page.locator("#elevation_m")).to_have_attribute("aria-invalid", "true")
    page.fill("#elevation_m", "30")
    editor.use_method("Current method")
    editor.wait()
    editor.offer_version(table + "IK3;1800;2400;600;1000;varatie\n")
    editor.button("Merge").click()
    expect(widths).to_have_text(["1800", "500", "600"])
    expect(page.locator(".doubts")).to_have_count(0)

    editor.unfold("#reading")
    page.locator("#columns").get_by_label("4. Vapaa leveys").select_option("")
    page.locator("#columns").get_by_label("5. Vapaa korkeus").select_option("")
    expect(widths).to_have_text(["1800"] * 3)
    expect(page.locator(".doubts")).to_be_visible()


def test_what_is_typed_while_the_file_is_read_again_does_not_undo_that_reading(editor):
    editor.open(FOLDER / "layouts" / "escape-opening.csv")
    editor.page.route("**/do/refresh*", lambda route: route.abort("internetdisconnected"))
    editor.button("Use the smaller").click()
    editor.cell(1, "quantity").click()
    editor.type("3")
    editor.page.unroute_all()
    editor.press("Backspace", "1")
    expect(editor.column("width_mm")).to_have_text(["1800", "500"])
    editor.press("2", "Control+Enter")
    expect(editor.cell(1, "quantity")).to_have_text("12")
    expect(editor.column("width_mm")).to_have_text(["1800", "500"])


def test_a_settled_unit_and_a_taught_mark_reach_the_documents(editor):
    page = editor.page
    editor.open(FOLDER / "layouts" / "bare-metres.csv")
    page.get_by_role("button", name="In metres").click()
    expect(page.locator(".doubts")).to_have_count(0)
    assert ",900,1200," in editor.download("Glass list, CSV").decode()
    editor.unfold("#reading")
    page.get_by_label("Unit of column 3").select_option("")
    expect(page.locator(".doubts")).to_contain_text("OverallWidth")

    editor.open(FOLDER / "offer.csv", CURRENT)
    page.locator(".lesson").get_by_role("button", name="LowE", exact=True).click()
    expect(page.locator(".lesson")).to_have_count(0)
    editor.unfold("#glass-order")
    expect(page.locator("#order")).to_contain_text("4LowE-16Ar-4")
    assert ",4LowE-16Ar-4," in editor.download("Glass order, CSV").decode()


def test_a_file_past_the_limit_is_refused_and_one_past_the_editors_is_still_downloaded(editor, tmp_path):
    page = editor.page
    (large := tmp_path / "large.csv").touch()
    os.truncate(large, 300 * 2**20)
    page.goto(f"/schedule?{CARD}")
    page.set_input_files("#file", large)
    expect(editor.alerts).to_contain_text("large.csv was not opened. The file is larger than 10 MB.")

    page.evaluate(_EDIT_AT_MOST, 2)
    editor.drop("many.csv", THREE)
    expect(page.locator("#too-many")).to_contain_text("many.csv has more than 2 windows")
    expect(page.locator("#bar")).to_be_hidden()
    page.fill("#elevation_m", "20,0")
    assert ",4.07" in editor.download("Glass list, CSV").decode()

    editor.drop("few.csv", "Mark;Size\nA;6x6\n")
    expect(editor.marks).to_have_text(["A"])


@without_scripts
def test_with_no_script_a_file_goes_in_and_a_document_comes_out(page):
    page.goto("/schedule?method=rt&glazing=single&sill_height_mm=900")
    page.set_input_files("#file", upload(THREE))
    Editor(page).button("Glass list, CSV").click()
    expect(page.locator("#elevation_m")).to_have_attribute("aria-invalid", "true")
    page.fill("#elevation_m", "20")
    page.set_input_files("#file", upload(THREE))
    assert ",4.07" in Editor(page).download("Glass list, CSV").decode()


def test_choosing_a_foil_takes_away_the_family_of_an_old_project(editor):
    window = {"id": "A", "width_mm": 1000, "height_mm": 1200, "sill_height_mm": 900, "makeup": "44.2"}
    defaults = {"terrain": "III", "building_height_m": "21"}
    old = {"format": "lasimitta-project", "version": 1, "defaults": defaults, "windows": [window]}
    editor.open(json.dumps(old), settings="", name="old.json")
    assert editor.save()["defaults"] == defaults | {"interlayer_family": "0"}
    editor.page.click("#settings > summary")
    editor.page.select_option("#interlayer", "ionoplast")
    expect(editor.glass).to_have_text(["44.2 ionoplast"])
    expect(editor.page.locator("#interlayer_family")).to_have_value("")
    assert editor.save()["defaults"] == defaults | {"interlayer": "ionoplast"}
