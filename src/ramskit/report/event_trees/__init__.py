"""Event trees in the report."""

from ramskit.report.event_trees.outcomes import definitions, findings, sections, summary

__all__ = ["definitions", "findings", "sections", "summary"]
