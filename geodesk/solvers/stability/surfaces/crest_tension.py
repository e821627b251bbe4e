"""What a mass is worth once the soil that hangs on its crest has cracked away."""

import numpy as np

from geodesk.solvers.stability.records import Method, Status
from geodesk.solvers.stability.surfaces.forces import Forces
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import solve_polyline, solve_surface


def cracked_at_crest(mass: SlidingMass, forces: Forces) -> SlidingMass | None:
    """The same surface from the side with the most tension, if the tension starts at the upper end."""
    assert forces.thrust is not None
    tension = -forces.thrust[1:-1]
    tension = tension[: int(np.argmax(np.append(tension, 0) <= 0))]
    if not len(tension):
        return None
    border = 1 + int(tension.argmax())
    x, method = float(mass.borders[border]), Method(mass.method, len(mass.slices), 1e-8)
    if mass.is_circular:
        status, cracked = solve_surface(mass.side, mass.surface._replace(start=x), method)
    else:
        corners = np.vstack([(x, mass.base_levels[border]), mass.corners[mass.corners[:, 0] > x + 1e-4]])
        status, cracked = solve_polyline(mass.side, corners, method)
    return cracked if status == Status.VALID else None
