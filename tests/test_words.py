"""The source and the phrases agree: no key without a phrase, no phrase without a use, no value missing."""

import ast
import re
from functools import cache
from importlib import import_module
from pathlib import Path
from string import Formatter

import ramskit

PACKAGE = Path(ramskit.__file__).parent
ENGLISH = PACKAGE / "words" / "en"
PHRASES = {
    f"{area.stem}.{name}": text
    for area in ENGLISH.glob("[!_]*.py")
    for name, text in import_module(f"ramskit.words.en.{area.stem}").PHRASES.items()
}
AREAS = tuple({key.partition(".")[0] + "." for key in PHRASES})


@cache
def nodes():
    return [
        (f"{path.relative_to(PACKAGE)}:{getattr(node, 'lineno', 0)}", node)
        for path in PACKAGE.rglob("*.py")
        if ENGLISH not in path.parents
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    ]


def pattern_of(node):
    """What a string can be. An f-string such as f"area.kind_{kind}" stands for every key that it fits."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        return re.escape(node.value)
    if isinstance(node, ast.JoinedStr) and node.values:
        first = node.values[0]
        if isinstance(first, ast.Constant) and first.value.startswith(AREAS):
            return "".join(pattern_of(part) or r"\w*" for part in node.values)
    return None


def alternatives(node):
    return [*alternatives(node.body), *alternatives(node.orelse)] if isinstance(node, ast.IfExp) else [node]


def uses():
    for place, node in nodes():
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("say", "Message") and node.args:
            for key in alternatives(node.args[0]):
                yield place, key, node.keywords


def test_every_key_has_a_phrase():
    patterns = [(place, pattern) for place, key, _ in uses() if (pattern := pattern_of(key))]
    assert len(patterns) > 50
    assert [(place, p) for place, p in patterns if not any(map(re.compile(p).fullmatch, PHRASES))] == []


def test_every_phrase_is_used():
    literal = {node.value for _, node in nodes() if isinstance(node, ast.Constant)}
    built = [
        pattern for _, node in nodes() if isinstance(node, ast.JoinedStr) and (pattern := pattern_of(node))
    ]
    pages = [path for path in PACKAGE.rglob("*") if path.suffix in (".html", ".j2", ".jinja")]
    for page in pages:
        literal.update(re.findall(r"\w+\.\w+", page.read_text(encoding="utf-8")))
    assert [key for key in PHRASES.keys() - literal if not any(re.fullmatch(p, key) for p in built)] == []


def test_every_use_gives_the_values_that_its_phrase_needs():
    lacking = []
    for place, key, keywords in uses():
        given = {keyword.arg for keyword in keywords}
        if isinstance(key, ast.Constant) and key.value in PHRASES and None not in given:
            needed = {field for _, field, _, _ in Formatter().parse(PHRASES[key.value]) if field}
            lacking += [(place, key.value, name) for name in needed - given]
    assert lacking == []
