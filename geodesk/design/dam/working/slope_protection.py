"""Checks the drawn protection of the upstream slope against the waves."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.design.dam import guide
from geodesk.design.dam.measurement.survey import Survey, upright
from geodesk.design.dam.waves import protection as sizes
from geodesk.design.dam.waves.wind_waves import FITTED_FETCHES, Waves, waves_on
from geodesk.design.dam.working import seepage_warnings
from geodesk.design.dam.working.steps import at_least, fitted
from geodesk.geometry.welding import WELD
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.analyses import SlopeProtection
from geodesk.model.dam.parts import Armour, Pitching, Riprap, Slabs
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import MASS, UNIT_WEIGHT, Amount
from geodesk.model.result import Effort, Result, Step, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved

_THICKNESS, _BOTTOM = Text("Required thickness"), Text("Required bottom level")
_STONE_MASS, _STONE_SIZE = Text("Stone mass"), Text("Stone diameter")
_THICKEST_SLAB = 0.5


def solve(survey: Survey, analysis: SlopeProtection, _effort: Effort) -> Result:
    reservoir, armour, slope = survey.reservoir, survey.dam.protection, survey.upstream_slope
    both = waves_on(reservoir)
    waves = max(both, key=lambda each: sizes.thickness_for(armour, each, slope))
    needed, lowest = sizes.least_thickness(reservoir, armour, slope), sizes.lowest_attack(reservoir)
    low, high = _reach(survey)
    has_filter = armour.filter.material not in (survey.fill, armour.material)
    thickness = _thickness(survey, armour.material, low, high)
    bedding = _thickness(survey, armour.filter.material, low, high) if has_filter else 0.0
    run_up = max(case.crest_level - case.margin for case in sizes.run_ups(reservoir, survey.dam, slope))
    normal, steps = reservoir.normal_level, list(_steps(armour, waves, slope))
    terms = reservoir.dead_level, max(each.h1 for each in both), reservoir.ice_thickness, survey.bed, lowest
    formula, numbers = "z = max(zd − max(2·h₁, 1.5·ti), zb)", "max({} − max(2 × {}, 1.5 × {}), {})"
    keys = ("stone_mass", "stone_diameter") if isinstance(armour, Riprap) else ()
    return Result(
        name=analysis.name,
        method=guide.METHOD,
        checks=(
            at_least(Text("Protection thickness"), thickness, needed, armour.label),
            at_least(Text("Filter thickness"), bedding, 0.1 if isinstance(armour, Slabs) else 0.2),
            at_least(Text("Reach below the normal level"), normal - low, normal - lowest),
            at_least(Text("Reach above the normal level"), high - normal, run_up - normal, Text("Run-up")),
        ),
        values=(
            Value(_THICKNESS, metres(needed), "required_thickness"),
            *(Value(each.label, each.value, key) for each, key in zip(steps, keys, strict=False)),
            Value(_BOTTOM, metres(lowest), "required_bottom_level"),
            Value(Text("Bottom of the protection"), metres(low), "bottom_level"),
        ),
        assumptions=tuple(_assumptions(survey, waves, needed)),
        steps=(*steps, fitted(_BOTTOM, formula, numbers, *map(metres, terms))),
        warnings=(*_about_waves(survey, waves, thickness), *_doubts(survey, needed, bedding)),
        source=guide.SOURCE,
        detail=survey,
    )


def _reach(survey: Survey) -> tuple[float, float]:
    """The levels between which the protection covers the slope without a break, at the waterline."""
    armour, face = survey.dam.protection, survey.upstream
    cover = survey.built_of(armour.material).buffer(2 * WELD, join_style="mitre")
    pieces = shapely.get_parts(shapely.line_merge(shapely.LineString(face.points) & cover))
    if armour.material == survey.fill or not len(pieces):
        raise NoAnswer(seepage_warnings.missing(armour.label))
    level = survey.reservoir.normal_level
    _, low, _, high = min(pieces, key=shapely.Point(face.x_at(level), level).distance).bounds
    if low < survey.blanket_top + 5 * WELD:  # a blanket's cover hides the foot
        low = min(low, max(survey.built_of(armour.material).bounds[1], survey.bed))
    return round(low, 2), round(high, 2)


def _thickness(survey: Survey, material: str | None, low: float, high: float) -> float:
    """The least, at right angles to the slope. The foot, which other zones may cut, is left out."""
    shape, slope = survey.built_of(material), survey.upstream_slope
    levels = np.linspace(low + 0.3 * (high - low), high, 13)[:-1] - 0.01
    depths = [upright(shape, survey.upstream.x_at(level)) for level in levels]
    return (
        min(max(shapely.length(shapely.get_parts(d)), default=0.0) for d in depths)
        * slope
        / math.hypot(1, slope)
    )


def _steps(armour: Armour, waves: Waves, slope: float) -> Iterator[Step]:
    weight, m1, high = Amount(armour.unit_weight, UNIT_WEIGHT), ratio(slope, 2), metres(waves.h1)
    thickness = metres(sizes.thickness_for(armour, waves, slope))
    if isinstance(armour, Slabs):
        formula = "t = 0.1·h₁·√(γw/(γb − γw))·√(λ/(bs·m₁))"
        numbers = "0.1 × {} × √(10/({} − 10)) × √({}/({} × {}))"
        lengths = metres(waves.length), metres(armour.length)
        yield fitted(_THICKNESS, formula, numbers, high, weight, *lengths, m1, thickness)
    elif isinstance(armour, Pitching):
        formula = "t = 1.7·h₁·γw/(γk − γw)·√(1 + m₁²)/(m₁·(m₁ + 2))"
        numbers = "1.7 × {0} × 10/({1} − 10) × √(1 + {2}²)/({2} × ({2} + 2))"
        yield fitted(_THICKNESS, formula, numbers, high, weight, m1, thickness)
    else:
        factors = (ratio(factor, 2) for factor in sizes.stone_factors(waves.h2, waves.length, slope))
        mass = Amount(sizes.stone_mass(waves.h2, waves.length, slope, armour.unit_weight), MASS)
        size = metres(sizes.riprap_size(armour, waves, slope))
        formula, numbers = "Q = K₁·K₂·h₂³·γk/(γk − 10)", "{0} × {1} × {2}³ × {3}/({3} − 10)"
        yield fitted(_STONE_MASS, formula, numbers, *factors, metres(waves.h2), weight, mass)
        yield fitted(_STONE_SIZE, "Dk = ∛(Q/(52.4·γk))", "∛({}/(52.4 × {}))", mass, weight, size)
        yield fitted(_THICKNESS, "t = 2.5·Dk", "2.5 × {}", size, thickness)


def _assumptions(survey: Survey, waves: Waves, needed: float) -> Iterator[Text]:
    yield Text(
        "The waves of the case “{case}” govern. No protection is thinner than {least}. "
        "The downstream slope takes grass, or {gravel} of gravel.",
        case=waves.label,
        least=metres(sizes.THINNEST_SLAB, 2),
        gravel=metres(0.2, 2),
    )
    yield Text("A thickness is the least one drawn, leaving out the lowest 30 % of the protection.")
    yield Text("zd is the dead-storage level, zb the bed level, and ti the thickness of the ice.")
    if isinstance(survey.dam.protection, Slabs):
        is_light = waves.h1 <= 1.5 and survey.reservoir.ice_thickness <= 0.8 and needed <= 0.2
        yield Text("Precast slabs will serve.") if is_light else Text("The slabs must be cast in place.")


def _about_waves(survey: Survey, governing: Waves, thickness: float) -> Iterator[Notice]:
    """Short of its range the fit stays within a few per cent of the chart. Past it, Glukhovsky counts."""
    reservoir, armour = survey.reservoir, survey.dam.protection
    yield from seepage_warnings.about_shallow_water(governing)
    by_glukhovsky = waves_on(replace(reservoir, wave_heights="glukhovsky"))
    for waves, cautious in zip(waves_on(reservoir), by_glukhovsky, strict=True):
        read = waves.readings
        if reservoir.wave_heights != "chart" or read.k2 or (read.k1 and not isinstance(armour, Riprap)):
            continue
        is_past = waves.relative_fetch > FITTED_FETCHES[1]
        if is_past and sizes.thickness_for(armour, cautious, survey.upstream_slope) > thickness:
            yield from map(not_proved, seepage_warnings.about_the_fit(waves))
        elif waves == governing:
            yield from map(Notice, seepage_warnings.about_the_fit(waves))


def _doubts(survey: Survey, needed: float, bedding: float) -> Iterator[Notice]:
    armour, slope = survey.dam.protection, survey.upstream_slope
    if not bedding:
        yield Notice(seepage_warnings.missing(armour.filter.label))
    if not isinstance(armour, Riprap):
        yield Notice(Text("The source gives no worked value for this thickness. Confirm it by your code."))
    elif not (1.5 <= slope <= 5 and 22 <= armour.unit_weight <= 28):
        message = Text("The stone formula holds for slopes of 1.5 to 5, and for stone of usual weight.")
        # A flatter slope takes the stone of 1:5, which is more than it needs.
        yield Notice(message) if slope > 5 and 22 <= armour.unit_weight <= 28 else not_proved(message)
    if isinstance(armour, Slabs) and needed > _THICKEST_SLAB:
        yield Notice(
            Text("Slabs are seldom over {most} thick. Use longer ones.", most=metres(_THICKEST_SLAB, 1))
        )
