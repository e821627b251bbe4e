"""Writes out the areas and the volumes."""

from geodesk.design.dam.measurement.quantities import Quantities
from geodesk.design.dam.working.steps import step
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.analyses import DamQuantities
from geodesk.model.quantities import AREA, COUNT, VOLUME, Amount
from geodesk.model.result import Column, Result, Table, Value
from geodesk.model.text import Text

_AREA, _VOLUME = Text("Area"), Text("Volume")


def quantities_result(analysis: DamQuantities, found: Quantities) -> Result:
    area, volume = Amount(found.area, AREA), Amount(found.volume, VOLUME)
    values = [Value(_VOLUME, volume, "volume"), Value(_AREA, area, "area")]
    values += (Value(name, Amount(each, VOLUME)) for name, each in found.volumes_by_soil.items())
    if found.sheet_pile_area is not None:
        values.append(Value(Text("Sheet piles"), Amount(found.sheet_pile_area, AREA, 0), "sheet_pile_area"))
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
        tables=(Table(DamQuantities.label, columns, found.zones, ("Σ", "", area.value, volume.value)),),
        data={"zones": [zone._asdict() for zone in found.zones]},
    )
