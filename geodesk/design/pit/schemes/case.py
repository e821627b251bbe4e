"""The ground and the question of a design, and which schemes fit it."""

import functools
import math
from dataclasses import dataclass

import numpy as np

from geodesk.design.pit.amounts import degrees
from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE, Plane, Rock
from geodesk.design.pit.ground.conditions import greatest_pressure, has_level_ends, is_dry_and_still
from geodesk.design.pit.ground.layers import Layers, WeightedStrength
from geodesk.design.pit.ground.weak_planes import WeakPlane, weak_planes
from geodesk.design.pit.reasons import NOT_DRY, NOT_LEVEL
from geodesk.design.pit.schemes.convex_profile import LEAST_FRICTION, MOST_HEIGHT
from geodesk.geometry.regions.walls import Wall, wall_of
from geodesk.model.pit.analyses import SCHEMES, PitDesign
from geodesk.model.project import Section
from geodesk.model.text import Text

ON_SECTION = ("VII", "VIII", "XI")  # these are searched on the drawn section
FLAT = math.radians(15)
SAME_ANGLE = math.radians(0.5)
_OTHER_DIP = math.radians(5)
_WEAK = 0.8  # a base with less than this share of the wall's strength
_NO_PLANE = Text("No adverse weak plane is drawn.")


@dataclass(frozen=True, eq=False)
class DesignCase:
    """One of the height and the angle is asked for; the other is the latest guess at the answer."""

    analysis: PitDesign
    layers: Layers
    height: float
    angle: float
    settled: WeightedStrength | None = None  # the strengths that gave the answer

    @staticmethod
    def of(section: Section, analysis: PitDesign) -> "DesignCase":
        wall = wall_of(section, analysis.direction)
        height = analysis.height if analysis.find == "angle" else None
        angle = analysis.angle if analysis.find == "height" else None
        return DesignCase(
            analysis, Layers(section, wall), height or wall.height, math.radians(angle or wall.angle)
        )

    @property
    def wall(self) -> Wall:
        return self.layers.wall

    @functools.cached_property
    def weighted(self) -> WeightedStrength:
        return self.settled or self.layers.weighted(self.height, self.angle, self.analysis.factor())

    @functools.cached_property
    def rock(self) -> Rock:
        return self.weighted.rock.reduced(self.analysis.factor())

    @functools.cached_property
    def surcharge(self) -> float:
        """As a height of rock."""
        return greatest_pressure(self.layers.section) / self.rock.unit_weight

    @functools.cached_property
    def adverse(self) -> list[WeakPlane]:
        """The weakest first. One that dips steeply into the hill does no harm."""

        def shear(weak: WeakPlane) -> float:
            return weak.plane.reduced(self.analysis.factor()).shear_angle(self.rock.unit_weight, self.height)

        angle = self.angle if self.analysis.find == "height" else self.rock.friction
        planes = weak_planes(self.layers.section, self.wall)
        return sorted(
            (w for w in planes if w.plane.dip >= 0 or angle - w.plane.dip < RIGHT_ANGLE - shear(w)), key=shear
        )

    @property
    def plane(self) -> Plane:
        return self.adverse[0].plane.reduced(self.analysis.factor())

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
            for stress in (rock.unit_weight * height / 4, rock.unit_weight * height * 0.75)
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
        analysis = self.analysis
        if scheme == "XII":
            if analysis.find == "height":
                return Text("It gives an angle, not a height.")
            return (
                None
                if analysis.benches or len(self.wall.benches) > 1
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
        if scheme in ("I", "II") and (analysis.find == "angle" or self.angle < RIGHT_ANGLE - SAME_ANGLE):
            return Text("It gives the height of a vertical face.")
        if scheme in ("I", "V", "VI"):
            return self._against_plain_rock(scheme)
        return self._against_plane(scheme) if self.adverse else _NO_PLANE

    def _against_plain_rock(self, scheme: str) -> Text | None:
        if self.adverse and not (
            scheme == "I" and self.plane.crack_depth(self.rock.unit_weight) >= self.rock.crack_depth
        ):
            return Text("“{name}” weakens the wall.", name=self.adverse[0].name)
        if scheme == "VI" and self.rock.friction < LEAST_FRICTION - 1e-9:
            return Text(
                "It needs a design friction angle of at least {angle}.",
                angle=degrees(LEAST_FRICTION),
            )
        if scheme == "VI" and self.height > MOST_HEIGHT * self.rock.crack_depth:
            return Text("The cohesion is too small for a convex profile to gain anything.")
        return None

    def _against_plane(self, scheme: str) -> Text | None:
        plane, is_fixed = self.plane, self.analysis.find == "height"
        is_held = plane.crack_depth(self.rock.unit_weight) > self.rock.crack_depth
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
