"""Several pages worked on at once."""

import os
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

Result = TypeVar("Result")

_MOST_THREADS = 3
"""Each takes some 300 MB."""


def side_by_side(work: Callable[[int], Result], numbers: Iterable[int]) -> Generator[Result, None, None]:
    """The results in order. Close it before the pages are closed: that drops the work that has not begun."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    pool = ThreadPoolExecutor(min(_MOST_THREADS, cores))
    try:
        yield from pool.map(work, numbers)
    finally:
        pool.shutdown(cancel_futures=True)
