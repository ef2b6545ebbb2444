"""English. Each module holds one area's `PHRASES`."""
