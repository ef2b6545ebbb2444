"""Arguments that several commands take."""

import glob
import os
from collections.abc import Iterable
from typing import Annotated

import typer

from ramskit.words import say

Files = Annotated[list[str], typer.Argument(metavar="FILE", help=say("cli.help_files"))]
Json = Annotated[bool, typer.Option("--json", help=say("cli.help_json"))]


def expand(patterns: Iterable[str]) -> list[str]:
    """The files that `*` and `?` stand for, since the shells of Windows leave that to the program.

    A pattern that matches nothing stays as it is, for the reader to report as missing.
    """
    files: list[str] = []
    for pattern in patterns:
        matches = []
        if ("*" in pattern or "?" in pattern) and not os.path.lexists(pattern):
            # Brackets are ordinary in names, as in "pumps [rev 2].yaml".
            matches = sorted(glob.glob(pattern.replace("[", "[[]"), recursive=True))  # noqa: PTH207
        files.extend(matches or [pattern])
    return files
