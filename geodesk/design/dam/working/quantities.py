"""The area of each zone that is built, and its volume."""

import itertools
import math

import shapely

from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.working.steps import step
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.analyses import DamQuantities
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import AREA, COUNT, VOLUME, Amount
from geodesk.model.result import Column, Effort, Result, Table, Value
from geodesk.model.section.water import SeepageWater
from geodesk.model.text import Text

_AREA, _VOLUME = Text("Area"), Text("Volume")


def solve(survey: Survey, analysis: DamQuantities, _effort: Effort) -> Result:
    middle = shapely.Point(survey.axis, survey.bed + survey.height / 2)
    if any(zone.is_natural and zone.outline.intersects(middle) for zone in survey.zones):
        raise NoAnswer(Text("The dam and the ground under it are one region. Draw them apart."))
    length, water = analysis.crest_length * analysis.valley_factor, survey.section.water
    zones = [zone for zone in survey.zones if zone.shape.area and not zone.is_natural]
    rows = [(z.number, z.material or "", z.shape.area, z.shape.area * length) for z in zones]
    total = sum(zone.shape.area for zone in zones)
    area, volume = Amount(total, AREA), Amount(total * length, VOLUME)
    soils = {name: sum(row[3] for row in rows if row[1] == name) for _, name, _, _ in rows}
    values = [Value(_VOLUME, volume, "volume"), Value(_AREA, area, "area")]
    values += (Value(name, Amount(each, VOLUME)) for name, each in soils.items())
    if isinstance(water, SeepageWater) and water.cut_offs:
        piles = sum(math.dist(*pair) for wall in water.cut_offs for pair in itertools.pairwise(wall.line))
        values.append(Value(Text("Sheet piles"), Amount(piles * length, AREA, 0), "sheet_pile_area"))
    columns = (
        Column(Text("Region"), COUNT),
        Column(Text("Soil")),
        Column(_AREA, AREA),
        Column(_VOLUME, VOLUME),
    )
    numbers = area, metres(analysis.crest_length), ratio(analysis.valley_factor), volume
    return Result(
        name=analysis.name,
        method=Text("the drawn section"),
        values=tuple(values),
        assumptions=(
            Text(
                "Each region counts as far as later ones leave it in view. The natural ground is left out, "
                "and nothing is added for stripping or settlement."
            ),
        ),
        steps=(step(_VOLUME, "V = A·L·kv", "{} × {} × {}", *numbers),),
        tables=(Table(DamQuantities.label, columns, rows, ("Σ", "", area.value, volume.value)),),
        data={"zones": [dict(zip(("region", "material", "area", "volume"), r, strict=True)) for r in rows]},
    )
