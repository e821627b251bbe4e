"""Which solver answers each kind of analysis. One is imported when first needed, since most load slowly."""

from collections.abc import Callable
from functools import partial
from types import ModuleType
from typing import Protocol, TypeVar, assert_never

from geodesk.compiled import cache
from geodesk.design.bearing import kernels as bearing_kernels
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.bearing.analyses import (
    BearingProperties,
    BearingSizing,
    PgaSweep,
    ResponseHistory,
    SpectrumMethod,
)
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
from geodesk.model.geogrid.analyses import GeogridDesign, IntegralCircle
from geodesk.model.pit.analyses import PitCheck, PitDesign, PitDump, PitLoad
from geodesk.model.project import Section, Sheet, SheetAnalysis, sheet_as
from geodesk.model.result import Effort, Result
from geodesk.model.section.water import SeepageWater
from geodesk.model.seepage.analyses import Seepage
from geodesk.model.stability.analyses import Stability
from geodesk.model.truss.analyses import NodeCracking, NodeDetailing, NodeStrength
from geodesk.model.truss.sheet import TrussNode
from geodesk.solvers.stability import kernels as stability_kernels

Solve = Callable[[Effort], Result]
S = TypeVar("S", contravariant=True)
A = TypeVar("A", contravariant=True)


class Solver(Protocol[S, A]):
    """What the `solver.py` of a package offers."""

    def prepare(self) -> None:
        """Loads or compiles whatever is slow. It is called before every solve."""

    def solve(self, sheet: S, analysis: A, effort: Effort, /) -> Result: ...


class SolverWithWater(Solver[Section, A], Protocol[A]):
    def solve(
        self, sheet: Section, analysis: A, effort: Effort, water: PoreWater | None = None, /
    ) -> Result: ...


def solve_for(sheet: Sheet, analysis: SheetAnalysis) -> Solve:
    """Loaded, and ready to run."""
    match analysis:
        case Stability():
            from geodesk.solvers.stability import solver as stability

            return _with_seepage(stability, sheet_as(Section, sheet), analysis)
        case Seepage():
            from geodesk.solvers.seepage import solver as seepage

            return _prepared(seepage, sheet_as(Section, sheet), analysis)
        case GeogridDesign():
            from geodesk.design.geogrid import solver as geogrid

            return _with_seepage(geogrid, sheet_as(Section, sheet), analysis)
        case IntegralCircle():
            from geodesk.design.geogrid import solver as geogrid

            return _prepared(geogrid, sheet_as(Section, sheet), analysis)
        case PitCheck() | PitLoad():
            from geodesk.design.pit import solver as pit

            return _with_seepage(pit, sheet_as(Section, sheet), analysis)
        case PitDesign() | PitDump():
            from geodesk.design.pit import solver as pit

            return _prepared(pit, sheet_as(Section, sheet), analysis)
        case (
            CrestLevel()
            | SectionRules()
            | SlopeProtection()
            | HandSeepage()
            | BuoyantSlope()
            | LoadCases()
            | DamQuantities()
        ):
            from geodesk.design.dam import solver as dam

            return _prepared(dam, sheet_as(Section, sheet), analysis)
        case NodeStrength() | NodeCracking() | NodeDetailing():
            from geodesk.design.truss import solver as truss

            return _prepared(truss, sheet_as(TrussNode, sheet), analysis)
        case BearingProperties() | ResponseHistory() | PgaSweep() | SpectrumMethod() | BearingSizing():
            from geodesk.design.bearing import solver as bearing

            return _prepared(bearing, sheet_as(Bearing, sheet), analysis)
        case _:
            assert_never(analysis)


def _prepared(solver: Solver[S, A], sheet: S, analysis: A) -> Solve:
    solver.prepare()
    return partial(solver.solve, sheet, analysis)


def _with_seepage(solver: SolverWithWater[A], section: Section, analysis: A) -> Solve:
    """If the section has a flow, the solver gets its pore pressures."""
    if not isinstance(section.water, SeepageWater):
        return _prepared(solver, section, analysis)
    from geodesk.solvers.seepage.solver import solve_on_flow

    solver.prepare()
    return partial(solve_on_flow, solver.solve, section, analysis)


def needs_compiling(kind: type[Sheet]) -> bool:
    kernels: dict[type[Sheet], ModuleType] = {Section: stability_kernels, Bearing: bearing_kernels}
    return kind in kernels and not cache.is_filled(kernels[kind])


def prepare_solvers(kind: type[Sheet] = Section) -> None:
    """Compiles or loads the kernels that this kind of sheet needs. All else waits for its first solve."""
    if kind is Section:
        from geodesk.solvers.stability import solver as stability

        stability.prepare()
    elif kind is Bearing:
        from geodesk.design.bearing import solver as bearing

        bearing.prepare()
