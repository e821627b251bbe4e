"""The general search of every shape, which bounds what the method's own surfaces give."""

import dataclasses
from typing import Literal, NamedTuple

import numpy as np

from geodesk.design.pit.equilibrium.slip_lines import points
from geodesk.design.pit.ground.site import Site
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Point
from geodesk.model.result import Effort
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch
from geodesk.solvers.stability.search.critical import critical_mass
from geodesk.solvers.stability.surfaces.mass import SlidingMass

_SLICES = 30


class SearchLimits(NamedTuple):
    """Where a mass may lie, as ranges of x in the wall's axes."""

    exits: Point
    entries: Point
    least_depth: float


def weakest_mass(site: Site, limits: SearchLimits, crack: float | None, effort: Effort) -> SlidingMass | None:
    """With no `crack` it takes the drawn one. None if no surface has a factor."""
    side = site.side
    if crack is not None:
        side = dataclasses.replace(side, terrain=site.terrain._replace(crack_depth=crack, crack_water=0.0))
    exits, entries = (_as_drawn(site, each) for each in (limits.exits, limits.entries))
    surface = AnySearch(exit=exits, entry=entries, min_depth=limits.least_depth)
    # Behind a crack on a steep face Bishop's circles are the lower, and Spencer's often have no root.
    method: Literal["bishop", "spencer"] = "bishop" if crack else "spencer"
    analysis = Stability(name="-", method=method, slices=_SLICES, surface=surface)
    try:
        return critical_mass([side], analysis, dataclasses.replace(effort, previous=None))
    except NoAnswer:
        return None


def _as_drawn(site: Site, span: Point) -> Point:
    left, right = sorted(site.wall.drawn([(x, 0) for x in span])[:, 0].tolist())
    return left, right


def nodes_of(site: Site, mass: SlidingMass) -> Array:
    """From the foot of its crack down."""
    base = points(mass.borders, mass.base_levels)
    if not mass.is_circular:
        x = mass.corners[:, 0]
        base = np.vstack([base[0], mass.corners[(x > base[0, 0]) & (x < base[-1, 0])], base[-1]])
    return site.from_engine(base[np.append(True, np.diff(base[:, 0]) > 1e-3)])
