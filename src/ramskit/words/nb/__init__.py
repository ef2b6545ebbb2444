"""Norwegian bokmål. Each module mirrors the English one of the same name."""
