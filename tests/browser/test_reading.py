"""A chapter as it is read: folded checks, previews, print, and access without a mouse or eyes."""

import pytest

from tests.browser.conftest import empty_script, watched_page
from tests.browser.test_pages import DESKTOP, PHONE

LEMMAS = "book/03-lemmas.html"


@pytest.fixture(scope="module")
def visit(browser, site):
    """Opens a page without Python, in a tab that keeps the scripts it has compiled."""

    def visit(name, scheme="light", viewport=DESKTOP, touch=False):
        page = touch_screen if touch else plain
        page.goto("about:blank")
        page.set_viewport_size(viewport)
        page.emulate_media(media="screen", color_scheme=scheme)
        page.mouse.move(0, 0)
        page.goto(site + name)
        page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        return page

    with watched_page(browser) as plain, watched_page(browser, has_touch=True) as touch_screen:
        for page in plain, touch_screen:
            page.context.route("**/worker.js", empty_script)
        yield visit


def test_a_step_unfolds_without_scripts(browser, site):
    with watched_page(browser, java_script_enabled=False) as page:
        page.goto(site + LEMMAS)
        assert page.locator(".tr-check:visible").count() == 0
        assert page.locator(".tr-shown:visible").count() > 0
        step = page.locator(".tr-fold:has(p.tr-sample):has(.tr-exact)").first
        step.locator("summary").click()
        checks, samples = (step.locator(f"p.tr-{s}:visible").count() for s in ("check", "sample"))
        tally = step.locator(".tr-tally").all_inner_texts()
        assert list(map(str.strip, tally)) == [f"{checks - samples} exact", f"{samples} sampled"]


def test_the_switch_opens_every_step_and_is_remembered(page, site):
    page.goto(site + LEMMAS)
    page.get_by_role("switch", name="Show code").click()
    assert page.locator(".tr-fold:not([open])").count() == 0
    page.goto(site + "book/corrections.html")
    assert page.locator(".tr-fold[open]").count() == page.locator(".tr-fold").count() > 0
    page.get_by_role("switch", name="Show code").click()
    page.reload()
    assert page.locator(".tr-fold[open]").count() == 0


@pytest.mark.parametrize("gesture", ["hover", "focus", "tap"])
def test_a_mention_previews_a_statement_of_another_page(visit, gesture):
    page = visit("book/corrections.html", viewport=PHONE, touch=gesture == "tap")
    link = page.locator('section > p a[href="03-lemmas.html#lemma-3-3"]').first
    link.evaluate("link => link.scrollIntoView({ behavior: 'instant', block: 'center' })")
    getattr(link, gesture)()
    preview = page.locator("#tr-preview")
    preview.locator("mjx-container").first.wait_for()
    assert preview.inner_text().startswith("Lemma 3.3")
    box = preview.bounding_box()
    assert 0 <= box["x"] <= PHONE["width"] - box["width"]
    assert 0 <= box["y"] <= PHONE["height"] - box["height"]
    if gesture == "tap":
        link.tap()
        page.wait_for_url("**/03-lemmas.html#lemma-3-3")
    else:
        page.keyboard.press("Escape")
    assert preview.is_hidden()


def test_the_orbit_tables_header_stays_in_view(visit):
    page = visit("book/05-f2.html")
    table = page.locator(".tr-orbits")
    table.locator("tbody tr").nth(30).evaluate("row => row.scrollIntoView({behavior: 'instant'})")
    assert table.bounding_box()["y"] < 0 < table.locator("th").first.bounding_box()["y"]


def test_a_printed_chapter_is_black_on_white_without_controls(visit):
    page = visit(LEMMAS, "dark")
    page.emulate_media(media="print")
    assert page.locator("h1:visible").count() == 1
    assert page.locator("nav:visible, .tr-code-switch:visible").count() == 0
    colours = "p => [getComputedStyle(p).color, getComputedStyle(document.body).background]"
    ink, paper = page.locator("section > p").first.evaluate(colours)
    assert ink == "rgb(0, 0, 0)" and paper.startswith("rgb(255, 255, 255)")


def violations(page):
    from axe_playwright_python.sync_playwright import Axe

    # MathJax's glyphs are most of a page's elements, and are hidden from screen readers.
    found = Axe().run(page, context={"exclude": ["mjx-math"]}).response["violations"]
    return {rule["id"]: [node["html"][:150] for node in rule["nodes"][:3]] for rule in found}


@pytest.mark.parametrize(
    ("name", "scheme", "viewport"),
    [
        ("index", "light", PHONE),
        ("03-lemmas", "light", DESKTOP),
        ("03-lemmas", "dark", PHONE),
        ("05-f2", "dark", DESKTOP),
        ("checked", "light", DESKTOP),
        ("reference/api", "dark", DESKTOP),
    ],
)
def test_axe_finds_no_fault(visit, name, scheme, viewport):
    page = visit(f"book/{name}.html", scheme, viewport)
    assert page.locator("html").get_attribute("data-theme") == scheme
    page.evaluate("document.querySelectorAll('details').forEach((d) => (d.open = true))")
    assert violations(page) == {}


def test_axe_can_find_a_fault(page):
    page.set_content("<button></button>")
    assert "button-name" in violations(page)
