"""The explorers that stand in the chapters, and chapter 5's table."""

import nbformat
import pytest
from nbclient import NotebookClient

from tensorrank.proofs.cases import CASES
from tensorrank.widgets.links import case_address
from tests.browser.conftest import watched_page
from tests.browser.reader import Reader
from tests.browser.test_pages import broken_links

CHAPTERS = ["01-preliminaries", "02-two-by-two", "03-lemmas", "04-theorem", "05-f2"]


def test_chapter_2_shows_the_hyperdeterminant(page, site):
    page.goto(site + "book/02-two-by-two.html")
    reader = Reader(page, "2x2x2")
    assert (reader.answer(), reader(".tr-delta").inner_text()) == ("Rank 3 over ℂ", "0")
    reader.cell(0, 0, 1).fill("-1")
    assert (reader.answer(), reader(".tr-delta").inner_text()) == ("Rank 2 over ℂ", "−4")
    reader.press("Real numbers")
    assert reader.answer() == "Rank 3 over ℝ"


@pytest.mark.parametrize(
    ("view", "case"), [("lemmas", "Lemma 3.2, Left kernel"), ("proof", "Theorem 4.1, Six entries")]
)
def test_a_step_leads_to_its_place_in_the_chapter(tab, site, view, case):
    page = tab
    page.goto(f"{site}book/{CASES[case].page}.html#main-content")
    reader = Reader(page, view)
    assert reader.choose(case).startswith("Rank")
    reader.press("Show all")
    reader(".tr-steps").get_by_role("link", name=case).first.click()
    assert page.locator(":target").get_attribute("id") == CASES[case].anchor


@pytest.mark.parametrize("case", ["Theorem 4.1, Corner of B", "Lemma 3.4, Singular normal"])
def test_a_leaf_of_the_tree_runs_in_its_chapters_explorer(tab, site, case):
    tab.goto(f"{site}book/04-theorem.html#main-content")
    step = tab.locator(f'.tr-step[data-case="{CASES[case].anchor}"]')
    assert step.count() == 0
    tab.get_by_role("link", name=f"run this case: {case}").first.click()
    step.first.wait_for(state="attached")


def test_every_case_that_a_step_can_name_has_its_place(site):
    assert broken_links("book/explorer.html", map(case_address, CASES.values())) == []


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_chapter_downloads_as_a_notebook(tab, site, chapter, tmp_path):
    page = tab
    page.goto(f"{site}book/{chapter}.html")
    page.get_by_role("button", name="Download this page").click()
    with page.expect_download() as download:
        page.get_by_role("link", name=".ipynb").click()
    notebook = nbformat.read(download.value.path(), 4)
    assert any("> <a id=" in cell.source for cell in notebook.cells)
    # The others hold the code that the build has just run; one shows that it runs elsewhere too.
    if chapter == CHAPTERS[0]:
        NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()


@pytest.fixture(scope="module")
def chapter_5(browser, site):
    with watched_page(browser) as page:
        page.goto(site + "book/05-f2.html")
        yield page


def column(page, number):
    cells = page.locator(f".tr-orbits tbody tr:visible td:nth-child({number})")
    return [int(text.replace(",", "")) for text in cells.all_inner_texts()]


def test_toggling_bits(chapter_5):
    reader = Reader(chapter_5, "bits")
    reader.press("Clear")
    assert reader.answer() == "Rank 0 over 𝔽₂"
    reader.cell(0, 0, 0).click()
    for key in ["ArrowDown", *["ArrowRight"] * 4, "Space"]:
        chapter_5.keyboard.press(key)
    assert reader.answer() == "Rank 2 over 𝔽₂"
    assert reader(".tr-canonical").inner_text().split().count("1") == 2
    row = chapter_5.locator(".tr-orbits tr[aria-current] td").first.inner_text()
    assert reader(".tr-table-row").inner_text() == f"Row {row} of the table"
    reader.cell(0, 0, 0).click()
    assert reader.answer() == "Rank 1 over 𝔽₂"


def test_the_table_sorts(chapter_5):
    heading = chapter_5.locator(".tr-orbits thead")
    sizes = column(chapter_5, 3)
    assert sizes != sorted(sizes)
    for descending in (False, True):
        heading.get_by_role("button", name="size").click()
        assert column(chapter_5, 3) == sorted(sizes, reverse=descending)
    heading.get_by_role("button", name="#").press("Enter")
    assert column(chapter_5, 1) == list(range(1, 56))


def test_the_table_filters(chapter_5):
    chapter_5.get_by_label("Filter by rank").select_option("6")
    assert column(chapter_5, 1) == [53, 54, 55]
    chapter_5.get_by_label("Filter by size").fill("395,136")
    assert column(chapter_5, 1) == [55]
    assert chapter_5.locator(".tr-filters span").inner_text() == "1 of 55 rows"
    reader = Reader(chapter_5, "bits")
    reader.choose("random 1")
    reader(".tr-table-row").click()
    assert len(column(chapter_5, 1)) == 55
    assert chapter_5.locator(":target").inner_text() == "1"


def test_a_row_loads_by_click_or_keyboard(chapter_5):
    reader = Reader(chapter_5, "bits")
    chapter_5.locator(".tr-orbits tbody tr").nth(53).locator("svg").click()
    assert reader.answer() == "Rank 6 over 𝔽₂"
    assert reader(".tr-table-row").inner_text() == "Row 54 of the table"
    chapter_5.get_by_role("button", name="Load row 3 into").press("Enter")
    assert reader.answer() == "Rank 2 over 𝔽₂"
    assert reader(".tr-table-row").inner_text() == "Row 3 of the table"
    assert reader.cell(0, 0, 0).evaluate("cell => cell === document.activeElement")
