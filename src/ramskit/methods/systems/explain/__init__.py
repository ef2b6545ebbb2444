"""The hand calculation of a small system, step by step. It shares nothing with the engine."""
