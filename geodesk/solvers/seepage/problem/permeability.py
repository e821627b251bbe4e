"""How each soil conducts water: by direction, and under suction."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.section.permeability import Permeability, VanGenuchten

# Past this ratio of kx to ky, elements would be needles.
_MOST_STRETCHED = 1e4


def tensor(permeability: Permeability, greatest_ratio: float = np.inf) -> Array:
    kx, angle = permeability.kx, np.radians(permeability.angle)
    ky = np.clip(permeability.ky or kx, kx / greatest_ratio, kx * greatest_ratio)
    along = np.array([np.cos(angle), np.sin(angle)])
    matrix: Array = ky * np.eye(2) + (kx - ky) * np.outer(along, along)
    return matrix


def tensors_of(soils: Mapping[int, Permeability]) -> Array:
    """To be indexed by a mesh's materials."""
    tensors = np.zeros((max(soils) + 1, 2, 2))
    tensors[list(soils)] = [tensor(soil) for soil in soils.values()]
    return tensors


def stretch(permeability: Permeability) -> Array:
    """The map under which the soil is isotropic. It keeps areas, and keeps level lines level."""
    k = tensor(permeability, _MOST_STRETCHED)
    k /= k[1, 1]
    tall = np.linalg.det(k) ** 0.25
    matrix: Array = np.array([[1 / tall, -k[0, 1] / tall], [0, tall]]).round(12) + 0.0  # no minus zero
    return matrix


def relative_permeability(curve: VanGenuchten, suction: Array) -> Array:
    """Van Genuchten's function with Mualem's model, for a suction head above zero."""
    m, power = 1 - 1 / curve.n, (curve.alpha * suction) ** curve.n
    share: Array = np.expm1(-m * np.log1p(1 / power)) ** 2 / (1 + power) ** (m / 2)
    return share


@dataclass(frozen=True, eq=False)
class Potential:
    """Kirchhoff's potential: the relative permeability integrated over the pressure head, as a table."""

    air_entry: float
    pressures: Array
    values: Array
    slopes: Array  # from each entry upwards

    @staticmethod
    def of(curve: VanGenuchten, least: float) -> "Potential":
        """The relative permeability never falls below `least`."""
        pressures = np.append(-np.geomspace(1e3, 1e-5, 600) / curve.alpha, 0)
        slopes = relative_permeability(curve, -(pressures[1:] + pressures[:-1]) / 2).clip(least)
        values = np.append(0, np.cumsum(slopes * np.diff(pressures)))
        return Potential(1 / curve.alpha, pressures, values, np.append(slopes, 1))

    def at(self, pressure: Array) -> tuple[Array, Array]:
        """The potential and its slope."""
        entry = (np.searchsorted(self.pressures, pressure, "right") - 1).clip(0)
        slopes = self.slopes[entry]
        return self.values[entry] + slopes * (pressure - self.pressures[entry]), slopes
