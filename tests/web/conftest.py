import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from vibexam.web.practice.app import create_app
from vibexam.web.practice.course import Link, forms

OWN_BANK = Path(__file__).parents[1] / "data" / "practice" / "bank"
BROWSERS = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-first-run"]


@pytest.fixture(scope="session")
def own_bank():
    return OWN_BANK


@pytest.fixture(scope="session")
def app():
    return create_app(banks=[OWN_BANK])


@pytest.fixture(scope="session")
def client(app):
    return app.test_client()


@pytest.fixture(scope="session")
def problem_at(app):
    """The problem behind an address, with its key."""
    return lambda address: app.config["COURSE"].problem(Link(*address.split("/")[-3:]))


@pytest.fixture(scope="session")
def addresses(app):
    """Every form of every template."""
    templates = app.config["COURSE"].templates.values()
    return [f"/problem/{each.id}/{form}/test" for each in templates for form in forms(each)]


@pytest.fixture(scope="session")
def site():
    """The address of a real `vibexam serve`."""
    command = [sys.executable, "-m", "vibexam", "serve", "--port=0", f"--bank={OWN_BANK}"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline())[0]
        finally:
            server.terminate()


def without_browser(reason):
    if os.environ.get("CI"):
        pytest.fail(f"{reason} CI must run the browser tests.", pytrace=False)
    pytest.skip(f"The browser tests did not run. {reason}")


@pytest.fixture(scope="module")  # while playwright runs, it holds the thread's event loop
def browser():
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        without_browser("playwright is not installed.")
    with sync_playwright() as playwright:
        named = os.environ.get("VIBEXAM_CHROMIUM")
        names = [named] if named else [*BROWSERS, playwright.chromium.executable_path]
        if not (path := next(filter(None, map(shutil.which, names)), None)):
            without_browser("There is no Chromium: put one on PATH, or name it in VIBEXAM_CHROMIUM.")
        try:
            browser = playwright.chromium.launch(executable_path=path, args=QUIET)
        except Error as error:
            without_browser(f"{path} does not start: {error.message.splitlines()[0]}.")
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def expect(browser):
    from playwright.sync_api import expect

    expect.set_options(timeout=20_000)
    return expect


@pytest.fixture
def check_access(page):
    """Fails if axe finds a fault in the page as it stands, or if the page is wider than the phone."""
    from axe_playwright_python.sync_playwright import Axe

    def check():
        found = Axe().run(page)
        assert not found.violations_count, found.generate_report()
        assert page.evaluate("document.documentElement.scrollWidth") == page.viewport_size["width"]

    return check


@pytest.fixture
def page(browser, site):
    """A phone's page, which must log no error, set no cookie and fetch nothing from elsewhere."""
    context = browser.new_context(base_url=site, viewport={"width": 390, "height": 844})
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on(
        "console", lambda said: said.type == "error" and "net::" not in said.text and faults.append(said.text)
    )
    page.on("request", lambda request: request.url.startswith(site) or faults.append(request.url))
    yield page
    faults += context.cookies()
    context.close()
    assert not faults
