"""The sums over several profiles, written out."""

import numpy as np

from geodesk.design.pit.search.parts import whole_of
from geodesk.design.pit.wall_check.profiles import Bowl, ProfileSums
from geodesk.design.pit.working.sketch import Sketch
from geodesk.design.pit.working.steps import machine_step, rock_steps
from geodesk.design.pit.working.surface import SUM_FORMULA, slice_table
from geodesk.design.pit.working.warnings import other_side_warnings, search_warnings
from geodesk.design.pit.working.wording import FACTOR, SOURCE
from geodesk.model.amounts import ratio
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


def bowl_result(given: BowlProfiles, bowl: Bowl) -> Result:
    checker, middle, sums, searched = bowl
    check, section, wall, factor = checker.check, checker.site.section, checker.site.wall, sums.factor
    rows = np.column_stack(
        [given.strips, sums.resisting, sums.driving, sums.resisting / sums.driving]
    ).tolist()
    verdict = factor_check(FACTOR, check.factor(), factor)
    return Result(
        check.name,
        method=given.label,
        checks=(verdict,),
        values=(Value(FACTOR, ratio(factor), "factor_of_safety"),),
        assumptions=(
            Text("Each profile is the worst arc from its setback. Machines stand on the first strips."),
        ),
        formulas=(SUM_FORMULA,),
        steps=(
            *rock_steps(checker.weighted(whole_of(wall)).rock, check.factor()),
            *map(machine_step, section.equipment),
            _factor_step(sums),
        ),
        tables=(Table(Text("Profiles"), _COLUMNS, rows), slice_table(middle.slices)),
        warnings=(
            Notice(Text("The source's bowl shape is lost. The factor holds only for the strips given.")),
            *other_side_warnings(section, check, wall),
            *search_warnings(searched),
        ),
        scope=Scope.ONE_SURFACE,
        source=SOURCE,
        detail=Sketch(wall, f"F = {verdict.provided}", nodes=middle.nodes[0]),
        is_pending=checker.effort.quick,
    )


def typed_sums_result(check: PitCheck, given: WeightedSections, sums: ProfileSums) -> Result:
    (resisting, driving, widths), factor = sums, sums.factor
    return Result(
        check.name,
        method=given.label,
        checks=(factor_check(FACTOR, check.factor(), factor),),
        values=(Value(FACTOR, ratio(factor), "factor_of_safety"),),
        steps=(_factor_step(sums),),
        tables=(
            Table(Text("Profiles"), _COLUMNS[1:4], np.column_stack([widths, resisting, driving]).tolist()),
        ),
        warnings=(Notice(Text("The sums are typed in, and do not follow the drawing.")),),
        scope=Scope.ONE_SURFACE,
        source=SOURCE,
    )


def _factor_step(sums: ProfileSums) -> Step:
    totals = tuple(Amount(float(sums.widths @ each), MEMBER_FORCE) for each in (sums.resisting, sums.driving))
    return Step(FACTOR, "F = Σ w R / Σ w T", "{} / {}", totals, ratio(sums.factor))
