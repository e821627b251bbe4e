"""Adds to a result what the further searches have found, and says how far its verdict reaches."""

import dataclasses
from collections.abc import Iterator
from functools import partial
from typing import Any

from msgspec import structs

from geodesk.model.project import Section
from geodesk.model.quantities import RATIO, Amount
from geodesk.model.result import Offer, Result, Value
from geodesk.model.stability.analyses import Stability
from geodesk.model.stability.surfaces import AnySearch, CircleSearch, Search
from geodesk.model.text import Text
from geodesk.model.verdicts import Scope
from geodesk.solvers.stability.search.cross_check import NOTABLY_WEAKER, Further, Variant
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.surfaces.solution import method_name
from geodesk.solvers.stability.working.result import surface_data
from geodesk.solvers.stability.working.weaker_mass_warnings import is_worth_telling


def scope_of(analysis: Stability, has_cross_checks: bool) -> Scope:
    if not isinstance(search := analysis.surface, Search):
        return Scope.ONE_SURFACE
    if has_cross_checks and not analysis.cross_check:
        return Scope.CIRCLES if isinstance(search, CircleSearch) else Scope.NOT_CROSS_CHECKED
    return Scope.SEARCH_LIMITS if search.is_limited else Scope.WHOLE


def with_further(result: Result, analysis: Stability, mass: SlidingMass, further: Further) -> Result:
    data: dict[str, Any] = dict(result.data)
    values, assumptions = result.values[:1], result.assumptions
    checked = [further[each] for each in (Variant.OTHER_SHAPE, Variant.NO_CRACK) if each in further]
    if lowest := min(checked, key=lambda other: other.factor, default=None):
        data["cross_check"] = _data(lowest, analysis)
        values += (Value(Text("Cross-check"), Amount(lowest.factor, RATIO)),)
        assumptions += (
            Text(
                "The cross-check searches other shapes, and without any tension crack. It withholds a pass "
                "if its factor is under that required, and over 3 % under this one. The 3 % is waived for a "
                "mass that the reinforcement holds less."
            ),
        )
    if (crumb := further.get(Variant.CRUMBS)) and crumb.factor < NOTABLY_WEAKER * mass.factor:
        data["local_failure"] = _data(crumb, analysis)
        values += (Value(Text("Local, at a load's edge"), Amount(crumb.factor, RATIO)),)
    return dataclasses.replace(
        result,
        values=values + result.values[1:],
        assumptions=assumptions,
        offers=tuple(_offers(analysis, mass, further)),
        data=data,
    )


def _data(mass: SlidingMass, analysis: Stability) -> dict[str, Any]:
    return {
        "factor_of_safety": mass.factor,
        "method": method_name(mass, analysis),
        "surface": surface_data(mass),
    }


def _offers(analysis: Stability, mass: SlidingMass, further: Further) -> Iterator[Offer]:
    if is_worth_telling(Variant.OTHER_SHAPE, further, mass, analysis.required_factor):
        yield Offer(Text("Search every shape"), partial(_searching_every_shape, analysis))
    if is_worth_telling(Variant.NO_CRACK, further, mass, analysis.required_factor):
        yield Offer(Text("Remove the tension crack"), partial(structs.replace, tension_crack=None))


def _searching_every_shape(analysis: Stability, section: Section) -> Section:
    changed = structs.replace(analysis, surface=AnySearch(**structs.asdict(analysis.surface)))
    analyses = tuple(changed if each == analysis else each for each in section.analyses)
    return structs.replace(section, analyses=analyses)
