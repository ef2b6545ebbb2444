"""Fault trees and block diagrams in the report."""

from ramskit.report.systems.definitions import definitions
from ramskit.report.systems.findings import findings
from ramskit.report.systems.steps import sections
from ramskit.report.systems.summary import summary

__all__ = ["definitions", "findings", "sections", "summary"]
