"""What a scan of pool levels adds to a wall check."""

import dataclasses

import numpy as np

from geodesk.design.pit.amounts import metres
from geodesk.design.pit.search.parts import WHOLE
from geodesk.design.pit.wall_check.flooding import Flooding
from geodesk.design.pit.working.wording import FACTOR, REQUIRED
from geodesk.model.amounts import ratio
from geodesk.model.quantities import LENGTH, RATIO
from geodesk.model.result import Column, Curve, Plot, Result, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import factor_check, not_proved


def with_flooding(result: Result, flooding: Flooding | None) -> Result:
    if flooding is None:
        warning = not_proved(Text("Pool levels are not scanned with seepage. Use a water line."))
        return dataclasses.replace(result, warnings=(*result.warnings, warning))
    levels, parts = flooding
    factors, at = (
        np.array([each.surface.factor for each in parts]),
        int(np.argmin([p.reserve for p in parts])),
    )
    required = parts[at].required
    axes = Column(Text("Pool level"), LENGTH, decimals=2), Column(FACTOR, RATIO)
    curves = (
        Curve(WHOLE, levels, factors),
        Curve(REQUIRED, levels[[0, -1]], np.full(2, required)),
    )
    label = Text("Least factor in flooding")
    return dataclasses.replace(
        result,
        checks=(*result.checks, factor_check(label, required, float(factors[at]))),
        values=(
            *result.values,
            Value(label, ratio(factors[at]), "flooded_factor"),
            Value(Text("Worst pool level"), metres(levels[at]), "worst_pool_level"),
        ),
        tables=(*result.tables, Table(Text("Flooding"), axes, np.column_stack([levels, factors]).tolist())),
        plots=(Plot(Text("Flooding"), *axes, curves),),
    )
