"""Response histories: one with its trace, or many side by side on every core."""

import contextlib
from collections import deque
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.compiled import threads
from geodesk.design.bearing.hysteresis.elements import Elements, elements_of, shares_of, without_rim
from geodesk.design.bearing.kernels.stick_slip import shake
from geodesk.design.bearing.records import Array, Excitation, Mechanism
from geodesk.model.bearing.devices import Device
from geodesk.model.result import Effort
from geodesk.model.units import GRAVITY

Span = tuple[float, float]  # the part of the progress bar that some work covers


class Response(NamedTuple):
    acceleration: float  # the peak of the absolute acceleration
    displacement: float
    residual: float
    travels: list[float]  # the peak on each surface
    steps: int


def mechanism_of(elements: Elements, shares: Array | None = None) -> Mechanism:
    """With no `shares`, each element is one surface."""
    rows = [np.ones(len(elements)), np.eye(len(elements)) if shares is None else shares]
    return Mechanism(np.array(elements, dtype=float), np.vstack(rows), GRAVITY)


def rimless_mechanism(device: Device) -> Mechanism:
    """The bearing without its last stop, so that its response shows the travel that it needs."""
    return mechanism_of(without_rim(elements_of(device)), shares_of(device))


def respond(mechanism: Mechanism, excitation: Excitation) -> Response:
    return respond_with_trace(mechanism, excitation, 0)[0]


def respond_with_trace(
    mechanism: Mechanism, excitation: Excitation, stride: int, start: Sequence[float] | None = None
) -> tuple[Response, Array]:
    """The trace's rows are the step's number, the force, and each element's displacement.

    It holds every `stride`-th step, and the turning points between them.
    """
    x = np.zeros(len(mechanism.table)) if start is None else np.array(start, dtype=float)
    peaks = np.zeros(len(mechanism.shares))
    # There is room for every step, but memory that is never written costs nothing.
    trace = np.empty((excitation.intervals * excitation.substeps + 1 if stride else 0, 2 + len(x)))
    steps, force, rows = shake(excitation, mechanism, x, peaks, trace, stride)
    displacement, *travels = peaks.tolist()
    return Response(GRAVITY * force, displacement, sum(x.tolist()), travels, steps), trace[:rows].T.copy()


def respond_all(runs: Sequence[tuple[Mechanism, Excitation]], effort: Effort, span: Span) -> list[Response]:
    """Each history stands alone, so no digit depends on the number of cores. Progress runs over `span`."""
    found: dict[int, Response] = {}
    waiting = deque(enumerate(runs))

    def work(worker: int) -> None:
        with contextlib.suppress(IndexError):  # another worker has taken the last
            while True:
                effort.stop_if_cancelled()
                index, run = waiting.popleft()
                found[index] = respond(*run)
                if worker == 0:
                    tell()

    def tell() -> None:
        if effort.progress and runs:
            effort.progress(span[0] + (span[1] - span[0]) * len(found) / len(runs))

    threads.on_cores(work, min(threads.CORES, len(runs)))
    tell()
    return [found[index] for index in range(len(runs))]
