"""Ranking and reviewing FMECA, FFA, HAZOP and job-safety worksheets."""
