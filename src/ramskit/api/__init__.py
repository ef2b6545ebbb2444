"""The public functions and results. `ramskit/__init__.py` exports them."""
