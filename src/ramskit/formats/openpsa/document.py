"""One XML file, and the reporting of errors in it."""

from __future__ import annotations

import re
from typing import TypeAlias

from lxml import etree

from ramskit.errors import InputError, Place, Problem
from ramskit.model.builder import BROKEN, StudyBuilder
from ramskit.words import Message

Element: TypeAlias = etree._Element


def parse(text: str, file: str) -> Element:
    """The root element. Nothing outside the file is ever fetched."""
    # The text is decoded already, so the declaration goes; its line breaks stay, to keep the numbering.
    text = re.sub(r"\A\s*<\?xml\s[^>]*\?>", lambda found: "\n" * found[0].count("\n"), text, count=1)
    parser = etree.XMLParser(
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        huge_tree=True,
        remove_comments=True,
        remove_pis=True,
        collect_ids=False,
    )
    try:
        root = etree.fromstring(text.encode(), parser)
    except etree.XMLSyntaxError as error:
        detail = re.sub(r", line \d+, column \d+$", "", error.msg).strip()
        raise InputError(
            Problem(Message("openpsa.invalid", detail=detail), Place(file, error.lineno or 0))
        ) from None
    declarations = root.getroottree().docinfo.internalDTD
    if declarations is not None and declarations.entities():
        raise InputError(
            Problem(Message("openpsa.entities"), Place(file), fix=Message("openpsa.fix_entities"))
        )
    if root.tag != "opsa-mef":
        raise InputError(
            Problem(Message("openpsa.root", tag=str(root.tag)), Place(file, root.sourceline or 0))
        )
    return root


class Document:
    def __init__(self, file: str, builder: StudyBuilder) -> None:
        self.file = file
        self.builder = builder

    def place(self, element: Element) -> Place:
        return Place(self.file, element.sourceline or 0)

    def error(
        self, key: str, element: Element, item: str, fix: Message | None = None, **values: object
    ) -> None:
        message = Message(f"openpsa.{key}", tag=str(element.tag), **values)
        self.builder.error(message, self.place(element), item, fix)

    def refuse(self, element: Element, item: str, known: tuple[str, ...]) -> None:
        """An element that is not read is never passed over, since it may change the result."""
        self.error(
            "unsupported", element, item, Message("openpsa.fix_unsupported", tags=known) if known else None
        )

    def check_attributes(self, element: Element, item: str, *known: str) -> None:
        for key, value in element.items():
            if key not in known and (key, value) != ("role", "public") and not key.startswith("{"):
                self.error("attribute", element, item, name=key, value=value)

    def required(self, element: Element, attribute: str, item: str, *others: str) -> str:
        """The value of an attribute that must be there. No attribute but it and `others` may be."""
        value = element.get(attribute, "").strip()
        if not value:
            self.error("no_attribute", element, item, name=attribute)
            return BROKEN
        if len(element.attrib) > 1:
            self.check_attributes(element, item or value, attribute, *others)
        return value

    def content(self, element: Element, item: str) -> tuple[str, list[Element]]:
        """The label of a definition, and its other children."""
        label, rest = "", []
        if element.text and not element.text.isspace():
            self.error("text", element, item, text=element.text.strip()[:40])
        for child in element:
            if child.tag == "label":
                label = " ".join("".join(child.itertext()).split())
            else:
                rest.append(child)
        return label, rest
