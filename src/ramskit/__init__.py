"""Reliability, availability, maintainability and safety from one study file."""
