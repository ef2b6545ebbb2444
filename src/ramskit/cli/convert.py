"""`ramskit convert`."""

import sys
from typing import Annotated

import typer

from ramskit.cli.arguments import Files, expand
from ramskit.cli.console import complain, tell
from ramskit.words import say


def convert(
    files: Files,
    output: Annotated[str, typer.Argument(metavar="OUT", help=say("convert.help_output"))],
    only: Annotated[str | None, typer.Option(metavar="NAME", help=say("convert.help_only"))] = None,
) -> None:
    from ramskit.api.conversion import write_study
    from ramskit.study.loading import load

    complain(write_study(load(*expand(files)), output, only), "warning")
    tell(say("convert.written", path=output), sys.stdout)
