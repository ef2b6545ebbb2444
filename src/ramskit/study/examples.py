"""The example studies that come with the package."""

from pathlib import Path


def examples() -> dict[str, Path]:
    # A wheel holds the examples inside the package; a checkout has them at its top.
    package = Path(__file__).parent.parent
    folder = package / "examples"
    if not folder.is_dir():
        folder = package.parent.parent / "examples"
    return {path.stem: path for path in sorted(folder.glob("*.yaml"))}
