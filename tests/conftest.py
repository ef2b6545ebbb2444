import os

import pytest
from hypothesis import settings

from ramskit.logic import kernel as kernels

# The test processes fill the cores already, and idle BLAS threads spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(params=["compiled", "python"])
def kernel(request):
    """Runs a test on the compiled kernel and on its twin."""
    before = kernels.NAME
    try:
        kernels.select(request.param)
    except ImportError:
        if os.environ.get("CI"):
            raise
        pytest.skip("the compiled kernel is not built")
    yield request.param
    kernels.select(before)
