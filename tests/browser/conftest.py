import os
from contextlib import contextmanager

import pytest

from tests.browser import hosts

PATIENCE_MS = 60_000
# A test's Python lives for seconds, too briefly to repay these optimisations of its WebAssembly.
BRIEF_WASM = "--js-flags=--no-wasm-inlining --no-wasm-loop-unrolling --no-wasm-loop-peeling"


def unavailable(reason):
    if os.environ.get("TENSORRANK_REQUIRE_BROWSER") == "1":
        pytest.fail(f"{reason}, and TENSORRANK_REQUIRE_BROWSER=1 allows no skip", pytrace=False)
    pytest.skip(reason)


@pytest.fixture(scope="package")
def browser():
    try:
        from playwright.sync_api import expect, sync_playwright
    except ImportError:
        unavailable("Playwright is not installed")
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        if not hosts.chromium_path(playwright):
            unavailable("no Chromium on PATH for the browser tests")
        yield hosts.launch(playwright, BRIEF_WASM)


@pytest.fixture(scope="package")
def site(browser):
    """The address of the built book."""
    if not (hosts.SITE / "index.html").exists():
        unavailable(f"no built book in {hosts.SITE}: run `make book`")
    with hosts.serve_site() as address:
        yield address


def empty_script(route):
    route.fulfill(content_type="text/javascript")


@contextmanager
def watched_page(browser, typeset=True, **options):
    """A page in a new profile, which lists its `errors` and its `requests_made`.

    MathJax takes seconds for a chapter. Turn it off only where neither layout nor TeX is at stake.
    """
    with browser.new_context(
        permissions=["clipboard-read", "clipboard-write"], reduced_motion="reduce", **options
    ) as context:
        context.set_default_timeout(PATIENCE_MS)
        if not typeset:
            context.route("**/mathjax/**", empty_script)
        page = context.new_page()
        page.errors, page.requests_made = [], []
        page.on("pageerror", lambda error: page.errors.append(str(error)))
        page.on("console", lambda line: line.type == "error" and page.errors.append(str(line)))
        context.on("request", lambda request: page.requests_made.append(request.url))
        yield page


@pytest.fixture
def page(browser):
    with watched_page(browser) as page:
        yield page


@pytest.fixture(scope="module")
def tab(browser):
    """A page without MathJax. It keeps its Python between tests that go to the same chapter."""
    with watched_page(browser, typeset=False) as page:
        yield page


NOTEBOOK = """
import ipywidgets
from tensorrank.widgets import Explorer

explorer, heard = Explorer(), ipywidgets.Label()
explorer.observe(lambda change: setattr(heard, "value", f"heard {change.new.tolist()}"), "value")
assign = ipywidgets.Button(description="Assign W")
assign.on_click(lambda _: setattr(explorer, "value", "|001> + |010> + |100>"))
display(heard, assign, explorer, Explorer(view="bits"))
"""


@pytest.fixture(scope="package")
def kernel(browser, tmp_path_factory):
    """The address of a page whose explorers have a kernel."""
    with hosts.serve_kernel(NOTEBOOK, tmp_path_factory.mktemp("voila")) as address:
        yield address
