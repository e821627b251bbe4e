"""One strength and one unit weight that stand for the layers along a trial surface."""

import itertools
import math
from typing import NamedTuple

import numpy as np
import shapely

from geodesk.design.pit.equilibrium.slip_lines import arcs, pieces_of, points
from geodesk.design.pit.equilibrium.strength import Rock, Strength, chord
from geodesk.geometry.features.jointing import as_mass
from geodesk.geometry.regions.polygons import inner_points, shapes_of
from geodesk.geometry.regions.walls import Wall
from geodesk.geometry.welding import Array, Indices
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.model.section.materials import Envelope, Impenetrable, Material, MohrCoulomb, Undrained
from geodesk.model.text import Text

_INSIDE = 0.01  # m
_PIECES = 60
_DEPTHS = np.linspace(0, 1, 9)[:-1, None]


class LayerShare(NamedTuple):
    """What one soil adds."""

    soil: Material
    length: float
    stress: float
    strength: Strength


class WeightedStrength(NamedTuple):
    rock: Rock  # not yet divided by the required factor
    shares: list[LayerShare]


class Layers:
    """The soils behind a wall. In front of the drawn face each runs on level, as if less were dug."""

    def __init__(self, section: Section, wall: Wall) -> None:
        self.section, self.wall, self._shapes = section, wall, shapes_of(section.regions)
        numbers = {soil.name: number for number, soil in enumerate(section.materials)}
        for index, region in enumerate(section.regions):
            if region.material is None:
                place = inner_points(section.regions)[index]
                raise NoAnswer(Text("Region {number} has no soil.", number=index + 1), place)
        self._numbers = [numbers[str(region.material)] for region in section.regions]
        self._weights = np.array([*(soil.unit_weight for soil in section.materials), np.nan])
        shapely.prepare(self._shapes)

    def numbers_at(self, x: Array, y: Array) -> Indices:
        """-1 outside the soil."""
        wall = self.wall
        face = wall.ground[wall.toe : wall.crest + 1]
        behind = np.interp(y, np.maximum.accumulate(face[:, 1]), face[:, 0]) + _INSIDE
        x = np.where(y > 0, np.maximum(x, behind), x).clip(*(wall.ground[[0, -1], 0] + (_INSIDE, -_INSIDE)))
        places = wall.drawn(points(x, np.minimum(y, wall.level(x) - _INSIDE)))
        numbers = np.full(x.shape, -1)
        for shape, number in zip(self._shapes, self._numbers, strict=True):
            numbers[shapely.intersects_xy(shape, places[..., 0], places[..., 1])] = number
        return numbers

    def soil_at(self, x: float, y: float) -> Material | None:
        """None where there is none that can shear."""
        number = int(self.numbers_at(np.array([x]), np.array([y]))[0])
        is_firm = number < 0 or isinstance(self.section.materials[number].strength, Impenetrable)
        return None if is_firm else self.section.materials[number]

    def weakest_between(self, low: float, high: float, height: float, stress: float) -> float:
        """The least shear strength of any layer, however thin, between two levels under the wall."""
        zone = shapely.box(*self.wall.drawn([(0, low), (self.wall.run + height / 2, high)]).ravel())
        numbers = np.compress(shapely.intersects(self._shapes, zone), self._numbers).tolist()
        soils = [self.section.materials[number] for number in set(numbers)]
        weak = (soil for soil in soils if not isinstance(soil.strength, Impenetrable))
        return min((self.strength_of(soil, height, stress).shear(stress) for soil in weak), default=math.inf)

    def loose_faces(self) -> list[Array]:
        """The foot and the top of each piece of the face that has no cohesion."""
        wall, faces = self.wall, []
        is_loose = np.array([*map(_is_loose, self.section.materials), False])
        if not is_loose.any():
            return []
        for foot, top in itertools.pairwise(wall.ground[wall.toe : wall.crest + 1]):
            if top[1] - foot[1] <= 0.01 * wall.height:
                continue
            places = foot + np.linspace(0.002, 0.998, 100)[:, None] * (top - foot)
            edges = np.diff(np.concatenate([[0], is_loose[self.numbers_at(*places.T)], [0]]))
            runs = np.flatnonzero(edges).reshape(-1, 2).tolist()
            faces += [places[[first, stop - 1]] for first, stop in runs if stop - first > 1]
        return faces

    def strength_of(self, soil: Material, height: float, stress: float, level: float = 0.0) -> Strength:
        """`stress` is the greatest normal stress, and `level` is measured from the toe."""
        match as_mass(soil, height).strength:
            case MohrCoulomb(cohesion=cohesion, friction_angle=angle):
                return Strength(cohesion, math.radians(angle))
            case Undrained(cohesion=cohesion, gradient=gradient, datum=datum):
                depth = 0.0 if datum is None else max(datum - self.wall.origin[1] - level, 0.0)
                return Strength(max(cohesion + gradient * depth, 0.0), 0.0)
            case Envelope(points=envelope):
                return chord(envelope, stress)
        raise ValueError("an impenetrable soil has no strength")

    def weighted(
        self, height: float, angle: float, factor: float, toe: Point | None = None
    ) -> WeightedStrength:
        """`toe` is that of a bench. The surface depends on the strengths, so a guess is refined once."""
        first = self._along(Rock(0.0, math.radians(25), 1.0), height, angle, toe)
        if len(first.shares) == 1 and isinstance(first.shares[0].soil.strength, MohrCoulomb):
            return first
        return self._along(first.rock.reduced(factor), height, angle, toe)

    def _along(self, guess: Rock, height: float, angle: float, toe: Point | None) -> WeightedStrength:
        jointed = max(height, self.wall.height) if toe else height  # a bench is as jointed as its wall
        toe = toe or (0, 0)
        crest, crack = height / math.tan(angle), min(guess.crack_depth, 0.75 * height)
        width = min(max(guess.prism_width(height, angle), 0.1 * height), 0.5 * height)
        nodes = arcs(points(crest + width, height - crack), np.zeros((1, 2)), guess.active_angle, _PIECES)
        (dip,), (length,) = pieces_of(nodes)
        x, y = (nodes[0, 1:] + nodes[0, :-1]).T / 2
        cover = np.maximum(np.minimum(x * math.tan(angle), height) - y, 1e-6)
        column = self.numbers_at(toe[0] + x + 0 * _DEPTHS, toe[1] + y + cover * _DEPTHS)
        weights = self._weights[column]
        is_soil = ~np.isnan(weights)
        weights = np.where(is_soil, weights, weights[is_soil].mean() if is_soil.any() else 0.0).mean(axis=0)
        in_face = self.numbers_at(
            toe[0] + np.zeros(_PIECES), toe[1] + height * np.linspace(0.01, 0.99, _PIECES)
        )
        stress, shares, in_floor = weights * cover * np.cos(dip) ** 2, [], []
        for number in np.unique(column[0][column[0] >= 0]).tolist():
            soil, own = self.section.materials[number], column[0] == number
            if not isinstance(soil.strength, Impenetrable):
                level, mean = (
                    toe[1] + float(y[own].mean()),
                    float(np.average(stress[own], weights=length[own])),
                )
                strength = self.strength_of(soil, jointed, stress[own].max(), level)
                shares.append(LayerShare(soil, float(length[own].sum()), mean, strength))
                in_floor.append(number not in in_face)
        shares = _without_firm_floor(shares, in_floor)
        weight = float(np.average(weights, weights=cover * length * np.abs(np.cos(dip))))
        if not shares or weight <= 0:
            raise NoAnswer(Text("The wall holds no soil that has weight and can slide."))
        return WeightedStrength(averaged(shares, weight), shares)


def _is_loose(soil: Material) -> bool:
    return isinstance(soil.strength, MohrCoulomb) and not soil.strength.cohesion


def _without_firm_floor(shares: list[LayerShare], in_floor: list[bool]) -> list[LayerShare]:
    """A surface passes over stronger ground that does not show in the face."""
    if not (above := [share for share, is_low in zip(shares, in_floor, strict=True) if not is_low]):
        return shares
    wall = averaged(above, 1.0)
    return [
        share
        for share, is_low in zip(shares, in_floor, strict=True)
        if not is_low or share.strength.shear(share.stress) < wall.shear(share.stress)
    ]


def averaged(shares: list[LayerShare], weight: float) -> Rock:
    lengths, stresses = np.array([(share.length, share.stress) for share in shares]).T
    cohesion = np.average([share.strength.cohesion for share in shares], weights=lengths)
    tan = np.average([share.strength.tan_phi for share in shares], weights=lengths * stresses + 1e-30)
    return Rock(float(cohesion), math.atan(tan), weight)
