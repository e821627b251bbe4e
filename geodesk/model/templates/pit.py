"""A benched wall from a few dimensions."""

import math
from typing import Annotated

from geodesk.model.fields import Spec
from geodesk.model.pit.analyses import PitCheck, PitDesign
from geodesk.model.project import Region, Section, Sheet
from geodesk.model.quantities import ANGLE, COUNT, LENGTH, Points
from geodesk.model.section.materials import Material, MohrCoulomb
from geodesk.model.templates.template import Template
from geodesk.model.text import Text, _


class BenchedWall(Template, frozen=True, kw_only=True):
    label = Text("Pit wall")
    benches: Annotated[int, Spec(Text("Benches"), COUNT, at_least=1, at_most=60)] = 6
    height: Annotated[float, Spec(Text("Bench height"), LENGTH, at_least=1, at_most=100)] = 15.0
    angle: Annotated[float, Spec(Text("Bench angle"), ANGLE, at_least=10, at_most=90)] = 65.0
    berm: Annotated[float, Spec(Text("Berm width"), LENGTH, at_least=0.1, at_most=100)] = 8.0

    def sheet(self) -> Sheet:
        return benched_wall(str(self.label), benched_face(self.benches, self.height, self.angle, self.berm))


def benched_face(count: int, height: float, angle: float, berm: float) -> Points:
    """From the toe at the origin up to the crest. `height` is that of one bench."""
    run = height / math.tan(math.radians(angle))
    corners = ((k * (run + berm) + top * run, (k + top) * height) for k in range(count) for top in (0, 1))
    return tuple(dict.fromkeys((round(x, 6), round(y, 6)) for x, y in corners))


def benched_wall(name: str, face: Points) -> Section:
    run, height = face[-1]
    left, right, bottom = -0.6 * height, run + height, -0.3 * height
    outline = ((left, 0.0), *face, (right, height), (right, bottom), (left, bottom))
    rock = Material(name=_("Rock"), unit_weight=25.0, strength=MohrCoulomb(cohesion=180, friction_angle=32))
    region = Region(material=rock.name, outline=tuple((round(x, 6), round(y, 6)) for x, y in outline))
    analyses = (PitCheck(name=str(PitCheck.label)), PitDesign(name=str(PitDesign.label)))
    return Section(name=name, materials=(rock,), regions=(region,), analyses=analyses)
