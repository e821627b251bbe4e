"""The area of each zone that is built, and its volume."""

import itertools
import math
from typing import NamedTuple

import shapely

from geodesk.design.dam.measurement.survey import Survey
from geodesk.model.dam.analyses import DamQuantities
from geodesk.model.errors import NoAnswer
from geodesk.model.section.water import SeepageWater
from geodesk.model.text import Text


class ZoneQuantity(NamedTuple):
    region: int  # its number, from 1
    material: str
    area: float
    volume: float


class Quantities(NamedTuple):
    zones: list[ZoneQuantity]
    area: float
    volume: float
    sheet_pile_area: float | None

    @property
    def volumes_by_soil(self) -> dict[str, float]:
        names = (zone.material for zone in self.zones)
        return {name: sum(zone.volume for zone in self.zones if zone.material == name) for name in names}


def quantities_of(survey: Survey, analysis: DamQuantities) -> Quantities:
    middle = shapely.Point(survey.axis, survey.bed + survey.height / 2)
    if any(zone.is_natural and zone.outline.intersects(middle) for zone in survey.zones):
        raise NoAnswer(Text("The dam and the ground under it are one region. Draw them apart."))
    length, water = analysis.crest_length * analysis.valley_factor, survey.section.water
    built = (zone for zone in survey.zones if zone.shape.area and not zone.is_natural)
    zones = [ZoneQuantity(z.number, z.material or "", z.shape.area, z.shape.area * length) for z in built]
    area = sum(zone.area for zone in zones)
    walls = water.cut_offs if isinstance(water, SeepageWater) else ()
    piles = sum(math.dist(*pair) for wall in walls for pair in itertools.pairwise(wall.line))
    return Quantities(zones, area, area * length, piles * length if walls else None)
