"""The pervious foundation, and the cut-off or blanket that is drawn in it."""

import math
from typing import NamedTuple

import shapely

from geodesk.design.dam import guide
from geodesk.design.dam.measurement.cuts import between_levels, vertical_cut
from geodesk.design.dam.measurement.soils import cut_off_soil, soil_named
from geodesk.design.dam.measurement.survey import Survey
from geodesk.geometry.welding import WELD
from geodesk.model.dam.parts import SheetPiles
from geodesk.model.section.water import SeepageWater


class DrawnBlanket(NamedTuple):
    length: float
    thickness_at_tip: float
    thickness_at_barrier: float
    cover: float


def pervious_depth(survey: Survey, x: float) -> float | None:
    """From the bed to the first tight soil of the foundation, if there is one."""
    tight, cover = [], shapely.Polygon()
    # What is built into the ground, such as a trench, must not hide the layer that it is keyed into.
    for zone in (zone for zone in reversed(survey.zones) if zone.is_natural):
        if guide.is_tight(soil_named(survey.section, zone.material)):
            tight.append(zone.outline - cover)
        cover |= zone.outline
    tops = [line.bounds[3] for shape in tight if not (line := vertical_cut(shape, x)).is_empty]
    return max(survey.bed - max(tops), 0.0) if tops else None


def foundation_permeability(survey: Survey, x: float, depth: float | None) -> float | None:
    """The greatest that is known, between the bed and this depth."""
    top, floor = survey.bed - WELD, -math.inf if depth is None else survey.bed - depth + WELD
    crossed = ((zone.material, vertical_cut(zone.shape, x)) for zone in survey.zones if zone.is_natural)
    names = {
        name for name, line in crossed if line.length and line.bounds[1] < top and line.bounds[3] > floor
    }
    known = (soil.name for soil in survey.section.materials if soil.name in names and soil.permeability)
    return max(map(survey.permeability, known), default=None)


def cut_off_shape(survey: Survey) -> shapely.Geometry:
    """The lines of sheet piles, or what lies under the bed of a trench or a blanket."""
    if isinstance(survey.dam.cut_off, SheetPiles):
        water = survey.section.water
        walls = water.cut_offs if isinstance(water, SeepageWater) else ()
        return shapely.MultiLineString([wall.line for wall in walls])
    return between_levels(survey.built_of(cut_off_soil(survey.dam)), high=survey.bed - WELD)


def drawn_blanket(survey: Survey, shape: shapely.Geometry) -> DrawnBlanket:
    (tip, end), barrier, inset = survey.span(shape), survey.barrier, 0.1 * survey.sign
    joint = (barrier and survey.chord(barrier.shape, survey.bed + 2 * WELD)) or (end - inset,)
    at_tip, at_joint = (vertical_cut(shape, x).length + WELD for x in (tip + inset, joint[0] - inset))
    length = round(survey.sign * (joint[0] - tip), 1)
    return DrawnBlanket(length, at_tip, at_joint, survey.blanket_top - survey.bed)
