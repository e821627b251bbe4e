"""A stability analysis from start to end."""

import dataclasses
import functools

from geodesk.compiled import cache
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Region, Section
from geodesk.model.result import Effort, Result
from geodesk.model.section.materials import Material, MohrCoulomb
from geodesk.model.section.reinforcement import Geosynthetic, Reinforcement
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch, CircleSearch, Polyline, PolylineSearch, Search
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.solvers.stability import kernels
from geodesk.solvers.stability.search.any_search import critical_of_any_shape
from geodesk.solvers.stability.search.circle_search import critical_circle
from geodesk.solvers.stability.search.cross_check import Searched, Variant, cross_checks, further_masses
from geodesk.solvers.stability.search.load_edges import past_load_edges
from geodesk.solvers.stability.search.polyline_search import critical_polyline
from geodesk.solvers.stability.search.searcher import Hunt
from geodesk.solvers.stability.search.yield_coefficient import yield_coefficient
from geodesk.solvers.stability.surfaces.comparison import compared
from geodesk.solvers.stability.surfaces.forces import forces_of
from geodesk.solvers.stability.surfaces.given import given_mass
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of
from geodesk.solvers.stability.terrain.sides import Side, sides_of
from geodesk.solvers.stability.working import force_warnings, weaker_mass_warnings
from geodesk.solvers.stability.working.cross_check import scope_of, with_further
from geodesk.solvers.stability.working.result import Findings, written_out


def solve(section: Section, analysis: Stability, effort: Effort, water: PoreWater | None = None) -> Result:
    surface, method, required = analysis.surface, method_of(analysis), analysis.required_factor
    if isinstance(surface, Search):
        sides = sides_of(section, surface.direction, water, downhill=not analysis.yield_coefficient)
    else:
        sides = sides_of(section, None, water)
    critical = functools.partial(critical_mass, analysis=analysis, effort=effort)
    mass, at_load_edge = past_load_edges(sides, critical)
    forces, further, has_cross_checks, is_pending = forces_of(mass), {}, False, False
    if isinstance(surface, Search):
        searched = Searched(section, sides, surface, method, mass)
        has_cross_checks = bool(cross_checks(searched, effort))
        is_pending = has_cross_checks and analysis.cross_check and (effort.quick or effort.defers_cross_check)
        if not (is_pending or effort.quick):
            further = further_masses(searched, effort, analysis.cross_check)
        if at_load_edge:
            further[Variant.AT_LOAD_EDGE] = at_load_edge
        warnings = list(force_warnings.about_search(mass, surface, required, further))
    else:
        warnings = list(weaker_mass_warnings.beyond_the_exit(mass, surface, method, required))
    warnings += [
        *force_warnings.about_forces(mass, forces, required),
        *force_warnings.about_inputs(section, mass),
    ]
    kh = None
    if analysis.yield_coefficient and not (is_pending and effort.defers_cross_check):
        try:
            kh = yield_coefficient(sides, critical)
        except NoAnswer as no_answer:
            warnings.append(Notice(Text("There is no yield coefficient. {reason}", reason=no_answer.reason)))
    others = () if effort.quick else compared(mass, analysis)
    result = written_out(section, analysis, Findings(mass, forces, others, kh, tuple(warnings)), effort.quick)
    result = dataclasses.replace(result, scope=scope_of(analysis, has_cross_checks), is_pending=is_pending)
    return with_further(result, analysis, mass, further)


def critical_mass(sides: list[Side], analysis: Stability, effort: Effort) -> SlidingMass:
    surface, method = analysis.surface, method_of(analysis)
    if analysis.method == "bishop" and isinstance(surface, Polyline | PolylineSearch):
        raise NoAnswer(Text("Bishop's method needs a circle. Choose Spencer's method for this surface."))
    if not isinstance(surface, Search):
        return given_mass(sides, surface, method)
    if isinstance(surface, AnySearch):
        return critical_of_any_shape(sides, surface, method, effort)
    search = critical_circle if isinstance(surface, CircleSearch) else critical_polyline
    return search(Hunt(sides, surface, method, effort))


@functools.cache
def prepare() -> None:
    """Compiles the kernels, or loads them from the cache, by solving a small slope."""
    soil = Material(name="soil", unit_weight=20.0, strength=MohrCoulomb(cohesion=5.0, friction_angle=20.0))
    region = Region(material=soil.name, outline=((0, 0), (9, 0), (9, 1), (6, 1), (3, 3), (0, 3)))
    sheet = Reinforcement(start=(4.5, 2), end=(1, 2), tension=1, pullout=Geosynthetic(friction_angle=20))
    section = Section(name="slope", materials=(soil,), regions=(region,), reinforcement=(sheet,))
    solve(section, Stability(name="search", method="spencer", surface=PolylineSearch()), Effort(quick=True))
    cache.mark_filled(kernels)
