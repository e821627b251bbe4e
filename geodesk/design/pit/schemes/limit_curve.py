"""The steepest angle at several heights round a design: the curve of the source's charts."""

import math

import numpy as np

from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE
from geodesk.design.pit.schemes.limits import Limit, steepest
from geodesk.geometry.welding import Array
from geodesk.model.result import Effort

_CHART_HEIGHTS = (0.3, 0.5, 0.72, 1.4, 2.0)  # of the design's


def limit_curve(
    limits: list[Limit], height: float, surcharge: float, angle: float, effort: Effort, on_curve: bool
) -> Array:
    """Rows of an angle in degrees and a height, from the lowest up. `on_curve` adds the design itself."""
    points, most = [(math.degrees(angle), height)] * on_curve, RIGHT_ANGLE
    for share in _CHART_HEIGHTS:
        effort.stop_if_cancelled()
        most = steepest(
            limits, share * height + surcharge, min(most, angle) if share > 1 and on_curve else most, 2e-3
        )[0]
        points += [(math.degrees(most), share * height)] * (most > 0)
    return np.array(sorted(points, key=lambda point: point[1])).reshape(-1, 2)
