"""The outline of a drawn rock toe."""

from typing import NamedTuple

import shapely

from geodesk.design.dam.measurement.survey import Survey
from geodesk.geometry.welding import WELD


class DrawnToe(NamedTuple):
    top_width: float
    inner_slope: float
    outer_slope: float


def drawn_toe(survey: Survey, shape: shapely.Geometry) -> DrawnToe | None:
    """None if too little of it stands above the bed to be read."""
    bottom, top = max(shape.bounds[1], survey.bed) + WELD, shape.bounds[3]
    # Read a little under the top and carried up, since a top that was dragged is seldom level.
    near = top - 0.1 * (top - bottom)
    if not ((low := survey.chord(shape, bottom)) and (high := survey.chord(shape, near)) and near > bottom):
        return None
    inner, outer = (survey.sign * run / (near - bottom) for run in (high[0] - low[0], low[1] - high[1]))
    return DrawnToe(abs(high[1] - high[0]) - (inner + outer) * (top - near), inner, outer)
