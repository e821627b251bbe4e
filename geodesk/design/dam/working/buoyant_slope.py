"""Writes out the guide's slope check, on its trial circle and on the critical one."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from msgspec.structs import replace

from geodesk.design.dam import guide
from geodesk.design.dam.slopes.records import BuoyantSlices, CrossCheck, GuideCircles
from geodesk.design.dam.working.slope_warnings import about_the_guides_slope
from geodesk.design.dam.working.steps import step, surface_data
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.analyses import BuoyantSlope
from geodesk.model.project import Section
from geodesk.model.quantities import ANGLE, COUNT, FORCE, LENGTH, RATIO, UNIT_WEIGHT, Amount
from geodesk.model.result import Cell, Column, Offer, Result, Step, Table, Value
from geodesk.model.stability.surfaces import Circle
from geodesk.model.text import Text
from geodesk.model.verdicts import factor_check
from geodesk.solvers.stability.records import BISHOP
from geodesk.solvers.stability.surfaces.mass import SlidingMass

_CRITICAL, _TRIAL = Text("Critical circle"), Text("Trial circle")


def buoyant_slope_result(
    analysis: BuoyantSlope, circles: GuideCircles, cross_check: CrossCheck | None
) -> Result:
    """During a drag there is no cross-check. The result is then pending, and has no tables."""
    critical, trial = circles.critical, circles.trial.slices
    titled = [(_CRITICAL, critical), *([(_TRIAL, trial)] if trial else [])]
    any_shape = cross_check.mass if cross_check else None
    offer = Offer(Text("Move the trial circle"), partial(_with_circle, analysis, circles.trial.circle))
    return Result(
        name=analysis.name,
        method=Text("buoyant weights"),
        checks=(factor_check(Text("Factor of safety"), analysis.required_factor, critical.terms.factor),),
        values=tuple(_values(circles, any_shape)),
        assumptions=tuple(_assumptions(analysis, circles.fill_weight)),
        formulas=("G = γ·b·hnp,  hnp = Σ(hd·γi + hw·γ′i) / γ,  γ′ = γsat − γw", "J = γw·hw·b·i·r / R"),
        steps=tuple(_factor_step(*each) for each in titled),
        tables=tuple(_table(*each) for each in titled) if cross_check else (),
        warnings=tuple(about_the_guides_slope(analysis, circles, cross_check)),
        offers=() if analysis.centre and analysis.radius else (offer,),
        source=guide.SOURCE,
        data={
            "surface": surface_data(critical.mass),
            "trial_surface": surface_data(trial.mass) if trial else None,
            **({"cross_check": _cross_check_data(any_shape)} if any_shape else {}),
        },
        detail=circles,
        is_pending=cross_check is None,
    )


def _cross_check_data(mass: SlidingMass) -> dict[str, object]:
    method = "bishop" if mass.method == BISHOP else "spencer"
    return {"factor_of_safety": mass.factor, "method": method, "surface": surface_data(mass)}


def _with_circle(analysis: BuoyantSlope, circle: Circle, section: Section) -> Section:
    moved = replace(analysis, centre=circle.centre, radius=circle.radius)
    return replace(section, analyses=tuple(moved if each == analysis else each for each in section.analyses))


def _values(circles: GuideCircles, any_shape: SlidingMass | None) -> Iterator[Value]:
    critical, trial = circles.critical, circles.trial
    yield Value(Text("Factor of safety"), ratio(critical.terms.factor), "factor_of_safety")
    if any_shape:
        yield Value(Text("Cross-check"), ratio(any_shape.factor))
    yield Value(Text("Centre x"), metres(critical.mass.centre[0]))
    yield Value(Text("Centre y"), metres(critical.mass.centre[1]))
    yield Value(Text("Radius"), metres(critical.mass.surface.radius))
    yield Value(Text("Search by Bishop"), ratio(circles.bishop_factor), "bishop_factor")
    if trial.slices:
        yield Value(_TRIAL, ratio(trial.slices.terms.factor), "trial_factor")
    if trial.bishop_factor is not None:
        yield Value(Text("Trial circle, by Bishop"), ratio(trial.bishop_factor), "trial_bishop_factor")


def _assumptions(analysis: BuoyantSlope, fill_weight: float) -> Iterator[Text]:
    yield Text(
        "The downstream slope is checked at the normal level, with the phreatic line found by hand. "
        "Soil under that line has its buoyant weight and bears a horizontal seepage force. "
        "Forces between slices are left out. Heights are reduced to fill of γ = {weight}.",
        weight=Amount(fill_weight, UNIT_WEIGHT),
    )
    yield Text(
        "As a cross-check, Spencer's method searches every shape, under that line and also with the pore "
        "pressures of finite elements. The upstream slope and the other levels are left to the load cases."
    )
    if analysis.strength_cut:
        yield Text("Below the phreatic line, φ and c are cut by 30 %.")


def _factor_step(title: Text, slices: BuoyantSlices) -> Step:
    sums = (Amount(float(terms.sum()), FORCE) for terms in slices.terms)
    formula = "K = (ΣG·cos α·tan φ + Σc·l) / (ΣG·sin α + ΣJ)"
    return step(title, formula, "({} + {}) / ({} + {})", *sums, ratio(slices.terms.factor))


def _table(title: Text, slices: BuoyantSlices) -> Table:
    s = slices.mass.slices
    series = [
        (Column(Text("No."), COUNT), np.arange(1, len(s) + 1)),
        (Column("b", LENGTH, Text("width"), 2), slices.width),
        (Column("sin α", RATIO), s["sin"]),
        (Column("hd", LENGTH, Text("height above the phreatic line"), 2), slices.dry),
        (Column("hw", LENGTH, Text("height below it"), 2), slices.wet),
        (Column("hnp", LENGTH, Text("reduced height"), 2), slices.reduced),
        (Column("φ", ANGLE), np.degrees(np.arctan(s["tan_phi"]))),
        (Column("i", RATIO, Text("slope of the phreatic line")), slices.gradient),
        (Column("r", LENGTH, Text("arm of the seepage force"), 2), slices.arm),
        *zip((Column(x, FORCE) for x in ("G·cos α·tan φ", "c·l", "G·sin α", "J")), slices.terms, strict=True),
    ]
    columns, cells = zip(*series, strict=True)
    totals: list[Cell] = ["Σ", *[""] * (len(columns) - 5), *(float(terms.sum()) for terms in slices.terms)]
    return Table(title, columns, np.column_stack(cells).tolist(), totals)
