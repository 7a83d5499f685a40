import shutil
from contextlib import ExitStack

import pytest
from playwright.sync_api import expect, sync_playwright

from figseek_web import create_app
from tests.programs import need
from tests.web.visiting import serving

PATIENCE = 60_000  # milliseconds, for a busy machine


@pytest.fixture(scope="module")
def browser():
    need("chromium")
    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--disable-gpu", "--disable-quic"]
        )
        yield browser
        browser.close()


@pytest.fixture
def visit(browser, empty_library):
    """Opens a page. A script error, a breach of the content policy or a foreign request fails the test."""
    faults = []
    with ExitStack() as stack:

        def open_page(address, *, width=1300, **options):
            base = stack.enter_context(serving(create_app(empty_library, **options)))
            context = stack.enter_context(
                browser.new_context(base_url=base, viewport={"width": width, "height": 900})
            )
            context.set_default_timeout(PATIENCE)
            page = context.new_page()
            page.on("pageerror", faults.append)
            page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
            page.on("request", lambda request: request.url.startswith(base) or faults.append(request.url))
            page.goto(address)
            return page

        yield open_page
    assert faults == []
