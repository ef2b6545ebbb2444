"""The README shows what the product gives."""

import re

import pytest
from command_line import ROOT, run

README = (ROOT / "README.md").read_text(encoding="utf-8")


def block(language):
    return re.search(f"```{language}\n(.*?)```", README, re.DOTALL)[1]


@pytest.fixture
def study(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "100")
    (tmp_path / "cooling.yaml").write_text(block("yaml"), encoding="utf-8")


def test_the_answer_shown_is_what_analyse_prints(study):
    command, _, shown = block("console").partition("\n")
    assert run(*command.split()[2:]).out == shown
    assert f"{1 - 0.999 * (1 - (16 / 1476) ** 2):.4g}" in shown


def test_the_picture_shown_is_what_draw_gives(study, tmp_path):
    run("draw", "cooling.yaml", "-o", "cooling.svg")
    drawn, shown = (
        (folder / "cooling.svg").read_text(encoding="utf-8") for folder in (tmp_path, ROOT / "docs")
    )
    assert drawn == shown, f"If the new drawing is right, copy {tmp_path / 'cooling.svg'} to docs/."
