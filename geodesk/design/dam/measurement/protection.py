"""The reach and the thickness of the drawn protection and of its filter."""

import math
from typing import NamedTuple

import numpy as np
import shapely

from geodesk.design.dam.measurement.cuts import vertical_cut
from geodesk.design.dam.measurement.soils import not_drawn
from geodesk.design.dam.measurement.survey import Survey
from geodesk.geometry.welding import WELD
from geodesk.model.errors import NoAnswer


class DrawnProtection(NamedTuple):
    bottom_level: float
    top_level: float
    thickness: float
    filter_thickness: float  # 0 where none is drawn


def drawn_protection(survey: Survey) -> DrawnProtection:
    protection, (low, high) = survey.dam.protection, _reach(survey)
    has_filter = protection.filter.material not in (survey.fill, protection.material)
    thickness = _thickness(survey, protection.material, low, high)
    filter_thickness = _thickness(survey, protection.filter.material, low, high) if has_filter else 0.0
    return DrawnProtection(low, high, thickness, filter_thickness)


def _reach(survey: Survey) -> tuple[float, float]:
    """The levels between which the protection covers the slope without a break, at the waterline."""
    protection, face = survey.dam.protection, survey.upstream
    cover = survey.built_of(protection.material).buffer(2 * WELD, join_style="mitre")
    pieces = shapely.get_parts(shapely.line_merge(shapely.LineString(face.points) & cover))
    if protection.material == survey.fill or not len(pieces):
        raise NoAnswer(not_drawn(protection.label))
    level = survey.reservoir.normal_level
    _, low, _, high = min(pieces, key=shapely.Point(face.x_at(level), level).distance).bounds
    if low < survey.blanket_top + 5 * WELD:  # a blanket's cover hides the foot
        low = min(low, max(survey.built_of(protection.material).bounds[1], survey.bed))
    return round(low, 2), round(high, 2)


def _thickness(survey: Survey, material: str | None, low: float, high: float) -> float:
    """The least, at right angles to the slope. The foot, which other zones may cut, is left out."""
    shape, slope = survey.built_of(material), survey.upstream_slope
    levels = np.linspace(low + 0.3 * (high - low), high, 13)[:-1] - 0.01
    depths = [vertical_cut(shape, survey.upstream.x_at(level)) for level in levels]
    return (
        min(max(shapely.length(shapely.get_parts(d)), default=0.0) for d in depths)
        * slope
        / math.hypot(1, slope)
    )
