"""The engine where numba is missing, cannot cache, is forked, is shared or is interrupted."""

import io
import os
import shutil
import subprocess
import sys
import textwrap
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

import tensorrank as tr
from tensorrank.finite.progress import progress
from tensorrank.finite.tables import export_tables

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs fork and signals")


def output_of(script, **options):
    command = [sys.executable, "-c", textwrap.dedent(script)]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300, **options)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()


@pytest.mark.slow
def test_exported_tables_answer_without_numpy_or_numba(tmp_path):
    export_tables(tmp_path / "tables")
    assert sum(file.stat().st_size for file in (tmp_path / "tables").iterdir()) < 2_000_000
    queries = """
        import random
        from itertools import product
        import tensorrank as tr
        from tensorrank.finite.tables import cached_classification
        random.seed(8)
        for p, (a, b, c) in product((2, 3), product((1, 2, 3), repeat=3)):
            x = [[[random.randrange(p) for _ in range(c)] for _ in range(b)] for _ in range(a)]
            k, text = cached_classification((a, b, c), p), tr.certify(x, field=p).to_json()
            print(tr.rank(x, field=p), tr.verify(text), text, tr.canonical_form(x, field=p))
            print(k, k.large_orbits[k.large_index(x)])
    """
    blocked = """
        import sys
        sys.modules["numpy"] = sys.modules["numba"] = None
        import tensorrank as tr
        from tensorrank.finite.tables import use_tables
        use_tables("tables")
        try:
            tr.classify((2, 2, 2), field=5)
        except tr.TensorRankError as error:
            print(error)
    """
    refusal, answers = output_of(blocked + queries, cwd=tmp_path).split("\n", 1)
    assert "needs numpy and numba" in refusal
    assert answers == output_of(queries)


@pytest.mark.slow
def test_it_compiles_where_no_cache_can_be_written(tmp_path):
    """One kernel, for speed. tests/test_install.py runs a whole classification in this way."""
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(Path(tr.__file__).parent, tmp_path / "tensorrank", ignore=ignore)
    # A file where each cache directory would go stops even the superuser.
    obstacle = tmp_path / "tensorrank" / "finite" / "kernels" / "__pycache__"
    obstacle.touch()
    places = dict.fromkeys(["HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"], str(obstacle))
    script = """
        from tensorrank.finite.paper import find_orbits, spin_orbits
        print(len(spin_orbits((2, 2, 2)).codes), find_orbits.stats.cache_path)
    """
    assert output_of(script, cwd=tmp_path, env=os.environ | places) == "8 None"


@pytest.mark.slow
def test_the_kernels_run_as_plain_python():
    """There numpy's small integers would overflow, where numba widens them."""
    script = """
        import warnings
        import tensorrank as tr
        from tensorrank.finite import paper, queries
        warnings.simplefilter("error", RuntimeWarning)
        for shape, q in [((2, 2, 2), 2), ((1, 3, 3), 2), ((2, 2, 2), 4), ((2, 1, 2), 23)]:
            k = tr.classify(shape, q)
            print(k, k.labels()[::7].tolist(), queries.fewest_terms(k.orbits[-1].array))
        print(paper.iterate_ranks((2, 2, 3), paper.spin_orbits((2, 2, 3))).tolist())
    """
    assert output_of(script, env=os.environ | {"NUMBA_DISABLE_JIT": "1"}) == output_of(script)


def test_threads_can_classify_at_once():
    def labels(shape):
        return tr.classify(shape, field=2).labels()

    shapes = [(2, 3, 3), (3, 2, 4), (4, 2, 2)] * 3
    with ThreadPoolExecutor(4) as pool:
        assert all(map(np.array_equal, pool.map(labels, shapes), map(labels, shapes)))


@pytest.mark.slow
@posix_only
def test_a_forked_child_can_use_threads_again():
    script = """
        import multiprocessing
        import tensorrank as tr
        def total(_):
            return int(tr.classify((3, 2, 4), field=2).labels().sum())
        here = total(0)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            print(pool.map(total, range(2)) == [here, here])
    """
    assert output_of(script) == "True"


@pytest.mark.slow
@posix_only
def test_an_interrupt_stops_a_long_run_and_spoils_nothing():
    script = """
        import signal, threading
        import tensorrank as tr
        tr.classify((2, 2, 2), field=2)
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        try:
            tr.classify((3, 3, 3), field=7)
        except KeyboardInterrupt:
            print(threading.active_count(), len(tr.classify((3, 3, 3), field=2).orbits))
    """
    assert output_of(script) == "1 116"


@pytest.mark.parametrize("interactive", [True, False])
def test_progress_shows_only_on_a_terminal_and_after_a_wait(monkeypatch, interactive):
    stream = io.StringIO()
    stream.isatty = lambda: interactive
    monkeypatch.setattr(sys, "stderr", stream)
    with progress("waiting", 2) as bar:
        bar.update(1)
        assert stream.getvalue() == ""
        bar.start_t = bar.last_print_t = 0
        bar.update(1)
    assert ("waiting: 100%" in stream.getvalue()) == interactive
