"""Results as Jupyter shows them."""

from ramskit.report.analysis import full_report
from ramskit.report.html import fragment
from ramskit.study.analysis import StudyAnalysis


def as_html(analysis: StudyAnalysis) -> str:
    return fragment(full_report(analysis))
