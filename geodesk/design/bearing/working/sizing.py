"""The sizing of an adaptive bearing, written out in its four stages."""

import dataclasses
from collections.abc import Iterator, Sequence

import msgspec

from geodesk.design.bearing.hysteresis.elements import cycle_at, elements_of, total_capacity
from geodesk.design.bearing.properties.design_displacement import design_demand
from geodesk.design.bearing.sizing import search as tuning
from geodesk.design.bearing.sizing.proposals import Proposal, Sized, with_slider_of
from geodesk.design.bearing.sizing.search import Candidate, Search
from geodesk.design.bearing.sweep.curves import Hazard
from geodesk.design.bearing.working import elements as working
from geodesk.design.bearing.working import sweep
from geodesk.design.bearing.working.conditions import (
    Condition,
    condition_data,
    condition_table,
    condition_warnings,
)
from geodesk.design.bearing.working.sweep import Comparison
from geodesk.model.amounts import metres, ratio
from geodesk.model.bearing.analyses import BearingSizing
from geodesk.model.bearing.devices import PATENT_NOTICE, Device, SinglePendulum
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import COUNT, FRACTION, LENGTH, RATIO, TIME, Amount
from geodesk.model.result import Cell, Column, Effort, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, Verdict

_LISTED = 8
_QUICK_STEP = 0.005
_PRELIMINARY = Text("These sizes are preliminary. A manufacturer must design the bearing, and test it.")
_STAGES = (
    Text(
        "Stage 2 tries frictions of surface 1 around it, with and without a ring, and takes the lowest score."
    ),
    Text(
        "A candidate must move no further than the reference single, re-centre, and travel no further on "
        "surface 2 than on surface 1. A ring is left out unless it lowers the score by more than 1 %."
    ),
    Text(
        "Stages 3 and 4 take each capacity as γx times the largest travel in the sweep. "
        "A ring stays where it was tuned, and surface 1 makes up the total."
    ),
)


def solve(sheet: Bearing, analysis: BearingSizing, effort: Effort) -> Result:
    search = _searched(Hazard.of(sheet, analysis.record), analysis, effort)
    ranked = search.ranked(sheet.recentring_limit)[:_LISTED]
    ranked[1:] = [each for each in ranked[1:] if not any(each.device(sheet).faults())]
    own = _adaptive(sheet, search, ranked) if ranked else _single(sheet, search)
    hazard = search.yardsticks.hazard
    return dataclasses.replace(
        own,
        method=Text("Sizing in four stages"),
        values=(
            *own.values,
            *sweep.yardstick_values(search.yardsticks),
            Value(Text("Candidates tried"), Amount(search.tried, COUNT), "candidates_tried"),
        ),
        assumptions=(
            *working.model_assumptions(),
            _stage_one(analysis),
            *_STAGES,
            *sweep.assumptions(hazard),
        ),
        formulas=(working.ELEMENT_LAW, *sweep.FORMULAS),
        steps=(sweep.radius_step(hazard), *own.steps),
        warnings=(
            *own.warnings,
            *sweep.bound_warnings(search.yardsticks.friction),
            *sweep.record_warnings(hazard),
            Notice(_PRELIMINARY),
            Notice(PATENT_NOTICE),
        ),
        offers=own.detail.offers() if isinstance(own.detail, Sized) else (),
        source=Text("Eurasian patent 039098 (Maurer)."),
    )


def _searched(hazard: Hazard, analysis: BearingSizing, effort: Effort) -> Search:
    """The search does not depend on the bearing as drawn, so a drag keeps the last one."""
    if not effort.quick:
        return tuning.search(hazard, analysis, effort)
    coarse = dataclasses.replace(hazard, step=_QUICK_STEP)
    sized = effort.previous.detail if effort.previous else None
    last = sized.search if isinstance(sized, Sized) else None
    if isinstance(last, Search) and last.analysis == analysis and last.yardsticks.hazard in (hazard, coarse):
        return last
    return tuning.search(coarse, analysis, effort)


def _stage_one(analysis: BearingSizing) -> Text:
    if isinstance(analysis.reference, Spectrum):
        return Text(
            "Stage 1 finds the friction that gives a single bearing the least force by the spectrum method."
        )
    return Text(
        "Stage 1 finds the friction that gives a single bearing the least acceleration at the design PGA."
    )


def _adaptive(sheet: Bearing, search: Search, ranked: Sequence[Candidate]) -> Result:
    best = ranked[0]
    proposals = tuple(
        Proposal(_label(rank, each), each.device(sheet)) for rank, each in enumerate(ranked, start=1)
    )
    _require_buildable(device := best.device(sheet))
    sized = msgspec.structs.replace(sheet, device=device)
    compared = Comparison(Text("Sized bearing"), sized, device, best.curves, search.yardsticks)
    conditions = list(_conditions(sheet, search, best))
    return Result(
        name=search.analysis.name,
        checks=working.governing_first(_checks(sheet, search, best)),
        values=(*_sizes(best, device), *sweep.peak_values(compared)),
        steps=(
            *_tuning_steps(search, best),
            *_capacity_steps(sheet, best, device),
            *sweep.score_steps(compared),
        ),
        tables=(
            _candidate_table(Text("The chosen design and the runners-up"), ranked),
            sweep.sweep_table(compared),
            condition_table(Text("The patent's ranges"), conditions),
        ),
        plots=tuple(sweep.sweep_plots(compared)),
        warnings=(
            *sweep.travel_warnings(compared),
            *_own_checks(sized),
            *condition_warnings(conditions, Verdict.PASSES),
        ),
        data={
            "feasible": True,
            "device": _plain(sheet, device),
            "runners_up": [
                {"score": c.score.total, "device": _plain(sheet, c.device(sheet))} for c in ranked[1:]
            ],
            "conditions": condition_data(conditions),
            **sweep.sweep_data(compared),
        },
        detail=Sized(proposals, search),
    )


def _single(sheet: Bearing, search: Search) -> Result:
    """Nothing is feasible: says why, and offers the reference single."""
    yardsticks, limit = search.yardsticks, sheet.recentring_limit
    capacity = working.rim_for(sheet, float(yardsticks.single.displacement.max()))
    device = SinglePendulum(
        radius=round(yardsticks.hazard.radius, 4), friction=yardsticks.friction, capacity=capacity
    )
    _require_buildable(device)
    compared = Comparison(Text("Offered bearing"), sheet, device, yardsticks.single, yardsticks)
    nearest = sorted(search.candidates, key=lambda each: sum(search.breaches(each, limit)))[:_LISTED]
    tables = [_candidate_table(Text("The candidates that break fewest limits"), nearest)] if nearest else []
    return Result(
        name=search.analysis.name,
        checks=(
            Check(Text("Feasible adaptive designs"), 1, 0, COUNT),
            sweep.recentring_check(sheet, compared.curves),
        ),
        values=(
            Value(Text("Displacement capacity"), metres(capacity), "total_capacity"),
            *sweep.peak_values(compared),
        ),
        tables=(*tables, sweep.sweep_table(compared)),
        plots=tuple(sweep.sweep_plots(compared)),
        warnings=(Notice(_why_none(search, limit)),),
        data={"feasible": False, "device": _plain(sheet, device), **sweep.sweep_data(compared)},
        detail=Sized((Proposal(Text("Apply the reference single"), device),), search),
    )


def _require_buildable(device: Device) -> None:
    if any(device.faults()):
        raise NoAnswer(
            Text("With the displacement factor, a capacity would exceed the radius of its surface.")
        )


def _own_checks(sized: Bearing) -> Iterator[Notice]:
    """Those that the bearing will meet once it is drawn, under all the sheet's records."""
    elements, moved = elements_of(sized.device), design_demand(sized).displacement
    checks = list(working.capacity_checks(sized, moved))
    if 0 < moved < total_capacity(elements):
        checks.append(working.recentring_check(sized, cycle_at(elements, moved)))
    return (working.failing_at_design(check) for check in checks if not check.passes)


def _why_none(search: Search, limit: float) -> Text:
    if not search.candidates:
        return Text(
            "No adaptive bearing is feasible: the best single's friction, {single}, leaves surface 1 no "
            "friction above the {second} of surface 2. The reference single is offered instead.",
            single=working.fraction(search.yardsticks.friction),
            second=working.fraction(tuning.second_friction(search.analysis)),
        )
    far, off, uneven = map(
        sum, zip(*(search.breaches(each, limit) for each in search.candidates), strict=True)
    )
    return Text(
        "No adaptive bearing is feasible. Of {count} different candidates, {far} move further than the "
        "reference single, {off} exceed the re-centring limit, and {uneven} travel further on surface 2 "
        "than on surface 1. The reference single is offered instead.",
        count=len(search.candidates),
        far=far,
        off=off,
        uneven=uneven,
    )


def _plain(sheet: Bearing, device: Device) -> object:
    return msgspec.to_builtins(with_slider_of(sheet.device, device))


def _label(rank: int, candidate: Candidate) -> Text:
    return Text("Apply design {rank} (J = {score})", rank=rank, score=ratio(candidate.score.total))


def _checks(sheet: Bearing, search: Search, best: Candidate) -> Iterator[Check]:
    label = Text("Displacement allowed by the reference single")
    yield Check(label, best.displacement, search.reference_travel, LENGTH, "U ≤ ds")
    yield sweep.recentring_check(sheet, best.curves)


def _sizes(best: Candidate, device: Device) -> Iterator[Value]:
    first, second = best.travels
    yield Value(Text("Radius 1"), metres(best.first.radius), "radius_1")
    yield Value(Text("Friction 1"), working.fraction(best.first.friction), "friction_1")
    yield Value(Text("Travel on surface 1"), metres(first), "travel_1")
    yield Value(Text("Radius 2"), metres(best.second.radius), "radius_2")
    yield Value(Text("Friction 2"), working.fraction(best.second.friction), "friction_2")
    label = Text("Travel on surface 2, with no ring") if best.ring is None else Text("Travel to the ring")
    yield Value(label, metres(second), "travel_2")
    yield Value(
        Text("Total capacity, with γx"), metres(total_capacity(elements_of(device))), "total_capacity"
    )


def _tuning_steps(search: Search, best: Candidate) -> Iterator[Step]:
    def scaled(label: Text, formula: str, found: Amount, base: Amount) -> Step:
        return Step(label, formula, "{} × {}", (ratio(found.value / base.value), base), found)

    single, travel = working.fraction(search.yardsticks.friction), working.length(search.reference_travel)
    second = working.length(best.travels[1])
    yield scaled(Text("Friction 1"), "μ1 = (μ1 / μs)·μs", working.fraction(best.first.friction), single)
    if best.ring is not None:
        yield scaled(Text("Travel to the ring"), "D2 = (D2 / ds)·ds", second, travel)


def _capacity_steps(sheet: Bearing, best: Candidate, device: Device) -> Iterator[Step]:
    yield working.capacity_step(sheet, best.displacement)
    first, second = (working.length(element.capacity) for element in elements_of(device))
    total = working.length(first.value + second.value)
    yield Step(Text("Total capacity"), "D1 + D2", "{} + {}", (first, second), total)
    slider = working.length(sheet.device.slider_diameter)
    plate = metres(2 * first.value + slider.value, 2)
    yield Step(Text("Approximate diameter of surface 1"), "2·D1 + Ø", "2 × {} + {}", (first, slider), plate)


def _conditions(sheet: Bearing, search: Search, best: Candidate) -> Iterator[Condition]:
    """The grid keeps the radii within their ranges."""
    (first, second), friction = best.travels, working.fraction(best.second.friction)
    if search.analysis.mode == "linear":
        yield Condition(Text("The friction of a lubricated surface 2"), friction, 0.002, 0.02)
    else:
        yield Condition(Text("The friction of a dry surface 2"), friction, 0.02, 0.035)
        share = ratio(best.second.friction / best.first.friction)
        yield Condition(Text("Friction 2 over friction 1"), share, least=0.75)
    if first > 0:
        yield Condition(Text("Capacity 2 over capacity 1"), ratio(second / first), 0.1, 1)
    total = working.length(first + second)
    yield Condition(Text("The total travel"), total, most=search.reference_travel)
    yield Condition(Text("The re-centring error"), working.fraction(best.error), most=0.3)
    if sheet.fixed_base_period:
        yield Condition(Text("The fixed-base period"), Amount(sheet.fixed_base_period, TIME), 0.5, 2)


def _candidate_table(title: Text, candidates: Sequence[Candidate]) -> Table:
    columns = (
        Column(Text("No."), COUNT),
        Column("μ1", FRACTION, Text("friction of surface 1")),
        Column("R2", LENGTH, Text("radius of surface 2")),
        Column(Text("Ring")),
        Column("x1", LENGTH, Text("largest travel on surface 1")),
        Column("x2", LENGTH, Text("largest travel on surface 2")),
        Column("U", LENGTH, Text("largest displacement")),
        Column("e", FRACTION, Text("re-centring error"), 3),
        Column("M", RATIO, Text("acceleration over the ideal")),
        Column("N", RATIO, Text("departure from proportion")),
        Column("J", RATIO, Text("score")),
    )
    rows: list[Sequence[Cell]] = [
        (
            *(rank, c.first.friction, c.second.radius, Text("no") if c.ring is None else Text("yes")),
            *(*c.travels, c.displacement, c.error, c.score.level, c.score.departure, c.score.total),
        )
        for rank, c in enumerate(candidates, start=1)
    ]
    return Table(title, columns, rows)
