"""A Dask cluster as an executor."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from ramskit.errors import InputError, LimitError, Problem
from ramskit.version import __version__
from ramskit.words import Message

_PATIENCE = 4  # seconds


@contextmanager
def connected(address: str) -> Iterator[tuple[Executor, int]]:
    """The executor, and how many jobs the cluster runs at once. Dask reruns those of a worker that is lost."""
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise _refusal("no_dask", address) from None
    if not address.strip():  # Dask would start a cluster of its own
        raise _refusal("bad_address", address)
    log = logging.getLogger("distributed")
    level = log.level
    log.setLevel(logging.CRITICAL)  # it logs tracebacks for what is reported here
    try:
        with _client(distributed, address) as client:
            threads = _checked_threads(client, address)
            try:
                yield client.get_executor(pure=False), threads
            except (CancelledError, distributed.KilledWorker, distributed.comm.CommClosedError):
                raise _lost(address) from None
            except Exception:
                if client.status == "running":
                    raise
                raise _lost(address) from None
    finally:
        log.setLevel(level)


def _client(distributed: Any, address: str) -> Any:
    try:
        return distributed.Client(address, timeout=_PATIENCE, set_as_default=False)
    except OSError:
        raise _refusal("unreachable", address) from None
    except (ValueError, TypeError, OverflowError, RuntimeError, AssertionError):
        raise _refusal("bad_address", address) from None


def _checked_threads(client: Any, address: str) -> int:
    try:
        client.wait_for_workers(1, timeout=_PATIENCE)
    except TimeoutError:
        raise _refusal("no_workers", address) from None
    # Another version could give other figures, and nothing would show it.
    if any(found != __version__ for found in client.run(_version, on_error="return").values()):
        raise _refusal("other_version", address)
    return max(1, sum(client.nthreads().values()))


def _version() -> str:
    return __version__


def _refusal(why: str, address: str) -> InputError:
    message = Message(f"cluster.{why}", address=address, version=__version__)
    return InputError(Problem(message, item="--scheduler", fix=Message(f"cluster.{why}_fix")))


def _lost(address: str) -> LimitError:
    message = Message("cluster.lost", address=address)
    return LimitError(Problem(message, item="--scheduler", fix=Message("cluster.lost_fix")))
