"""A real `ramskit open` and a real Chromium.

`workbench(text, view="text")` writes a study, opens it in a new browser tab and returns an `Opened`.
All tests share one server, since it takes seconds to start. `start_server` gives a test its own.
Under xdist each worker has its own server, folder and browser. The system picks the ports, and a cookie is
named after its port.
"""

import itertools
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlencode

import pytest

PATIENCE = 90_000  # milliseconds; only a failing test waits this long
_NUMBERS = itertools.count(1)
# A notice fades in seconds, which a busy machine can miss, so the page keeps a list of them.
_KEEP_NOTICES = """{
  const seen = new WeakMap();
  window.notices = [];
  new MutationObserver(() => {
    for (const each of document.getElementsByClassName("q-notification")) {
      const times = [...each.querySelectorAll(".q-notification__badge")].pop()?.textContent ?? "1";
      if (seen.get(each) !== times) notices.push(each.textContent);  // a repeat only raises the count
      seen.set(each, times);
    }
  }).observe(document, {childList: true, characterData: true, subtree: true});
}"""


class Server:
    def __init__(self, folder, *arguments):
        self.folder = folder
        # To append, since the server shares the place in the file that `errors` moves.
        self._errors = tempfile.TemporaryFile("a+b")  # noqa: SIM115
        command = [sys.executable, "-m", "ramskit", "open", *arguments, "--port", "0", "--no-browser"]
        self.process = subprocess.Popen(
            command, cwd=folder, stdout=subprocess.PIPE, stderr=self._errors, text=True
        )
        watchdog = threading.Timer(PATIENCE / 1000, self.process.kill)
        watchdog.start()
        found = re.search(r"(http://127\.0\.0\.1:(\d+))/\?token=(\S+)", self.process.stdout.readline())
        watchdog.cancel()
        assert found, self.errors
        self.address, self.origin, self.port, self.token = found[0], found[1], int(found[2]), found[3]

    @property
    def errors(self):
        self._errors.seek(0)
        return self._errors.read().decode(errors="replace")

    def kill(self):
        self.process.kill()
        self.process.wait()


@dataclass
class Opened:
    page: object
    path: Path
    server: Server

    def view(self, name):
        self.page.get_by_role("tab", name=name, exact=True).first.click()

    def told(self, text):
        """Waits for a notice with that text, and forgets it."""
        self.page.wait_for_function("text => notices.some(each => each.includes(text))", arg=text, polling=50)
        self.page.evaluate("text => { notices = notices.filter(each => !each.includes(text)) }", text)

    def save(self):
        """Saves, and returns the file's text."""
        self.page.locator(".wb-save").click()
        self.told(f"{self.path.name} is saved.")
        return self.path.read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def browser():
    playwright = pytest.importorskip("playwright.sync_api")
    names = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        pytest.skip("no Chromium on PATH")
    playwright.expect.set_options(timeout=PATIENCE)
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=program)


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    running = Server(tmp_path_factory.mktemp("studies"))
    yield running
    running.kill()


@pytest.fixture
def start_server():
    started = []

    def start(folder, *arguments):
        started.append(Server(folder, *arguments))
        return started[-1]

    yield start
    for each in started:
        each.kill()


@pytest.fixture(scope="session")
def profile(browser):
    """One for all tests, so that its cache spares them the loading of scripts."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.set_default_timeout(PATIENCE)
    context.add_init_script(_KEEP_NOTICES)
    return context


@pytest.fixture
def visit(profile):
    """Opens an address in a new tab, and waits until the page can talk to its server."""

    def go(address):
        page = profile.new_page()
        page.on("response", lambda got: got.status >= 400 and print(got.status, got.url))  # shown on failure
        page.goto(address)
        page.wait_for_function("window.did_handshake", polling=50)
        return page

    yield go
    for page in profile.pages:
        page.close()


@pytest.fixture
def workbench(server, visit):
    before = len(server.errors)

    def open_study(text="format: 1\n", view="diagrams"):
        path = server.folder / f"study{next(_NUMBERS)}.yaml"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return Opened(visit(f"{server.address}&{urlencode({'file': path.name, 'view': view})}"), path, server)

    yield open_study
    assert "Traceback" not in server.errors[before:], server.errors[before:]
