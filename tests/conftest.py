import gc
import os
from collections import Counter

# The tests run in a process for each core, so a library's own threads would only compete.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(variable, "1")


def pytest_collection_finish():
    """Left alone, the collector spends a seventh of the run looking through the libraries."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_collection_modifyitems(items):
    """Start the long files first, so that the workers finish together.

    The browser's files stay in one run, in which they share Chromium and the servers.
    """
    slow = Counter(item.path for item in items if item.get_closest_marker("slow"))

    def turn(item):
        # The installs are few, but take a minute.
        path = item.path
        return path.parent.name != "browser", path.name != "test_install.py", -slow[path]

    items.sort(key=turn)
