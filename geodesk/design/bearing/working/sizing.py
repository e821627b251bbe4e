"""Writes out the sizing of an adaptive bearing, in its four stages."""

import dataclasses
from collections.abc import Iterator, Sequence
from functools import partial

import msgspec

from geodesk.design.bearing.hysteresis.elements import elements_of, total_capacity
from geodesk.design.bearing.properties.design_displacement import Demand
from geodesk.design.bearing.sizing.proposals import MOST_LISTED, Sizing
from geodesk.design.bearing.sizing.search import Candidate, Search
from geodesk.design.bearing.sweep.analysis import Comparison
from geodesk.design.bearing.working.amounts import fraction, length
from geodesk.design.bearing.working.checks import capacity_step, governing_first, recentring_error_check
from geodesk.design.bearing.working.conditions import (
    Condition,
    condition_data,
    condition_table,
    condition_warnings,
)
from geodesk.design.bearing.working.elements import ELEMENT_LAW, model_assumptions
from geodesk.design.bearing.working.sweep import (
    SWEEP_FORMULAS,
    peak_values,
    radius_step,
    reference_values,
    score_steps,
    sweep_assumptions,
    sweep_data,
    sweep_plots,
    sweep_table,
)
from geodesk.design.bearing.working.warnings import (
    friction_range_warnings,
    record_warnings,
    sized_bearing_warnings,
    travel_warnings,
    why_infeasible,
)
from geodesk.model.amounts import metres, ratio
from geodesk.model.bearing.analyses import BearingSizing
from geodesk.model.bearing.devices import PATENT_NOTICE, Device
from geodesk.model.bearing.motions import Spectrum
from geodesk.model.bearing.sheet import Bearing
from geodesk.model.quantities import COUNT, FRACTION, LENGTH, RATIO, TIME, Amount
from geodesk.model.result import Cell, Column, Offer, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, Verdict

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


def adaptive_result(sheet: Bearing, sizing: Sizing, demand: Demand) -> Result:
    """`demand` is that of the chosen bearing, under all the sheet's records."""
    search, ranked, best, device = sizing.search, sizing.ranked, sizing.ranked[0], sizing.proposals[0]
    sized = sizing.applied_to(sheet)
    compared = Comparison(sized, device, best.curves, search.references)
    conditions = list(_conditions(sheet, search, best))
    own = Result(
        name=search.analysis.name,
        checks=governing_first(_checks(sheet, search, best)),
        values=(*_sizes(best, device), *peak_values(compared)),
        steps=(*_ratio_steps(search, best), *_capacity_steps(sheet, best, device), *score_steps(compared)),
        tables=(
            _candidate_table(Text("The chosen design and the runners-up"), ranked),
            sweep_table(compared),
            condition_table(Text("The patent's ranges"), conditions),
        ),
        plots=tuple(sweep_plots(compared, Text("Sized bearing"))),
        warnings=(
            *travel_warnings(compared),
            *sized_bearing_warnings(sized, demand.displacement),
            *condition_warnings(conditions, Verdict.PASSES),
        ),
        offers=tuple(
            Offer(_offer_label(rank + 1, each), partial(sizing.applied_to, rank=rank))
            for rank, each in enumerate(ranked)
        ),
        data={
            "feasible": True,
            "device": _device_data(sheet, sizing),
            "runners_up": [
                {"score": each.score.total, "device": _device_data(sheet, sizing, rank)}
                for rank, each in enumerate(ranked[1:], start=1)
            ],
            "conditions": condition_data(conditions),
            **sweep_data(compared),
        },
    )
    return _with_the_search(own, sizing)


def infeasible_result(sheet: Bearing, sizing: Sizing) -> Result:
    """Says why nothing is feasible, and offers the reference single."""
    search, device, limit = sizing.search, sizing.proposals[0], sheet.recentring_limit
    compared = Comparison(sheet, device, search.references.single, search.references)
    nearest = sorted(search.candidates, key=lambda each: sum(search.breaches(each, limit)))[:MOST_LISTED]
    tables = [_candidate_table(Text("The candidates that break fewest limits"), nearest)] if nearest else []
    capacity = metres(total_capacity(elements_of(device)))
    own = Result(
        name=search.analysis.name,
        checks=(
            Check(Text("Feasible adaptive designs"), 1, 0, COUNT),
            recentring_error_check(sheet, compared.curves),
        ),
        values=(Value(Text("Displacement capacity"), capacity, "total_capacity"), *peak_values(compared)),
        tables=(*tables, sweep_table(compared)),
        plots=tuple(sweep_plots(compared, Text("Offered bearing"))),
        warnings=(Notice(why_infeasible(search, limit)),),
        offers=(Offer(Text("Apply the reference single"), sizing.applied_to),),
        data={"feasible": False, "device": _device_data(sheet, sizing), **sweep_data(compared)},
    )
    return _with_the_search(own, sizing)


def _with_the_search(own: Result, sizing: Sizing) -> Result:
    """Adds what is said of every sizing, whatever it has found."""
    search, hazard = sizing.search, sizing.search.references.hazard
    return dataclasses.replace(
        own,
        method=Text("Sizing in four stages"),
        values=(
            *own.values,
            *reference_values(search.references),
            Value(Text("Candidates tried"), Amount(search.tried, COUNT), "candidates_tried"),
        ),
        assumptions=(*model_assumptions(), _stage_one(search.analysis), *_STAGES, *sweep_assumptions(hazard)),
        formulas=(ELEMENT_LAW, *SWEEP_FORMULAS),
        steps=(radius_step(hazard), *own.steps),
        warnings=(
            *own.warnings,
            *friction_range_warnings(search.references.friction),
            *record_warnings(hazard),
            Notice(_PRELIMINARY),
            Notice(PATENT_NOTICE),
        ),
        source=Text("Eurasian patent 039098 (Maurer)."),
        detail=sizing,
    )


def _device_data(sheet: Bearing, sizing: Sizing, rank: int = 0) -> object:
    return msgspec.to_builtins(sizing.applied_to(sheet, rank).device)


def _offer_label(rank: int, candidate: Candidate) -> Text:
    return Text("Apply design {rank} (J = {score})", rank=rank, score=ratio(candidate.score.total))


def _stage_one(analysis: BearingSizing) -> Text:
    if isinstance(analysis.reference, Spectrum):
        return Text(
            "Stage 1 finds the friction that gives a single bearing the least force by the spectrum method."
        )
    return Text(
        "Stage 1 finds the friction that gives a single bearing the least acceleration at the design PGA."
    )


def _checks(sheet: Bearing, search: Search, best: Candidate) -> Iterator[Check]:
    label = Text("Displacement allowed by the reference single")
    yield Check(label, best.displacement, search.reference_travel, LENGTH, "U ≤ ds")
    yield recentring_error_check(sheet, best.curves)


def _sizes(best: Candidate, device: Device) -> Iterator[Value]:
    first, second = best.travels
    yield Value(Text("Radius 1"), metres(best.first.radius), "radius_1")
    yield Value(Text("Friction 1"), fraction(best.first.friction), "friction_1")
    yield Value(Text("Travel on surface 1"), metres(first), "travel_1")
    yield Value(Text("Radius 2"), metres(best.second.radius), "radius_2")
    yield Value(Text("Friction 2"), fraction(best.second.friction), "friction_2")
    label = Text("Travel on surface 2, with no ring") if best.ring is None else Text("Travel to the ring")
    yield Value(label, metres(second), "travel_2")
    yield Value(
        Text("Total capacity, with γx"), metres(total_capacity(elements_of(device))), "total_capacity"
    )


def _ratio_steps(search: Search, best: Candidate) -> Iterator[Step]:
    def scaled(label: Text, formula: str, found: Amount, base: Amount) -> Step:
        return Step(label, formula, "{} × {}", (ratio(found.value / base.value), base), found)

    single, travel = fraction(search.references.friction), length(search.reference_travel)
    second = length(best.travels[1])
    yield scaled(Text("Friction 1"), "μ1 = (μ1 / μs)·μs", fraction(best.first.friction), single)
    if best.ring is not None:
        yield scaled(Text("Travel to the ring"), "D2 = (D2 / ds)·ds", second, travel)


def _capacity_steps(sheet: Bearing, best: Candidate, device: Device) -> Iterator[Step]:
    yield capacity_step(sheet, best.displacement)
    first, second = (length(element.capacity) for element in elements_of(device))
    total = length(first.value + second.value)
    yield Step(Text("Total capacity"), "D1 + D2", "{} + {}", (first, second), total)
    slider = length(sheet.device.slider_diameter)
    plate = metres(2 * first.value + slider.value, 2)
    yield Step(Text("Approximate diameter of surface 1"), "2·D1 + Ø", "2 × {} + {}", (first, slider), plate)


def _conditions(sheet: Bearing, search: Search, best: Candidate) -> Iterator[Condition]:
    """The grid keeps the radii within their ranges."""
    (first, second), friction = best.travels, fraction(best.second.friction)
    if search.analysis.mode == "linear":
        yield Condition(Text("The friction of a lubricated surface 2"), friction, 0.002, 0.02)
    else:
        yield Condition(Text("The friction of a dry surface 2"), friction, 0.02, 0.035)
        share = ratio(best.second.friction / best.first.friction)
        yield Condition(Text("Friction 2 over friction 1"), share, least=0.75)
    if first > 0:
        yield Condition(Text("Capacity 2 over capacity 1"), ratio(second / first), 0.1, 1)
    total = length(first + second)
    yield Condition(Text("The total travel"), total, most=search.reference_travel)
    yield Condition(Text("The re-centring error"), fraction(best.error), most=0.3)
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
