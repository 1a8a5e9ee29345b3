"""An error planted in the package, or in a page's own formulas, fails that page by name.

Each runs on a copy of the project. The errors are listed in tests/data/planted.
"""

import ast
import json
import os
import re
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import jupytext
import pytest
from live_needs import Page

from tests.planted import first_failures

ROOT = Path(__file__).parents[1]
PLANTED = [
    error
    for path in sorted(ROOT.glob("tests/data/planted/*.json"))
    for error in json.loads(path.read_text(encoding="utf-8"))
]


def copy_project(copy):
    for name in ("_config.yml", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    # numba's cache comes along. It is keyed by the kernels' sources, so it hides no error in them.
    # Another worker may be writing to it, through temporary files.
    for folder in ("tensorrank", "book", "tests/data"):
        shutil.copytree(
            ROOT / folder, copy / folder, ignore=shutil.ignore_patterns("*.tmp.*", "*.pyc.*")
        )


def plant(copy, error):
    copy_project(copy)
    text = (copy / error["file"]).read_text(encoding="utf-8")
    assert text.count(error["old"]) == 1, "the text to replace must occur exactly once"
    (copy / error["file"]).write_text(text.replace(error["old"], error["new"]), encoding="utf-8")


def describe(error):
    return f"{error['statement']}: {error['error']} in {Path(error['file']).name}"


@cache
def code_cells(page):
    return [cell.source for cell in jupytext.read(page).cells if cell.cell_type == "code"]


def excerpt(cells, start):
    """A cell and the next, which may check its data, after the earlier statements they need."""
    page = Page([*cells[:start], "\n".join(cells[start : start + 2])])
    return [ast.unparse(statement.node) for statement in page.to_run(start)]


@pytest.mark.slow
@pytest.mark.parametrize("error", PLANTED, ids=describe)
def test_the_page_fails_and_names_the_statement(tmp_path, error):
    plant(tmp_path, error)
    original = code_cells(ROOT / error["page"])
    cells, failure = original, None
    if error["file"] == error["page"]:
        # The build passes the cells above the error, so look for it first in an excerpt.
        cells = [cell.replace(error["old"], error["new"]) for cell in original]
        start = next(n for n, cell in enumerate(cells) if cell != original[n])
        control, failure = first_failures(tmp_path, excerpt(original, start), excerpt(cells, start))
        assert control is None, "the excerpt fails without the error"
    if not failure:
        [failure] = first_failures(tmp_path, cells)
    assert failure, "the page passed"
    # A result that rests on the broken one may be checked first, and then gives it as the cause.
    assert re.search(rf"(^|ProofError\('){re.escape(error['statement'])}[,:]", failure)


def test_every_lemma_and_the_theorem_have_errors_planted():
    in_pages = {e["statement"] for e in PLANTED if e["file"] == e["page"]}
    in_package = {e["statement"] for e in PLANTED if e["file"] != e["page"]}
    modules = [*ROOT.glob("tensorrank/proofs/lemma*.py"), *ROOT.glob("tensorrank/proofs/theo*.py")]
    results = {"{} {}.{}".format(*path.stem.title().split("_")) for path in modules}
    assert in_package >= results
    assert in_pages >= results | {"Lemma 2.1"}


PAGE = """---
jupytext: {text_representation: {extension: .md, format_name: myst}}
kernelspec: {name: python3, display_name: Python}
---
# A page

```{code-cell}
from tensorrank.checks import Claim
from tensorrank.planted import TERMS

Claim("Lemma 2.6").computed("two terms", TERMS, 2)
```
"""


@pytest.mark.slow
def test_a_change_to_the_package_alone_fails_a_build_that_was_green(tmp_path):
    copy_project(tmp_path)
    (tmp_path / "book/page.md").write_text(PAGE)
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/page\n")

    def build(terms):
        (tmp_path / "tensorrank/planted.py").write_text(f"TERMS = {terms}")
        command = [Path(sys.executable).with_name("jupyter-book"), "build", tmp_path]
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=900)

    green = build(2)
    assert green.returncode == 0, green.stderr
    assert "ran book/page in " in green.stdout
    assert "make serve" in green.stdout and "file://" not in green.stdout
    red = build(3)
    assert red.returncode != 0
    assert "Lemma 2.6: " in red.stderr and "The page is book/page." in red.stderr
