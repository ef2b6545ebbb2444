"""Loads a study with its files, and runs its methods in the order of their links."""
