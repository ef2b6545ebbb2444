"""Safety functions in the report."""

from ramskit.report.safety.account import definitions, findings, sections, summary

__all__ = ["definitions", "findings", "sections", "summary"]
