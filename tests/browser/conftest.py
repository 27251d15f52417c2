"""Headless Chromium. A console error, or a request to another host, fails the test that caused it."""

import os
from contextlib import ExitStack

import pytest

from tests.browser.driver import Tab, launch, served

PATIENCE_MS = 30_000


@pytest.fixture(scope="session")
def browser():
    with ExitStack() as stack:
        try:
            from playwright.sync_api import expect, sync_playwright

            running = launch(stack.enter_context(sync_playwright()))
        except Exception as error:
            if os.environ.get("CI"):
                raise
            pytest.skip(f"no browser (run 'playwright install chromium'): {str(error).splitlines()[0]}")
        expect.set_options(timeout=PATIENCE_MS)
        yield running
        running.close()


@pytest.fixture
def visit(browser):
    """`visit(study or run or None)` serves it and opens a tab; `visit(beside=tab)` opens a second tab on it."""
    faults = []
    with ExitStack() as stack:
        context = browser.new_context(viewport={"width": 1280, "height": 800})
        context.set_default_timeout(PATIENCE_MS)

        def open_tab(opened=None, beside=None):
            address = beside.page.url if beside else stack.enter_context(served(opened))
            own = (address, f"blob:{address}", "data:", "about:")
            page = context.new_page()
            page.on("console", lambda said: said.type == "error" and faults.append(said.text))
            page.on("pageerror", lambda error: faults.append(str(error)))
            page.on("request", lambda request: request.url.startswith(own) or faults.append(request.url))
            page.on("dialog", lambda dialog: dialog.accept())
            page.goto(address)
            return Tab(page)

        yield open_tab
        seen = list(faults)
        context.close()
    assert not seen


@pytest.fixture(scope="session")
def expect(browser):
    from playwright.sync_api import expect

    return expect
