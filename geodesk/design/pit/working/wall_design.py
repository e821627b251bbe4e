"""A design written out: its values, its working and its chart."""

import functools
from collections.abc import Iterator

import numpy as np

from geodesk.design.pit.amounts import degrees, metres, stress
from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE
from geodesk.design.pit.reasons import BENCHES_FAIL, SKIN_GOVERNS
from geodesk.design.pit.schemes.case import DesignCase
from geodesk.design.pit.schemes.convex_profile import convex_face
from geodesk.design.pit.schemes.plan_curvature import curvature_gain
from geodesk.design.pit.search.families import SKIN
from geodesk.design.pit.search.parts import weakest
from geodesk.design.pit.verification.verifier import CheckedWall
from geodesk.design.pit.wall_design.analysis import WallDesign, amount_of
from geodesk.design.pit.wall_design.faces import bench_limit, face_of
from geodesk.design.pit.working.charts import design_chart
from geodesk.design.pit.working.scheme_steps import scheme_steps
from geodesk.design.pit.working.sketch import Sketch
from geodesk.design.pit.working.steps import face_table, prism_values, rock_steps, weighting_table
from geodesk.design.pit.working.surface import (
    SUM_FORMULA,
    crack_of,
    crack_steps,
    surface_working,
    trial_working,
)
from geodesk.design.pit.working.verification import verification_values, verification_warnings
from geodesk.design.pit.working.warnings import (
    cut_short_warnings,
    first_estimate_warning,
    input_warnings,
    jointing_warnings,
    other_side_warnings,
    undercut_warnings,
)
from geodesk.design.pit.working.wording import (
    ANY_HEIGHT,
    BOUNDED,
    CRACK_DEPTH,
    HIGHEST,
    REQUIRED,
    SEARCHED,
    SOURCE,
    STEEPEST,
)
from geodesk.model.amounts import ratio
from geodesk.model.pit.analyses import SCHEMES
from geodesk.model.result import Column, Effort, Offer, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice, Verdict


def wall_design_result(design: WallDesign, effort: Effort) -> Result:
    case, verified, is_full = design.case, design.verified, not effort.quick
    drawn = verified.drawn if verified else None
    face = drawn.face if drawn and not design.is_unlimited else face_of(case, case.height, case.angle)
    estimate, curvature_warnings = _plan_curvature(case)
    nodes = None if design.trial.nodes is None else design.trial.nodes[0]
    # A scheme's own surface belongs to the exact angle; the wall is drawn at a rounded one.
    sized = face if design.surface else face_of(case, case.height, case.angle)
    values = (*_values(design, sized, nodes), *estimate)
    working = surface_working(design.surface) if design.surface else trial_working(design.trial)
    tables = list(working.tables)
    caption = Text("{angle}, height {height}", angle=degrees(case.angle), height=metres(case.height))
    if is_full:
        tables += [] if design.surface else [weighting_table(case.weighted)]
        tables += [*_profile_tables(case, face), _schemes_table(design)]
    checks, wall_warnings = _shortfalls(drawn) if drawn else ((), [])
    is_sound = not checks and all(warning.allows is Verdict.PASSES for warning in wall_warnings)
    offers = []
    if drawn and is_sound and not design.is_unlimited:
        offers = [Offer(Text("Draw this wall"), functools.partial(drawn.applied_to, case.wall))]
    return Result(
        case.analysis.name,
        method=Text("Scheme {scheme}", scheme=SCHEMES[design.scheme]),
        checks=checks,
        values=values,
        assumptions=(*_assumptions(design), *working.assumptions),
        formulas=working.formulas or (SUM_FORMULA,) * (design.scheme == "VI"),
        steps=(*_steps(design), *working.steps),
        tables=tuple(tables),
        plots=(design_chart(design, effort),) if is_full else (),
        warnings=(
            *_warnings(design),
            *wall_warnings,
            *curvature_warnings,
            *jointing_warnings(case.weighted),
        ),
        offers=tuple(offers),
        source=SOURCE,
        data={
            "scheme": design.scheme,
            "no_limit": design.is_unlimited,
            "profile": case.wall.drawn(face).tolist(),
            "schemes_that_fit": [name for name, objection in case.objections().items() if not objection],
        },
        detail=Sketch(case.wall, caption, face, nodes, design.trial.blocks, design.trial.factor),
    )


def _shortfalls(drawn: CheckedWall) -> tuple[tuple[Check, ...], list[Notice]]:
    """Those of the drawn wall that no overall angle or height mends: above all, its benches'."""
    checker = drawn.checker
    warnings = [*cut_short_warnings(drawn.whole), *undercut_warnings(checker, checker.parts)]
    warnings += input_warnings(checker)
    warnings = [Notice(warning.message, allows=warning.allows) for warning in warnings]  # not on this drawing
    if (check := weakest(checker.parts).check).passes:
        return (), warnings
    return (check,), [Notice(BENCHES_FAIL), *warnings]


def _plan_curvature(case: DesignCase) -> tuple[list[Value], list[Notice]]:
    if not (plan := case.analysis.curvature):
        return [], []
    gain, longest, (least, most) = curvature_gain(case, plan)
    if plan.straight > longest:
        reason = Text(
            "Plan curvature adds nothing to a straight wall longer than {most}.", most=metres(longest)
        )
        return [], [Notice(reason)]
    if gain is None:
        reason = Text(
            "Plan curvature adds nothing here. The surviving data hold for radii from {least} to {most}.",
            least=metres(least),
            most=metres(most),
        )
        return [], [Notice(reason)]
    warning = Text(
        "The gain from plan curvature is an estimate from four surviving readings. It is not in the answer."
    )
    return [Value(Text("Plan curvature adds (estimate)"), degrees(gain), "curvature_gain")], [Notice(warning)]


def _steps(design: WallDesign) -> Iterator[Step]:
    required = design.case.analysis.factor()
    if design.surface:
        yield from crack_steps(design.surface, required)
    else:
        yield from rock_steps(design.case.weighted.rock, required)
    yield from scheme_steps(design)


def _values(design: WallDesign, face: np.ndarray, nodes: np.ndarray | None) -> Iterator[Value]:
    case = design.case
    if design.is_unlimited:
        yield Value(ANY_HEIGHT, degrees(case.angle), "angle")
    elif case.analysis.find == "angle":
        yield Value(STEEPEST, degrees(case.angle), "max_angle")
        yield Value(Text("Height"), metres(case.height), "height")
    else:
        yield Value(HIGHEST, metres(case.height), "max_height")
        yield Value(Text("Angle"), degrees(case.angle), "angle")
    yield Value(REQUIRED, ratio(case.analysis.factor()), "required_factor")
    if design.verified:
        yield from verification_values(
            design.verified, functools.partial(amount_of, case), case.analysis.find
        )
    crack = crack_of(design.surface) if design.surface else case.rock.crack_depth
    yield Value(CRACK_DEPTH, metres(crack), "crack_depth")
    yield from prism_values(nodes, face)
    yield Value(Text("Design cohesion"), stress(case.rock.cohesion), "design_cohesion")
    yield Value(Text("Design friction"), degrees(case.rock.friction), "design_friction_angle")
    if (most := bench_limit(case)) is not None:
        yield Value(Text("Angle that benches allow"), degrees(most), "bench_limit")
    if design.scheme == "VI" and design.verified:
        factor = design.verified.drawn.whole.surface.factor
        yield Value(Text("Factor of the profile in thirds"), ratio(factor), "thirds_factor")


def _assumptions(design: WallDesign) -> Iterator[Text]:
    if design.verified:
        yield BOUNDED
    if design.surface:
        yield SEARCHED
        return
    yield Text("The ground is taken as uniform, with weighted design strengths, and the limit is F = 1.")
    yield Text("The source's charts are lost, so these values are computed.")
    if design.scheme == "V":
        yield Text("They run about 1° steeper than the readings that survive.")
    if design.case.adverse:
        yield Text("The weak plane is taken to lie wherever it does most harm.")


def _profile_tables(case: DesignCase, face: np.ndarray) -> Iterator[Table]:
    if case.analysis.scheme == "VI" and case.height > case.rock.crack_depth:
        yield face_table(
            Text("Convex profile before its correction (not verified)"),
            convex_face(case.rock, case.height),
        )
    if len(face) > 2:
        yield face_table(Text("Face"), face)


def _schemes_table(design: WallDesign) -> Table:
    rows = [
        (SCHEMES[name], Text("Governs") if name == design.scheme else objection or Text("Fits"))
        for name, objection in design.case.objections().items()
    ]
    return Table(Text("Schemes"), (Column(Text("Scheme")), Column(Text("Verdict"))), rows)


def _warnings(design: WallDesign) -> Iterator[Notice]:
    case, analysis = design.case, design.case.analysis
    yield from other_side_warnings(case.layers.section, analysis, case.wall)
    if design.verified:
        yield from verification_warnings(design.verified, functools.partial(amount_of, case))
    if design.surface and design.surface.family is SKIN:
        yield Notice(SKIN_GOVERNS)
    if design.limits and case.surcharge and not design.verified:
        yield first_estimate_warning(case.surcharge)
    if design.limits and len(case.weighted.shares) > 1 and not design.verified:
        yield Notice(Text("Weighted strengths only size the wall. Draw it, and read its check."))
    if analysis.find == "height" and (bench_limit(case) or RIGHT_ANGLE) < case.angle - 1e-9:
        yield Notice(Text("The benches and berms do not fit under so steep an angle."))
    if analysis.find == "height" and design.scheme in ("VIII", "XI"):
        yield Notice(Text("With several planes a lower wall can be the weaker. Check each stage of the pit."))
    if design.verified and not design.verified.drawn.checker.check.cracks:
        yield Notice(Text("This wall is verified with no crack. If one can open, it has less."))
    if analysis.scheme == "IV" and analysis.find == "angle":
        yield Notice(Text("This is the steepest bedding along which the face may be cut."))
    if analysis.scheme == "X" and analysis.find == "angle" and case.angle > case.plane.dip - 0.01:
        yield Notice(
            Text("The wall stands up to the dip of the bedding. For a steeper one, choose scheme III.")
        )
    is_corrected = design.verified and not design.verified.agrees
    if design.surface and not is_corrected and design.surface.factor > 1.03 * analysis.factor():
        yield Notice(
            Text("No limit was reached: the factor is still {factor}.", factor=ratio(design.surface.factor))
        )
