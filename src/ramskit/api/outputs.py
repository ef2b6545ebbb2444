"""Where an output may go. These checks run before the computing, so a slip costs no waiting."""

from __future__ import annotations

from contextlib import suppress
from os import PathLike
from pathlib import Path

from ramskit.errors import InputError, Place, Problem
from ramskit.model.study import Study
from ramskit.words import Message


def check_report_target(path: str | PathLike[str], study: Study) -> None:
    from ramskit.report.output import check_report_path

    _spare_inputs(Path(path), study)
    check_report_path(path)


def check_output_path(path: str | PathLike[str], study: Study) -> None:
    from ramskit.report.output import check_writable

    _spare_inputs(Path(path), study)
    check_writable(path)


def check_drawing_path(path: str | PathLike[str], study: Study) -> None:
    check_output_path(path, study)
    if Path(path).suffix.lower() != ".svg":
        raise InputError(Problem(Message("api.not_svg"), Place(str(path)), fix=Message("api.not_svg_fix")))


def _spare_inputs(path: Path, study: Study) -> None:
    for source in study.files:
        # Comparing files, not names, sees through links and through upper and lower case.
        with suppress(OSError, ValueError):
            if path.samefile(source.path):
                fix = Message("api.another_name")
                raise InputError(Problem(Message("api.output_is_input"), Place(str(path)), fix=fix))
