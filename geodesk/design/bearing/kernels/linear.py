"""Many damped linear oscillators under one ground motion."""

from geodesk.compiled.jit import kernel
from geodesk.design.bearing.records import Array, Excitation


@kernel
def oscillate(excitation: Excitation, terms: Array, state: Array) -> None:
    """Steps the complex mode y ← p·y + q·(acceleration before) + r·(acceleration after), one per column.

    `terms` has the real and imaginary parts of p, q, r and s in its rows. `state` has those of y, then the
    peak of Im y, then the peak of Im (s·y).
    """
    samples = excitation.samples
    for interval in range(excitation.intervals):
        start = samples[interval] * excitation.scale if interval < len(samples) else 0.0
        end = samples[interval + 1] * excitation.scale if interval + 1 < len(samples) else 0.0
        change = (end - start) / excitation.substeps
        for substep in range(excitation.substeps):
            before = start + change * substep
            after = before + change
            for k in range(terms.shape[1]):
                x, y = state[0, k], state[1, k]
                real = terms[0, k] * x - terms[1, k] * y + terms[2, k] * before + terms[4, k] * after
                imaginary = terms[0, k] * y + terms[1, k] * x + terms[3, k] * before + terms[5, k] * after
                state[0, k], state[1, k] = real, imaginary
                state[2, k] = max(state[2, k], abs(imaginary))
                state[3, k] = max(state[3, k], abs(terms[6, k] * imaginary + terms[7, k] * real))
