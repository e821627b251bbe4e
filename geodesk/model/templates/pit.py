"""A benched wall from a few dimensions."""

import math

from geodesk.model.pit.analyses import PitCheck, PitDesign
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Points
from geodesk.model.section.materials import Material, MohrCoulomb
from geodesk.model.text import _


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
