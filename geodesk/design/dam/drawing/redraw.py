"""Draws a dam from its sizes, and tells whether a drawing is still that one."""

from msgspec.structs import replace

from geodesk.design.dam.drawing.layout import Layout
from geodesk.design.dam.drawing.typical_soils import with_soils
from geodesk.design.dam.drawing.water import water_at
from geodesk.design.dam.measurement.survey import reservoir_side
from geodesk.model.errors import InputError
from geodesk.model.project import Section
from geodesk.model.quantities import Direction
from geodesk.model.section.water import Drain, SeepageWater


def redrawn(section: Section, side: Direction | None = None) -> Section:
    """With regions, sheet piles and pipes as the dam's parameters give them."""
    if section.dam is None or (reservoir := section.reservoir) is None:
        return section
    side, section = side or reservoir_side(section), with_soils(section, section.dam)
    assert section.dam
    layout = Layout(section, reservoir, section.dam)
    if side == "right":
        layout.turn_round()
    water = water_at(section, reservoir, reservoir.normal_level, side)
    others = (each for each in water.boundaries if not isinstance(each, Drain))
    water = replace(water, cut_offs=layout.walls, boundaries=(*others, *layout.pipes))
    return replace(section, regions=layout.regions, water=water)


def is_hand_edited(section: Section) -> bool:
    try:
        return drawn_parts(redrawn(section)) != drawn_parts(section)
    except InputError:
        return True


def drawn_parts(section: Section) -> object:
    """All that a redraw replaces, to be compared."""
    water = section.water if isinstance(section.water, SeepageWater) else SeepageWater()
    return section.regions, water.cut_offs, [each for each in water.boundaries if isinstance(each, Drain)]
