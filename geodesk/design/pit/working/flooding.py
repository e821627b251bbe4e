"""The factor of a wall as its pit fills with water."""

import dataclasses
from collections.abc import Callable

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.ground.site import Site
from geodesk.design.pit.search.parts import WHOLE, Part
from geodesk.design.pit.verification.redrawn_section import water_line
from geodesk.design.pit.working import steps
from geodesk.design.pit.working.steps import metres
from geodesk.geometry.regions.walls import Wall
from geodesk.model.amounts import ratio
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, RATIO
from geodesk.model.result import Column, Curve, Plot, Result, Table, Value
from geodesk.model.section.water import PiezometricLine, SeepageWater
from geodesk.model.text import Text
from geodesk.model.verdicts import factor_check, not_proved

_POOL_LEVELS = 13


def _flooded(section: Section, wall: Wall, pool: float) -> Section:
    line = water_line(section, wall, wall.ground, pool)
    return replace(
        section, water=replace(section.water, line=line) if section.water else PiezometricLine(line=line)
    )


def with_flooding(result: Result, site: Site, part: Callable[[Section], Part]) -> Result:
    """`part` checks the wall under other water."""
    section, wall = site.section, site.wall
    if isinstance(section.water, SeepageWater):
        notice = not_proved(Text("Pool levels are not scanned with seepage. Use a water line."))
        return dataclasses.replace(result, warnings=(*result.warnings, notice))
    pools = np.linspace(0, wall.height / (1 if site.is_buoyant else 2), _POOL_LEVELS)
    parts = [part(_flooded(section, wall, pool)) for pool in pools]
    factors, at = np.array([each.found.factor for each in parts]), int(np.argmin([p.reserve for p in parts]))
    levels, required = pools + wall.origin[1], parts[at].required
    axes = Column(Text("Pool level"), LENGTH, decimals=2), Column(steps.FACTOR, RATIO)
    curves = (
        Curve(WHOLE, levels, factors),
        Curve(steps.REQUIRED, levels[[0, -1]], np.full(2, required)),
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
