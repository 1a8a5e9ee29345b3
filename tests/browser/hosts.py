"""Chromium, and the two servers that it visits on loopback: the built book and a kernel."""

import os
import shutil
import socket
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import nbformat

SITE = Path(os.environ.get("TENSORRANK_SITE") or Path(__file__).parents[2] / "_build" / "html")
SUB_PATH = "/someone/tensorrank/"
# No name resolves, so a page can reach nothing but our own servers.
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
QUIET += ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


def chromium_path(playwright):
    """The browser on PATH, or else the one that `playwright install chromium` left, or None."""
    # The headless shell opens a profile in a tenth of the time, having no window to furnish.
    names = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
    names.append(playwright.chromium.executable_path)
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright, *flags):
    path = chromium_path(playwright)
    return playwright.chromium.launch(executable_path=path, args=[*QUIET, *flags])


class _UnderSubPath(SimpleHTTPRequestHandler):
    """Serves the site as GitHub Pages does: under a sub-path, with no special headers."""

    def do_GET(self):
        if not self.path.startswith(SUB_PATH):
            self.send_error(404)
            return
        self.path = self.path.removeprefix(SUB_PATH[:-1])
        with suppress(ConnectionError):  # The page was closed in the middle of a download.
            super().do_GET()

    def log_message(self, *args):
        pass


@contextmanager
def serve_site(directory=SITE):
    handler = partial(_UnderSubPath, directory=directory)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}{SUB_PATH}"
        finally:
            server.shutdown()


@contextmanager
def serve_kernel(code, directory):
    """The address of a Voila page that has run `code`."""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "", "language": "python"}
    nbformat.write(notebook, directory / "page.ipynb")
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "voila", "page.ipynb", "--no-browser", f"--port={port}"]
    command += ["--Voila.ip=127.0.0.1", "--Voila.port_retries=0"]
    log = directory / "voila.log"
    with log.open("w") as output:
        server = subprocess.Popen(command, cwd=directory, stdout=output, stderr=output)
    try:
        _wait_for(port, server, log)
        yield f"http://127.0.0.1:{port}/"
    finally:
        server.terminate()
        server.wait()


def _wait_for(port, server, log):
    deadline = time.monotonic() + 120
    while server.poll() is None and time.monotonic() < deadline:
        with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
            return
        time.sleep(0.1)
    raise RuntimeError(f"Voila did not start:\n{log.read_text()}")
