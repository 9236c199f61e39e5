import re

import pytest
from playwright.sync_api import expect

from tests.browser.editor import swept_without_scripts, with_and_without_scripts


@swept_without_scripts
def test_from_the_card_to_sizing_to_a_check_and_back(page, calculate):
    page.goto("/?width_mm=1630&height_mm=1930&elevation_m=20&glazing=single")
    page.get_by_role("link", name="by the current method").click()
    expect(page.locator("[data-notice=carried_over]")).to_be_visible()
    expect(page.locator("#verdict")).to_have_count(0)
    page.select_option("#answer-terrain", "III")
    calculate()
    page.fill("#answer-sill_height_mm", "800")
    calculate()
    expect(page.locator("#verdict")).to_contain_text("✓")
    expect(page.locator("#verdict-makeup")).to_have_text("6")
    expect(page.locator("[data-notice=carried_over]")).to_be_visible()

    page.locator(".options a").last.click()
    expect(page.locator("#makeup")).to_have_value("4T")
    page.fill("#makeup", "5")
    calculate()
    expect(page.locator("#verdict")).to_contain_text("Does not pass")

    page.get_by_role("link", name="Suomi").click()
    expect(page.get_by_label("III Esikaupunki")).to_be_checked()
    expect(page.locator("#verdict")).to_contain_text("Ei riitä")
    page.get_by_role("link", name="korttimenetelmällä").click()
    expect(page.locator(".steps")).to_contain_text("4,077 mm")


@swept_without_scripts
def test_a_roof_asks_for_its_own_values(page, calculate):
    page.goto("/en16612")
    expect(page.locator("#ground_snow_kpa")).to_be_hidden()
    page.select_option("#use", "roof")
    page.get_by_label("Double", exact=True).check()
    expect(page.locator("#pitch_deg")).to_be_visible()
    page.select_option("#surface", "flat_roof")
    expect(page.locator("#pitch_deg")).to_be_hidden()
    page.select_option("#surface", "duopitch_roof")
    page.get_by_text("Place on the building").click()
    page.get_by_label("J Behind the ridge").check()
    calculate()
    expect(page.locator("#pitch_deg-error")).to_have_text("Give the roof's pitch.")
    page.fill("#pitch_deg", "25°")
    page.fill("#ground_snow_kpa", "2,5")
    calculate()
    expect(page.locator("#reason")).to_contain_text("snow")

    expect(page.locator("#sliding_snow")).to_be_hidden()
    page.fill("#wall_above_m", "2")
    calculate()
    expect(page.locator("#sliding_snow")).to_be_visible()
    page.select_option("#answer-sliding_snow", "false")
    page.check("#canopy")
    calculate()
    page.fill("#answer-wind_pressure_kpa", "1")
    page.fill("#answer-wind_suction_kpa", "1,5")
    calculate()
    expect(page.locator("#verdict")).to_contain_text("✓")
    expect(page.locator("#sliding_snow")).to_have_value("false")
    expect(page.locator("#wind_suction_kpa")).to_be_visible()


def test_the_seasons_values_are_one_click_away(page):
    page.goto("/en16612")
    page.get_by_role("link", name="values").click()
    expect(page.locator("#winter_temperature_change_k")).to_be_visible()


@swept_without_scripts
def test_an_ordinary_window_is_four_inputs(page, calculate):
    page.goto("/en16612")
    shown = page.locator("#question input[type=text]:visible")
    assert [each.get_attribute("name") for each in shown.all()] == [
        *("width_mm", "height_mm", "sill_height_mm", "makeup", "building_height_m")
    ]
    assert page.locator("#question details[open]").count() == 0
    page.fill("#width_mm", "1500")
    page.fill("#height_mm", "1300")
    page.get_by_label("Double", exact=True).check()
    page.fill("#building_height_m", "6")
    calculate()
    expect(page.locator("#verdict-makeup")).to_have_text("4-16-4")
    expect(page.locator("#verdict")).to_contain_text("✓")
    expect(page.locator(".granted")).to_contain_text("700 mm")
    expect(page.locator("#needs")).to_be_hidden()


@with_and_without_scripts
def test_a_tall_window_is_asked_for_its_sill_and_then_for_its_fall(page, calculate):
    page.goto("/en16612")
    page.fill("#height_mm", "2100")
    calculate()
    expect(page.locator("#verdict")).to_have_text(re.compile(r"^\s*Provisional"))
    expect(page.locator("#fall_height_m")).to_be_hidden()
    page.fill("#answer-sill_height_mm", "200")
    calculate()
    expect(page.locator("#fall_height_m")).to_be_visible()
    page.fill("#answer-fall_height_m", "3")
    page.press("#answer-fall_height_m", "Enter")
    page.wait_for_url(re.compile("fall_height_m=3.*#result"))
    expect(page.locator("#verdict")).to_contain_text("✓")
    expect(page.locator("#verdict-makeup")).to_have_text(re.compile(r"-\d\d\.2\w*$"))
    expect(page.locator("#needs")).to_be_hidden()

    expect(page.locator("#sill_height_mm")).to_have_value("200")
    page.fill("#sill_height_mm", "900")
    calculate()
    expect(page.locator("#verdict-makeup")).not_to_have_text(re.compile(r"\.2"))
    expect(page.locator("#fall_height_m")).to_be_visible()


def test_a_question_keeps_the_focus_while_each_key_changes_the_answer(page):
    def press(keys, field):
        for typed, key in enumerate(keys, 1):
            page.keyboard.press(key)
            expect(page).to_have_url(re.compile(f"[?&]{field}={keys[:typed]}&"))
            expect(page.locator(f"#answer-{field}")).to_be_focused()

    page.goto("/en16612?width_mm=1200&height_mm=2100&glazing=triple&terrain=II&building_height_m=20")
    page.click("#answer-sill_height_mm")
    press("200", "sill_height_mm")
    page.keyboard.press("Tab")
    press("12", "fall_height_m")
    expect(page.locator("#verdict")).to_contain_text("✓")
    assert "answer." not in page.url

    page.fill("#width_mm", "1100")
    expect(page.locator("#needs")).to_be_hidden()


@with_and_without_scripts
def test_an_unticked_box_is_false(page, calculate):
    page.goto("/en16612?width_mm=500&height_mm=1300&makeup=4-16-4-16-4&terrain=III&building_height_m=6")
    page.get_by_text("Choice of glass").click()
    page.uncheck("#small_unit_rule")
    calculate()
    expect(page.locator("#verdict")).to_contain_text("Does not pass")
    expect(page.get_by_role("link", name="PDF report")).to_have_attribute("href", re.compile("small_unit_rule=false"))
    page.check("#small_unit_rule")
    calculate()
    expect(page.locator("#verdict")).to_contain_text("Passes by the small-unit rule")
    assert "small_unit_rule=false" not in page.get_by_role("link", name="PDF report").get_attribute("href")


@swept_without_scripts
def test_a_demand_is_left_to_the_supplier_with_one_tick(page, calculate):
    page.goto("/en16612?size=12x12&glazing=triple&terrain=II&building_height_m=20&min_rw_db=42")
    page.check("#answer-left_to_supplier")
    calculate()
    expect(page.locator("[data-notice=left_to_supplier]")).to_contain_text("42 dB")
    expect(page.locator("#left_to_supplier")).to_be_checked()


def test_choosing_an_outer_sash_makes_the_inner_unit_double(page):
    page.goto("/en16612")
    page.click("#coupled > summary")
    page.select_option("#outer_glazing", "single")
    expect(page.locator("#verdict-makeup")).to_have_text(re.compile(r"^\w+ \| \w+-16-\w+$"))


def test_links_never_lead_to_the_window_that_was_there_before(page):
    page.goto("/en16612")
    held = []
    page.route("**/en16612?*", lambda route: held.append(route))
    with page.expect_request("**/en16612?*"):
        page.fill("#width_mm", "987")
    expect(page.get_by_role("link", name="PDF report")).to_have_attribute("href", re.compile("width_mm=987.*lang=en"))
    expect(page.get_by_role("link", name="Suomi")).to_have_attribute("href", re.compile("width_mm=987.*lang=fi"))
    page.get_by_role("link", name="by the card method").click()
    held.pop().continue_()
    expect(page.locator("#nominal")).to_be_visible()
    expect(page.locator("#width_mm")).to_have_value("987")


@pytest.mark.sweep
@swept_without_scripts
def test_from_a_cell_of_the_module_table_to_its_calculation(page, calculate):
    page.goto("/module-table")
    page.locator(".tabs").get_by_role("link", name="Current method").click()
    page.fill("#widths", "6")
    page.fill("#heights", "12")
    calculate()
    expect(page.locator(".modules td")).to_have_count(1)
    makeup = page.locator(".modules td a > span").text_content()
    page.locator(".modules td a").click()
    expect(page.locator("#verdict-makeup")).to_have_text(makeup)
    expect(page.locator("#verdict")).to_contain_text("by the small-unit rule")


@pytest.mark.sweep
@swept_without_scripts
def test_a_railing_shows_its_own_fields_and_asks_how_it_is_held(page, calculate):
    page.goto("/en16612")
    page.fill("#height_mm", "900")
    page.select_option("#use", "railing")
    calculate()
    expect(page.locator("#supports-error")).to_contain_text("Say how the railing's glass is held")
    expect(page.locator("#glazing")).to_be_hidden()
    page.get_by_label("Top edge free").check()
    calculate()
    expect(page.locator("[data-notice=impact_not_checked]")).to_be_visible()
    expect(page.locator("[data-notice=fixings_not_covered]")).to_be_visible()
    expect(page.locator("#guard")).to_have_value("")
    expect(page.locator("#sill_height_mm")).to_have_value("")
    expect(page.locator(".chart figure")).to_have_count(2)
    expect(page.locator("#foot_depth_mm")).to_be_hidden()
    page.fill("#edge_cover_mm", "12")
    page.get_by_label("Base shoe").check()
    page.fill("#foot_depth_mm", "120")
    calculate()
    expect(page.locator("[data-notice=depth_in_shoe]")).to_contain_text("120 mm")
    expect(page.locator("#edge_cover_mm")).to_be_hidden()
    page.get_by_label("Clamps", exact=True).check()
    calculate()
    expect(page.locator("[data-notice=left_out_at_clamps]")).to_be_visible()
    expect(page.locator("#clamp_inset_mm")).to_be_visible()


@swept_without_scripts
def test_a_window_is_divided_and_each_light_is_opened(page, calculate):
    page.goto("/en16612")
    page.get_by_role("radio", name="Modules").check()
    page.fill("#size", "12x21")
    page.get_by_text("Division into lights").click()
    page.fill("#rows_mm", "6+15")
    calculate()
    expect(page.locator("#whole-window tbody tr")).to_contain_text(["1100 × 515", "1100 × 1415"])
    page.locator("#whole-window").get_by_role("link", name="2").click()
    expect(page.locator("#result")).to_contain_text("Light 2")
    expect(page.locator("#rows_mm")).to_have_value("6+15")


def test_an_unknown_mark_is_taught_with_one_click(page):
    page.goto("/en16612?width_mm=900&height_mm=1200&makeup=4-16Ar-4+KN&terrain=II&building_height_m=9")
    expect(page.locator("main")).not_to_contain_text("JSON")
    page.locator("#makeup-error").get_by_role("link", name="LowE", exact=True).click()
    expect(page.locator("#glass-facts")).to_contain_text("4-16Ar-LowE4")
    expect(page.locator("#marks")).to_have_value("KN=LowE")


@pytest.mark.sweep
def test_back_and_the_menu_lead_to_the_window_that_the_address_holds(visit):
    with visit() as page:
        menu = page.locator(".pages")
        page.goto("/?width_mm=1630&height_mm=1930&elevation_m=20&glazing=single")
        page.evaluate("location.hash = 'result'")
        page.fill("#width_mm", "500")
        expect(page.locator("#nominal")).to_have_text("3 mm")
        page.go_back()
        expect(page.locator("#width_mm")).to_have_value("1630")
        expect(page.locator("#nominal")).to_have_text("5 mm")

        page.wait_for_load_state()
        page.fill("#height_mm", "1111")
        menu.get_by_role("link", name="Current method").click()
        page.wait_for_url("**/en16612?*")
        expect(page.locator("#height_mm")).to_have_value("1111")
        page.fill("#sill_height_mm", "321")
        for name in ("Stock", "Current method"):
            menu.get_by_role("link", name=name).click()
            expect(menu.locator("[aria-current]")).to_have_text(name)
        expect(page.locator("#sill_height_mm")).to_have_value("321")
        page.get_by_role("link", name="Start afresh").click()
        expect(page.locator("#sill_height_mm")).to_have_value("")
