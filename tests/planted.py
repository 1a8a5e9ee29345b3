"""Run code against a copy of the project, and report the check that fails.

Each run is a new process, forked from one that has loaded the libraries but not the package.
"""

import builtins
import gc
import multiprocessing
import os
import signal
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

LIBRARIES = ["anywidget", "flint", "numba", "numpy.random", "pytest", "sympy.combinatorics"]


def first_failures(copy, *programs):
    """For each list of cells, the message of its first failed check, or None."""
    processes = multiprocessing.get_context("forkserver")
    processes.set_forkserver_preload(LIBRARIES)
    with ProcessPoolExecutor(1, processes, _enter, [copy]) as pool:
        return list(pool.map(_first_failure, programs))


def _enter(copy):
    signal.alarm(900)
    gc.freeze()  # Or else the collector would touch, and so copy, all the memory of the libraries.
    os.environ["MPLBACKEND"] = "agg"
    os.environ["PYTHONPATH"] = str(copy)
    os.chdir(copy / "book")
    sys.path.insert(0, str(copy))
    builtins.display = lambda *values: None
    import tensorrank

    assert Path(tensorrank.__file__).is_relative_to(copy)


def _first_failure(cells):
    from tensorrank.checks import CheckFailed

    namespace = {"__name__": "__main__"}
    try:
        for cell in cells:
            exec(cell, namespace)
    except CheckFailed as failure:
        return str(failure)
    return None
