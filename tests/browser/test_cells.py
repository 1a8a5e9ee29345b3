"""Cells that run in the page."""

import pytest

from tests.browser.conftest import watched_page
from tests.browser.test_pages import PAGES, html, soup

LIVE = [name for name in PAGES if name.endswith(".html") and "live/cells.js" in html(name)]
CHAPTER = "book/03-lemmas.html"
SQUARES = """from sympy.abc import a, b
Claim("Lemma 3.1").identity("squares", (a + b)*(a - b), a**2 {} b**2)"""

# Each cell's checks as the build left them, and what it gives now.
RUN_ALL = """async () => {
  const checks = (box) => [...box?.querySelectorAll("[data-evidence]") ?? []]
    .map((check) => check.dataset.evidence).join();
  const faults = [];
  for (const cell of document.querySelectorAll(".tr-live")) {
    cell.querySelector('[data-do="run"]').click();
    while (["loading", "running"].includes(cell.dataset.state))
      await new Promise((resolve) => setTimeout(resolve, 20));
    const [result, built] = cell.querySelectorAll(".cell_output");
    if (cell.dataset.state !== "passed" || checks(result) !== checks(built))
      faults.push([cell.querySelector("pre").textContent, cell.dataset.state, result.textContent]);
  }
  return faults;
}"""


@pytest.mark.parametrize("name", LIVE)
def test_every_live_cell_runs_and_repeats_the_builds_checks(tab, site, name):
    tab.errors.clear()
    tab.goto(site + name)
    assert tab.locator(".tr-live").count() > 0
    assert tab.evaluate(RUN_ALL) == []
    assert tab.errors == []


@pytest.mark.parametrize("chapter", "1234")
def test_every_symbolic_check_of_the_proof_is_live(site, chapter):
    [name] = [name for name in PAGES if name.startswith(f"book/0{chapter}-")]
    symbolic = '[data-evidence*="polynomial identity"], [data-evidence*="ideal membership"]'
    assert name in LIVE
    assert [check.text for check in soup(name).select(f".cell:not(.tr-live) :is({symbolic})")] == []
    for cell in soup(name).select(".cell:has(> .cell_input):has(p.tr-sample)"):
        assert "result of the book's build" in cell.select_one(".tr-built").text


class Cell:
    """The chapter's last live check, opened."""

    def __init__(self, page):
        self.page = page
        self.root = page.locator("section > .tr-fold > .tr-live:has([data-evidence])").last
        self.line = self.root.locator("xpath=../summary")
        self.code = self.root.get_by_role("textbox")
        self.line.click()

    def press(self, name):
        self.root.get_by_role("button", name=name, exact=True).click()

    def run(self, source):
        self.code.fill(source)
        self.code.press("Shift+Enter")
        self.root.get_by_role("button", name="Cancel").wait_for(state="hidden")
        return self.root.locator(".tr-result").inner_text()


@pytest.fixture(scope="module")
def cell(browser, site):
    with watched_page(browser) as page:
        page.goto(site + CHAPTER)
        yield Cell(page)


def test_a_flipped_sign_shows_the_difference_until_the_cell_is_reset(cell):
    original = cell.code.inner_text()
    assert cell.run(SQUARES.format("-")).startswith("✓ squares")
    result = cell.run(SQUARES.format("+"))
    assert result.startswith("✗") and "differ by -2*b**2" in result
    assert cell.line.inner_text().startswith("✗")
    cell.press("Reset")
    assert (cell.code.inner_text(), cell.line.inner_text()[0]) == (original, "✓")
    assert cell.root.locator(".tr-check:visible").count() > 0


@pytest.mark.parametrize(
    ("source", "result"),
    [
        ("x = (", "✗ Line 1: '(' was never closed"),
        ("\nassert 0, '<b>'", "✗ Line 2: AssertionError: <b>"),
        ("import numpy", "✗ This needs numpy"),
        (SQUARES.replace("(a + b)", "(a + b)*b/b").format("-"), "it divides by b"),
    ],
)
def test_a_fault_is_named(cell, source, result):
    assert result in cell.run(source)


def test_flint_is_fetched_when_it_is_first_imported(cell):
    def fetches():
        return sum("flint" in url for url in cell.page.requests_made)

    cell.run("import tensorrank as tr\ntr.rank([[[1, 0], [0, 1]], [[0, 1], [2, 0]]])")
    assert fetches() == 0
    for _ in range(2):
        assert cell.run("import flint\nflint.fmpz(91).factor()").strip() == "[(7, 1), (13, 1)]"
    assert fetches() == 1


def test_an_endless_cell_is_cancelled_and_the_next_one_runs(cell):
    cell.code.fill("while True: pass")
    cell.press("Run")
    cell.root.get_by_text("Running…").wait_for()
    cell.press("Cancel")
    assert cell.run("print('<b>', 6)\n6 * 7").split() == ["<b>", "6", "42"]


def test_a_failed_load_says_what_to_do(page, site):
    page.context.route("**/worker.js", lambda route: route.fulfill(status=404))
    page.goto(site + CHAPTER)
    cell = Cell(page)
    cell.press("Run")
    cell.root.get_by_text("Python did not load").wait_for()
    assert cell.root.locator(".tr-check:visible").count() > 0
