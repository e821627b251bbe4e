"""Writes out the model that every analysis uses: a rigid mass on pendulums in series."""

import math
from collections.abc import Iterator, Sequence

from geodesk.design.bearing.hysteresis.elements import Elements
from geodesk.model.amounts import metres
from geodesk.model.bearing.devices import (
    PATENT_NOTICE,
    AdaptivePendulum,
    Device,
    RigidDouble,
    TriplePendulum,
    surface_names,
)
from geodesk.model.quantities import (
    COUNT,
    FRACTION,
    LENGTH,
)
from geodesk.model.result import Cell, Column, Table, Value
from geodesk.model.text import Text

SERIES_SOURCE = (
    "Fenz and Constantinou (2006), Behaviour of the double concave Friction Pendulum bearing; "
    "(2008), Modeling triple Friction Pendulum bearings for response-history analysis."
)
ELEMENT_LAW = "u = Σxi;  f = F / W = xi / Ri ± μi,  |xi| ≤ Di"


def travel_values(device: Device, travels: Sequence[float]) -> Iterator[Value]:
    if len(travels) > 1:
        for name, travel in zip(surface_names(device), travels, strict=True):
            yield Value(Text("{surface}: travel", surface=name), metres(travel))


def model_assumptions(device: Device | None = None) -> Iterator[Text]:
    yield Text(
        "A rigid mass moves in one horizontal direction, under a constant vertical load, with Coulomb "
        "friction and small angles. Uplift, torsion, the structure's flexibility and any change of "
        "friction with speed, pressure or heat are left out, so the results are preliminary."
    )
    if isinstance(device, AdaptivePendulum):
        yield PATENT_NOTICE


def element_table(elements: Elements, displacements: Sequence[float] = ()) -> Table:
    columns = [
        Column(Text("Element"), COUNT),
        Column("Ri", LENGTH, Text("effective radius"), 4),
        Column("μi", FRACTION, Text("friction")),
        Column("Di", LENGTH, Text("capacity"), 4),
    ]
    rows: list[list[Cell]] = [
        [number, e.radius, e.friction, e.capacity if e.capacity < math.inf else Text("unlimited")]
        for number, e in enumerate(elements, start=1)
    ]
    if displacements:
        columns.append(Column("xi", LENGTH, Text("displacement"), 4))
        rows = [[*row, x] for row, x in zip(rows, displacements, strict=True)]
    return Table(Text("Pendulums in series"), tuple(columns), rows)


def element_formulas(device: Device) -> Iterator[str]:
    if isinstance(device, RigidDouble):
        yield "R = R1 + R2;  μ = (μ1·R1 + μ2·R2) / R;  D = R·min(D1 / R1, D2 / R2)"
    if isinstance(device, TriplePendulum):
        yield "R1 = 2·Rn;  μ1 = μn;  D1 = 2·Dn + Da·Rn / Ra + Db·Rn / Rb"
        yield "R2 = Ra − Rn;  μ2 = μa;  D2 = Da·(1 − Rn / Ra)"
        yield "R3 = Rb − Rn;  μ3 = μb;  D3 = Db·(1 − Rn / Rb)"
    yield ELEMENT_LAW
