"""The study file: text to nodes (`syntax`), and nodes to the model (`sections`, a module for each)."""
