"""Real Chromium. Whatever a test does, a console error or a request to another host fails it."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.editor import Editor
from tests.tools import program

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# What the browser would make ready for its own window, with every context.
QUIET += [
    "--disable-gpu",
    "--disable-features=PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess",
]
PATIENCE_MS = 20_000
# The editor waits for a pause in the typing, and the tests need not.
_SHORT_PAUSES = "{ const wait = setTimeout; setTimeout = (then, ms) => wait(then, ms < 1000 ? ms / 10 : ms); }"

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="module")
def visit(browser, server):
    @contextmanager
    def opened(base_url=server.url, **options):
        with browser.new_context(base_url=base_url, locale="en-GB", **options) as context:
            context.set_default_timeout(PATIENCE_MS)
            faults = []
            context.on("console", lambda message: message.type == "error" and faults.append(message.text))
            context.on("weberror", lambda thrown: faults.append(f"{thrown.error} {thrown.error.stack}"))
            context.on(
                "request", lambda sent: sent.url.startswith((base_url, "data:", "blob:")) or faults.append(sent.url)
            )
            yield context.new_page()
            # Only a test that cuts the line gives this error.
            assert [fault for fault in faults if "ERR_INTERNET_DISCONNECTED" not in fault] == []

    return opened


@pytest.fixture(scope="module")
def designers_browser(visit):
    """One for all of a file's tests, so that the scripts are fetched and compiled once."""
    with visit(viewport={"width": 1440, "height": 900}, permissions=["clipboard-read", "clipboard-write"]) as page:
        page.context.add_init_script(_SHORT_PAUSES)
        yield page.context


@pytest.fixture
def editor(designers_browser):
    with designers_browser.new_page() as page:
        yield Editor(page)


@pytest.fixture(params=[True, False], ids=["js", "no-js"])
def scripted(request):
    return request.param


@pytest.fixture
def page(visit, scripted):
    with visit(java_script_enabled=scripted) as page:
        yield page


@pytest.fixture
def calculate(page, scripted):
    """With JavaScript the result must come by itself; without, the button is pressed."""
    return lambda: None if scripted else page.locator("#question button.primary").click()
