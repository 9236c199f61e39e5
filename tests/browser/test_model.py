"""A model on the schedule page."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.ifc.drafts import villa
from tests.tools import DATA

DROP = """text => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "villa.ifc"));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def test_from_a_dropped_model_to_its_report(visit):
    with visit() as page:
        page.goto("/schedule?method=en16612&glazing=double&terrain=II")
        page.evaluate(DROP, villa().decode())
        expect(page.locator("#working progress")).to_be_visible()
        expect(page.locator(".drawings figure")).to_have_count(5)
        assert Axe().run(page).violations_count == 0

        page.get_by_role("link", name="Give the snow load on the ground").click()
        page.fill("#ground_snow_kpa", "2,5")
        page.locator("[data-notice=ground_assumed] a").click()
        page.fill("#ground_level_m", "-2")
        page.keyboard.press("Enter")
        expect(page.locator("[data-notice=height_assumed]")).to_contain_text("8.7 m")
        expect(page.locator("#summary")).to_contain_text("1 with errors")

        page.locator(".drawings a", has_text="Tall").click()
        with page.expect_popup() as opened:
            page.get_by_role("link", name="Open its calculation").click()
        expect(opened.value.locator("#fall_height_m")).to_have_value("5")
        page.get_by_role("link", name="Show its row").click()
        expect(page.locator("tr:target")).to_contain_text("Tall")

        page.get_by_role("button", name="Svenska").click()
        expect(page.locator("html")).to_have_attribute("lang", "sv")
        expect(page.locator("[data-notice=height_assumed]")).to_contain_text("8,7 m")
        for kind, start in (("pdf", b"%PDF"), ("ifc", b"ISO-10303-21")):
            with page.expect_download() as download:
                page.click(f"button[value={kind}]")
            assert download.value.path().read_bytes().startswith(start)


@pytest.mark.parametrize("scripted", [False], ids=["no-js"])
def test_without_a_script_a_pane_is_a_plain_link(page, calculate):
    page.goto("/schedule?glazing=double")
    page.set_input_files("#file", {"name": "villa.ifc", "mimeType": "text/plain", "buffer": villa()})
    calculate()
    with page.expect_popup() as opened:
        page.locator(".drawings a", has_text="Tall").click()
    expect(opened.value.locator("#elevation_m")).to_have_value("5.5")


def test_a_models_doubt_is_marked_on_its_facade_and_settled_in_one_click(visit):
    with visit() as page:
        page.goto("/schedule?method=en16612&glazing=triple&terrain=III")
        page.set_input_files("#file", DATA / "models" / "wrong-storey.ifc")
        expect(page.locator("#doubts")).to_contain_text("F1, F2")
        expect(page.locator(".drawings .in-doubt")).to_have_count(2)
        page.get_by_role("button", name="Their floor is the one below").click()
        expect(page.locator("#windows")).to_contain_text("sill 6200 mm")
        expect(page.locator("#doubts, .in-doubt")).to_have_count(0)
        page.get_by_label("Settled: assume.storey_floors=lower").uncheck()
        page.get_by_role("button", name="Calculate again").click()
        expect(page.locator("#doubts")).to_be_visible()
