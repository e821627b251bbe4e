"""A bowl-shaped slide, summed over several profiles."""

import dataclasses

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.equilibrium.summation import profiles_factor
from geodesk.design.pit.ground.layers import Weighted
from geodesk.design.pit.search.families import Search
from geodesk.design.pit.search.slices import Cuts, cuts_of
from geodesk.design.pit.working import steps
from geodesk.design.pit.working.sketch import Sketch
from geodesk.design.pit.working.steps import metres
from geodesk.design.pit.working.surface import SUM_FORMULA, slice_table
from geodesk.geometry.features.equipment import bearing_of
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import BowlProfiles, PitCheck, WeightedSections
from geodesk.model.quantities import FORCE, LENGTH, MEMBER_FORCE, RATIO, Amount
from geodesk.model.result import Column, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, Scope, factor_check

_COLUMNS = (
    Column(Text("Setback"), LENGTH, decimals=2),
    Column("w", LENGTH, Text("the width of the strip"), 2),
    Column(Text("Resisting"), FORCE, decimals=1),
    Column(Text("Driving"), FORCE, decimals=1),
    Column("F", RATIO),
)


def solve_profiles(check: PitCheck, bowl: BowlProfiles, search: Search, weighted: Weighted) -> Result:
    section, wall = search.site.section, search.site.wall
    cuts, reached = [], 0.0
    for setback, width in bowl.strips:
        # Each machine covers the first strips, up to its loaded length.
        machines = []
        for machine in section.equipment:
            covered = min((bearing_of(machine)[1] + 2 * machine.spread / 3 - reached) / width, 1.0)
            digging = machine.digging_force and covered * machine.digging_force
            machines += [replace(machine, weight=covered * machine.weight, digging_force=digging)] * (
                covered > 0
            )
        site = search.site.on(replace(section, equipment=tuple(machines)))
        cuts.append(_worst_cut(dataclasses.replace(search, site=site, summation="algebraic"), setback))
        reached += width
    widths = np.array(bowl.strips)[:, 1]
    resisting, driving = np.array([(cut.slices.resisting.sum(), cut.slices.driving.sum()) for cut in cuts]).T
    factor, summed = _summed(resisting, driving, widths)
    rows = np.column_stack([bowl.strips, resisting, driving, resisting / driving]).tolist()
    verdict = factor_check(steps.FACTOR, check.factor(), factor)
    return Result(
        check.name,
        method=bowl.label,
        checks=(verdict,),
        values=(Value(steps.FACTOR, ratio(factor), "factor_of_safety"),),
        assumptions=(
            Text("Each profile is the worst arc from its setback. Machines stand on the first strips."),
        ),
        formulas=(SUM_FORMULA,),
        steps=(
            *steps.rock_steps(weighted.rock, check.factor()),
            *map(steps.machine_step, section.equipment),
            summed,
        ),
        tables=(Table(Text("Profiles"), _COLUMNS, rows), slice_table(cuts[0].slices)),
        warnings=(
            Notice(Text("The source's bowl shape is lost. The factor holds only for the strips given.")),
            *steps.other_side_warnings(section, check, wall),
        ),
        scope=Scope.ONE_SURFACE,
        source=steps.SOURCE,
        detail=Sketch(wall, f"F = {verdict.provided}", nodes=cuts[0].nodes[0]),
    )


def solve_sections(check: PitCheck, given: WeightedSections) -> Result:
    (resisting, driving), widths = np.array(given.forces).T, np.ptp(given.strips, axis=1)
    if len(widths) != len(driving) or not widths.all():
        raise NoAnswer(Text("Each row of forces needs one strip that has a width."))
    if resisting.min() < 0 or widths @ driving <= 0:
        raise NoAnswer(
            Text("Type each section's sums. None may resist below zero, and together they must drive.")
        )
    factor, summed = _summed(resisting, driving, widths)
    return Result(
        check.name,
        method=given.label,
        checks=(factor_check(steps.FACTOR, check.factor(), factor),),
        values=(Value(steps.FACTOR, ratio(factor), "factor_of_safety"),),
        steps=(summed,),
        tables=(
            Table(Text("Profiles"), _COLUMNS[1:4], np.column_stack([widths, resisting, driving]).tolist()),
        ),
        warnings=(Notice(Text("The sums are typed in, and do not follow the drawing.")),),
        scope=Scope.ONE_SURFACE,
        source=steps.SOURCE,
    )


def _summed(resisting: Array, driving: Array, widths: Array) -> tuple[float, Step]:
    factor = profiles_factor(resisting, driving, widths)
    sums = (Amount(float(widths @ resisting), MEMBER_FORCE), Amount(float(widths @ driving), MEMBER_FORCE))
    return factor, Step(steps.FACTOR, "F = Σ w R / Σ w T", "{} / {}", sums, ratio(factor))


def _worst_cut(search: Search, setback: float) -> Cuts:
    wall = search.site.wall
    found = search.from_crack_at(wall.run + setback, wall.toe, wall.crest)
    if found.factor == np.inf or not (cut := cuts_of(search.site, found.nodes[None])):
        raise NoAnswer(Text("No surface fits a setback of {setback}.", setback=metres(setback)))
    return cut
