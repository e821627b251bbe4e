"""What a design is asked about, and which schemes fit it."""

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE, Plane, Rock
from geodesk.design.pit.ground.layers import Layers, Weighted
from geodesk.design.pit.schemes import convex_profile
from geodesk.design.pit.working.steps import degrees
from geodesk.geometry.features.plain_section import plain_section
from geodesk.geometry.features.weak_planes import planes_of
from geodesk.geometry.regions.walls import Wall, wall_of
from geodesk.model.pit.analyses import SCHEMES, PitDesign
from geodesk.model.project import Section
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.section.water import SeepageWater
from geodesk.model.section.weak_planes import Bedding
from geodesk.model.text import Text

ON_SECTION = ("VII", "VIII", "XI")  # these are searched on the drawn section
FLAT = math.radians(15)
SAME_ANGLE = math.radians(0.5)
_OTHER_DIP = math.radians(5)
_WEAK = 0.8  # a base with less than this share of the wall's strength
NOT_DRY = Text("Water, an earthquake, a line load or reinforcement acts on the slope.")
NOT_LEVEL = Text("The ground rises behind the crest, or falls in front of the toe.")
_NO_PLANE = Text("No adverse weak plane is drawn.")


class WeakPlane(NamedTuple):
    name: str
    plane: Plane  # not yet divided by the required factor
    bend: float  # how much steeper its upper end is than its lower
    depth: float  # under the toe


def weak_planes(section: Section, wall: Wall) -> Iterator[WeakPlane]:
    """Those that pass through the ground which could slide, each with its dip there."""
    for contact in section.contacts:
        near = []
        for drawn in planes_of(section, contact):
            line = wall.local(drawn)[:: int(wall.sign)]
            x = np.linspace(max(line[0, 0], 0), min(line[-1, 0], wall.run + wall.height), 400)
            y = np.interp(x, *line.T)
            is_in = (y < wall.level(x) + 0.05) & (y > -wall.height / 2)
            if x[-1] > x[0] and is_in.sum() > 1:
                x, y = x[is_in], y[is_in]
                dips, dip = np.arctan2(np.diff(y), np.diff(x)), math.atan2(y[-1] - y[0], x[-1] - x[0])
                plane = Plane(contact.cohesion, math.radians(contact.friction_angle), dip)
                depth = max(float(x[0] * math.tan(dip) - y[0]), 0.0)
                near.append(WeakPlane(contact.name, plane, float(dips[-1] - dips[0]), depth))
        if near:
            yield min(near, key=lambda each: each.depth)
        elif isinstance(contact, Bedding):  # it stands for all the planes of its dip
            dip = wall.sign * math.radians(contact.dip)
            x, y = wall.local(contact.through).tolist()
            plane = Plane(contact.cohesion, math.radians(contact.friction_angle), dip)
            yield WeakPlane(contact.name, plane, 0.0, max(x * math.tan(dip) - y, 0.0))


def is_dry_and_still(section: Section, wall: Wall) -> bool:
    used = {region.material for region in section.regions}
    return not (
        isinstance(section.water, SeepageWater)
        or any(y > wall.origin[1] - 0.3 * wall.height for _, y in section.water_line)
        or any(soil.ru and not soil.dry for soil in section.materials if soil.name in used)
        or (section.tension_crack and section.tension_crack.water_fraction)
        or (section.seismic and (section.seismic.kh or section.seismic.kv))
        or section.reinforcement
        or any(isinstance(load, LineLoad) for load in section.loads)
    )


def has_level_ends(wall: Wall) -> bool:
    """The schemes for uniform ground allow no rise behind the crest, and no fall in front of the toe."""
    reach = np.linspace(0, 0.5 * wall.height, 11)[1:]
    rise, fall = wall.level(wall.run + reach).max() - wall.height, -wall.level(-reach).min()
    return bool(max(rise, fall) <= 0.03 * wall.height)


def greatest_pressure(section: Section) -> float:
    loads = [load for load in plain_section(section).loads if isinstance(load, Pressure)]
    return max([0.0, *(max(load.pressure, load.end_pressure or 0) for load in loads)])


@dataclass(frozen=True, eq=False)
class Case:
    """One of the height and the angle is asked for; the other is the latest guess at the answer."""

    asked: PitDesign
    layers: Layers
    height: float
    angle: float
    settled: Weighted | None = None  # the strengths that gave the answer

    @staticmethod
    def of(section: Section, asked: PitDesign) -> "Case":
        wall = wall_of(section, asked.direction)
        height = asked.height if asked.find == "angle" else None
        angle = asked.angle if asked.find == "height" else None
        return Case(asked, Layers(section, wall), height or wall.height, math.radians(angle or wall.angle))

    @property
    def wall(self) -> Wall:
        return self.layers.wall

    @functools.cached_property
    def weighted(self) -> Weighted:
        return self.settled or self.layers.weighted(self.height, self.angle, self.asked.factor())

    @functools.cached_property
    def rock(self) -> Rock:
        return self.weighted.rock.reduced(self.asked.factor())

    @functools.cached_property
    def surcharge(self) -> float:
        """As a height of rock."""
        return greatest_pressure(self.layers.section) / self.rock.weight

    @functools.cached_property
    def adverse(self) -> list[WeakPlane]:
        """The weakest first. One that dips steeply into the hill does no harm."""

        def shear(weak: WeakPlane) -> float:
            return weak.plane.reduced(self.asked.factor()).shear_angle(self.rock.weight, self.height)

        angle = self.angle if self.asked.find == "height" else self.rock.friction
        planes = weak_planes(self.layers.section, self.wall)
        return sorted(
            (w for w in planes if w.plane.dip >= 0 or angle - w.plane.dip < RIGHT_ANGLE - shear(w)), key=shear
        )

    @property
    def plane(self) -> Plane:
        return self.adverse[0].plane.reduced(self.asked.factor())

    @functools.cached_property
    def has_weak_base(self) -> bool:
        return self._is_weak(-0.3, 0.1, _WEAK)

    @functools.cached_property
    def has_weak_layer(self) -> bool:
        """Weighting would hide it, so the suggested scheme searches the section."""
        return self._is_weak(0, 1, _WEAK) or self._is_weak(-0.5, -0.01, 0.95)

    def _is_weak(self, low: float, high: float, share: float) -> bool:
        rock, height = self.weighted.rock, self.height
        if len({region.material for region in self.layers.section.regions}) < 2:
            return False
        return any(
            self.layers.weakest_between(low * height, high * height, height, stress)
            < share * rock.shear(stress)
            for stress in (rock.weight * height / 4, rock.weight * height * 0.75)
        )

    @functools.cached_property
    def needed(self) -> tuple[str, Text] | None:
        """The scheme that must be searched on the drawn section, and why no simpler one will do."""
        dips = [weak.plane.dip for weak in self.adverse]
        if any(weak.bend > 2 * _OTHER_DIP for weak in self.adverse):
            return "XI", Text("A weak plane is folded.")
        if dips and (np.ptp(dips) > _OTHER_DIP or any(weak.bend < -2 * _OTHER_DIP for weak in self.adverse)):
            return "VIII", Text("The weak planes have several dips.")
        if not is_dry_and_still(self.layers.section, self.wall):
            return "VII", NOT_DRY
        if self.surcharge > self.rock.crack_depth:
            return "VII", Text("A load is heavy enough to break the crest by itself.")
        if not has_level_ends(self.wall):
            return "VII", NOT_LEVEL
        return ("VII", Text("The base is weaker than the wall.")) if self.has_weak_base else None

    def objections(self) -> dict[str, Text | None]:
        """For each scheme, why it does not apply."""
        return {scheme: self.objection(scheme) for scheme in SCHEMES}

    def objection(self, scheme: str) -> Text | None:
        asked = self.asked
        if scheme == "XII":
            if asked.find == "height":
                return Text("It gives an angle, not a height.")
            return (
                None
                if asked.benches or len(self.wall.benches) > 1
                else Text("No benches are drawn or given.")
            )
        if scheme == "VII":
            return None  # a search on the section holds for any ground
        if scheme == "VIII":
            return (
                None
                if self.needed and self.needed[0] != "VII"
                else Text("The weak planes do not have several dips.")
            )
        if scheme == "XI":
            return None if self.needed and self.needed[0] == "XI" else Text("No weak plane is folded.")
        if self.needed:
            return self.needed[1]
        if scheme in ("I", "II") and (asked.find == "angle" or self.angle < RIGHT_ANGLE - SAME_ANGLE):
            return Text("It gives the height of a vertical face.")
        if scheme in ("I", "V", "VI"):
            return self._against_plain_rock(scheme)
        return self._against_plane(scheme) if self.adverse else _NO_PLANE

    def _against_plain_rock(self, scheme: str) -> Text | None:
        if self.adverse and not (
            scheme == "I" and self.plane.crack_depth(self.rock.weight) >= self.rock.crack_depth
        ):
            return Text("“{name}” weakens the wall.", name=self.adverse[0].name)
        if scheme == "VI" and self.rock.friction < convex_profile.LEAST_FRICTION - 1e-9:
            return Text(
                "It needs a design friction angle of at least {angle}.",
                angle=degrees(convex_profile.LEAST_FRICTION),
            )
        if scheme == "VI" and self.height > convex_profile.MOST_HEIGHT * self.rock.crack_depth:
            return Text("The cohesion is too small for a convex profile to gain anything.")
        return None

    def _against_plane(self, scheme: str) -> Text | None:
        plane, is_fixed = self.plane, self.asked.find == "height"
        is_held = plane.crack_depth(self.rock.weight) > self.rock.crack_depth
        if scheme == "IX":
            return None if plane.dip <= FLAT or is_held else Text("The plane is too steep.")
        if plane.dip <= plane.friction:
            return Text("The plane dips less steeply than its friction angle.")
        if scheme in ("II", "III") and is_held:
            return Text("The plane holds a column higher than the crack depth.")
        if scheme == "III" and is_fixed and self.angle <= plane.dip + SAME_ANGLE:
            return Text("The face does not undercut the plane.")
        if scheme == "IV" and is_fixed and abs(self.angle - plane.dip) > SAME_ANGLE:
            return Text("The face does not follow the plane.")
        if scheme == "X" and is_fixed and self.angle >= plane.dip - SAME_ANGLE:
            return Text("The plane is no steeper than the face.")
        return None
