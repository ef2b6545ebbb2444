"""The `ramskit` command.

Every command's module is imported to build the help, so each imports its heavy parts only as it runs.
"""

import gc
import os
import sys
from collections.abc import Sequence
from typing import Annotated, NoReturn

import typer

from ramskit.cli import analyse, check, convert, draw, new
from ramskit.cli.console import prepare_streams, tell
from ramskit.cli.status import run_guarded
from ramskit.version import __version__
from ramskit.words import say

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)
app.command("analyse", help=say("cli.help_analyse"))(analyse.analyse)
app.command("analyze", help=say("cli.help_analyse"), hidden=True)(analyse.analyse)
app.command("check", help=say("cli.help_check"))(check.check)
app.command("convert", help=say("convert.help"))(convert.convert)
app.command("draw", help=say("cli.help_draw"))(draw.draw)
app.add_typer(new.app, name="new", help=say("cli.help_new"))


def _show_version(asked: bool) -> None:
    if asked:
        from ramskit.logic import kernel

        key = "cli.version_compiled" if kernel.NAME == "compiled" else "cli.version_python"
        tell(say(key, version=__version__), sys.stdout)
        raise typer.Exit


@app.callback(help=say("cli.help"), epilog=say("cli.help_end"))
def _before_any_command(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help=say("cli.help_version"))
    ] = False,
) -> None:
    """Holds the options that belong to no command."""


def main(arguments: Sequence[str] | None = None) -> NoReturn:
    prepare_streams()
    if arguments is None:  # the process is ours
        gc.set_threshold(200_000)  # a model is many small objects, and hardly any cycles
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its threads cost start-up time, and our cores
    # Handing over the arguments stops typer expanding wildcards in all of them, names included, on Windows.
    given = sys.argv[1:] if arguments is None else arguments
    status = run_guarded(lambda: app(args=given, prog_name="ramskit"))
    sys.exit(status)
