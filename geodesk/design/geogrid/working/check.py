"""The verdict on a layout, designed or drawn: its critical circle, then every other surface."""

import dataclasses
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from msgspec.structs import asdict, replace

from geodesk.design.geogrid.check.critical_surfaces import Weakest, weakest_uncracked
from geodesk.design.geogrid.layout.trial_polylines import polyline_check
from geodesk.design.geogrid.problem.tasks import Checking, with_design_changed
from geodesk.design.geogrid.records import OtherSurface, checked_layout
from geodesk.design.geogrid.working import tables
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import AsDrawn
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, RATIO, Amount
from geodesk.model.result import Column, Effort, Offer, Result, Table, Value
from geodesk.model.stability.surfaces import METHODS, AnySearch
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Scope, Verdict, factor_check, not_proved
from geodesk.solvers.stability.search.cross_check import (
    Further,
    Searched,
    Variant,
    cross_checks,
    further_masses,
)
from geodesk.solvers.stability.surfaces.comparison import compared
from geodesk.solvers.stability.surfaces.forces import forces_of
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side
from geodesk.solvers.stability.working import force_warnings, input_warnings, result, search_warnings
from geodesk.solvers.stability.working.cross_check import with_further
from geodesk.solvers.stability.working.weaker_mass_warnings import shown_factor

_SLIDING, _POLYLINE, _UNCRACKED = "sliding_factor", "non_circular_factor", "uncracked_factor"


def judged(task: Checking, section: Section, sides: list[Side], found: Weakest) -> Result:
    """`section` and `sides` have the strips in them."""
    design, base = task.design, _as_stability(task, section, sides, found)
    others = tuple(_other_surfaces(task, found, weakest_uncracked(task, sides)))
    layout, required = checked_layout(found.circle, others), design.required_factor
    governing, first = layout.governing, base.values[0]
    holds = (governing.mass if governing else found.circle).factor >= required
    return dataclasses.replace(
        base,
        method=METHODS[_method_on(task, governing)] if governing else base.method,
        checks=(*base.checks, *(factor_check(o.label, required, o.mass.factor) for o in others if o.counts)),
        values=(
            dataclasses.replace(first, label=Text("Circle")) if governing else first,
            *(Value(other.label, Amount(other.mass.factor, RATIO), other.key) for other in others),
            *base.values[1:],
        ),
        assumptions=(*base.assumptions, *_assumptions(task, found)),
        tables=() if task.effort.quick else (*_tables(task, found), *base.tables),
        warnings=(*(_shortfalls(required, others) if holds else ()), *base.warnings),
        offers=tuple(_offers(task, found)),
        detail=dataclasses.replace(layout, polyline=found.polyline),
        scope=Scope.SEARCH_LIMITS if design.surface.is_limited else Scope.WHOLE,
        is_pending=task.effort.quick,
    )


def worked_mass(task: Checking, found: Weakest) -> SlidingMass:
    """The one whose slices are written out: the weakest that is a check."""
    return found.searched if task.design.non_circular else found.circle


def _as_stability(task: Checking, section: Section, sides: list[Side], found: Weakest) -> Result:
    """The figures of the critical circle, the working of the weakest surface, and the doubts of both."""
    lowest, worked = found.searched, worked_mass(task, found)
    search, is_quick = AnySearch(**asdict(task.design.surface)), task.effort.quick
    further = {} if is_quick else _further(Searched(section, sides, search, task.method, lowest), task.effort)
    warnings = (
        *search_warnings.about_search(lowest, search, task.design.required_factor, further),
        *_about_forces(task, found, worked),
        *input_warnings.about_inputs(section, worked),
    )
    written = _written_out(task, section, found.circle, is_quick or worked is not found.circle)
    if worked is not found.circle:
        own = _written_out(task, section, worked, is_quick)
        written = dataclasses.replace(
            own, checks=written.checks, values=written.values, data=written.data, method=written.method
        )
    return with_further(dataclasses.replace(written, warnings=warnings), task.check, lowest, further)


def _written_out(task: Checking, section: Section, mass: SlidingMass, briefly: bool) -> Result:
    check = task.check if mass.is_circular else polyline_check(task)
    methods = () if task.effort.quick else compared(mass, check)
    return result.written_out(
        section, check, result.Findings(mass, forces_of(mass), methods, None, ()), briefly
    )


def _further(searched: Searched, effort: Effort) -> Further:
    """All but the search without the crack, which a layout has among its own."""
    further = further_masses(searched, effort, is_cross_checked=False)
    if in_wider_model := cross_checks(searched, effort).get(Variant.WIDER_MODEL):
        with suppress(NoAnswer):
            further[Variant.WIDER_MODEL] = in_wider_model()
    return further


def _other_surfaces(task: Checking, found: Weakest, uncracked: SlidingMass | None) -> Iterator[OtherSurface]:
    if slide := found.slide:
        yield OtherSurface(Text("Sliding along a strip"), _SLIDING, slide, True)
    if found.polyline:
        yield OtherSurface(Text("Non-circular"), _POLYLINE, found.polyline, task.design.non_circular)
    if uncracked:
        yield OtherSurface(Text("Without the crack"), _UNCRACKED, uncracked, False)


def _method_on(task: Checking, other: OtherSurface) -> str:
    return "janbu" if other.key == _SLIDING else polyline_check(task).method


def _assumptions(task: Checking, found: Weakest) -> Iterator[Text]:
    yield Text(
        "The method for circles is: {method}. Bearing and the facing are not checked.",
        method=METHODS[task.design.method],
    )
    if found.polyline:
        method = METHODS[polyline_check(task).method]
        yield Text("The method for the non-circular search is: {method}.", method=method)
    if found.slides:
        yield Text("Sliding is checked by Janbu's simplified method, on a block and the wedge behind it.")
    elif task.design.sliding is None:
        yield Text("No sliding coefficient is given, so the soil has its full strength along a strip.")


def _tables(task: Checking, found: Weakest) -> Iterator[Table]:
    if found.slides:
        yield tables.sliding(found.slides)
    if found.polyline and found.polyline is not worked_mass(task, found):
        corners = found.polyline.side.frame.drawn(*found.polyline.corners.T).tolist()
        yield Table(Text("Non-circular"), (Column("x", LENGTH), Column("y", LENGTH)), corners)


def _about_forces(task: Checking, found: Weakest, worked: SlidingMass) -> Iterator[Notice]:
    """Of the surface whose slices are not shown, only what denies a pass."""
    for mass in filter(None, (found.circle, found.polyline)):
        notices = force_warnings.about_forces(mass, forces_of(mass), task.design.required_factor)
        yield from (notice for notice in notices if mass is worked or notice.allows is not Verdict.PASSES)
    if not (found.polyline or task.effort.quick):
        yield not_proved(Text("The non-circular search has no answer."))


def _shortfalls(required: float, others: tuple[OtherSurface, ...]) -> Iterator[Notice]:
    """Of a layout that holds on all that it was asked to."""
    lowest = required
    for other in others:
        if other.mass.factor < lowest:
            shown = shown_factor(other.mass.factor, required)
            reason = Text("A non-circular surface has only {factor}.", factor=shown)
            if other.key == _UNCRACKED:
                reason = Text("Without the tension crack a mass has only {factor}.", factor=shown)
            yield not_proved(reason, other.mass.base_middle(len(other.mass.slices) // 2))
            lowest = other.mass.factor


def _offers(task: Checking, found: Weakest) -> Iterator[Offer]:
    design, other = task.design, found.polyline
    if other and not design.non_circular and other.factor < design.required_factor <= found.circle.factor:
        is_drawn = isinstance(design.layout, AsDrawn)
        label = Text("Check every shape") if is_drawn else Text("Design for every shape")
        yield Offer(label, partial(with_design_changed, design, replace(design, non_circular=True)))
