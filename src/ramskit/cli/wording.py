"""Commands and options whose help is worded when it is shown, and the choice of language."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import pairwise, takewhile
from typing import Any

import click

from ramskit.words import LANGUAGES, current_language, phrases, say, set_language, template


class Option(click.Option):
    def __init__(self, *arguments: Any, says: str, **more: Any) -> None:
        super().__init__(*arguments, **more)
        self._says = says

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        self.help = say(self._says)
        return super().get_help_record(ctx)


class Command(click.Command):
    """`says` are the paragraphs of its help. Every command takes `--lang`."""

    def __init__(self, *arguments: Any, says: Sequence[str], ends: str = "", **more: Any) -> None:
        super().__init__(*arguments, **more)
        self._says, self._ends = says, ends
        self.params.append(
            Option(
                ["--lang"],
                type=click.Choice(LANGUAGES, case_sensitive=False),
                metavar="|".join(LANGUAGES),
                expose_value=False,  # `spoken` has read it
                says="language.help",
            )
        )

    def get_short_help_str(self, limit: int = 45) -> str:
        return say(self._says[0])

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        self.help = "\n\n".join(map(say, self._says))
        self.epilog = self._ends and say(self._ends)
        if option := self.get_help_option(ctx):
            option.help = say("usage.help")
        super().format_help(ctx, formatter)


class Group(Command, click.Group):
    pass


@contextmanager
def spoken(arguments: Sequence[str]) -> Iterator[None]:
    """In the language that `--lang` names. It is read before click starts, whose own errors are in it too."""
    options = takewhile(lambda each: each != "--", arguments)
    words = [word for each in options for word in (each.split("=", 1) if each.startswith("--") else [each])]
    asked = [code.lower() for name, code in pairwise(words) if name == "--lang"]
    before = current_language()
    if asked and asked[-1] in LANGUAGES:
        set_language(asked[-1])
        _translate_click()
    try:
        yield
    finally:
        set_language(before)


def _translate_click() -> None:
    """click asks gettext, which would take the language from the environment and need compiled catalogues."""
    keys = {text: f"usage.{name}" for name, text in phrases("en", "usage").items()}

    def translated(text: str) -> str:
        return template(keys[text]) if text in keys else text

    def by_count(one: str, many: str, n: int) -> str:
        return translated(one if n == 1 else many)

    for module in (click.core, click.exceptions, click.formatting, click.parser, click.types):
        vars(module).update(_=translated, ngettext=by_count)
