"""Writes out the guide's slope check, on its trial circle and on the critical one."""

import dataclasses
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from geodesk.design.dam import guide
from geodesk.design.dam.drawing.typical_soils import soil_named
from geodesk.design.dam.measurement.survey import Survey
from geodesk.design.dam.seepage.dupuit import HandFlow, hand_flow
from geodesk.design.dam.slopes import buoyant_weights
from geodesk.design.dam.slopes.buoyant_weights import Slices
from geodesk.design.dam.working import seepage_warnings, slope_warnings
from geodesk.design.dam.working.steps import step, surface_data
from geodesk.geometry.welding import Array
from geodesk.model.amounts import metres, ratio
from geodesk.model.dam.analyses import BuoyantSlope, HandSeepage
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.quantities import ANGLE, COUNT, FORCE, LENGTH, RATIO, UNIT_WEIGHT, Amount, Point
from geodesk.model.result import Cell, Column, Effort, Offer, Result, Step, Table, Value
from geodesk.model.stability.surfaces import Circle, CircleSearch
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, factor_check
from geodesk.solvers.stability.records import BISHOP, BUOYANT, Method
from geodesk.solvers.stability.search.circle_search import critical_circle
from geodesk.solvers.stability.search.searcher import Searcher
from geodesk.solvers.stability.surfaces.given import given_mass
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import sides_of
from geodesk.solvers.stability.working.search_warnings import about_search

_GUIDE, _BISHOP = Method(BUOYANT, 30, 1e-8), Method(BISHOP, 30, 1e-8)
_CRITICAL, _TRIAL = Text("Critical circle"), Text("Trial circle")


class Circles(NamedTuple):
    """The detail of the result."""

    line: Array
    critical: Slices
    trial: Slices | None
    ray: tuple[Point, Point]


def solve(survey: Survey, analysis: BuoyantSlope, effort: Effort) -> Result:
    angles = (each.screen_angle for each in survey.section.analyses if isinstance(each, HandSeepage))
    hand = hand_flow(survey, next(angles, None))
    result = _by_the_guide(hand, analysis, effort)
    if effort.quick:
        return result
    found, warnings = slope_warnings.cross_checked(hand, analysis, result["factor_of_safety"], effort)
    result = dataclasses.replace(result, warnings=(*result.warnings, *warnings), is_pending=False)
    return _with_cross_check(result, found) if found else result


def _with_cross_check(result: Result, mass: SlidingMass) -> Result:
    method = "bishop" if mass.method == BISHOP else "spencer"
    data = {"factor_of_safety": mass.factor, "method": method, "surface": surface_data(mass)}
    values = (result.values[0], Value(Text("Cross-check"), ratio(mass.factor)), *result.values[1:])
    return dataclasses.replace(result, values=values, data={**result.data, "cross_check": data})


def _by_the_guide(hand: HandFlow, analysis: BuoyantSlope, effort: Effort) -> Result:
    survey = hand.survey
    line, fill = hand.line, soil_named(survey.section, survey.fill)
    section, weight = (
        buoyant_weights.as_the_guide_sees(survey.section, line),
        (fill and fill.unit_weight) or 1.0,
    )
    sides = [
        buoyant_weights.weakened(side, analysis.strength_cut)
        for side in sides_of(section, survey.downstream_side)
    ]
    first, last = sorted([float(survey.edges[0, 0]), float(survey.ground[:: survey.sign][-1, 0])])
    search = CircleSearch(direction=survey.downstream_side, entry=(first, last), min_depth=analysis.min_depth)
    mass, by_bishop = (critical_circle(Searcher(sides, search, each, effort)) for each in (_GUIDE, _BISHOP))
    critical = buoyant_weights.slices_of(mass, line, weight)
    warnings = [*slope_warnings.about_the_method(hand), *about_search(mass, search, analysis.required_factor)]
    constructed = buoyant_weights.trial_circle(survey)
    circle = Circle(
        centre=analysis.centre or constructed.centre, radius=analysis.radius or constructed.radius
    )
    values, trial = list(_values(critical, by_bishop.factor)), None
    try:
        trial = buoyant_weights.slices_of(given_mass(sides, circle, _GUIDE), line, weight)
        values.append(Value(_TRIAL, ratio(trial.sums.factor), "trial_factor"))
        bishop = ratio(given_mass(sides, circle, _BISHOP).factor)
        values.append(Value(Text("Trial circle, by Bishop"), bishop, "trial_bishop_factor"))
    except NoAnswer as no_answer:
        warnings.append(Notice(seepage_warnings.labelled(_TRIAL, no_answer.reason)))
    circles = [(_CRITICAL, critical), *([(_TRIAL, trial)] if trial else [])]
    offer = Offer(Text("Move the trial circle"), partial(_with_circle, analysis, circle))
    return Result(
        name=analysis.name,
        method=Text("buoyant weights"),
        checks=(factor_check(Text("Factor of safety"), analysis.required_factor, critical.sums.factor),),
        values=tuple(values),
        assumptions=tuple(_assumptions(analysis, weight)),
        formulas=("G = γ·b·hnp,  hnp = Σ(hd·γi + hw·γ′i) / γ,  γ′ = γsat − γw", "J = γw·hw·b·i·r / R"),
        steps=tuple(_factor_step(*each) for each in circles),
        tables=() if effort.quick else tuple(_table(*each) for each in circles),
        warnings=tuple(warnings),
        offers=() if analysis.centre and analysis.radius else (offer,),
        source=guide.SOURCE,
        data={"surface": surface_data(mass), "trial_surface": surface_data(trial.mass) if trial else None},
        detail=Circles(line, critical, trial, buoyant_weights.ray_start(survey)),
        is_pending=True,  # until the cross-check
    )


def _with_circle(analysis: BuoyantSlope, circle: Circle, section: Section) -> Section:
    moved = replace(analysis, centre=circle.centre, radius=circle.radius)
    return replace(section, analyses=tuple(moved if each == analysis else each for each in section.analyses))


def _values(critical: Slices, by_bishop: float) -> Iterator[Value]:
    yield Value(Text("Factor of safety"), ratio(critical.sums.factor), "factor_of_safety")
    yield Value(Text("Centre x"), metres(critical.mass.centre[0]))
    yield Value(Text("Centre y"), metres(critical.mass.centre[1]))
    yield Value(Text("Radius"), metres(critical.mass.surface.radius))
    yield Value(Text("Search by Bishop"), ratio(by_bishop), "bishop_factor")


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


def _factor_step(title: Text, slices: Slices) -> Step:
    sums = (Amount(float(terms.sum()), FORCE) for terms in slices.sums)
    formula = "K = (ΣG·cos α·tan φ + Σc·l) / (ΣG·sin α + ΣJ)"
    return step(title, formula, "({} + {}) / ({} + {})", *sums, ratio(slices.sums.factor))


def _table(title: Text, slices: Slices) -> Table:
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
        *zip((Column(x, FORCE) for x in ("G·cos α·tan φ", "c·l", "G·sin α", "J")), slices.sums, strict=True),
    ]
    columns, cells = zip(*series, strict=True)
    totals: list[Cell] = ["Σ", *[""] * (len(columns) - 5), *(float(terms.sum()) for terms in slices.sums)]
    return Table(title, columns, np.column_stack(cells).tolist(), totals)
