"""A record's response spectrum, to look at before the record is used."""

from typing import NamedTuple

import numpy as np

from geodesk.design.bearing.motions.ground import GroundMotion
from geodesk.design.bearing.motions.oscillators import pseudo_accelerations
from geodesk.design.bearing.motions.synthetic import TARGET_SPECTRUM
from geodesk.design.bearing.records import Array
from geodesk.design.bearing.spectrum.elastic import spectral_acceleration

_PERIODS = np.geomspace(0.05, 6, 120)


class ResponseSpectrum(NamedTuple):
    """At 5 % damping."""

    periods: Array
    accelerations: Array
    target: Array | None  # that which the synthetic record fits


def response_spectrum(ground: GroundMotion) -> ResponseSpectrum:
    """Unscaled. The synthetic record is taken at a nominal PGA of 1 m/s²."""
    accelerations = pseudo_accelerations(ground.excitation(ground.pga, _PERIODS[0] / 10), _PERIODS)
    target = None
    if ground.is_synthetic:
        target = np.array([spectral_acceleration(TARGET_SPECTRUM, period) for period in _PERIODS.tolist()])
    return ResponseSpectrum(_PERIODS, accelerations, target)
