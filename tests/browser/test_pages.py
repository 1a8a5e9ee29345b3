"""What must hold on every page of the built book."""

import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

import pytest
from bs4 import BeautifulSoup

from tests.browser.conftest import watched_page
from tests.browser.hosts import SITE, SUB_PATH

PHONE = {"width": 360, "height": 740}
DESKTOP = {"width": 1280, "height": 720}
PAGES = sorted(
    path.relative_to(SITE).as_posix()
    for path in SITE.rglob("*.html")
    if not path.relative_to(SITE).parts[0].startswith("_") and path != SITE / "index.html"
) or ["the book is not built"]

RAW_TEX = r"""() => {
  const found = [...document.querySelectorAll("mjx-merror")].map((e) => e.dataset.mjxError);
  // MathJax shows a macro that it does not know as red text.
  for (const node of document.querySelectorAll('mjx-assistive-mml mtext[mathcolor="red"]'))
    found.push(node.textContent);
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { data, parentElement } = texts.currentNode;
    if (parentElement.closest("pre, code, script, style, textarea, mjx-container")) continue;
    if (/\\[a-zA-Z]{2,}|\\[([]|\$|[_^]\{|:::|\{\w+\}`/.test(data)) found.push(data.trim());
  }
  return found;
}"""

# Whatever passes the right edge must lie in a box that the reader can scroll sideways.
OVERFLOW = """() => {
  const edge = document.documentElement.clientWidth + 1;
  const scrolls = (node) => node.matches("article *") &&
    (/auto|scroll/.test(getComputedStyle(node).overflowX) || scrolls(node.parentElement));
  const found = [...document.querySelectorAll("article *")]
    .filter((node) => !node.closest("mjx-assistive-mml, svg *") && node.checkVisibility())
    .filter((node) => node.getBoundingClientRect().right > edge && !scrolls(node.parentElement))
    .map((node) => node.outerHTML.slice(0, 120));
  if (document.documentElement.scrollWidth > edge) found.unshift("the page scrolls sideways");
  return found.slice(0, 5);
}"""

CUT_OFF = """() => [...document.querySelectorAll("div.math mjx-math")]
  .filter((math) => math.checkVisibility())
  .filter((math) => {
    const [own, box] = [math, math.closest("div")].map((e) => e.getBoundingClientRect().left);
    return own + 1 < box;
  })
  .map((math) => math.parentElement.textContent.slice(0, 60))"""

# How much shorter the chapter would be without its folded lines, and any code left in view.
SHARE_OF_CHECKS = """() => {
  const article = document.querySelector("article"), height = article.offsetHeight;
  const style = document.head.appendChild(document.createElement("style"));
  style.textContent = ".tr-fold, .tr-check, .cell_input { display: none !important }";
  const without = article.offsetHeight;
  style.remove();
  return 1 - without / height;
}"""

# Punctuation after a formula that has gone to the next line.
STRAY = """() => [...document.querySelectorAll("article span.math")].filter((math) => {
  const next = math.nextSibling, range = new Range();
  if (!/^[,.;:)]/.test(next?.data ?? "") || !math.checkVisibility()) return false;
  range.setStart(next, 0), range.setEnd(next, 1);
  return range.getBoundingClientRect().left < math.getClientRects()[0].left;
}).map((math) => math.nextSibling.data)"""


def html(name):
    return (SITE / name).read_text(encoding="utf-8")


@cache
def soup(name):
    return BeautifulSoup(html(name), "html.parser")


@cache
def anchors(name):
    return {node["id"] for node in soup(name).select("[id]")}


def broken_links(name, addresses):
    """Those of a page's addresses that lead into the site, but to no file or no anchor."""
    broken = []
    for address in addresses:
        target = urlsplit(urljoin(SUB_PATH + name, address))
        if target.scheme or target.netloc:
            continue
        file = unquote(target.path).removeprefix(SUB_PATH)
        anchor = "" if target.fragment.startswith("shape=") else unquote(target.fragment)
        exists = target.path.startswith(SUB_PATH) and (SITE / file).is_file()
        if not exists or (anchor and anchor not in anchors(file)):
            broken.append(address)
    return broken


def is_chapter(page):
    return bool(re.search(r"/0\d-", page.url))


def starts_python(page):
    """A numbered chapter waits for the reader, even if it has an explorer."""
    return page.locator(".tr-explorer").count() > 0 and not is_chapter(page)


@pytest.fixture(scope="module", params=PAGES)
def name(request):
    return request.param


@pytest.fixture(scope="module")
def phone(browser):
    """One tab visits every page, as a reader's does, and so compiles their scripts once."""
    with watched_page(browser, viewport=PHONE, has_touch=True) as page:
        yield page


@pytest.fixture(scope="module")
def opened(phone, site, name):
    """The page on a phone, once its mathematics is set and its Python, if any, has loaded."""
    phone.errors.clear()
    phone.requests_made.clear()
    phone.goto(site + name)
    phone.evaluate("async () => { await window.MathJax?.startup?.promise }")
    if starts_python(phone):
        phone.locator('.tr-explorer[data-engine="ready"]').first.wait_for()
    return phone


def test_no_raw_tex(opened):
    assert opened.evaluate(RAW_TEX) == []


def test_no_console_errors(opened):
    assert opened.errors == []


def test_nothing_overflows_a_phone(opened):
    assert opened.evaluate(OVERFLOW) == []


def test_a_wide_formula_opens_at_its_beginning(opened):
    assert opened.evaluate(CUT_OFF) == []


def test_no_line_starts_with_a_comma_and_a_chapters_checks_take_little_room(opened):
    assert opened.evaluate(STRAY) == []
    if is_chapter(opened):
        opened.set_viewport_size(DESKTOP)
        share = opened.evaluate(SHARE_OF_CHECKS)
        opened.set_viewport_size(PHONE)
        assert 0 < share < 0.15


def test_no_outside_request(opened, site):
    assert [url for url in opened.requests_made if not url.startswith((site, "blob:"))] == []


def test_python_is_fetched_unasked_only_for_an_explorer_and_never_with_flint(opened):
    fetched = [url for url in opened.requests_made if re.search(r"worker|pyodide|\.zip", url)]
    assert any("pyodide" in url for url in fetched) == bool(fetched) == starts_python(opened)
    assert not any(url.endswith(".whl") for url in opened.requests_made)


def test_links_and_anchors_lead_somewhere(site, name):
    nodes = soup(name).select("a[href], link[href], img[src], script[src]")
    assert broken_links(name, [node.get("href") or node.get("src", "") for node in nodes]) == []


def test_every_released_address_and_anchor_still_exists(site):
    """Each line of the list is a file, and then its anchors."""
    lines = (Path(__file__).parents[1] / "data" / "released-addresses.txt").read_text("utf-8")
    files = map(str.split, lines.splitlines())
    addresses = [f"{file}#{anchor}" for file, *anchors in files for anchor in anchors or [""]]
    assert broken_links("index.html", addresses) == []


def test_these_checks_can_fail(page, site):
    page.set_viewport_size(PHONE)
    page.set_content(r'<article><p>$\alpha$</p><div style="width: 900px">wide</div></article>')
    assert page.evaluate(RAW_TEX) == [r"$\alpha$"]
    assert len(page.evaluate(OVERFLOW)) == 2
    bad = ["missing.html", "#missing", "/book/explorer.html"]
    assert broken_links("book/explorer.html", [*bad, "explorer.html", "#"]) == bad
