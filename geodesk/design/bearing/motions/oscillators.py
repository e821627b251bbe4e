"""Peaks of damped linear oscillators, exact for a ground acceleration that is linear between samples."""

import numpy as np

from geodesk.design.bearing.kernels.linear import oscillate
from geodesk.design.bearing.records import Array, Excitation


def linear_peaks(
    excitation: Excitation, periods: Array | float, dampings: Array | float
) -> tuple[Array, Array]:
    """Peak displacements, and peak absolute accelerations. Dampings are below 1."""
    damping = np.asarray(dampings)
    pole = 2 * np.pi / np.asarray(periods) * (-damping + 1j * np.sqrt(1 - damping**2))
    # With y′ = pole·y − ag, the displacement is Im y / Im pole.
    z = pole * excitation.step
    whole = np.expm1(z) / z
    ramp = (whole - 1) / z
    factors = (np.exp(z), excitation.step * (ramp - whole), -excitation.step * ramp, pole**2)
    terms = np.array([part for factor in factors for part in (factor.real, factor.imag)])
    state = np.zeros((4, len(pole)))
    oscillate(excitation, terms, state)
    return state[2] / pole.imag, state[3] / pole.imag


def pseudo_accelerations(excitation: Excitation, periods: Array) -> Array:
    """The response spectrum at 5 % damping."""
    return np.asarray((2 * np.pi / periods) ** 2 * linear_peaks(excitation, periods, 0.05)[0])
