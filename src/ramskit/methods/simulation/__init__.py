"""Discrete-event simulation of a tree or a diagram."""
