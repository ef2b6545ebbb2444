"""Life data: fitting distributions to it, and estimates that assume none."""
