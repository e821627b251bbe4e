"""Response histories: one with its trace, or many side by side on every core."""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from geodesk.bearing.elements import Elements
from geodesk.bearing.kernels.stick_slip import shake
from geodesk.bearing.records import Array, Shaking
from geodesk.model.bearing.motions import GRAVITY
from geodesk.model.result import Effort

_NO_TRACE = np.empty((0, 0))
_LARGEST_BATCH = 12  # histories between two looks at whether the solve is cancelled


class Response(NamedTuple):
    acceleration: float  # the peak of the absolute acceleration
    displacement: float
    residual: float
    travels: list[float]  # the peak on each surface
    steps: int


class Mechanism(NamedTuple):
    """A bearing as the kernel reads it."""

    table: Array
    shares: Array  # the first row adds up the elements, and each other gives a surface's travel

    @staticmethod
    def of(elements: Elements, shares: Array | None = None) -> "Mechanism":
        """With no `shares`, each element is one surface."""
        rows = [np.ones(len(elements)), np.eye(len(elements)) if shares is None else shares]
        return Mechanism(np.array(elements, dtype=float), np.vstack(rows))


def respond(
    mechanism: Mechanism, shaking: Shaking, trace: Array = _NO_TRACE, start: Sequence[float] | None = None
) -> Response:
    x = np.zeros(len(mechanism.table)) if start is None else np.array(start, dtype=float)
    peaks = np.zeros(len(mechanism.shares))
    steps, force = shake(shaking, GRAVITY, mechanism.table, mechanism.shares, x, peaks, trace)
    displacement, *travels = peaks.tolist()
    return Response(GRAVITY * force, displacement, sum(x.tolist()), travels, steps)


def traced(
    mechanism: Mechanism, shaking: Shaking, start: Sequence[float] | None = None
) -> tuple[Response, Array]:
    """The trace has a column for the start and for each step: the force, then each element's displacement."""
    trace = np.empty((1 + len(mechanism.table), shaking.intervals * shaking.substeps + 1))
    trace[0, 0], trace[1:, 0] = 0.0, start or 0.0
    response = respond(mechanism, shaking, trace, start)
    return response, trace[:, : response.steps + 1]


def cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


def respond_all(
    runs: Sequence[tuple[Mechanism, Shaking]], effort: Effort, span: tuple[float, float]
) -> list[Response]:
    """Each history stands alone, so no digit depends on the number of cores. Progress runs over `span`."""
    size = min(_LARGEST_BATCH, max(1, len(runs) // (2 * cores())))
    batches = [runs[first : first + size] for first in range(0, len(runs), size)]
    responses: list[Response] = []
    effort.stop_if_cancelled()
    pool = ThreadPoolExecutor(cores())
    try:
        for done in pool.map(lambda batch: [respond(*run) for run in batch], batches):
            effort.stop_if_cancelled()
            responses += done
            if effort.progress:
                effort.progress(span[0] + (span[1] - span[0]) * len(responses) / len(runs))
    finally:
        pool.shutdown(cancel_futures=True)
    return responses
