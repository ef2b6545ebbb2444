"""A Dask cluster as an executor."""

from __future__ import annotations

import logging
import re
from collections.abc import Iterator
from concurrent.futures import CancelledError, Executor
from contextlib import contextmanager
from importlib import import_module
from typing import Any

from ramskit.errors import InputError, LimitError, Problem
from ramskit.version import __version__
from ramskit.words import Message

_PATIENCE = 4  # seconds
_ADDRESS = re.compile(r"(?:(tcp|tls)://)?(?:[\w.-]+|\[[0-9a-fA-F:.]+\]):([0-9]{1,5})")


@contextmanager
def connected(address: str) -> Iterator[tuple[Executor, int]]:
    """The executor, and how many jobs the cluster runs at once. Dask reruns a lost worker's jobs."""
    try:
        distributed = import_module("distributed")
    except ImportError:
        raise _refusal("no_dask", address) from None
    # Dask hangs on an address that it cannot use, and for an empty one starts a cluster of its own.
    parts = _ADDRESS.fullmatch(address)
    if not parts or not 0 < int(parts[2]) < 2**16:
        raise _refusal("bad_address", address)
    if parts[1] == "tls" and not distributed.Security().get_connection_args("client")["ssl_context"]:
        raise _refusal("no_certificates", address)
    levels = {log: log.level for log in map(logging.getLogger, ("distributed", "distributed.client"))}
    for log in levels:
        log.setLevel(logging.CRITICAL)  # they log tracebacks for what is reported here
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
        for log, level in levels.items():
            log.setLevel(level)


def _client(distributed: Any, address: str) -> Any:
    try:
        return distributed.Client(address, timeout=_PATIENCE, set_as_default=False)
    except OSError:
        raise _refusal("unreachable", address) from None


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
