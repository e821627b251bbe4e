"""Geodesk for scripts. The names in `__all__` are the whole interface; every submodule is internal."""

from geodesk.analyses.running import run_project as _run_project
from geodesk.design.dam.template import EarthDam
from geodesk.exchange.project.conversion import checked as _checked
from geodesk.exchange.project.file import load, save
from geodesk.model.backdrop import Backdrop
from geodesk.model.bearing.analyses import (
    BearingProperties,
    BearingSizing,
    ByRecords,
    PgaSweep,
    ResponseHistory,
    SpectrumMethod,
)
from geodesk.model.bearing.devices import (
    AdaptivePendulum,
    ArticulatedDouble,
    RigidDouble,
    SinglePendulum,
    TriplePendulum,
)
from geodesk.model.bearing.motions import Accelerogram, Spectrum, SyntheticRecord
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.dam.analyses import (
    BuoyantSlope,
    CrestLevel,
    DamQuantities,
    HandSeepage,
    LoadCases,
    SectionRules,
    SlopeProtection,
)
from geodesk.model.dam.parts import (
    Blanket,
    Dam,
    DamCore,
    DamScreen,
    DrainFilter,
    PipeDrain,
    Pitching,
    Riprap,
    RockToe,
    SheetPiles,
    Slabs,
    Stratum,
    Trench,
)
from geodesk.model.dam.reservoir import Reservoir, WaveReadings
from geodesk.model.errors import InputError
from geodesk.model.geogrid.analyses import (
    AsDrawn,
    GeogridDesign,
    IntegralCircle,
    LeastMaterial,
    OneCircle,
    PartialFactors,
)
from geodesk.model.geogrid.circles import AboveFoundation, AnyCircle, ThroughPoint, ThroughPoints, ThroughToe
from geodesk.model.geogrid.products import Geogrid, ReductionFactors, WorkingShare
from geodesk.model.pit.analyses import (
    Benches,
    BowlProfiles,
    BrokenLine,
    PitCheck,
    PitConstruction,
    PitDesign,
    PitDump,
    PitLoad,
    PlanCurvature,
    SteepJoints,
    WallSearch,
    WeightedSections,
)
from geodesk.model.project import Project, Region, Section
from geodesk.model.result import ProjectResults
from geodesk.model.section.actions import LineLoad, Pressure, Seismic, TensionCrack
from geodesk.model.section.equipment import PitMachine
from geodesk.model.section.jointing import JointedRock, JointedSoil
from geodesk.model.section.materials import Envelope, Impenetrable, Material, MohrCoulomb, NotGiven, Undrained
from geodesk.model.section.permeability import Permeability, VanGenuchten
from geodesk.model.section.reinforcement import (
    Anchor,
    FhwaPullout,
    Geosynthetic,
    Nail,
    Reinforcement,
    SoyuzdorniiPullout,
)
from geodesk.model.section.water import (
    CutOff,
    Drain,
    FluxBoundary,
    HeadBoundary,
    PiezometricLine,
    SeepageFace,
    SeepageWater,
)
from geodesk.model.section.weak_planes import Bedding, Contact
from geodesk.model.seepage.analyses import FlowSection, Seepage, UpliftLine
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch, Circle, CircleSearch, Polyline, PolylineSearch
from geodesk.model.truss.analyses import BondPoint, NodeCracking, NodeDetailing, NodeStrength
from geodesk.model.truss.materials import AnchorageRule, Concrete, SteelValues
from geodesk.model.truss.parts import (
    BarRow,
    Combination,
    ConfiningMeshes,
    EdgeBars,
    KinkTies,
    Member,
    MemberForce,
    NodeBearing,
    Stirrups,
    TendonRow,
)
from geodesk.model.truss.sheet import TrussNode
from geodesk.model.version import VERSION as _VERSION

__version__ = _VERSION
__all__ = [
    "AboveFoundation",
    "Accelerogram",
    "AdaptivePendulum",
    "Anchor",
    "AnchorageRule",
    "AnyCircle",
    "AnySearch",
    "ArticulatedDouble",
    "AsDrawn",
    "Backdrop",
    "BarRow",
    "Bearing",
    "BearingProperties",
    "BearingSizing",
    "Bedding",
    "Benches",
    "Blanket",
    "BondPoint",
    "BowlProfiles",
    "BrokenLine",
    "BuoyantSlope",
    "ByRecords",
    "Circle",
    "CircleSearch",
    "Combination",
    "Concrete",
    "ConfiningMeshes",
    "Contact",
    "CrestLevel",
    "CutOff",
    "Dam",
    "DamCore",
    "DamQuantities",
    "DamScreen",
    "Drain",
    "DrainFilter",
    "EarthDam",
    "EdgeBars",
    "Envelope",
    "FhwaPullout",
    "FlowSection",
    "FluxBoundary",
    "Geogrid",
    "GeogridDesign",
    "Geosynthetic",
    "HandSeepage",
    "HeadBoundary",
    "Impenetrable",
    "InputError",
    "IntegralCircle",
    "JointedRock",
    "JointedSoil",
    "KinkTies",
    "LeastMaterial",
    "LineLoad",
    "LoadCases",
    "Material",
    "Member",
    "MemberForce",
    "MohrCoulomb",
    "Nail",
    "NodeBearing",
    "NodeCracking",
    "NodeDetailing",
    "NodeStrength",
    "NotGiven",
    "OneCircle",
    "PartialFactors",
    "Permeability",
    "PgaSweep",
    "PiezometricLine",
    "PipeDrain",
    "PitCheck",
    "PitConstruction",
    "PitDesign",
    "PitDump",
    "PitLoad",
    "PitMachine",
    "Pitching",
    "PlanCurvature",
    "Polyline",
    "PolylineSearch",
    "Pressure",
    "Project",
    "ReductionFactors",
    "Region",
    "Reinforcement",
    "Reservoir",
    "ResponseHistory",
    "RigidDouble",
    "Riprap",
    "RockToe",
    "Section",
    "SectionRules",
    "Seepage",
    "SeepageFace",
    "SeepageWater",
    "Seismic",
    "SheetPiles",
    "SinglePendulum",
    "Slabs",
    "SlopeProtection",
    "SoyuzdorniiPullout",
    "Spectrum",
    "SpectrumMethod",
    "Stability",
    "SteelValues",
    "SteepJoints",
    "Stirrups",
    "Stratum",
    "SyntheticRecord",
    "TendonRow",
    "TensionCrack",
    "ThroughPoint",
    "ThroughPoints",
    "ThroughToe",
    "Trench",
    "TriplePendulum",
    "TrussNode",
    "Undrained",
    "UpliftLine",
    "VanGenuchten",
    "WallSearch",
    "WaveReadings",
    "WeightedSections",
    "WorkingShare",
    "load",
    "run",
    "save",
]


def run(project: Project) -> ProjectResults:
    """Solves every analysis of every sheet. Raises InputError if the project could not be saved as it is."""
    return _run_project(_checked(project))
