"""`ramskit analyse`."""

from __future__ import annotations

import sys
import time
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from ramskit.cli.arguments import Files, Json, expand
from ramskit.cli.console import complain, print_json, print_json_with_warnings, progress_line, tell
from ramskit.cli.status import Status, as_ours, report_failure, worst
from ramskit.errors import InputError, Problem, RamskitError
from ramskit.words import Message, say

if TYPE_CHECKING:
    from ramskit.study.analysis import Options


class _Request(NamedTuple):
    options: Options
    explain: bool
    report: str | None
    require: bool
    each: bool
    as_json: bool
    warnings: list[Problem]  # about the options


def analyse(
    files: Files,
    only: Annotated[list[str] | None, typer.Option(metavar="NAME", help=say("cli.help_only"))] = None,
    cut_sets: Annotated[int | None, typer.Option(metavar="N", min=0, help=say("cli.help_cut_sets"))] = None,
    probability_only: Annotated[
        bool, typer.Option("--probability-only", help=say("cli.help_probability_only"))
    ] = False,
    path_sets: Annotated[bool, typer.Option("--path-sets", help=say("cli.help_path_sets"))] = False,
    explain: Annotated[bool, typer.Option("--explain", help=say("cli.help_explain"))] = False,
    report: Annotated[str | None, typer.Option(metavar="OUT.html", help=say("cli.help_report"))] = None,
    require: Annotated[bool, typer.Option("--require", help=say("cli.help_require"))] = False,
    each: Annotated[bool, typer.Option("--each", help=say("cli.help_each"))] = False,
    time_limit: Annotated[str | None, typer.Option(metavar="TIME", help=say("cli.help_time_limit"))] = None,
    memory_limit: Annotated[
        str | None, typer.Option(metavar="SIZE", help=say("cli.help_memory_limit"))
    ] = None,
    as_json: Json = False,
) -> None:
    from ramskit.api.limits import to_bytes, to_seconds
    from ramskit.study.analysis import Options

    files = expand(files)
    if each and report is not None and len(files) > 1:
        fix = Message("cli.each_report_fix")
        raise InputError(Problem(Message("cli.each_report"), item="--report", fix=fix))
    idle = []
    if probability_only and cut_sets is not None:
        idle.append(Problem(Message("cli.idle_option"), item="--cut-sets"))
    if probability_only and path_sets:
        idle.append(Problem(Message("cli.idle_option"), item="--path-sets"))
    if explain and as_json and report is None:
        fix = Message("cli.idle_explain_fix")
        idle.append(Problem(Message("cli.idle_explain"), item="--explain", fix=fix))

    options = Options(
        only=tuple(only or ()),
        cut_sets=Options.cut_sets if cut_sets is None else cut_sets,
        probability_only=probability_only,
        path_sets=path_sets and not probability_only,
        time_limit=Options.time_limit if time_limit is None else to_seconds(time_limit, "--time-limit"),
        memory_limit=Options.memory_limit
        if memory_limit is None
        else to_bytes(memory_limit, "--memory-limit"),
    )
    request = _Request(options, explain, report, require, each, as_json, idle)
    if each:
        raise typer.Exit(worst(*(_analyse_apart(file, request) for file in files)))
    raise typer.Exit(_analyse(files, request))


def _analyse_apart(file: str, request: _Request) -> Status:
    """One of several studies, whose failure does not stop the rest."""
    if not request.as_json:
        tell(say("cli.file_heading", path=file), sys.stdout)
    try:
        return _analyse([file], request)
    except (RamskitError, MemoryError) as failure:
        error = as_ours(failure)
        if request.as_json:
            print_json({"file": file, "error": str(error), "warnings": []}, one_line=True)
        return report_failure(error)


def _analyse(files: list[str], request: _Request) -> Status:
    from ramskit.api.outputs import check_report_target
    from ramskit.api.result import Result
    from ramskit.study.analysis import StudyAnalysis
    from ramskit.study.loading import load

    start = time.perf_counter()
    study = load(*files)
    if request.report is not None:
        check_report_target(request.report, study)
    with progress_line() as progress:
        analysis = StudyAnalysis(study, request.options, progress)
        warnings = [*request.warnings, *analysis.warnings]  # computes everything
        result = Result(analysis)
        # The report goes first, so that it is written even if standard output is closed early.
        if request.report is not None:
            result.report(request.report, explain=request.explain)

    if request.require and all(each.meets_requirement is None for each in analysis.systems.values()):
        fix = Message("cli.nothing_required_fix")
        warnings.append(Problem(Message("cli.nothing_required"), item="--require", fix=fix))
    if request.as_json:
        data = result.to_dict()
        if request.each:
            data = {"file": files[0], "seconds": round(time.perf_counter() - start, 4), **data}
        print_json_with_warnings(data, warnings, one_line=request.each)
    else:
        from ramskit.report.analysis import summary
        from ramskit.report.terminal import show

        show(summary(analysis, explain=request.explain), sys.stdout)
        sys.stdout.flush()
        complain(warnings, "warning")
    if request.report is not None:
        tell(say("cli.report_written", path=request.report), sys.stderr)
    return Status.NOT_MET if request.require and not analysis.requirements_met else Status.DONE
