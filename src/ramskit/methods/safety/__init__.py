"""Safety functions: the probability of failure on demand, and the tests that keep it low."""
