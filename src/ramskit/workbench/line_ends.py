"""The browser's editor knows one kind of line end. A file keeps its own."""

import re

_END = re.compile(r"\r\n|\r|\n")


def as_shown(text: str) -> str:
    return _END.sub("\n", text)


def with_line_ends(edited: str, original: str) -> str:
    r"""Lines before and after the edit keep their ends, and the rest get the commonest.

    >>> with_line_ends("a\nnew\nb\nc\n", "a\r\nb\nc\r\n")
    'a\r\nnew\r\nb\nc\r\n'
    """
    old, ends, new = _END.split(original), [*_END.findall(original), ""], edited.split("\n")
    usual = max(("\n", "\r\n", "\r"), key=ends.count)
    kept = [usual] * len(new)
    for steps in (range(min(len(old), len(new))), range(-1, -min(len(old), len(new)) - 1, -1)):
        for index in steps:
            if old[index] != new[index]:
                break
            kept[index] = ends[index] or usual
    kept[-1] = ""
    return "".join(line + end for line, end in zip(new, kept, strict=True))
