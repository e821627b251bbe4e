"""Soils and their properties."""

import itertools
from collections.abc import Iterator
from typing import Annotated

from geodesk.model.fields import Name, Record, Spec
from geodesk.model.paths import Address
from geodesk.model.quantities import ANGLE, LENGTH, STRESS, STRESS_GRADIENT, UNIT_WEIGHT, Points
from geodesk.model.seepage import Permeability
from geodesk.model.text import Text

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


class Material(Record, frozen=True, kw_only=True):
    label = Text("Soil")
    name: Name
    unit_weight: Annotated[float, Spec(Text("Unit weight"), UNIT_WEIGHT, "γ", at_least=0)]
    strength: Annotated[MohrCoulomb | Undrained | Envelope | Impenetrable, Spec(Text("Strength"))]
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
