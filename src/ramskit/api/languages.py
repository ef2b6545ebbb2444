"""`lang=`, for what the Python interface writes, draws and displays."""

from __future__ import annotations

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager

from ramskit.errors import InputError, Problem
from ramskit.words import LANGUAGES, Message, language


def in_language(lang: str | None) -> AbstractContextManager[None]:
    if lang is not None and lang not in LANGUAGES:
        raise InputError(Problem(Message("language.unknown", code=str(lang), known=LANGUAGES), item="lang"))
    return language(lang)


class Html(str):
    """A notebook shows it as HTML."""

    def _repr_html_(self) -> str:
        return str(self)


class Displayed(ABC):
    @abstractmethod
    def _repr_html_(self) -> str: ...

    def display(self, *, lang: str | None = None) -> Html:
        """What a notebook shows of this result, in English ("en") or Norwegian ("nb")."""
        with in_language(lang):
            return Html(self._repr_html_())
