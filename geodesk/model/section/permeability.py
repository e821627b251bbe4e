"""What a seepage analysis needs to know of a soil."""

from typing import Annotated

from geodesk.model.fields import Record, Spec
from geodesk.model.quantities import ANGLE, PER_LENGTH, VELOCITY
from geodesk.model.text import Text


class VanGenuchten(Record, frozen=True, kw_only=True):
    label = Text("van Genuchten")
    alpha: Annotated[
        float, Spec(Text("Inverse air-entry head"), PER_LENGTH, "α", at_least=1e-3, at_most=1e3)
    ] = 1.0
    n: Annotated[float, Spec(Text("Pore-size exponent"), symbol="n", above=1, at_most=20)] = 1.5


class Permeability(Record, frozen=True, kw_only=True):
    label = Text("Darcy's law")
    kx: Annotated[float, Spec(Text("Along the bedding"), VELOCITY, "kx", above=0)]
    ky: Annotated[
        float | None, Spec(Text("Across the bedding"), VELOCITY, "ky", above=0, unset=Text("same as kx"))
    ] = None
    angle: Annotated[float, Spec(Text("Bedding angle"), ANGLE, at_least=-360, at_most=360)] = 0.0
    van_genuchten: Annotated[VanGenuchten | None, Spec(Text("Unsaturated flow"), unset=Text("none"))] = None
