"""Geodesk for scripts. The names in `__all__` are the whole interface; every submodule is internal."""

from geodesk.analyses.running import run_project as _run_project
from geodesk.exchange.conversion import checked as _checked
from geodesk.exchange.project_file import load, save
from geodesk.model.actions import LineLoad, Pressure, Seismic, TensionCrack
from geodesk.model.analyses import Circle, CircleSearch, Polyline, PolylineSearch, Stability
from geodesk.model.bearing.analyses import ByRecords, History, Properties, Sizing, SpectrumMethod, Sweep
from geodesk.model.bearing.devices import Adaptive, ArticulatedDouble, RigidDouble, Single, Triple
from geodesk.model.bearing.motions import Accelerogram, Spectrum, Synthetic
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import InputError
from geodesk.model.materials import Envelope, Impenetrable, Material, MohrCoulomb, Undrained
from geodesk.model.project import Project, Region, Section
from geodesk.model.reinforcement import Anchor, Geosynthetic, Nail, Reinforcement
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
    "Accelerogram",
    "Adaptive",
    "Anchor",
    "AnchorageRule",
    "ArticulatedDouble",
    "BarRow",
    "Bearing",
    "BondPoint",
    "ByRecords",
    "Circle",
    "CircleSearch",
    "Combination",
    "Concrete",
    "CutOff",
    "Drain",
    "EdgeBars",
    "Envelope",
    "FlowSection",
    "FluxBoundary",
    "Geosynthetic",
    "HeadBoundary",
    "History",
    "Impenetrable",
    "InputError",
    "LineLoad",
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
    "Permeability",
    "PiezometricLine",
    "Polyline",
    "PolylineSearch",
    "Pressure",
    "Project",
    "Properties",
    "Region",
    "Reinforcement",
    "RigidDouble",
    "Section",
    "Seepage",
    "SeepageFace",
    "SeepageWater",
    "Seismic",
    "Single",
    "Sizing",
    "Spectrum",
    "SpectrumMethod",
    "Stability",
    "SteelValues",
    "Stirrups",
    "Sweep",
    "Synthetic",
    "TendonRow",
    "TensionCrack",
    "Ties",
    "Triple",
    "TrussNode",
    "Undrained",
    "UpliftLine",
    "VanGenuchten",
    "load",
    "run",
    "save",
]


def run(project: Project) -> ProjectResults:
    """Solves every analysis of every sheet. Raises InputError if the project could not be saved as it is."""
    return _run_project(_checked(project))
