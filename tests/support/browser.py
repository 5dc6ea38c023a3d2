"""Pages in a real Chromium, where a script error or a request to anywhere else fails the test."""

import os
import shutil

import pytest
from playwright.sync_api import Error, sync_playwright


def launched(launch, **more):
    system = os.environ.get("CHROMIUM") or next(
        filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None
    )
    for options in ({"executable_path": system}, {"channel": "chrome"}, {"channel": "msedge"}):
        try:
            return launch(**options, **more)
        except Error:
            continue
    if os.environ.get("CI"):
        pytest.fail("Chromium is missing")
    pytest.skip("Install Chromium, Chrome or Edge, or set CHROMIUM to its path")


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield launched(playwright.chromium.launch)


@pytest.fixture
def page(browser):
    """At the size of a small phone."""
    page, faults = browser.new_page(viewport={"width": 360, "height": 700}), []
    page.set_default_timeout(20_000)
    page.on("pageerror", faults.append)
    page.route("http*://**", lambda route: _only_loopback(route, faults))
    yield page
    page.close()
    assert faults == []


def _only_loopback(route, faults):
    if route.request.url.startswith("http://127.0.0.1:"):
        route.continue_()
    else:
        faults.append(route.request.url)
        route.abort()


def fits_the_screen(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")
