"""YAML text to nodes, from the parser's events: no recursion, and no guess at what type a text has."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from ruamel.yaml import YAML, events
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from ramskit.errors import InputError, Place, Problem
from ramskit.formats.study.nodes import MOST_REPEATED, Items, Pairs, Scalar, Value, is_blank
from ramskit.words import Message

try:
    from _ruamel_yaml import CParser  # type: ignore[import-not-found, import-untyped, unused-ignore]
except ImportError:
    CParser = None

# Both parsers take time by the square of the depth of brackets.
DEEPEST = 25_000
_LONGEST_KEY = 1024  # characters, by the YAML specification
_PLAIN_TAGS = {f"tag:yaml.org,2002:{name}" for name in ("str", "int", "float", "bool", "null", "map", "seq")}
CONTROL = re.compile("[\x00-\x08\x0b\x0e-\x1f\x7f-\x84\x86-\x9f\ufdd0\ufdd1\ufffe\uffff]")
_SURROGATE = re.compile("[\ud800-\udfff]")
# The C parser follows YAML 1.1, which refuses `2oo3:F` and `Why?` inside brackets. So such a colon or
# question mark passes through it as one of two code points that Unicode reserves for internal use.
_COLON, _QUESTION = "\ufdd0", "\ufdd1"


def parse(text: str, file: str) -> Value:
    """The one document in `text`."""
    if control := CONTROL.search(text):
        place = Place(file, text.count("\n", 0, control.start()) + 1)
        raise _refusal("control", place, code=f"U+{ord(control[0]):04X}")
    text = plain_spaces(text)
    if fenced := re.fullmatch(r"(\s*)```\w* *(\n.*\n)```\s*", text, re.DOTALL):  # copied from Markdown
        text = fenced[1] + fenced[2]
    masked = mask(text)
    try:
        try:
            if CParser:
                return _Composer(file).compose(iter(CParser(masked).get_event, None))
        except YAMLError:
            # The Python parser has the last word, unless the file is so long that it would take minutes.
            if len(text) > 500_000:
                raise
        return _Composer(file).compose(YAML(typ="safe", pure=True).parse(masked))
    except MarkedYAMLError as error:
        raise _explained(error, text.split("\n"), file) from None
    except (YAMLError, AssertionError, ValueError, OverflowError) as error:  # from directives and escapes
        raise _refusal("invalid", Place(file), detail=str(error)) from None


def mask(text: str) -> str:
    return re.sub(r"\?(?<=\S\?)", _QUESTION, re.sub(r":(?<=\w:)(?=[\w/\\.])", _COLON, text))


def unmask(text: str) -> str:
    text = text.replace(_COLON, ":").replace(_QUESTION, "?")
    if _SURROGATE.search(text):  # JSON writes a rare letter as two escapes
        text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return text


def plain_spaces(text: str) -> str:
    """Makes a plain space of whatever looks like one on the screen, as after pasting from a document."""
    text = re.sub("[\u00a0\u2000-\u200a\u202f\u3000\x0c\x85\u2028\u2029]", " ", text)
    text = re.sub("[\u200b\u2060\ufeff]", "", text)
    if "\t" not in text:
        return text
    text = re.sub(r"(?m)^[ \t]+(?=#|$)", lambda blank: blank[0].replace("\t", " "), text)
    # Beside spaces, a tab has no known width. Indentation by tabs alone can be read in one way only.
    only_tabs = not re.search(r"(?m)^\t* [ \t]*[^#\s]", text)

    def spaced(line: str) -> str:
        body = line.lstrip(" \t")
        indent = line[: len(line) - len(body)]
        return (indent.replace("\t", "  ") if only_tabs else indent) + body.replace("\t", " ")

    return "\n".join(map(spaced, text.split("\n")))


class _Composer:
    def __init__(self, file: str) -> None:
        self._file = file
        self._anchors: dict[str, tuple[Value, int]] = {}  # each with its number of nodes
        self._count = 0
        self._repeated = 0

    def compose(self, stream: Iterable[Any]) -> Value:
        children: list[Value] = []
        stack: list[tuple[Any, list[Value], int]] = []
        for event in stream:
            kind = type(event)
            if kind is events.ScalarEvent:
                self._count += 1
                children.append(self._scalar(event))
            elif kind is events.MappingStartEvent or kind is events.SequenceStartEvent:
                self._check_tag(event)
                stack.append((event, children, self._count))
                self._count += 1
                children = []
                if len(stack) > DEEPEST:
                    raise _refusal("too_deep", self._place(event))
            elif kind is events.MappingEndEvent or kind is events.SequenceEndEvent:
                start, siblings, count = stack.pop()
                line = start.start_mark.line + 1
                node: Value = Items(children, line)
                if kind is events.MappingEndEvent:
                    node = Pairs(self._pairs(children), line, bool(start.flow_style))
                if start.anchor:
                    self._anchors[start.anchor] = (node, self._count - count)
                children = siblings
                children.append(node)
            elif kind is events.AliasEvent:
                children.append(self._alias(event))
        documents = [node for node in children if not is_blank(node)]
        if not documents:
            raise InputError(
                Problem(Message("files.empty"), Place(self._file), fix=Message("files.fix_empty"))
            )
        if len(documents) > 1:
            raise _refusal("two_documents", Place(self._file, documents[1].line))
        return documents[0]

    def _scalar(self, event: Any) -> Scalar:
        self._check_tag(event)
        text = event.value if event.value.isascii() else unmask(event.value)
        node = Scalar(text, event.start_mark.line + 1, bool(event.style))
        if event.anchor:
            self._anchors[event.anchor] = (node, 1)
        return node

    def _alias(self, event: Any) -> Value:
        if event.anchor not in self._anchors:
            raise _refusal("alias", self._place(event), name=event.anchor)
        node, size = self._anchors[event.anchor]
        self._count += size
        self._repeated += size
        if self._repeated > MOST_REPEATED:
            raise _refusal("too_large", self._place(event))
        return node

    def _pairs(self, children: list[Value]) -> list[tuple[Scalar, Value]]:
        pairs: list[tuple[Scalar, Value]] = []
        merged: list[Value] | None = None
        for key, value in zip(children[::2], children[1::2], strict=True):
            if not isinstance(key, Scalar):
                raise _refusal("key", Place(self._file, key.line))
            if key.text != "<<" or key.quoted:
                pairs.append((key, value))
            elif merged is None:
                merged = value.items if isinstance(value, Items) else [value]
            else:
                raise _refusal("merge", Place(self._file, key.line))
        for source in merged or ():
            if not isinstance(source, Pairs):
                raise _refusal("merge", Place(self._file, source.line))
            given = {key.text for key, _ in pairs}
            pairs += [pair for pair in source.pairs if pair[0].text not in given]
        return pairs

    def _check_tag(self, event: Any) -> None:
        if event.ctag is not None and str(event.tag) not in _PLAIN_TAGS:
            raise _refusal("tag", self._place(event), name=str(event.tag))

    def _place(self, event: Any) -> Place:
        return Place(self._file, event.start_mark.line + 1)


def _explained(error: Any, lines: list[str], file: str) -> InputError:
    """The parser's complaint, as the slip that usually causes it."""
    problem, context = error.problem or "", error.context or ""
    found = min(error.problem_mark.line + 1 if error.problem_mark else 1, len(lines))
    begun = min(error.context_mark.line + 1, len(lines)) if error.context_mark else found
    if "\t" in lines[found - 1]:
        return _refusal("tab", Place(file, found))
    if "quoted scalar" in context:
        return _refusal("escape" if "escape" in problem else "quote", Place(file, begun))
    if "flow" in context:
        return _refusal("bracket", Place(file, begun), line=str(found))
    if "simple key" in context:
        if len(lines[begun - 1].partition(":")[0].strip()) > _LONGEST_KEY and ":" in lines[begun - 1]:
            return _refusal("long_key", Place(file, begun))
        return _refusal("no_colon", Place(file, begun))
    if "mapping values" in problem:
        if len(lines[found - 1].partition(": ")[0].strip().rstrip(":")) > _LONGEST_KEY:
            return _refusal("long_key", Place(file, found))
        return _refusal("colon" if lines[found - 1].count(": ") > 1 else "indent", Place(file, found))
    if "cannot start any token" in problem:
        return _refusal("character", Place(file, found))
    if "block" in context or "document start" in problem:
        return _refusal("indent", Place(file, found))
    return _refusal("invalid", Place(file, found), detail=problem)


def _refusal(key: str, place: Place, **values: object) -> InputError:
    return InputError(Problem(Message(f"syntax.{key}", **values), place, fix=Message(f"syntax.fix_{key}")))
