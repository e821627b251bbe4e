"""Geodesk for scripts. The names in `__all__` are the whole interface; every submodule is internal."""

from geodesk.analyses.running import run_project as _run_project
from geodesk.dam.template import EarthDam
from geodesk.exchange.conversion import checked as _checked
from geodesk.exchange.project_file import load, save
from geodesk.model.actions import LineLoad, Pressure, Seismic, TensionCrack
from geodesk.model.analyses import Circle, CircleSearch, Polyline, PolylineSearch, Stability
from geodesk.model.errors import InputError
from geodesk.model.geogrid import (
    AboveFoundation,
    AnyCircle,
    Geogrid,
    GeogridDesign,
    IntegralCircle,
    LeastMaterial,
    OneCircle,
    ReductionFactors,
    ThroughPoint,
    ThroughPoints,
    ThroughToe,
    WorkingShare,
)
from geodesk.model.materials import Envelope, Impenetrable, Material, MohrCoulomb, Undrained
from geodesk.model.pit.analyses import (
    Benches,
    BrokenLine,
    Construction,
    Curvature,
    Joints,
    PitCheck,
    PitDesign,
    PitDump,
    PitLoad,
    Profiles,
    WallSearch,
)
from geodesk.model.pit.features import Bedding, Contact, Machine
from geodesk.model.pit.jointing import JointedRock, JointedSoil
from geodesk.model.project import Project, Region, Section
from geodesk.model.reinforcement import (
    Anchor,
    FhwaPullout,
    Geosynthetic,
    Nail,
    Reinforcement,
    SoyuzdorniiPullout,
)
from geodesk.model.result import ProjectResults
from geodesk.model.seepage import FlowSection, Permeability, Seepage, UpliftLine, VanGenuchten
from geodesk.model.version import VERSION as _VERSION
from geodesk.model.water import (
    CutOff,
    Drain,
    FluxBoundary,
    HeadBoundary,
    PiezometricLine,
    SeepageFace,
    SeepageWater,
)

__version__ = _VERSION
__all__ = [
    "AboveFoundation",
    "Anchor",
    "AnyCircle",
    "Bedding",
    "Benches",
    "BrokenLine",
    "Circle",
    "CircleSearch",
    "Construction",
    "Contact",
    "Curvature",
    "CutOff",
    "Drain",
    "EarthDam",
    "Envelope",
    "FhwaPullout",
    "FlowSection",
    "FluxBoundary",
    "Geogrid",
    "GeogridDesign",
    "Geosynthetic",
    "HeadBoundary",
    "Impenetrable",
    "InputError",
    "IntegralCircle",
    "JointedRock",
    "JointedSoil",
    "Joints",
    "LeastMaterial",
    "LineLoad",
    "Machine",
    "Material",
    "MohrCoulomb",
    "Nail",
    "OneCircle",
    "Permeability",
    "PiezometricLine",
    "PitCheck",
    "PitDesign",
    "PitDump",
    "PitLoad",
    "Polyline",
    "PolylineSearch",
    "Pressure",
    "Profiles",
    "Project",
    "ReductionFactors",
    "Region",
    "Reinforcement",
    "Section",
    "Seepage",
    "SeepageFace",
    "SeepageWater",
    "Seismic",
    "SoyuzdorniiPullout",
    "Stability",
    "TensionCrack",
    "ThroughPoint",
    "ThroughPoints",
    "ThroughToe",
    "Undrained",
    "UpliftLine",
    "VanGenuchten",
    "WallSearch",
    "WorkingShare",
    "load",
    "run",
    "save",
]


def run(project: Project) -> ProjectResults:
    """Solves every analysis of every sheet. Raises InputError if the project could not be saved as it is."""
    return _run_project(_checked(project))
