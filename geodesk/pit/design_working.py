"""A design written out: its values, its working and its chart."""

import functools
import math
from collections.abc import Iterator

import numpy as np

from geodesk.model.pit.analyses import SCHEMES, PitDesign
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH
from geodesk.model.result import Column, Effort, Notice, Offer, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.pit import convex, curvature, schemes, strength, uniform, working
from geodesk.pit.charts import design_chart
from geodesk.pit.check import failing_benches
from geodesk.pit.design import (
    Design,
    amount_of,
    bench_limit,
    benches_of,
    designed,
    drawn,
    face_margin,
    face_of,
    is_uncracked,
)
from geodesk.pit.fitting import Case
from geodesk.pit.polygon import Blocks
from geodesk.pit.sketch import Sketch
from geodesk.pit.strength import RIGHT_ANGLE
from geodesk.pit.sums import uniform_slices
from geodesk.pit.verification import VERIFIED
from geodesk.pit.working import ANY_HEIGHT, HIGHEST, STEEPEST, degrees, metres, ratio, stress, weight_of

_FORMULAS = {
    "I": ("H = H90 (1 + √(σt tan ω / c)) ≤ 2 H90",),
    "II": ("H = hj [1 + √(2 σt tan β cot(β − φj) / (γ hj))] ≤ 2 hj",),
    "V": (working.SUM_FORMULA, "m = tan((α + φ)/2),   ε = 45° − φ/2"),
    "IV": ("H = H90 / (1 − √(cot α tan ψ))",),
    "XII": ("tan α = H / (Σ b + Σ h cot αb)",),
}
_UNDERCUT = {
    True: "H = hj / (1 − √(cot α tan β))",
    False: "H = 2 cj sin α cos φj / (γ sin(α − β) sin(β − φj))",
}
_PRISMS = (
    "E = Σ P sin δ − tan φ Σ P cos δ − c Σ l",
    "E ≤ [cj l + Pp cos β (tan φj − tan β)] / (cos θ − sin θ tan φj)",
)


def solve(section: Section, asked: PitDesign, effort: Effort) -> Result:
    design = designed(section, asked, effort)
    case, verified, is_full = design.case, design.verified, not effort.quick
    face = face_of(case, case.height, case.angle)
    estimate, doubts = _plan_curvature(case)
    values = (*_values(design, face), *estimate)
    steps, tables, blocks, factor = _surface_working(design)
    nodes = None if design.trial.nodes is None else design.trial.nodes[0]
    caption = Text("{angle}, height {height}", angle=degrees(case.angle), height=metres(case.height))
    if is_full:
        tables += [
            working.weighting_table(case.weighted),
            *_profile_tables(case, face),
            _schemes_table(design),
        ]
    return Result(
        asked.name,
        method=Text("Scheme {scheme}", scheme=SCHEMES[design.scheme]),
        checks=failing_benches(verified.drawn.search, asked) if verified and verified.tried else (),
        values=values,
        assumptions=tuple(_assumptions(design)),
        formulas=_formulas(design),
        steps=(*working.rock_steps(case.weighted.rock, asked.factor()), *_steps(design), *steps),
        tables=tuple(tables),
        plots=(design_chart(design, effort),) if is_full else (),
        warnings=(*_warnings(design), *doubts, *working.jointing_warnings(case.weighted)),
        offers=()
        if design.is_unlimited
        else (Offer(Text("Draw this wall"), functools.partial(drawn, design)),),
        source=working.SOURCE,
        data={
            "scheme": design.scheme,
            "no_limit": design.is_unlimited,
            "profile": case.wall.drawn(face).tolist(),
            "schemes_that_fit": [name for name, objection in case.objections().items() if not objection],
        },
        detail=Sketch(case.wall, caption, face, nodes, blocks, factor),
    )


def _values(design: Design, face: np.ndarray) -> Iterator[Value]:
    case = design.case
    if design.is_unlimited:
        yield Value(ANY_HEIGHT, degrees(case.angle), "angle")
    elif case.asked.find == "angle":
        yield Value(STEEPEST, degrees(case.angle), "max_angle")
        yield Value(Text("Height"), metres(case.height), "height")
    else:
        yield Value(HIGHEST, metres(case.height), "max_height")
        yield Value(Text("Angle"), degrees(case.angle), "angle")
    yield Value(working.REQUIRED, ratio(case.asked.factor()), "required_factor")
    if design.verified and design.verified.tried:
        yield Value(VERIFIED, ratio(design.verified.drawn.found.factor), "verified_factor")
    yield Value(working.CRACK_DEPTH, metres(case.rock.crack_depth), "crack_depth")
    if design.trial.nodes is not None and (width := design.trial.nodes[0, 0, 0] - face[-1, 0]) > 0:
        yield Value(working.PRISM_WIDTH, metres(width), "prism_width")
    yield Value(Text("Design cohesion"), stress(case.rock.cohesion), "design_cohesion")
    yield Value(Text("Design friction"), degrees(case.rock.friction), "design_friction_angle")
    if (most := bench_limit(case)) is not None:
        yield Value(Text("Angle that benches allow"), degrees(most), "bench_limit")
    if design.scheme == "VI" and case.height > case.rock.crack_depth:
        factor = case.asked.factor() * (1 + face_margin(case, face))
        yield Value(Text("Factor of the profile in thirds"), ratio(factor), "thirds_factor")


def _assumptions(design: Design) -> Iterator[Text]:
    if design.site:
        yield Text(
            "The wall is redrawn from the same toe and searched, until its factor is the required one."
        )
        return
    yield Text("The ground is taken as uniform, with weighted design strengths, and the limit is F = 1.")
    yield Text("The source's charts are lost, so these values are computed.")
    if design.scheme == "V":
        yield Text("They run about 1° steeper than the readings that survive.")
    if design.case.adverse:
        yield Text("The weak plane is taken to lie wherever it does most harm.")


def _formulas(design: Design) -> tuple[str, ...]:
    if design.site:
        return working.POLYGON_FORMULAS if design.method is working.POLYGON else (working.SUM_FORMULA,)
    if design.scheme == "III":
        return (_UNDERCUT[design.case.asked.cracks],)
    if design.method is working.POLYGON:
        return working.POLYGON_FORMULAS
    return _PRISMS if design.scheme == "IX" else _FORMULAS.get(design.scheme, (working.SUM_FORMULA,))


def _steps(design: Design) -> Iterator[Step]:
    case, rock = design.case, design.case.rock
    height, angle = metres(case.height + case.surcharge), degrees(case.angle)
    if (
        design.scheme == "V"
        and design.limits
        and design.trial.nodes is not None
        and rock.prism_width(height.value, case.angle) > 0
    ):
        mean = ratio(math.tan((case.angle + rock.friction) / 2))
        yield Step(
            working.PRISM_WIDTH,
            "a = 2 [H (1 − m cot α) − H90] / (cot ε + m)",
            "2 × [{} × (1 − {} × cot {}) − {}] / (cot {} + {})",
            (height, mean, angle, metres(rock.crack_depth), degrees(rock.passive), mean),
            metres(rock.prism_width(height.value, case.angle)),
        )
    if design.scheme == "I":
        tension = case.asked.tensile_strength / case.asked.factor()
        numbers = (metres(rock.crack_depth), stress(tension), degrees(rock.active), stress(rock.cohesion))
        most = metres(strength.vertical_face(rock, tension)[0])
        yield Step(HIGHEST, "H", "{} × min(1 + √({} × tan {} / {}), 2)", numbers, most)
    if case.adverse and design.limits:
        yield from _plane_steps(design)
    if benches := benches_of(case):
        berms = metres((schemes.bench_count(benches, case.height) - 1) * benches.berm)
        numbers = (metres(case.height), berms, metres(case.height), degrees(math.radians(benches.angle)))
        most = degrees(schemes.benched_angle(benches, case.height))
        yield Step(Text("Angle that benches allow"), "α", "atan({} / ({} + {} × cot {}))", numbers, most)


def _plane_steps(design: Design) -> Iterator[Step]:
    case, rock, plane = design.case, design.case.rock, design.case.plane
    yield from working.design_steps(case.adverse[0].plane, case.asked.factor())
    if design.scheme == "IV" and case.asked.scheme == "IV":
        plane = strength.Plane(plane.cohesion, plane.friction, case.angle)
    cj, phi, dip, height = (
        stress(plane.cohesion),
        degrees(plane.friction),
        degrees(plane.dip),
        case.height + case.surcharge,
    )
    if design.scheme in ("II", "III"):
        yield Step(
            Text("Column that the plane holds"),
            "hj = cj cos φj / (γ cos β sin(β − φj))",
            "{} × cos {} / ({} × cos {} × sin({} − {}))",
            (cj, phi, weight_of(rock), dip, dip, phi),
            metres(plane.crack_depth(rock.weight)),
        )
    if design.scheme in ("IV", "X"):
        shear = plane.shear_angle(rock.weight, height)
        formula, numbers = (
            "ψ = atan(tan φj + 2 cj / (γ H cos² β))",
            (phi, cj, weight_of(rock), metres(height), dip),
        )
        yield Step(
            Text("Shear angle"),
            formula,
            "atan(tan {} + 2 × {} / ({} × {} × cos² {}))",
            numbers,
            degrees(shear),
        )
        plane = strength.Plane(0, shear, plane.dip)
    if design.scheme in ("IX", "X"):
        sign, kink = ("+", 0) if design.scheme == "IX" else ("−", 1)
        pair = (degrees(rock.friction), degrees(min(plane.friction, rock.friction)))
        yield Step(
            Text("Kink at the plane"),
            f"θ = 45° {sign} (φ − φj)/2 − ½ asin(sin φj / sin φ)",
            f"45° {sign} ({{}} − {{}})/2 − ½ asin(sin {{}} / sin {{}})",
            (*pair, *pair[::-1]),
            degrees(rock.kinks(plane)[kink]),
        )


def _surface_working(design: Design) -> tuple[list[Step], list[Table], Blocks | None, float]:
    case, trial, site, found = design.case, design.trial, design.site, design.found
    blocks, slices, factor = trial.blocks, None, 1.0
    if site and found and (cut := site.cut(found.nodes)):
        blocks, slices, factor = (
            site.blocks([cut], case.rock) if found.by_polygon else None,
            cut.slices,
            found.factor,
        )
    elif design.scheme == "V" and trial.nodes is not None:
        ground = uniform.ground_of(uniform.flat_face(case.height + case.surcharge, case.angle))
        slices = uniform_slices(case.rock, ground, trial.nodes)
    if blocks:
        return [], [working.block_table(blocks, factor)], blocks, factor
    return (
        ([working.sum_step(slices)], [working.slice_table(slices)], None, factor)
        if slices
        else ([], [], None, factor)
    )


def _profile_tables(case: Case, face: np.ndarray) -> Iterator[Table]:
    columns = (Column(Text("From the toe"), LENGTH, decimals=1), Column(Text("Height"), LENGTH, decimals=1))
    if case.asked.scheme == "VI" and case.height > case.rock.crack_depth:
        yield Table(Text("Convex profile"), columns, convex.convex_face(case.rock, case.height).tolist())
    if len(face) > 2:
        yield Table(Text("Face"), columns, face.tolist())


def _schemes_table(design: Design) -> Table:
    rows = [
        (SCHEMES[name], Text("Governs") if name == design.scheme else objection or Text("Fits"))
        for name, objection in design.case.objections().items()
    ]
    return Table(Text("Schemes"), (Column(Text("Scheme")), Column(Text("Verdict"))), rows)


def _warnings(design: Design) -> Iterator[Notice]:
    case, asked = design.case, design.case.asked
    if design.verified:
        yield from design.verified.notices(functools.partial(amount_of, case))
    if design.limits and case.surcharge and not design.verified:
        yield Notice(
            Text(
                "As a first estimate, the loads count as {height} more rock. Verify with a wall check.",
                height=metres(case.surcharge),
            )
        )
    if design.limits and len(case.weighted.shares) > 1 and not design.verified:
        yield Notice(Text("Weighted strengths only size the wall. Draw it, and read its check."))
    if asked.find == "height" and (bench_limit(case) or RIGHT_ANGLE) < case.angle - 1e-9:
        yield Notice(Text("The benches and berms do not fit under so steep an angle."))
    if asked.find == "height" and design.scheme in ("VIII", "XI"):
        yield Notice(Text("With several planes a lower wall can be the weaker. Check each stage of the pit."))
    if design.scheme in ("I", "II", "III") and is_uncracked(asked):
        yield Notice(Text("This wall is verified with no crack. A wall check opens one, and gives less."))
    if asked.scheme == "IV" and asked.find == "angle":
        yield Notice(Text("This is the steepest bedding along which the face may be cut."))
    if asked.scheme == "X" and asked.find == "angle" and case.angle > case.plane.dip - 0.01:
        yield Notice(
            Text("The wall stands up to the dip of the bedding. For a steeper one, choose scheme III.")
        )
    is_corrected = design.verified and not design.verified.agrees
    if design.found and not is_corrected and design.found.factor > 1.03 * asked.factor():
        yield Notice(
            Text("No limit was reached: the factor is still {factor}.", factor=ratio(design.found.factor))
        )


def _plan_curvature(case: Case) -> tuple[list[Value], list[Notice]]:
    if not (plan := case.asked.curvature):
        return [], []
    rock, (least, most) = case.rock, curvature.RADII
    is_held = plan.straight <= 2 * case.height / math.sin(case.angle)
    radius = math.inf
    if rock.crack_depth and 0 < rock.friction < math.radians(50) and is_held:
        radius = curvature.equivalent_radius(
            rock.friction, plan.radius / rock.crack_depth, plan.straight / rock.crack_depth
        )
    if not least - 0.05 <= radius <= most:
        reason = Text(
            "Plan curvature adds nothing here. The surviving data hold for radii from {least} to {most}.",
            least=metres(least * rock.crack_depth),
            most=metres(most * rock.crack_depth),
        )
        return [], [Notice(reason)]
    gain = min(
        curvature.fitted_gain(radius), curvature.hoop_gain(rock, case.height, radius * rock.crack_depth)
    )
    gain /= 2 if any(abs(weak.plane.dip) > math.radians(20) for weak in case.adverse) else 1
    notice = Text(
        "The gain from plan curvature is an estimate from four surviving readings. It is not in the answer."
    )
    label = Text("Plan curvature adds (estimate)")
    return [Value(label, degrees(min(gain, RIGHT_ANGLE - case.angle)), "curvature_gain")], [Notice(notice)]
