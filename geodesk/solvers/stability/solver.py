"""A stability analysis from start to end."""

import functools

from geodesk.compiled import cache
from geodesk.geometry.pore_water import PoreWater
from geodesk.model.project import Region, Section
from geodesk.model.result import Effort, Result
from geodesk.model.section.materials import Material, MohrCoulomb
from geodesk.model.section.reinforcement import Geosynthetic, Reinforcement
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import PolylineSearch
from geodesk.solvers.stability import kernels
from geodesk.solvers.stability.search.analysis import analysed
from geodesk.solvers.stability.working.analysis import stability_result


def solve(section: Section, analysis: Stability, effort: Effort, water: PoreWater | None = None) -> Result:
    return stability_result(section, analysis, analysed(section, analysis, effort, water), effort.quick)


@functools.cache
def prepare() -> None:
    """Compiles the kernels, or loads them from the cache, by solving a small slope."""
    soil = Material(name="soil", unit_weight=20.0, strength=MohrCoulomb(cohesion=5.0, friction_angle=20.0))
    region = Region(material=soil.name, outline=((0, 0), (9, 0), (9, 1), (6, 1), (3, 3), (0, 3)))
    sheet = Reinforcement(start=(4.5, 2), end=(1, 2), tension=1, pullout=Geosynthetic(friction_angle=20))
    section = Section(name="slope", materials=(soil,), regions=(region,), reinforcement=(sheet,))
    solve(section, Stability(name="search", method="spencer", surface=PolylineSearch()), Effort(quick=True))
    cache.mark_filled(kernels)
