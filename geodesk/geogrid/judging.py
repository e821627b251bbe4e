"""The verdict on a layout, designed or drawn: its critical circle, then every other surface."""

import dataclasses
from collections.abc import Iterator
from functools import partial

from msgspec.structs import replace

from geodesk.geogrid import tables
from geodesk.geogrid.checked import OtherSurface, checked_layout
from geodesk.geogrid.layout import Checking, with_design_changed
from geodesk.geogrid.paths import polyline_check
from geodesk.geogrid.weakest import Weakest, weakest_uncracked
from geodesk.model.geogrid import AsDrawn
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, RATIO, Amount
from geodesk.model.result import Column, Offer, Result, Table, Value
from geodesk.model.surfaces import METHODS
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Verdict, factor_check, not_proved
from geodesk.stability import doubts, working
from geodesk.stability.comparison import compared
from geodesk.stability.forces import forces_of
from geodesk.stability.mass import SlidingMass
from geodesk.stability.sides import Side

_SLIDING, _POLYLINE, _UNCRACKED = "sliding_factor", "non_circular_factor", "uncracked_factor"


def judged(task: Checking, section: Section, sides: list[Side], found: Weakest) -> Result:
    """`section` and `sides` have the strips in them."""
    design, base = task.design, _as_stability(task, section, found.circle)
    others = tuple(_other_surfaces(task, found, weakest_uncracked(task, sides)))
    counted = [other for other in others if other.counts]
    layout = checked_layout(found.circle, others)
    governing = layout.governing
    holds = (governing.mass if governing else found.circle).factor >= design.required_factor
    return dataclasses.replace(
        base,
        name=design.name,
        method=METHODS[_method_on(task, governing)] if governing else base.method,
        checks=(
            *base.checks,
            *(factor_check(other.label, design.required_factor, other.mass.factor) for other in counted),
        ),
        values=(
            base.values[0],
            *(Value(other.label, Amount(other.mass.factor, RATIO), other.key) for other in others),
            *base.values[1:],
        ),
        assumptions=(*base.assumptions, *_assumptions(task, found)),
        tables=() if task.effort.quick else (*_tables(found), *base.tables),
        warnings=(
            *(_shortfalls(design.required_factor, others) if holds else ()),
            *_about_the_polyline(task, found, base.warnings),
            *base.warnings,
        ),
        offers=tuple(_offers(task, found)),
        detail=dataclasses.replace(layout, polyline=found.polyline),
        is_pending=task.effort.quick,
    )


def _as_stability(task: Checking, section: Section, mass: SlidingMass) -> Result:
    is_quick, forces = task.effort.quick, forces_of(mass)
    warnings = (*_doubts(task, mass), *doubts.about_inputs(section, mass))
    findings = working.Findings(mass, forces, () if is_quick else compared(mass, task.check), None, warnings)
    return working.written_out(section, task.check, findings, is_quick)


def _doubts(task: Checking, mass: SlidingMass) -> Iterator[Notice]:
    yield from doubts.about_search(mass, task.design.surface)
    yield from doubts.about_forces(mass, forces_of(mass))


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
        "The working is that of the critical circle with the strips in place. Its method is: {method}. "
        "Bearing and the facing are not checked.",
        method=METHODS[task.design.method],
    )
    if found.polyline:
        method = METHODS[polyline_check(task).method]
        yield Text("The method for the non-circular search is: {method}.", method=method)
    if found.slides:
        yield Text("Sliding is checked by Janbu's simplified method, on a block and the wedge behind it.")
    elif task.design.sliding is None:
        yield Text("No sliding coefficient is given, so the soil has its full strength along a strip.")


def _tables(found: Weakest) -> Iterator[Table]:
    if found.slides:
        yield tables.sliding(found.slides)
    if found.polyline:
        corners = found.polyline.side.frame.drawn(*found.polyline.corners.T).tolist()
        yield Table(Text("Non-circular"), (Column("x", LENGTH), Column("y", LENGTH)), corners)


def _about_the_polyline(task: Checking, found: Weakest, given: tuple[Notice, ...]) -> Iterator[Notice]:
    """Only what denies a pass, since the working that is shown is the circle's."""
    if found.polyline:
        said = {str(notice.message) for notice in given}
        doubted = _doubts(task, found.polyline)
        yield from (n for n in doubted if n.allows is not Verdict.PASSES and str(n.message) not in said)
    elif not task.effort.quick:
        yield not_proved(Text("The non-circular search has no answer."))


def _shortfalls(required: float, others: tuple[OtherSurface, ...]) -> Iterator[Notice]:
    """Of a layout that holds on all that it was asked to."""
    lowest = required
    for other in others:
        if other.mass.factor < lowest:
            shown = factor_check(other.label, required, other.mass.factor).provided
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
