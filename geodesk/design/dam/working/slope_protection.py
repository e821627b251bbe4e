"""Checks the drawn protection of the upstream slope against the waves."""

from collections.abc import Iterator

from geodesk.design.dam import guide
from geodesk.design.dam.measurement.protection import DrawnProtection
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.waves.protection import (
    RequiredProtection,
    riprap_size,
    stone_factors,
    stone_mass,
    thickness_for,
)
from geodesk.design.dam.waves.wind_waves import Waves, waves_on
from geodesk.design.dam.working.steps import at_least, empirical_step
from geodesk.design.dam.working.wave_warnings import about_the_protection
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.analyses import SlopeProtection
from geodesk.model.dam.parts import Pitching, Protection, Riprap, Slabs
from geodesk.model.dam.reservoir import Reservoir
from geodesk.model.quantities import MASS, UNIT_WEIGHT, Amount
from geodesk.model.result import Result, Step, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check

_THICKNESS, _BOTTOM = Text("Required thickness"), Text("Required bottom level")
_STONE_MASS, _STONE_SIZE = Text("Stone mass"), Text("Stone diameter")


def slope_protection_result(
    analysis: SlopeProtection, survey: Survey, drawn: DrawnProtection, required: RequiredProtection
) -> Result:
    protection = survey.dam.protection
    steps = list(_steps(protection, required.waves, survey.upstream_slope))
    keys = ("stone_mass", "stone_diameter") if isinstance(protection, Riprap) else ()
    return Result(
        name=analysis.name,
        method=guide.METHOD,
        checks=tuple(_checks(survey, drawn, required)),
        values=(
            Value(_THICKNESS, metres(required.thickness), "required_thickness"),
            *(Value(each.label, each.value, key) for each, key in zip(steps, keys, strict=False)),
            Value(_BOTTOM, metres(required.bottom_level), "required_bottom_level"),
            Value(Text("Bottom of the protection"), metres(drawn.bottom_level), "bottom_level"),
        ),
        assumptions=tuple(_assumptions(survey, required.waves, required.thickness)),
        steps=(*steps, _bottom_step(survey.reservoir, required.bottom_level)),
        warnings=tuple(about_the_protection(survey, drawn, required)),
        source=guide.SOURCE,
        detail=survey,
    )


def _checks(survey: Survey, drawn: DrawnProtection, required: RequiredProtection) -> Iterator[Check]:
    protection, normal = survey.dam.protection, survey.reservoir.normal_level
    yield at_least(Text("Protection thickness"), drawn.thickness, required.thickness, protection.label)
    thinnest_filter = 0.1 if isinstance(protection, Slabs) else 0.2
    yield at_least(Text("Filter thickness"), drawn.filter_thickness, thinnest_filter)
    below = normal - drawn.bottom_level, normal - required.bottom_level
    yield at_least(Text("Reach below the normal level"), *below)
    above = drawn.top_level - normal, required.top_level - normal
    yield at_least(Text("Reach above the normal level"), *above, Text("Run-up"))


def _bottom_step(reservoir: Reservoir, level: float) -> Step:
    highest = max(waves.h1 for waves in waves_on(reservoir))
    terms = reservoir.dead_level, highest, reservoir.ice_thickness, reservoir.bed_level, level
    formula, numbers = "z = max(zd − max(2·h₁, 1.5·ti), zb)", "max({} − max(2 × {}, 1.5 × {}), {})"
    return empirical_step(_BOTTOM, formula, numbers, *map(metres, terms))


def _steps(protection: Protection, waves: Waves, slope: float) -> Iterator[Step]:
    weight, m1, high = Amount(protection.unit_weight, UNIT_WEIGHT), ratio(slope, 2), metres(waves.h1)
    thickness = metres(thickness_for(protection, waves, slope))
    if isinstance(protection, Slabs):
        formula = "t = 0.1·h₁·√(γw/(γb − γw))·√(λ/(bs·m₁))"
        numbers = "0.1 × {} × √(10/({} − 10)) × √({}/({} × {}))"
        lengths = metres(waves.length), metres(protection.length)
        yield empirical_step(_THICKNESS, formula, numbers, high, weight, *lengths, m1, thickness)
    elif isinstance(protection, Pitching):
        formula = "t = 1.7·h₁·γw/(γk − γw)·√(1 + m₁²)/(m₁·(m₁ + 2))"
        numbers = "1.7 × {0} × 10/({1} − 10) × √(1 + {2}²)/({2} × ({2} + 2))"
        yield empirical_step(_THICKNESS, formula, numbers, high, weight, m1, thickness)
    else:
        factors = (ratio(factor, 2) for factor in stone_factors(waves.h2, waves.length, slope))
        mass = Amount(stone_mass(waves.h2, waves.length, slope, protection.unit_weight), MASS)
        size = metres(riprap_size(protection, waves, slope))
        formula, numbers = "Q = K₁·K₂·h₂³·γk/(γk − 10)", "{0} × {1} × {2}³ × {3}/({3} − 10)"
        yield empirical_step(_STONE_MASS, formula, numbers, *factors, metres(waves.h2), weight, mass)
        yield empirical_step(_STONE_SIZE, "Dk = ∛(Q/(52.4·γk))", "∛({}/(52.4 × {}))", mass, weight, size)
        yield empirical_step(_THICKNESS, "t = 2.5·Dk", "2.5 × {}", size, thickness)


def _assumptions(survey: Survey, waves: Waves, needed: float) -> Iterator[Text]:
    yield Text(
        "The waves of the case “{case}” govern. No protection is thinner than {least}. "
        "The downstream slope takes grass, or {gravel} of gravel.",
        case=waves.label,
        least=metres(guide.THINNEST_SLAB, 2),
        gravel=metres(0.2, 2),
    )
    yield Text("A thickness is the least one drawn, leaving out the lowest 30 % of the protection.")
    yield Text("zd is the dead-storage level, zb the bed level, and ti the thickness of the ice.")
    if isinstance(survey.dam.protection, Slabs):
        is_light = waves.h1 <= 1.5 and survey.reservoir.ice_thickness <= 0.8 and needed <= 0.2
        yield Text("Precast slabs will serve.") if is_light else Text("The slabs must be cast in place.")
