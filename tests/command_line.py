"""Running `ramskit` as a user does."""

import io
import json
import os
import subprocess
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple

import pytest

from ramskit.cli import main

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
PUMPING, TANK, VEHICLE, BRIDGE = (EXAMPLES / f"{n}.yaml" for n in ("pumping", "tank", "vehicle", "bridge"))


class Run(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out, parse_constant=lambda word: pytest.fail(f"{word} is not JSON"))


def run(*arguments):
    """In this process, which is quick."""
    out, err = io.StringIO(), io.StringIO()
    with redirect_stdout(out), redirect_stderr(err), pytest.raises(SystemExit) as stop:
        main(list(map(str, arguments)))
    return Run(stop.value.code, out.getvalue(), err.getvalue())


def run_process(*arguments, stdout=subprocess.PIPE, **environment):
    """In a process of its own, for what depends on real streams or on what gets imported."""
    command = [sys.executable, "-m", "ramskit", *map(str, arguments)]
    return subprocess.run(
        command, stdout=stdout, stderr=subprocess.PIPE, env=os.environ | environment, check=False
    )
