"""A project and its sheets."""

from typing import Annotated, TypeVar

from geodesk.model.backdrop import Backdrop
from geodesk.model.bearing.analyses import BearingAnalysis
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.dam.analyses import DamAnalysis
from geodesk.model.dam.parts import Dam
from geodesk.model.dam.reservoir import Reservoir
from geodesk.model.fields import Name, Record, Spec
from geodesk.model.geogrid.analyses import GeogridDesign, IntegralCircle
from geodesk.model.geogrid.products import Geogrid
from geodesk.model.pit.analyses import PitCheck, PitDesign, PitDump, PitLoad
from geodesk.model.quantities import LENGTH, UNIT_WEIGHT, Points
from geodesk.model.section.actions import LineLoad, Pressure, Seismic, TensionCrack
from geodesk.model.section.equipment import PitMachine
from geodesk.model.section.materials import Material
from geodesk.model.section.reinforcement import Reinforcement
from geodesk.model.section.water import PiezometricLine, SeepageWater
from geodesk.model.section.weak_planes import Bedding, Contact
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.stability.analyses import Stability
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeAnalysis
from geodesk.model.truss.sheet import TrussNode

# What can be asked of a section.
Analysis = (
    Stability
    | Seepage
    | GeogridDesign
    | IntegralCircle
    | PitDesign
    | PitCheck
    | PitLoad
    | PitDump
    | DamAnalysis
)


class Region(Record, frozen=True, kw_only=True):
    label = Text("Region")
    material: Annotated[str | None, Spec(Text("Soil"), unset=Text("No soil"))] = None
    outline: Annotated[Points, Spec(Text("Outline"), LENGTH, fewest=3)]


class Section(Record, frozen=True, kw_only=True, tag_field="kind", tag="section"):
    label = Text("Section")
    name: Name
    water_unit_weight: Annotated[float, Spec(Text("Water weight"), UNIT_WEIGHT, "γw", above=0)] = 9.81
    materials: Annotated[tuple[Material, ...], Spec(Text("Soils"))] = ()
    regions: Annotated[tuple[Region, ...], Spec(Text("Regions"))] = ()
    water: Annotated[PiezometricLine | SeepageWater | None, Spec(Text("Water"))] = None
    loads: Annotated[tuple[Pressure | LineLoad, ...], Spec(Text("Loads"))] = ()
    contacts: Annotated[tuple[Contact | Bedding, ...], Spec(Text("Weak planes"))] = ()
    equipment: Annotated[tuple[PitMachine, ...], Spec(Text("Equipment"))] = ()
    seismic: Annotated[Seismic | None, Spec(Text("Earthquake"))] = None
    tension_crack: Annotated[TensionCrack | None, Spec(Text("Tension crack"))] = None
    reinforcement: Annotated[tuple[Reinforcement, ...], Spec(Text("Reinforcement"))] = ()
    geogrids: Annotated[tuple[Geogrid, ...], Spec(Text("Geogrids"))] = ()
    reservoir: Annotated[Reservoir | None, Spec(Reservoir.label)] = None
    dam: Annotated[Dam | None, Spec(Dam.label)] = None
    analyses: Annotated[tuple[Analysis, ...], Spec(Text("Analyses"))] = ()
    backdrop: Annotated[Backdrop | None, Spec(Text("Scanned drawing"))] = None

    @property
    def water_line(self) -> Points:
        """The piezometric line from left to right, or nothing."""
        if not isinstance(self.water, PiezometricLine):
            return ()
        line = self.water.line
        return line if line[0][0] <= line[-1][0] else line[::-1]


# Every kind of sheet has a name, analyses and a backdrop.
Sheet = Section | TrussNode | Bearing
SheetAnalysis = Analysis | NodeAnalysis | BearingAnalysis
S = TypeVar("S", bound=Sheet)


def sheet_as(kind: type[S], sheet: Sheet) -> S:
    """For the type checker: an analysis can stand only on its own kind of sheet."""
    assert isinstance(sheet, kind)
    return sheet


class Project(Record, frozen=True, kw_only=True):
    label = Text("Project")
    title: Annotated[str, Spec(Text("Title"))] = ""
    author: Annotated[str, Spec(Text("Author"))] = ""
    checker: Annotated[str, Spec(Text("Checker"))] = ""
    sheets: Annotated[tuple[Sheet, ...], Spec(Text("Sheets"), fewest=1)]
