"""The solves of one analysis: its own surface, the further searches and the yield coefficient."""

import functools
from dataclasses import replace
from typing import NamedTuple

from geodesk.geometry.pore_water import PoreWater
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.result import Effort
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import CircleSearch, Search
from geodesk.solvers.stability.search.any_search import off_circles
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.search.cross_check import (
    Further,
    Searched,
    Variant,
    cross_checks,
    further_masses,
)
from geodesk.solvers.stability.search.load_edges import past_load_edges
from geodesk.solvers.stability.search.long_search import after_long_search, passes_narrowly
from geodesk.solvers.stability.search.searcher import Searcher
from geodesk.solvers.stability.search.yield_coefficient import yield_coefficient
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_of
from geodesk.solvers.stability.terrain.sides import sides_of


class Analysed(NamedTuple):
    mass: SlidingMass
    further: Further
    has_cross_checks: bool  # whether any applies, made or not
    is_pending: bool
    yield_coefficient: float | NoAnswer | None


def analysed(section: Section, analysis: Stability, effort: Effort, water: PoreWater | None) -> Analysed:
    surface = analysis.surface
    sides = sides_of(section, surface.direction if isinstance(surface, Search) else None, water)
    critical = functools.partial(critical_mass, analysis=analysis, effort=effort)
    mass, at_load_edge = past_load_edges(sides, critical)
    further, has_cross_checks, is_pending = {}, False, False
    if isinstance(surface, Search):
        searched = Searched(section, sides, surface, method_of(analysis), mass)
        is_narrow = not effort.quick and _needs_long_search(mass, analysis)
        has_cross_checks = bool(cross_checks(searched, effort))
        is_deferred = effort.quick or effort.defers_cross_check
        is_pending = is_deferred and analysis.cross_check and (has_cross_checks or is_narrow)
        if is_narrow and not is_pending:
            searcher = Searcher(
                [replace(side, crumb_scale=mass.side.crumb_scale) for side in sides],
                surface,
                off_circles(searched.method),
                effort,
            )
            mass = after_long_search(searcher, mass, analysis.required_factor)
            searched = searched._replace(mass=mass)
        if not (is_pending or effort.quick):
            further = further_masses(searched, effort, analysis.cross_check)
    if at_load_edge:
        further[Variant.AT_LOAD_EDGE] = at_load_edge
    kh: float | NoAnswer | None = None
    if analysis.yield_coefficient and not (is_pending and effort.defers_cross_check):
        try:
            kh = yield_coefficient(sides, critical)
        except NoAnswer as no_answer:
            kh = no_answer
    return Analysed(mass, further, has_cross_checks, is_pending, kh)


def _needs_long_search(mass: SlidingMass, analysis: Stability) -> bool:
    has_polylines = not isinstance(analysis.surface, CircleSearch)
    return has_polylines and analysis.cross_check and passes_narrowly(mass, analysis.required_factor)
