"""Uniform ground, and the closed forms that follow from its strength. Angles are in radians."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from geodesk.model.quantities import Points

RIGHT_ANGLE = math.pi / 2
BEARING_FACTOR = 5.14
_CHORD_RAY = math.tan(math.radians(60))


@dataclass(frozen=True)
class Strength:
    cohesion: float
    friction: float

    @property
    def tan_phi(self) -> float:
        return math.tan(self.friction)

    def shear(self, stress: float) -> float:
        return self.cohesion + stress * self.tan_phi

    def reduced(self, factor: float) -> Self:
        return replace(self, cohesion=self.cohesion / factor, friction=math.atan(self.tan_phi / factor))


@dataclass(frozen=True)
class Plane(Strength):
    dip: float  # positive towards the pit

    def shear_angle(self, unit_weight: float, height: float) -> float:
        """ψ, which stands for both cohesion and friction at the mean stress under a wall."""
        stress = 0.5 * unit_weight * height * math.cos(self.dip) ** 2
        return math.atan2(self.tan_phi * stress + self.cohesion, stress)

    def crack_depth(self, unit_weight: float) -> float:
        """hj: the height of a column that the plane just holds."""
        if self.dip <= self.friction:
            return math.inf
        driving = unit_weight * math.cos(self.dip) * math.sin(self.dip - self.friction)
        return self.cohesion * math.cos(self.friction) / driving


@dataclass(frozen=True)
class Rock(Strength):
    unit_weight: float

    @property
    def passive_angle(self) -> float:
        """ε"""
        return math.pi / 4 - self.friction / 2

    @property
    def active_angle(self) -> float:
        """ω"""
        return math.pi / 4 + self.friction / 2

    @property
    def crack_depth(self) -> float:
        """H90"""
        return 2 * self.cohesion / math.tan(self.passive_angle) / self.unit_weight

    def crack_under(self, pressure: np.ndarray, unloaded: float | None = None) -> np.ndarray:
        depth = self.crack_depth if unloaded is None else unloaded
        return np.asarray(np.maximum(depth - np.maximum(pressure, 0) / self.unit_weight, 0.0))

    def prism_width(self, height: float, angle: float) -> float:
        """It holds only near limit equilibrium."""
        mean = math.tan((angle + self.friction) / 2)
        free = height * (1 - mean / math.tan(angle)) - self.crack_depth
        return 2 * free / (1 / math.tan(self.passive_angle) + mean)

    def kinks(self, plane: Strength) -> tuple[float, float]:
        """θ above a flat contact, and θ₂ below a steep one. A plane counts as no rougher than the rock."""
        friction = min(plane.friction, self.friction)
        ratio = math.sin(friction) / math.sin(self.friction) if self.friction else 0.0
        middle, half = math.pi / 4 - math.asin(ratio) / 2, (self.friction - friction) / 2
        return middle + half, middle - half


def vertical_face(rock: Rock, tension: float) -> tuple[float, float]:
    """Scheme I: the height, and the width of the prism."""
    if not rock.cohesion:
        return 0.0, 0.0
    gain, width = (
        math.sqrt(tension * math.tan(a) / rock.cohesion) for a in (rock.active_angle, rock.passive_angle)
    )
    return rock.crack_depth * (1 + min(gain, 1.0)), rock.crack_depth * width


def vertical_on_plane(plane: Plane, unit_weight: float, tension: float, cracks: bool) -> float:
    """Scheme II."""
    if not (depth := plane.crack_depth(unit_weight)) or not cracks:
        return 2 * depth
    gain = 2 * tension * math.tan(plane.dip) / math.tan(plane.dip - plane.friction) / (unit_weight * depth)
    return depth * (1 + min(math.sqrt(gain), 1.0))


def undercut(plane: Plane, unit_weight: float, angle: float, cracks: bool) -> float:
    """Scheme III."""
    if angle <= plane.dip + 1e-9:
        return math.inf
    if cracks:
        return plane.crack_depth(unit_weight) / (1 - math.sqrt(math.tan(plane.dip) / math.tan(angle)))
    driving = unit_weight * math.sin(angle - plane.dip) * math.sin(plane.dip - plane.friction)
    return 2 * plane.cohesion * math.sin(angle) * math.cos(plane.friction) / driving


def along_bedding_margin(rock: Rock, plane: Plane, height: float, angle: float) -> float:
    """Scheme IV: positive while a face cut along the bedding stands."""
    shear = replace(plane, dip=angle).shear_angle(rock.unit_weight, height)
    return math.sqrt(math.tan(shear) / math.tan(angle)) + rock.crack_depth / height - 1


def chord(envelope: Points, greatest: float) -> Strength:
    """The straight line that stands for an envelope up to the greatest normal stress."""
    stress = np.linspace(0, max(greatest, 1e-6), 401)
    strength = envelope_strength(envelope, stress)
    above = np.flatnonzero(strength >= _CHORD_RAY * stress)
    first = min(int(above[-1]) if len(above) else 0, len(stress) // 2)
    slope = (strength[-1] - strength[first]) / (stress[-1] - stress[first])
    if (cohesion := strength[-1] - slope * stress[-1]) < 0:
        return Strength(0.0, math.atan2(max(strength[-1], 0), stress[-1]))
    return Strength(float(cohesion), math.atan(slope))


def envelope_strength(envelope: Points, stress: np.ndarray) -> np.ndarray:
    """The first and the last piece run on."""
    known, strengths = np.array(envelope).T
    piece = np.searchsorted(known, stress).clip(1, len(known) - 1) - 1
    slopes = np.diff(strengths) / np.diff(known)
    return np.asarray(np.maximum(strengths[piece] + slopes[piece] * (stress - known[piece]), 0))


def weak_contact_prism(rock: Rock, height: float, angle: float) -> float:
    """The width of the prism over a very weak contact. The formula's reading is uncertain."""
    face, wedge = 1 / math.tan(angle), 1 / math.tan(rock.active_angle)
    return height * (math.sqrt(4 * face**2 + 2 * wedge * (3 * face + wedge)) - 2 * face)
