"""Boolean graphs and decision diagrams. Knows nothing of reliability."""
