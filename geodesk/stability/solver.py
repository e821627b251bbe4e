"""A stability analysis from start to end."""

import functools

from geodesk.compiled import cache
from geodesk.geometry.polygons import build_polygons
from geodesk.geometry.strips import build_strips
from geodesk.model.analyses import Circle, CircleSearch, Search, Stability
from geodesk.model.materials import Material, MohrCoulomb
from geodesk.model.project import Region, Section
from geodesk.model.result import Effort, Result
from geodesk.stability import doubts
from geodesk.stability.forces import base_forces
from geodesk.stability.given import given_circle
from geodesk.stability.records import METHOD_CODES
from geodesk.stability.search import critical_circle
from geodesk.stability.sides import sides_of
from geodesk.stability.working import written_out


def solve(section: Section, analysis: Stability, effort: Effort) -> Result:
    strips = build_strips(build_polygons(section))
    surface, method = analysis.surface, METHOD_CODES[analysis.method]
    if isinstance(surface, Circle):
        mass = given_circle(sides_of(strips, section), surface, method, analysis.slices)
        warnings = []
    else:
        assert isinstance(surface, Search)
        sides = sides_of(strips, section, surface.direction)
        mass = critical_circle(sides, surface, method, analysis.slices, effort)
        warnings = list(doubts.about_search(mass, surface, strips.widest_gap()))
    forces = base_forces(mass, analysis.method)
    warnings += doubts.about_forces(mass, forces, analysis.method)
    return written_out(section, analysis, mass, forces, warnings)


@functools.cache
def prepare() -> None:
    """Compiles the kernels, or loads them from the cache, by solving a small slope."""
    soil = Material(name="soil", unit_weight=20.0, strength=MohrCoulomb(cohesion=5.0, friction_angle=20.0))
    region = Region(material=soil.name, outline=((0, 0), (9, 0), (9, 1), (6, 1), (3, 3), (0, 3)))
    section = Section(name="slope", materials=(soil,), regions=(region,))
    solve(section, Stability(name="search", method="bishop", surface=CircleSearch()), Effort(quick=True))
    cache.mark_filled("stability")
