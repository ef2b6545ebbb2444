"""Runs kernel calls on two cores. The compiled kernel releases the GIL while it works."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable, Iterable

from ramskit.logic import kernel


def side_by_side(jobs: Iterable[Callable[[], None]], budget: kernel.Budget) -> None:
    """Does the first job here, and the rest here or in one more thread.

    The first error ends `budget`'s time, which stops the other jobs.
    """
    first, *rest = jobs
    if not rest:
        first()
        return
    queue = deque(rest)
    errors: list[BaseException] = []

    def work(job: Callable[[], None] = lambda: None) -> None:
        try:
            job()
            while not errors:
                try:
                    job = queue.popleft()
                except IndexError:
                    return
                job()
        except BaseException as error:
            stop(error)

    def stop(error: BaseException) -> None:
        errors.insert(0 if isinstance(error, KeyboardInterrupt) else len(errors), error)
        budget.allow(0)

    def help_out() -> None:
        work()
        helped.set()

    # An interrupted `Thread.join` may return while the thread still runs, so an event tells instead.
    helped = threading.Event()
    threading.Thread(target=help_out).start()
    work(first)
    while not helped.is_set():
        try:
            helped.wait(0.1)  # an endless wait would be deaf to Ctrl-C on Windows
        except KeyboardInterrupt as error:
            stop(error)
    if errors:
        raise errors[0]
