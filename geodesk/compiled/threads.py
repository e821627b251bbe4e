"""Shares kernel calls out over the cores. Kernels release the GIL, so threads are enough."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache

CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """One for each process: a forked child does not inherit the threads."""
    return ThreadPoolExecutor(CORES, "kernel")


def on_cores(work: Callable[[int], None], workers: int) -> None:
    """Calls `work` with each number below `workers`, all at once. None is left running when it returns."""
    others = [_pool(os.getpid()).submit(work, number) for number in range(1, workers)]
    try:
        work(0)
    finally:
        failures = [error for other in others if (error := other.exception())]
    if failures:
        raise failures[0]
