"""Files to the model, and the model to files."""
