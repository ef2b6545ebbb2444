"""Fitted life distributions in a report."""
