"""Soils and their properties."""

import itertools
from collections.abc import Iterator
from typing import Annotated

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ANGLE, LENGTH, STRESS, STRESS_GRADIENT, UNIT_WEIGHT, Points
from geodesk.model.section.jointing import JointedRock, JointedSoil
from geodesk.model.section.permeability import Permeability
from geodesk.model.text import Text

_ABSENT = Text("not given")
Cohesion = Annotated[float, Spec(Text("Cohesion"), STRESS, "c", at_least=0)]


class MohrCoulomb(Record, frozen=True, kw_only=True, tag_field="model", tag="mohr_coulomb"):
    label = Text("Mohr-Coulomb")
    cohesion: Cohesion
    friction_angle: Annotated[float, Spec(Text("Friction angle"), ANGLE, "φ", at_least=0, below=90)]


class Undrained(Record, frozen=True, kw_only=True, tag_field="model", tag="undrained"):
    label = Text("Undrained")
    cohesion: Cohesion
    gradient: Annotated[float, Spec(Text("Gain with depth"), STRESS_GRADIENT)] = 0.0
    datum: Annotated[
        float | None, Spec(Text("Datum"), LENGTH, hint=Text("The level below which the strength grows"))
    ] = None


class Envelope(Record, frozen=True, kw_only=True, tag_field="model", tag="envelope"):
    label = Text("Curved envelope")
    points: Annotated[Points, Spec(Text("Envelope"), STRESS, fewest=2, pair=(Text("σ′"), Text("τ")))]

    def faults(self) -> Iterator[tuple[Address, Text]]:
        if self.points[0][1] < 0:
            yield ("points", 0), Text("the strength must not be negative")
        for index, (before, after) in enumerate(itertools.pairwise(self.points), start=1):
            if after[0] <= before[0]:
                yield ("points", index), Text("the normal stress must rise from each point to the next")
            elif after[1] < before[1]:
                yield ("points", index), Text("the strength must not fall as the normal stress rises")


class Impenetrable(Record, frozen=True, kw_only=True, tag_field="model", tag="impenetrable"):
    label = Text("Impenetrable")


class NotGiven(Record, frozen=True, kw_only=True, tag_field="model", tag="not_given"):
    """A strength that is still to be entered. It keeps whichever half is known."""

    label = Text("Not given")
    cohesion: Annotated[float | None, Spec(Text("Cohesion"), STRESS, "c", at_least=0, unset=_ABSENT)] = None
    friction_angle: Annotated[
        float | None, Spec(Text("Friction angle"), ANGLE, "φ", at_least=0, below=90, unset=_ABSENT)
    ] = None

    def completed(self) -> "MohrCoulomb | NotGiven":
        if self.cohesion is None or self.friction_angle is None:
            return self
        return MohrCoulomb(cohesion=self.cohesion, friction_angle=self.friction_angle)


class Material(Record, frozen=True, kw_only=True):
    label = Text("Soil")
    name: Name
    unit_weight: Annotated[
        float,
        Spec(
            Text("Unit weight"),
            UNIT_WEIGHT,
            "γ",
            at_least=0,
            unset=_ABSENT,
            is_blank=lambda soil: soil.lacks_weight,
        ),
    ]
    strength: Annotated[MohrCoulomb | Undrained | Envelope | Impenetrable | NotGiven, Spec(Text("Strength"))]
    saturated_unit_weight: Annotated[
        float | None,
        Spec(
            Text("Saturated"),
            UNIT_WEIGHT,
            "γsat",
            at_least=0,
            unset=Text("same as γ"),
            hint=Text("The unit weight wherever the pore pressure is positive"),
        ),
    ] = None
    ru: Annotated[
        float | None,
        Spec(
            Text("Pore pressure"),
            symbol="ru",
            at_least=0,
            at_most=1,
            unset=Text("water line"),
            hint=Text("u = ru × the weight of the soil above, in place of the water line"),
        ),
    ] = None
    dry: Annotated[bool, Spec(Text("Always dry"), hint=Text("No pore pressure in this soil"))] = False
    permeability: Annotated[Permeability | None, Spec(Text("Permeability"), unset=Text("none"))] = None
    jointing: Annotated[
        JointedRock | JointedSoil | None,
        Spec(
            Text("Jointing"),
            unset=Text("none"),
            hint=Text("With jointing, the cohesion above is that of a specimen"),
            applies=lambda soil: isinstance(soil.strength, MohrCoulomb),
        ),
    ] = None
    # Tells a unit weight of 0 that stands for "not given" from a soil that is meant to be weightless.
    weight_missing: Annotated[bool, Spec(Text("Unit weight"), applies=lambda _soil: False)] = False

    @property
    def lacks_weight(self) -> bool:
        return self.weight_missing and self.unit_weight == 0

    @property
    def shortfall(self) -> Text | None:
        """What an incomplete soil lacks, as a sentence."""
        if not isinstance(self.strength, NotGiven):
            return Text("“{name}” has no unit weight yet.", name=self.name) if self.lacks_weight else None
        if self.lacks_weight:
            return Text("“{name}” has no unit weight or strength yet.", name=self.name)
        return Text("“{name}” has no strength yet.", name=self.name)


def incomplete_soil(name: str) -> Material:
    return Material(name=name, unit_weight=0.0, strength=NotGiven(), weight_missing=True)
