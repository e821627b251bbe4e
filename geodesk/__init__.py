"""Geodesk for scripts. The names in `__all__` are the whole interface; every submodule is internal."""

from geodesk.analyses.running import run_project as _run_project
from geodesk.dam.template import EarthDam
from geodesk.exchange.conversion import checked as _checked
from geodesk.exchange.project_file import load, save
from geodesk.model.actions import LineLoad, Pressure, Seismic, TensionCrack
from geodesk.model.analyses import Circle, CircleSearch, Polyline, PolylineSearch, Stability
from geodesk.model.backdrop import Backdrop
from geodesk.model.bearing.analyses import ByRecords, History, Properties, Sizing, SpectrumMethod, Sweep
from geodesk.model.bearing.devices import Adaptive, ArticulatedDouble, RigidDouble, Single, Triple
from geodesk.model.bearing.motions import Accelerogram, Spectrum, Synthetic
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.dam.analyses import (
    BuoyantSlope,
    CrestLevel,
    HandSeepage,
    LoadCases,
    Quantities,
    SectionRules,
    SlopeProtection,
)
from geodesk.model.dam.parts import (
    Blanket,
    Core,
    Dam,
    Filter,
    PipeDrain,
    Pitching,
    Riprap,
    RockToe,
    Screen,
    SheetPiles,
    Slabs,
    Stratum,
    Trench,
)
from geodesk.model.dam.reservoir import Readings, Reservoir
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
from geodesk.model.materials import Envelope, Impenetrable, Material, MohrCoulomb, NotGiven, Undrained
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
from geodesk.model.truss.analyses import BondPoint, NodeCracking, NodeDetailing, NodeStrength
from geodesk.model.truss.materials import AnchorageRule, Concrete, SteelValues
from geodesk.model.truss.parts import (
    BarRow,
    Combination,
    EdgeBars,
    Member,
    MemberForce,
    Meshes,
    NodeBearing,
    Stirrups,
    TendonRow,
    Ties,
)
from geodesk.model.truss.sheet import TrussNode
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
    "Accelerogram",
    "Adaptive",
    "Anchor",
    "AnchorageRule",
    "AnyCircle",
    "ArticulatedDouble",
    "Backdrop",
    "BarRow",
    "Bearing",
    "Bedding",
    "Benches",
    "Blanket",
    "BondPoint",
    "BrokenLine",
    "BuoyantSlope",
    "ByRecords",
    "Circle",
    "CircleSearch",
    "Combination",
    "Concrete",
    "Construction",
    "Contact",
    "Core",
    "CrestLevel",
    "Curvature",
    "CutOff",
    "Dam",
    "Drain",
    "EarthDam",
    "EdgeBars",
    "Envelope",
    "FhwaPullout",
    "Filter",
    "FlowSection",
    "FluxBoundary",
    "Geogrid",
    "GeogridDesign",
    "Geosynthetic",
    "HandSeepage",
    "HeadBoundary",
    "History",
    "Impenetrable",
    "InputError",
    "IntegralCircle",
    "JointedRock",
    "JointedSoil",
    "Joints",
    "LeastMaterial",
    "LineLoad",
    "LoadCases",
    "Machine",
    "Material",
    "Member",
    "MemberForce",
    "Meshes",
    "MohrCoulomb",
    "Nail",
    "NodeBearing",
    "NodeCracking",
    "NodeDetailing",
    "NodeStrength",
    "NotGiven",
    "OneCircle",
    "Permeability",
    "PiezometricLine",
    "PipeDrain",
    "PitCheck",
    "PitDesign",
    "PitDump",
    "PitLoad",
    "Pitching",
    "Polyline",
    "PolylineSearch",
    "Pressure",
    "Profiles",
    "Project",
    "Properties",
    "Quantities",
    "Readings",
    "ReductionFactors",
    "Region",
    "Reinforcement",
    "Reservoir",
    "RigidDouble",
    "Riprap",
    "RockToe",
    "Screen",
    "Section",
    "SectionRules",
    "Seepage",
    "SeepageFace",
    "SeepageWater",
    "Seismic",
    "SheetPiles",
    "Single",
    "Sizing",
    "Slabs",
    "SlopeProtection",
    "SoyuzdorniiPullout",
    "Spectrum",
    "SpectrumMethod",
    "Stability",
    "SteelValues",
    "Stirrups",
    "Stratum",
    "Sweep",
    "Synthetic",
    "TendonRow",
    "TensionCrack",
    "ThroughPoint",
    "ThroughPoints",
    "ThroughToe",
    "Ties",
    "Trench",
    "Triple",
    "TrussNode",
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
