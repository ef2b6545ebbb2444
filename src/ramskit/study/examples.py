"""The example studies that come with the package."""

import json
from pathlib import Path


def examples() -> dict[str, Path]:
    # A wheel holds the examples inside the package; a checkout has them at its top.
    package = Path(__file__).parent.parent
    folder = package / "examples"
    if not folder.is_dir():
        folder = package.parent.parent / "examples"
    found = [*folder.glob("*.yaml"), *folder.glob("*/*.yaml")]
    return {path.stem: path for path in sorted(found, key=lambda path: path.stem)}


def copy_of(source: Path, stem: str) -> tuple[bytes, dict[str, bytes]]:
    """The text of a copy named `stem`, and its tables by file name.

    The tables of `plant.yaml` are the files `plant-*` that it names. They take the copy's name, so that
    two copies in one folder share none.
    """
    text, tables = source.read_bytes(), {}
    for table in sorted(source.parent.glob(f"{source.stem}-*")):
        if table.name.encode() in text:
            name = stem + table.name.removeprefix(source.stem)
            tables[name] = table.read_bytes()
            if name != table.name:
                text = text.replace(table.name.encode(), json.dumps(name, ensure_ascii=False).encode())
    return text, tables
