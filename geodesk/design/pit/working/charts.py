"""The plots of a design."""

import math

import numpy as np

from geodesk.design.pit.schemes.limit_curve import limit_curve
from geodesk.design.pit.schemes.limits import Limit
from geodesk.design.pit.wall_design.analysis import WallDesign
from geodesk.design.pit.working.wording import FACTOR, REQUIRED
from geodesk.model.quantities import ANGLE, LENGTH, RATIO
from geodesk.model.result import Column, Curve, Effort, Plot
from geodesk.model.text import Text

_HEIGHT, _ANGLE = Column(Text("Height"), LENGTH, decimals=1), Column(Text("Angle"), ANGLE)


def height_chart(
    limits: list[Limit], height: float, surcharge: float, angle: float, effort: Effort, on_curve: bool
) -> Plot:
    """The limit as height against angle, with lines that meet at the design."""
    x, y = limit_curve(limits, height, surcharge, angle, effort, on_curve).T
    left = min(x.min(initial=90), math.degrees(angle)) - 2
    marked = np.array([(left, height), (math.degrees(angle), height), (math.degrees(angle), 0)])
    curves = Curve(Text("By the scheme alone"), x, y), Curve(Text("Design"), marked[:, 0], marked[:, 1])
    return Plot(Text("Height against angle"), _ANGLE, _HEIGHT, curves)


def design_chart(design: WallDesign, effort: Effort) -> Plot:
    case = design.case
    if design.limits:
        on_curve = not design.is_unlimited and design.scheme != "XII"
        return height_chart(design.limits, case.height, case.surcharge, case.angle, effort, on_curve)
    x, y = np.array(sorted(design.tried.items())).T
    across = x[[0, -1]] * (0.98, 1.02)
    curves = Curve(FACTOR, x, y), Curve(REQUIRED, across, np.full(2, case.analysis.factor()))
    return Plot(
        Text("Walls tried"),
        _ANGLE if case.analysis.find == "angle" else _HEIGHT,
        Column(FACTOR, RATIO),
        curves,
    )
