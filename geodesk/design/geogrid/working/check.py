"""The result of a layout's check, designed or drawn: its critical circle, then every other surface."""

import dataclasses
from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from geodesk.design.geogrid.check.analysis import LayoutCheck
from geodesk.design.geogrid.check.critical_surfaces import CriticalSurfaces
from geodesk.design.geogrid.problem.tasks import CheckTask
from geodesk.design.geogrid.records import (
    POLYLINE_KEY,
    SLIDING_KEY,
    UNCRACKED_KEY,
    OtherSurface,
    checked_layout,
)
from geodesk.design.geogrid.working import tables
from geodesk.design.geogrid.working.drawing_warnings import about_drawn_lines
from geodesk.design.geogrid.working.warnings import about_check, about_other_surfaces
from geodesk.model.edits.geogrid import with_design_changed
from geodesk.model.geogrid.analyses import AsDrawn
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, RATIO, Amount
from geodesk.model.result import Column, Offer, Result, Table, Value
from geodesk.model.stability.surfaces import METHODS
from geodesk.model.text import Text
from geodesk.model.verdicts import Scope, factor_check
from geodesk.solvers.stability.surfaces.comparison import compared
from geodesk.solvers.stability.surfaces.forces import forces_of
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.working.cross_check import with_further
from geodesk.solvers.stability.working.result import Findings, written_out


def drawn_result(section: Section, task: CheckTask, check: LayoutCheck) -> Result:
    """`section` is as it is drawn, without partial factors."""
    result = check_result(task, check)
    warnings = (*about_drawn_lines(section, task.design, check.sides[0]), *result.warnings)
    return dataclasses.replace(result, warnings=warnings)


def check_result(task: CheckTask, check: LayoutCheck) -> Result:
    design, found, base = task.design, check.critical, _as_stability(task, check)
    others = tuple(_other_surfaces(task, found, check.uncracked))
    layout, required = checked_layout(found.circle, others), design.required_factor
    governing, first = layout.governing, base.values[0]
    holds = (governing.mass if governing else found.circle).factor >= required
    return dataclasses.replace(
        base,
        method=METHODS[_method_on(task, governing)] if governing else base.method,
        checks=(
            *base.checks,
            *(factor_check(o.label, required, o.mass.factor) for o in others if o.is_check),
        ),
        values=(
            dataclasses.replace(first, label=Text("Circle")) if governing else first,
            *(Value(other.label, Amount(other.mass.factor, RATIO), other.key) for other in others),
            *base.values[1:],
        ),
        assumptions=(*base.assumptions, *_assumptions(task, found)),
        tables=() if task.effort.quick else (*_tables(task, found), *base.tables),
        warnings=(*(about_other_surfaces(required, others) if holds else ()), *base.warnings),
        offers=tuple(_offers(task, found)),
        detail=dataclasses.replace(layout, polyline=found.polyline),
        scope=Scope.SEARCH_LIMITS if design.surface.is_limited else Scope.WHOLE,
        is_pending=task.effort.quick,
    )


def tabulated_mass(task: CheckTask, found: CriticalSurfaces) -> SlidingMass:
    """The one whose slices are written out: the weakest that is a check."""
    return found.circle_or_polyline if task.design.non_circular else found.circle


def _as_stability(task: CheckTask, check: LayoutCheck) -> Result:
    """The figures of the critical circle, the working of the weakest surface, and the warnings of both."""
    section, found, is_quick = check.section, check.critical, task.effort.quick
    tabulated = tabulated_mass(task, found)
    result = _written_out(task, section, found.circle, is_quick or tabulated is not found.circle)
    if tabulated is not found.circle:
        own = _written_out(task, section, tabulated, is_quick)
        result = dataclasses.replace(
            own, checks=result.checks, values=result.values, data=result.data, method=result.method
        )
    result = dataclasses.replace(result, warnings=tuple(about_check(task, check, tabulated)))
    return with_further(result, task.circle_analysis, found.circle_or_polyline, check.further)


def _written_out(task: CheckTask, section: Section, mass: SlidingMass, briefly: bool) -> Result:
    analysis = task.circle_analysis if mass.is_circular else task.polyline_analysis
    methods = () if task.effort.quick else compared(mass, analysis)
    return written_out(section, analysis, Findings(mass, forces_of(mass), methods, None, ()), briefly)


def _other_surfaces(
    task: CheckTask, found: CriticalSurfaces, uncracked: SlidingMass | None
) -> Iterator[OtherSurface]:
    if block := found.block_mass:
        yield OtherSurface(Text("Sliding along a strip"), SLIDING_KEY, block, True)
    if found.polyline:
        yield OtherSurface(Text("Non-circular"), POLYLINE_KEY, found.polyline, task.design.non_circular)
    if uncracked:
        yield OtherSurface(Text("Without the crack"), UNCRACKED_KEY, uncracked, False)


def _method_on(task: CheckTask, other: OtherSurface) -> str:
    return "janbu" if other.key == SLIDING_KEY else task.polyline_analysis.method


def _assumptions(task: CheckTask, found: CriticalSurfaces) -> Iterator[Text]:
    yield Text(
        "The method for circles is: {method}. Bearing and the facing are not checked.",
        method=METHODS[task.design.method],
    )
    if found.polyline:
        method = METHODS[task.polyline_analysis.method]
        yield Text("The method for the non-circular search is: {method}.", method=method)
    if found.blocks:
        yield Text("Sliding is checked by Janbu's simplified method, on a block and the wedge behind it.")
    elif task.design.sliding is None:
        yield Text("No sliding coefficient is given, so the soil has its full strength along a strip.")


def _tables(task: CheckTask, found: CriticalSurfaces) -> Iterator[Table]:
    if found.blocks:
        yield tables.sliding_table(found.blocks)
    if found.polyline and found.polyline is not tabulated_mass(task, found):
        corners = found.polyline.side.frame.drawn(*found.polyline.corners.T).tolist()
        yield Table(Text("Non-circular"), (Column("x", LENGTH), Column("y", LENGTH)), corners)


def _offers(task: CheckTask, found: CriticalSurfaces) -> Iterator[Offer]:
    design, other = task.design, found.polyline
    if other and not design.non_circular and other.factor < design.required_factor <= found.circle.factor:
        is_drawn = isinstance(design.layout, AsDrawn)
        label = Text("Check every shape") if is_drawn else Text("Design for every shape")
        yield Offer(label, partial(with_design_changed, design, replace(design, non_circular=True)))
