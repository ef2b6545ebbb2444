"""Runs the tests that docs/validation.md names, and sums them up by its rows. Arguments go on to pytest."""

import os
import platform
import re
import sys
from collections import Counter

import pytest
from reference_data import REFERENCE, ROOT

import ramskit
from ramskit.logic import kernel


def checks():
    """Each row's title and tests. `::name` is in the file that was named last."""
    found = {}
    for line in (ROOT / "docs" / "validation.md").read_text(encoding="utf-8").splitlines():
        for named, test in re.findall(r"`([\w/]*test_\w+\.py|(?=::))(::\w+)?`", line):
            if named:
                file = named
            found.setdefault(line.split("|")[1].strip(" †‡"), []).append(f"tests/{file}{test}")
    return found


class Tally:
    def __init__(self):
        self.outcomes = {}
        self.reasons = set()

    def pytest_runtest_logreport(self, report):
        if report.when == "call" or not report.passed:
            self.outcomes[report.nodeid] = report.outcome
        if report.skipped:
            reason = report.longrepr[2].removeprefix("Skipped: ")
            # The cases of such a test are listed in the reference data.
            self.reasons.add("the reference data is absent" if "empty parameter set" in reason else reason)

    def count(self, tests):
        starts = tuple(test + end for test in tests for end in ("[", "::"))
        return Counter(
            said for name, said in self.outcomes.items() if name in tests or name.startswith(starts)
        )


def main():
    os.chdir(ROOT)
    rows, tally = checks(), Tally()
    tests = [test for row in rows.values() for test in row]
    status = pytest.main(["-q", "-rf", *sys.argv[1:], *tests], plugins=[tally])

    print(f"\nramskit {ramskit.__version__}, {kernel.NAME} kernel, Python {platform.python_version()}")
    print(f"{platform.platform()}\n\n{'check':32}  passed  failed  not run")
    counts = {title: tally.count(row) for title, row in rows.items()}
    for title, count in counts.items():
        print(f"{title:32}{count['passed']:8}{count['failed']:8}{count['skipped']:9}")
    print()
    if not REFERENCE.is_dir():
        print(f"The reference data is absent from {REFERENCE}.")
    for reason in sorted(tally.reasons):
        print(f"Not run: {reason}")
    if status:
        sys.exit("The validation FAILED.")
    # The twin passes over the largest trees, which the compiled kernel has then done.
    lacking = tally.reasons - {"too slow without the compiled kernel"} or kernel.NAME != "compiled"
    if lacking or not all(count["passed"] for count in counts.values()):
        print("Nothing failed, but the validation is INCOMPLETE.")
    else:
        print("The validation passed.")


if __name__ == "__main__":
    main()
