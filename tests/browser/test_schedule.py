import os

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.test_every_page import RULES
from tests.project.samples import FOLDER, each_sample


def column(page, number):
    return page.locator(f"#windows tbody tr:not(.remarks) > :nth-child({number})")


@each_sample
def test_samples(page, calculate, name, shared, expected):
    page.goto("/schedule?method=rt")
    for field, value in shared.items():
        page.fill(f"#{field}", value)
    page.set_input_files("#file", FOLDER / name)
    calculate()
    expect(column(page, 2)).to_have_text([name for name, _, _ in expected])
    expect(column(page, 7)).to_have_text([f"{required:.3f}" if required else "" for _, required, _ in expected])
    expect(column(page, 8)).to_have_text([str(nominal or "") for _, _, nominal in expected])


def test_paste_correct_a_column_switch_language_download_and_open_a_row(page):
    page.goto("/schedule?method=rt")
    page.fill("#pasted", "Ikkuna\tAukko\tLasitus\nA\t18x21\t1K\n")
    page.fill("#elevation_m", "20")
    page.press("#elevation_m", "Enter")
    expect(page.locator(".problems")).to_contain_text("The headings are: Ikkuna, Aukko, Lasitus.")
    page.get_by_label("2. Aukko").select_option("module_size")
    page.get_by_role("button", name="Calculate again").click()
    expect(column(page, 7)).to_have_text(["4.077"])

    page.get_by_role("button", name="Suomi").click()
    expect(column(page, 7)).to_have_text(["4,077"])
    with page.expect_download() as download:
        page.get_by_role("button", name="Lataa CSV").click()
    assert ";1630;1930;4,07" in download.value.path().read_text("utf-8")
    with page.context.expect_page() as opened:
        column(page, 1).locator("a").click()
    expect(opened.value.locator(".steps")).to_contain_text("4,077 mm")


def test_the_form_keeps_the_file_for_the_other_method(page, calculate):
    page.goto("/schedule?method=rt")
    page.set_input_files("#file", FOLDER / "finnish-excel.csv")
    calculate()
    expect(page.locator(".kept")).to_contain_text("finnish-excel.csv")
    page.get_by_role("radio", name="Current method").check()
    page.select_option("#terrain", "III")
    page.fill("#building_height_m", "20")
    page.locator("button.primary").click()
    expect(column(page, 6).nth(1)).to_have_text("6")


def test_5000_dropped_rows_show_progress_and_stay_usable(visit):
    rows = "\n".join(f"W{number};{800 + number % 900};1400;1K;II;20" for number in range(5000))
    text = f"Tunnus;Leveys;Korkeus;Lasitus;Maastoluokka;Rakennuksen korkeus\n{rows}\nLast;0;1400;1K;II;20"
    with visit() as page:
        page.goto("/schedule?method=en16612")
        dropped = page.evaluate_handle(
            "text => { const d = new DataTransfer(); d.items.add(new File([text], 'a.csv')); return d; }", text
        )
        page.dispatch_event("body", "drop", {"dataTransfer": dropped})
        expect(page.locator("#working")).to_contain_text("/ 5001", timeout=60_000)
        expect(page.locator("#troubled")).to_contain_text("Last", timeout=120_000)
        page.get_by_text("Lines 4752–5001").click()
        expect(page.get_by_role("cell", name="W4999")).to_be_visible()


@pytest.mark.parametrize(("scheme", "width"), [("light", 1280), ("dark", 360)])
def test_the_result_is_accessible_and_fits(visit, scheme, width):
    with visit(color_scheme=scheme, viewport={"width": width, "height": 900}) as page:
        page.goto("/schedule?method=rt")
        page.set_input_files("#file", FOLDER / "bad-rows.csv")
        expect(page.locator("#troubled tr.remarks")).to_have_count(5)
        results = Axe().run(page, options=RULES)
        assert results.violations_count == 0, results.generate_report()
        assert page.evaluate("document.documentElement.scrollWidth") <= width
        assert page.locator("#windows .scroll").evaluate("box => box.scrollWidth <= box.clientWidth")


def test_a_doubt_is_settled_in_one_click_and_not_by_calculating_again(page, calculate):
    page.goto("/schedule?elevation_m=40&glazing=double")
    page.set_input_files("#file", FOLDER / "layouts" / "escape-opening.csv")
    calculate()
    expect(column(page, 4)).to_have_text(["1800 × 2400"] * 2)
    page.fill("#elevation_m", "30")
    page.get_by_role("button", name="Calculate again").click()
    expect(column(page, 6).first).to_contain_text("30 m")
    page.locator("#doubts").get_by_role("button", name="Use the smaller").click()
    expect(column(page, 4)).to_have_text(["1800 × 2400", "500 × 1000"])
    page.get_by_role("button", name="Suomi").click()
    expect(page.locator("html")).to_have_attribute("lang", "fi")
    expect(column(page, 4)).to_have_text(["1800 × 2400", "500 × 1000"])
    expect(page.locator("#doubts")).to_have_count(0)


def test_a_settled_unit_is_kept_until_it_is_unticked(visit):
    with visit() as page:
        page.goto("/schedule?elevation_m=40&glazing=double")
        page.set_input_files("#file", FOLDER / "layouts" / "bare-metres.csv")
        page.get_by_role("button", name="In metres").click()
        expect(page.locator("#doubts")).to_have_count(0)
        with page.expect_download() as download:
            page.get_by_role("button", name="Download CSV").click()
        assert "OverallWidth (m)" in download.value.path().read_text("utf-8")
        page.get_by_label("Settled: unit.3=m").uncheck()
        page.get_by_role("button", name="Calculate again").click()
        expect(page.locator("#doubts")).to_contain_text("OverallWidth")


def test_what_is_typed_during_a_calculation_is_kept(visit):
    with visit() as page:
        page.goto("/schedule?method=rt")
        held = []
        page.route("**/*progress=1", lambda route: held.append(route))
        page.set_input_files("#file", FOLDER / "clean.csv")
        page.fill("#elevation_m", "12,5")
        held[0].continue_()
        expect(column(page, 2)).to_have_count(5)
        expect(page.locator("#elevation_m")).to_have_value("12,5")
        expect(page.locator("#elevation_m")).to_be_focused()
        expect(page.locator("#result")).to_have_class("stale")


def test_a_file_far_past_the_limit_is_told_the_limit(visit, tmp_path):
    (large := tmp_path / "large.csv").touch()
    os.truncate(large, 300 * 2**20)
    with visit() as page:
        page.goto("/schedule?method=rt")
        page.set_input_files("#file", large)
        expect(page.locator("#offline")).to_contain_text("10 MB")


def test_only_a_fresh_form_starts_with_the_small_unit_rule_and_the_cheapest(client):
    for query, is_on in (("", True), ("?lang=en&method=en16612", True), ("?method=en16612&terrain=II", False)):
        text = client.get(f"/schedule{query}").text
        assert ('name="small_unit_rule" type="checkbox" value="true" checked' in text, '"cost" selected' in text) == (
            is_on,
        ) * 2


def test_an_offers_mark_is_taught_and_its_order_is_downloaded(page, calculate):
    page.goto("/schedule?method=en16612&terrain=III&building_height_m=21")
    page.set_input_files("#file", FOLDER / "offer.csv")
    calculate()
    page.locator(".lesson").get_by_role("button", name="LowE", exact=True).click()
    expect(page.locator("#glass-order")).to_contain_text("4LowE-16Ar-4")
    expect(page.locator(".lesson")).to_have_count(0)
    with page.expect_download() as download:
        page.get_by_role("button", name="Order as CSV").click()
    assert ",4LowE-16Ar-4," in download.value.path().read_text("utf-8")
