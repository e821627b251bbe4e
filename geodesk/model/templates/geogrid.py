"""A slope that is too steep to stand, with a design of geogrids for it."""

from typing import Annotated

from msgspec.structs import replace

from geodesk.model.edits.geogrid import with_new_design
from geodesk.model.fields import Spec
from geodesk.model.geogrid.analyses import GeogridDesign, LeastMaterial, RequiredFactor
from geodesk.model.paths import replaced
from geodesk.model.project import Section
from geodesk.model.quantities import FORCE, LENGTH
from geodesk.model.templates.section import Batter, Foundation, Slope, Surcharge
from geodesk.model.templates.template import Template
from geodesk.model.text import Text


class GeogridSlope(Template, frozen=True, kw_only=True):
    label = Text("Geogrid slope")
    height: Annotated[float, Spec(Text("Height"), LENGTH, at_least=1, at_most=100)] = 6.0
    batter: Batter = 0.5
    foundation: Foundation = 6.0
    surcharge: Surcharge = 10.0
    rupture_load: Annotated[float, Spec(Text("Rupture load"), FORCE, "P", above=0)] = 80.0
    required_factor: RequiredFactor = 1.3

    def sheet(self) -> Section:
        slope = Slope(
            height=self.height, batter=self.batter, foundation=self.foundation, surcharge=self.surcharge
        ).sheet()
        assert isinstance(slope, Section)
        section = with_new_design(replace(slope, name=str(self.label), analyses=()), LeastMaterial())
        (design,) = section.analyses
        assert isinstance(design, GeogridDesign)
        layout = LeastMaterial(max_spacing=2 * design.spacing)
        design = replace(design, required_factor=self.required_factor, layout=layout)
        return replaced(
            replace(section, analyses=(design,)), ("geogrids", 0, "rupture_load"), self.rupture_load
        )
