"""`ramskit open --lang nb`."""

import re
import shutil

from command_line import EXAMPLES


def test_the_page_and_what_its_threads_compute_are_norwegian(tmp_path, start_server, visit):
    shutil.copy(EXAMPLES / "shutdown.yaml", tmp_path)
    page = visit(start_server(tmp_path, "shutdown.yaml", "--lang", "nb").address)
    page.get_by_role("tab", name="Resultater").first.click()
    page.wait_for_function("document.body.innerText.includes('0,001936')", polling=100)
    assert page.locator("html").get_attribute("lang").startswith("nb")
    assert not re.search(r"0\.001936|\bthe\b", page.inner_text("body"))
