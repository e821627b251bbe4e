"""Soils and their properties."""

from typing import Annotated

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import ANGLE, LENGTH, STRESS, STRESS_GRADIENT, UNIT_WEIGHT, VELOCITY, Points
from geodesk.model.text import Text

Name = Annotated[str, Spec(Text("Name"), fewest=1)]
Cohesion = Annotated[float, Spec(Text("Cohesion"), STRESS, "c", at_least=0)]


class MohrCoulomb(Record, frozen=True, kw_only=True, tag_field="model", tag="mohr_coulomb"):
    label = Text("Mohr-Coulomb")
    cohesion: Cohesion
    friction_angle: Annotated[float, Spec(Text("Friction angle"), ANGLE, "φ", at_least=0, below=90)]


class Undrained(Record, frozen=True, kw_only=True, tag_field="model", tag="undrained"):
    label = Text("Undrained")
    cohesion: Cohesion
    gradient: Annotated[float, Spec(Text("Gain with depth"), STRESS_GRADIENT)] = 0.0
    datum: Annotated[float | None, Spec(Text("Datum"), LENGTH)] = None


class Envelope(Record, frozen=True, kw_only=True, tag_field="model", tag="envelope"):
    label = Text("Curved envelope")
    points: Annotated[Points, Spec(Text("Envelope"), STRESS, fewest=2)]


class Impenetrable(Record, frozen=True, kw_only=True, tag_field="model", tag="impenetrable"):
    label = Text("Impenetrable")


class Permeability(Record, frozen=True, kw_only=True):
    label = Text("Permeability")
    kx: Annotated[float, Spec(Text("Along the bedding"), VELOCITY, "kx", above=0)]
    ky: Annotated[float | None, Spec(Text("Across the bedding"), VELOCITY, "ky", above=0)] = None
    angle: Annotated[float, Spec(Text("Bedding angle"), ANGLE, at_least=-360, at_most=360)] = 0.0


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
    permeability: Annotated[Permeability | None, Spec(Text("Permeability"))] = None
