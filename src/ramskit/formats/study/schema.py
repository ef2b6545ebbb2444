"""The JSON Schema of the study file. `python -m ramskit.formats.study.schema` writes it anew."""

from __future__ import annotations

import json
from pathlib import Path

from ramskit.formats.study.reader import Schema, Table
from ramskit.formats.study.sections import SECTIONS, STUDY
from ramskit.words import say

PATH = Path(__file__).with_name("study.schema.json")


def study_schema() -> Schema:
    tables = [table for section in SECTIONS.values() for table in section.tables]
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",  # the draft that editors know best
        "title": say("schema.study"),
        **_object(STUDY),
        "definitions": {table.name: _object(table) for table in tables},
    }


def _object(table: Table) -> Schema:
    keys = {key: {"description": say(f"schema.{key}"), **kind.schema} for key, kind in table.keys.items()}
    return {"type": "object", "properties": keys, "additionalProperties": False, **table.rules}


if __name__ == "__main__":
    PATH.write_text(json.dumps(study_schema(), indent=2) + "\n", encoding="utf-8", newline="\n")
