"""What the user said, as frozen values that are checked once."""
