"""The sheet's seepage, with the reservoir at a level."""

from msgspec.structs import replace

from geodesk.design.dam.measurement.survey import Survey
from geodesk.model.dam.reservoir import Reservoir
from geodesk.model.project import Section
from geodesk.model.quantities import Direction
from geodesk.model.section.water import HeadBoundary, SeepageWater


def water_at(section: Section, reservoir: Reservoir, level: float, side: Direction) -> SeepageWater:
    water = section.water if isinstance(section.water, SeepageWater) else SeepageWater()
    return replace(
        water, upstream_level=level, downstream_level=reservoir.tailwater_level, upstream_side=side
    )


def filled_to(survey: Survey, level: float) -> Section:
    """A head that is drawn at the normal level is the reservoir's, and rises with it."""
    section, reservoir = survey.section, survey.reservoir
    water = water_at(section, reservoir, level, survey.upstream_side)
    boundaries = (
        replace(each, head=level)
        if isinstance(each, HeadBoundary) and each.head == reservoir.normal_level
        else each
        for each in water.boundaries
    )
    return replace(section, water=replace(water, boundaries=tuple(boundaries)))
