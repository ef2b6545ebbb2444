"""The probabilities of an event tree's outcomes."""
