"""The equivalent-linear method: the cycle at which a bearing balances the elastic spectrum."""

import itertools

import numpy as np

from geodesk.design.bearing.hysteresis.cycles import Cycle, force_at
from geodesk.design.bearing.hysteresis.elements import Elements, total_capacity, without_rim
from geodesk.design.bearing.spectrum.elastic import spectral_acceleration, surface_pga
from geodesk.model.amounts import metres
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text
from geodesk.model.units import GRAVITY

LARGEST_DISPLACEMENT = 3.0
HIGHEST_DAMPING = 0.30
_SMALLEST_DISPLACEMENT = 1e-6
_TRIALS = 12  # on each straight part of the backbone


def slides(elements: Elements, spectrum: Spectrum) -> bool:
    if surface_pga(spectrum) <= GRAVITY * min(element.friction for element in elements):
        return False
    return _excess(force_at(elements, _SMALLEST_DISPLACEMENT), elements, spectrum) < 0


def balanced_cycles(elements: Elements, spectrum: Spectrum) -> list[Cycle]:
    """For a bearing that slides; the largest last. Empty if the spectrum asks for more than it has."""
    from scipy.optimize import brentq

    # The unknown is the force: where a ring is met early, one displacement has many forces.
    least = force_at(elements, _SMALLEST_DISPLACEMENT)
    most = force_at(elements, min(LARGEST_DISPLACEMENT, total_capacity(elements)))
    if _excess(most, elements, spectrum) < 0:
        return []
    # A bearing that stiffens at a stop draws more force, and so can balance more than once.
    corners = [least, *(force for _, force in Cycle(elements, most).backbone if force > least)]
    forces = [f for pair in itertools.pairwise(corners) for f in np.linspace(*pair, _TRIALS).tolist()]
    trials = [(force, _excess(force, elements, spectrum) < 0) for force in forces]
    return [
        Cycle(elements, float(brentq(_excess, low, high, args=(elements, spectrum), xtol=1e-14)))
        for (low, is_short), (high, is_still_short) in itertools.pairwise(trials)
        if is_short and not is_still_short
    ]


def needed_cycle(elements: Elements, spectrum: Spectrum) -> Cycle:
    """For a bearing that slides: the largest balance that it would have with no rim."""
    if not (cycles := balanced_cycles(without_rim(elements), spectrum)):
        most = metres(LARGEST_DISPLACEMENT, 0)
        raise NoAnswer(Text("The spectrum asks for more than {most}: capacity exceeded.", most=most))
    return cycles[-1]


def _excess(force: float, elements: Elements, spectrum: Spectrum) -> float:
    cycle = Cycle(elements, force)
    return GRAVITY * force - spectral_acceleration(spectrum, cycle.period, cycle.damping)
