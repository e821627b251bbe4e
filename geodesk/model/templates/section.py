"""A slope, a cutting and an embankment."""

from typing import Annotated

from geodesk.model.edits.section import with_new_analysis
from geodesk.model.fields import Spec
from geodesk.model.project import Region, Section, Sheet
from geodesk.model.quantities import COUNT, LENGTH, STRESS, Point, Points
from geodesk.model.section.actions import Pressure
from geodesk.model.section.materials import Material, MohrCoulomb
from geodesk.model.templates.template import Template
from geodesk.model.text import Text, _

Height = Annotated[float, Spec(Text("Height"), LENGTH, at_least=0.1, at_most=2000)]
Batter = Annotated[
    float, Spec(Text("Slope 1:m"), at_least=0, at_most=20, hint=Text("The run for each unit of rise"))
]
Foundation = Annotated[float, Spec(Text("Foundation depth"), LENGTH, at_least=0.1, at_most=2000)]
Surcharge = Annotated[float, Spec(Text("Crest load"), STRESS, at_least=0)]


class Slope(Template, frozen=True, kw_only=True):
    label = Text("Slope")
    height: Height = 10.0
    batter: Batter = 2.0
    foundation: Foundation = 6.0
    surcharge: Surcharge = 0.0

    def sheet(self) -> Sheet:
        margin, crest = 1.5 * self.height + self.foundation, self.batter * self.height
        right = crest + margin
        body = ((0.0, 0.0), (crest, self.height), (right, self.height), (right, 0.0))
        return _section(self.label, body, (-margin, right, self.foundation), self.surcharge, (crest, right))


class Cutting(Template, frozen=True, kw_only=True):
    label = Text("Cutting")
    depth: Annotated[float, Spec(Text("Depth"), LENGTH, at_least=0.1, at_most=2000)] = 12.0
    batter: Batter = 1.5
    berms: Annotated[int, Spec(Text("Berms"), COUNT, at_least=0, at_most=50)] = 1
    berm_width: Annotated[float, Spec(Text("Berm width"), LENGTH, at_least=0.1, at_most=500)] = 3.0
    floor: Annotated[float, Spec(Text("Floor width"), LENGTH, at_least=0.1, at_most=2000)] = 14.0
    foundation: Foundation = 6.0

    def sheet(self) -> Sheet:
        lift = self.depth / (self.berms + 1)
        face: list[Point] = []
        for bench in range(self.berms + 1):
            toe = bench * (lift * self.batter + self.berm_width)
            face += [(toe, bench * lift), (toe + lift * self.batter, (bench + 1) * lift)]
        right = face[-1][0] + 1.5 * self.depth + self.foundation
        body = (*face, (right, self.depth), (right, 0.0))
        return _section(self.label, body, (-self.floor, right, self.foundation))


class Embankment(Template, frozen=True, kw_only=True):
    label = Text("Embankment")
    height: Height = 6.0
    batter: Batter = 2.0
    crest: Annotated[float, Spec(Text("Crest width"), LENGTH, at_least=0.1, at_most=2000)] = 12.0
    foundation: Foundation = 8.0
    surcharge: Surcharge = 20.0

    def sheet(self) -> Sheet:
        edge = self.crest / 2
        toe = edge + self.batter * self.height
        side = toe + self.height + self.foundation
        body = ((-toe, 0.0), (-edge, self.height), (edge, self.height), (toe, 0.0))
        return _section(self.label, body, (-side, side, self.foundation), self.surcharge, (-edge, edge))


TEMPLATES: tuple[type[Template], ...] = (Slope, Cutting, Embankment)


def _section(
    name: Text, body: Points, base: tuple[float, float, float], load: float = 0.0, span: Point = (0, 0)
) -> Section:
    """A body on a foundation that is given as left, right and depth. The soils are there to be typed over."""
    left, right, depth = base
    outlines = (body, ((left, 0.0), (right, 0.0), (right, -depth), (left, -depth)))
    soils = (
        Material(name=_("Upper soil"), unit_weight=19.0, strength=MohrCoulomb(cohesion=8, friction_angle=28)),
        Material(
            name=_("Foundation"), unit_weight=20.0, strength=MohrCoulomb(cohesion=15, friction_angle=24)
        ),
    )
    regions = (
        Region(material=soil.name, outline=tuple((round(x, 6), round(y, 6)) for x, y in outline))
        for soil, outline in zip(soils, outlines, strict=True)
    )
    loads = (Pressure(from_x=round(span[0], 6), to_x=round(span[1], 6), pressure=load),) if load else ()
    return with_new_analysis(Section(name=str(name), materials=soils, regions=tuple(regions), loads=loads))
