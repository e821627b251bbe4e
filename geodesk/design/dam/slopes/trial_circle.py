"""The guide's construction of a first circle."""

import math

import numpy as np

from geodesk.design.dam.measurement.survey import Survey
from geodesk.model.quantities import Point
from geodesk.model.stability.surfaces import Circle

_TRIAL_DEPTH = 0.2  # under the bed, in dam heights


def construction_points(survey: Survey) -> tuple[Point, Point]:
    """B, where the downstream slope would meet the bed, and M, from which the ray of centres runs."""
    x = float(survey.edges[1, 0]) + survey.sign * survey.downstream_slope * survey.height
    return (x, survey.bed), (x - 5 * survey.sign * survey.height, survey.bed - survey.height)


def constructed_circle(survey: Survey) -> Circle:
    """Its centre is on the ray. It enters midway between the axis and the edge, and dips under the bed."""
    edge, floor = survey.edges[1], min(y for region in survey.section.regions for _, y in region.outline)
    bottom = survey.bed - min(_TRIAL_DEPTH * survey.height, (survey.bed - floor) / 2)
    run, rise = (edge - construction_points(survey)[1]).tolist()
    behind, above = survey.crest_width / 4, float(edge[1]) - bottom
    # The centre is as far from the entry as from the bottom, which is a quadratic in its place on the ray.
    half = behind * abs(run) - above * rise
    along = (above**2 - behind**2) / (half + math.sqrt(max(half**2 + run**2 * (above**2 - behind**2), 0)))
    x, y = (edge + along * np.array([run, rise])).round(2).tolist()
    return Circle(centre=(x, y), radius=round(y - bottom, 2))
