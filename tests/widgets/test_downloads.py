"""The notebooks that a reader downloads, or opens with `make lab`."""

import importlib
import re
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

EXTENSIONS = Path(__file__).parents[2] / "book" / "_ext"
FRONT = "---\nkernelspec:\n  name: python3\n  display_name: Python 3\n---\n"
CODE = "```{code-cell} ipython3\n:tags: [hide-input]\n\nx = 1\n```\n"
OTHER = "# Two\n\n(far)=\n## Far away\n\n:::{statement} Lemma 2.1\nTrue.\n:::\n"


@pytest.fixture
def downloads(monkeypatch):
    monkeypatch.syspath_prepend(EXTENSIONS)
    return importlib.import_module("downloads")


@pytest.fixture
def convert(downloads, tmp_path):
    def cells(text):
        pages = [tmp_path / "one.md", tmp_path / "two.md"]
        for page, content in zip(pages, (text, OTHER), strict=True):
            page.write_text(f"{FRONT}\n{content}\n\n{CODE}", encoding="utf-8")
        return downloads.notebooks(pages)[pages[0].resolve()].cells[1:]

    return cells


@pytest.mark.parametrize(
    ("myst", "plain"),
    [
        (
            ":::{statement} Lemma 1.2\n:title: Rank one\n:uses: X\nIf\n\n$$\nx\n= y\n$$\n:::",
            '> <a id="lemma-1-2"></a>**Lemma 1.2** (Rank one)\n>\n> If\n>\n> $$ x = y $$',
        ),
        ("::::{note}\n:::{tip}\nSo.\n:::\n::::", "> **Note**\n>\n> > **Tip**\n> >\n> > So."),
        ("```{admonition} Gap\n:class: warning\nMind it.\n```", "> **Gap**\n>\n> Mind it."),
        ("[Lemma 2.1](#lemma-2-1)", "[Lemma 2.1](two.ipynb#cell-id=lemma-2-1)"),
        (
            "## Lemma 2.1\nLemma 2.1, not {plain}`Lemma 2.1`",
            "## Lemma 2.1\n[Lemma 2.1](two.ipynb#cell-id=lemma-2-1), not Lemma 2.1",
        ),
        ("[](#far)", "[Far away](two.ipynb#cell-id=far)"),
        ("{ref}`it <far>`", "[it](two.ipynb#cell-id=far)"),
        ("[next](two.md), [the API](reference/api.md)", "[next](two.ipynb), the API"),
        ("(here)=\n## H\n\n[up](#here)", '<a id="here"></a>\n\n## H\n\n[up](#cell-id=here)'),
        ("$[a](b)$ `[a](b)` [c](https://c.org)", "$[a](b)$ `[a](b)` [c](https://c.org)"),
        ("```\n:::{note}\n[a](#far)\n```", "```\n:::{note}\n[a](#far)\n```"),
        (
            ":::{exercise} 1.1\nWhy?\n:::\n:::{solution} 1.1\nSo.\n:::\n:::{solution-end}\n:::",
            '> <a id="exercise-1-1"></a>**Exercise 1.1**\n>\n> Why?\n\n\n'
            "> **Solution to [Exercise 1.1](#cell-id=exercise-1-1)**\n>\n> So.",
        ),
        (
            "{cite:t}`bremner-hu` {cite:p}`{see}bremner-hu{§4}`",
            "[Bremner and Hu (2012)](#cell-id=references) "
            "(see [Bremner and Hu, 2012](#cell-id=references), §4)",
        ),
        ("Term\n: Its\n  meaning.", "**Term.** Its\n  meaning."),
    ],
)
def test_myst_becomes_plain_markdown(convert, myst, plain):
    assert convert(myst)[0].source == plain


def test_code_is_kept_and_folded_as_in_the_book(convert):
    cell = convert("Text.")[-1]
    assert (cell.source, cell.metadata) == ("x = 1", {"jupyter": {"source_hidden": True}})


def test_a_notebook_ends_with_the_sources_that_it_cites(convert):
    last = convert("{cite:p}`bremner-hu`")[-1]
    assert last.id == "references"
    assert "arxiv.org/abs/1209.1553" in last.source


def write_notebooks(directory):
    command = [sys.executable, EXTENSIONS / "downloads.py", directory]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@pytest.mark.slow
def test_the_books_notebooks_are_valid_and_free_of_myst(tmp_path):
    write_notebooks(tmp_path)
    notebooks = {path.name: nbformat.read(path, 4) for path in tmp_path.iterdir()}
    assert {"04-theorem.ipynb", "05-f2.ipynb", "explorer.ipynb"} <= set(notebooks)
    for name, notebook in notebooks.items():
        nbformat.validate(notebook)
        prose = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
        leftovers = r"(?m):::|```\{|\{\w+\}`|^\(.*\)=$|^[> ]*:[\w-]*:? |\]\([^)]*\.md\b"
        assert re.findall(leftovers, prose) == [], name
        for target, cell in re.findall(r"\]\(([\w-]+\.ipynb)?(?:#cell-id=([\w-]+))?\)", prose):
            assert cell in ["", *(each.id for each in notebooks[target or name].cells)], name


def test_a_notebook_is_renewed_unless_its_reader_edited_it(downloads, tmp_path):
    def write(source):
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source)])
        downloads._write_unless_edited(notebook, target)
        return nbformat.read(target, 4)

    target = tmp_path / "page.ipynb"
    write("first")
    edited = write("second")
    assert edited.cells[0].source == "second"
    edited.cells[0].source = "mine"
    nbformat.write(edited, target)
    assert write("third").cells[0].source == "mine"
