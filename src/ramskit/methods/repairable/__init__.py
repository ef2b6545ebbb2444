"""Repairable systems: trend tests, the power law, the mean cumulative function and the MTBF."""
