"""From an edit in the browser to the new probability on the screen, on a real server and in Chromium.

The targets: 200 ms for a tree of 100 events, and a tree of 1,000 gates that is still usable.
"""

import re
import shutil
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

from measuring import RAMSKIT
from playwright.sync_api import sync_playwright

ROUNDS = 7
# Timed in the page, up to the frame that shows the result, so that Playwright's own delays stay out.
TIMED = """async ([action, value]) => {
  const one = (selector) => document.querySelector(selector), start = performance.now();
  if (action === "data") {
    const field = one('[data-field="probability"]');
    field.value = value;
    for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
  } else {
    const press = { key: value, shiftKey: action === "pan", bubbles: true };
    one(".cv-stage").dispatchEvent(new KeyboardEvent("keydown", press));
  }
  // The old answer is withdrawn before an edit is acknowledged.
  do {
    await new Promise(requestAnimationFrame);
    if (performance.now() - start > 30000) throw new Error(`no answer to ${action}`);
  } while (one(".cv[aria-busy]") || !one(".cv-answer"));
  await new Promise((painted) => setTimeout(painted));
  return performance.now() - start;
}"""


def tree(gates: int, events: int) -> str:
    """Three gates under each, AND and OR by turns, and every tenth event used twice."""
    inputs = [[f"G{n}" for n in range(3 * at + 1, min(3 * at + 4, gates))] for at in range(gates)]
    depths = [0] * gates
    for at in range(1, gates):
        depths[at] = depths[(at - 1) // 3] + 1
    for n in range(events):
        inputs[n % gates].insert(0, f"E{n}")
        if n % 10 == 9:
            inputs[(n + 1) % gates].append(f"E{n}")
    lines = [
        "components:",
        *(f"  E{n}: {{label: Part {n}, probability: 0.0{n % 9 + 1}}}" for n in range(events)),
    ]
    lines += ["fault_trees:", "  plant:", "    gates:"]
    lines += [
        f"      G{at}: {{{'and' if depths[at] % 2 else 'or'}: [{', '.join(inputs[at])}]}}"
        for at in range(gates)
    ]
    return "\n".join(lines) + "\n"


def measure(page, address: str) -> dict[str, float]:
    start = time.perf_counter()
    page.goto(address)
    page.wait_for_selector(".cv-answer", timeout=120_000)
    found = {"open": 1000 * (time.perf_counter() - start)}

    def median(action, values):
        return statistics.median(page.evaluate(TIMED, [action, value]) for value in values)

    found["change a gate"] = median("gate", ["2", "1"] * 4)
    found["select"] = median("select", ["ArrowDown", "ArrowUp"] * 3 + ["ArrowDown"])
    found["change data"] = median("data", [f"0.{n + 1}" for n in range(ROUNDS)])
    found["pan"] = median("pan", ["ArrowLeft"] * ROUNDS)
    return found


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
        command = [*RAMSKIT, "open", "--port", "0", "--no-browser"]
        with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as server:
            try:
                address = re.search(r"http://\S+", server.stdout.readline())[0]
                browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1366, "height": 768})
                for gates, events in ((40, 100), (1000, 2000)):
                    Path(folder, f"tree{gates}.yaml").write_text(tree(gates, events), encoding="utf-8")
                    found = measure(page, f"{address}&file=tree{gates}.yaml")
                    times = ", ".join(f"{name} {ms:.0f} ms" for name, ms in found.items())
                    print(f"{gates} gates, {events} events: {times}", flush=True)
            finally:
                server.terminate()


if __name__ == "__main__":
    main()
