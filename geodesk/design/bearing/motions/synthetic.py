"""The built-in record: sines under an envelope, fitted to the type 1 spectrum on ground C."""

import functools

import numpy as np

from geodesk.design.bearing.motions.oscillators import pseudo_accelerations
from geodesk.design.bearing.records import Array, Excitation
from geodesk.design.bearing.spectrum.elastic import spectral_acceleration
from geodesk.model.bearing.motions import Spectrum

SYNTHETIC_STEP = 0.01
TARGET_SPECTRUM = Spectrum(rock_acceleration=1.0, soil_factor=1.0)
_DURATION, _RISE, _DECAY = 30.0, 3.0, 15.0
_SINES, _CORRECTIONS = 200, 15
# The minimal standard generator of Park and Miller, so that the record never depends on a library.
_SEED, _MULTIPLIER, _MODULUS = 777, 48271, 2**31 - 1


@functools.cache
def synthetic_record() -> Array:
    """For a nominal PGA of 1 m/s². Its own peak is a little higher."""
    time = np.linspace(0, _DURATION, round(_DURATION / SYNTHETIC_STEP) + 1, dtype=np.float64)
    envelope = np.minimum(1, np.minimum(time / _RISE, (_DURATION - time) / _DECAY) ** 2)
    periods = 0.05 * 120 ** (np.arange(_SINES) / (_SINES - 1))
    draws = np.array([_SEED * pow(_MULTIPLIER, k + 1, _MODULUS) % _MODULUS for k in range(_SINES)])
    sines = np.sin(2 * np.pi * (time[:, None] / periods + draws / _MODULUS))
    target = np.array([spectral_acceleration(TARGET_SPECTRUM, period) for period in periods.tolist()])

    amplitudes = 0.02 * target
    for _ in range(_CORRECTIONS):
        excitation = Excitation(
            _built(time, envelope, sines, amplitudes), 1.0, 1, SYNTHETIC_STEP, len(time) - 1
        )
        amplitudes = amplitudes * target / pseudo_accelerations(excitation, periods)
    return _built(time, envelope, sines, amplitudes)


def _built(time: Array, envelope: Array, sines: Array, amplitudes: Array) -> Array:
    """A straight line is taken off under the envelope, so that the ground ends at rest where it began."""
    # A matrix product's last digits may depend on the number of cores; those of einsum do not.
    raw = envelope * np.einsum("tk,k->t", sines, amplitudes)
    moments = [(envelope * time**power).sum() for power in range(3)]
    offset, slope = np.linalg.solve([moments[:2], moments[1:]], [raw.sum(), (raw * time).sum()])
    return np.asarray(raw - envelope * (offset + slope * time))
