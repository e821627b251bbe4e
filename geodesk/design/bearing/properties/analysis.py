"""The cycle at which a bearing's effective properties are given."""

import math
from typing import NamedTuple

from geodesk.design.bearing.hysteresis.cycles import Cycle, cycle_at
from geodesk.design.bearing.hysteresis.elements import elements_of, shares_of, total_capacity
from geodesk.design.bearing.properties.design_displacement import Demand, design_demand
from geodesk.model.bearing.analyses import BearingProperties
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text


class Properties(NamedTuple):
    amplitude: float
    cycle: Cycle
    travels: list[float]  # on each surface, at the cycle's amplitude
    demand: Demand


def properties_of(sheet: Bearing, analysis: BearingProperties) -> Properties:
    elements, demand = elements_of(sheet.device), design_demand(sheet)
    amplitude = _amplitude(analysis, total_capacity(elements), demand)
    cycle = cycle_at(elements, amplitude)
    return Properties(amplitude, cycle, (shares_of(sheet.device) @ cycle.displacements).tolist(), demand)


def _amplitude(analysis: BearingProperties, capacity: float, demand: Demand) -> float:
    amplitude = min(analysis.amplitude or math.inf, capacity)
    if amplitude == math.inf and not demand.displacement:
        raise NoAnswer(Text("This bearing's capacity is unlimited, so give the loop an amplitude."))
    return amplitude if amplitude < math.inf else demand.displacement
