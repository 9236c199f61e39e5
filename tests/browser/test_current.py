import re

from playwright.sync_api import expect


def test_from_the_card_to_sizing_to_a_check_and_back(page, calculate):
    page.goto("/?width_mm=1630&height_mm=1930&elevation_m=20&glazing=single")
    page.get_by_role("link", name="by the current method").click()
    expect(page.locator("[data-notice=carried_over]")).to_be_visible()
    page.get_by_label("III Suburb").check()
    calculate()
    expect(page.locator("[data-notice=carried_over]")).to_have_count(0)
    expect(page.locator("#verdict-makeup")).to_have_text("6")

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


def test_a_roof_asks_for_its_own_values(page, calculate):
    page.goto("/en16612")
    expect(page.locator("#ground_snow_kpa")).to_be_hidden()
    page.select_option("#use", "roof")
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


def test_the_seasons_values_are_one_click_away(page):
    page.goto("/en16612")
    page.get_by_role("link", name="values").click()
    expect(page.locator("#winter_temperature_change_k")).to_be_visible()


def test_an_ordinary_window_meets_four_inputs(visit):
    with visit() as page:
        page.goto("/en16612")
        shown = page.locator("#question input[type=text]:visible").evaluate_all("all => all.map(input => input.name)")
        assert shown == ["width_mm", "height_mm", "makeup", "building_height_m"]
        assert page.locator("#question details[open]").count() == 0


def test_a_low_window_above_a_fall_gets_a_laminate(page, calculate):
    page.goto("/en16612")
    page.select_option("#use", "low_window")
    calculate()
    expect(page.locator("[data-notice=fall_not_given]")).to_be_visible()
    page.fill("#fall_height_m", "3")
    calculate()
    expect(page.locator("#verdict-makeup")).to_have_text(re.compile(r"-\d\d\.2\w*$"))


def test_choosing_an_outer_sash_makes_the_inner_unit_double(visit):
    with visit() as page:
        page.goto("/en16612")
        page.get_by_text("Coupled window").click()
        page.select_option("#outer_glazing", "single")
        expect(page.locator("#verdict-makeup")).to_have_text(re.compile(r"^\w+ \| \w+-16-\w+$"))


def test_links_never_lead_to_the_window_that_was_there_before(visit):
    with visit() as page:
        page.goto("/en16612")
        held = []
        page.route("**/en16612?*", lambda route: held.append(route))
        with page.expect_request("**/en16612?*"):
            page.fill("#width_mm", "987")
        expect(page.get_by_role("link", name="PDF report")).to_have_attribute(
            "href", re.compile("width_mm=987.*lang=en")
        )
        expect(page.get_by_role("link", name="Suomi")).to_have_attribute("href", re.compile("width_mm=987.*lang=fi"))
        page.get_by_role("link", name="by the card method").click()
        held.pop().continue_()
        expect(page.locator("#nominal")).to_be_visible()
        expect(page.locator("#width_mm")).to_have_value("987")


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
    page.get_by_role("link", name="LowE", exact=True).click()
    expect(page.locator("#glass-facts")).to_contain_text("4-16Ar-LowE4")
    expect(page.locator("#marks")).to_have_value("KN=LowE")
