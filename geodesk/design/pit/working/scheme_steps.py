"""The closed forms of the schemes, with their numbers put in."""

import math
from collections.abc import Iterator

from geodesk.design.pit.amounts import degrees, metres, stress, unit_weight
from geodesk.design.pit.equilibrium.strength import Plane, undercut, vertical_face, vertical_on_plane
from geodesk.design.pit.schemes.benches import bench_count, benched_angle
from geodesk.design.pit.schemes.case import DesignCase
from geodesk.design.pit.wall_design.analysis import WallDesign
from geodesk.design.pit.wall_design.faces import benches_of
from geodesk.design.pit.working.steps import design_steps, surcharge_step
from geodesk.design.pit.working.wording import PRISM_WIDTH
from geodesk.model.amounts import ratio
from geodesk.model.result import Step
from geodesk.model.text import Text

_STANDS = Text("Height that stands")


def scheme_steps(design: WallDesign) -> Iterator[Step]:
    case = design.case
    if design.limits:
        yield from _limit_steps(design)
    if benches := benches_of(case):
        berms = metres((bench_count(benches, case.height) - 1) * benches.berm)
        yield Step(
            Text("Angle that benches allow"),
            "α = atan(H / (Σ b + H cot αb))",
            "atan({} / ({} + {} × cot {}))",
            (metres(case.height), berms, metres(case.height), degrees(math.radians(benches.angle))),
            degrees(benched_angle(benches, case.height)),
        )


def _limit_steps(design: WallDesign) -> Iterator[Step]:
    case, scheme = design.case, design.scheme
    if case.surcharge:
        yield surcharge_step(case.height, case.surcharge, case.rock)
    if case.adverse:
        yield from design_steps(case.adverse[0].plane, case.analysis.factor(), case.adverse[0].name)
    if scheme == "I" and case.rock.cohesion:
        yield _vertical_face(case)
    elif scheme in ("II", "III"):
        yield from _over_plane(case, scheme)
    elif scheme == "IV":
        yield from _along_bedding(case)
    elif design.trial.is_construction:
        yield from _prism(case)
    elif scheme == "IX":
        yield _kink(case, case.plane, is_steep=False)
    elif scheme == "X":
        yield (shear := _shear_angle(case, case.plane))
        yield _kink(case, Plane(0, math.radians(shear.value.value), case.plane.dip), is_steep=True)


def _vertical_face(case: DesignCase) -> Step:
    rock, tension = case.rock, case.analysis.tensile_strength / case.analysis.factor()
    return Step(
        _STANDS,
        "H = H90 min(1 + √(σt tan ω / (n c)), 2)",
        "{} × min(1 + √({} × tan {} / ({} × {})), 2)",
        (
            metres(rock.crack_depth),
            stress(case.analysis.tensile_strength),
            degrees(rock.active_angle),
            ratio(case.analysis.factor()),
            stress(rock.cohesion),
        ),
        metres(vertical_face(rock, tension)[0]),
    )


def _over_plane(case: DesignCase, scheme: str) -> Iterator[Step]:
    plane, analysis, weight = case.plane, case.analysis, case.rock.unit_weight
    cj, phi, dip = stress(plane.cohesion), degrees(plane.friction), degrees(plane.dip)
    gamma, column, angle = (
        unit_weight(case.rock.unit_weight),
        metres(plane.crack_depth(weight)),
        degrees(case.angle),
    )
    yield Step(
        Text("Column that the plane holds"),
        "hj = cj cos φj / (γ cos β sin(β − φj))",
        "{} × cos {} / ({} × cos {} × sin({} − {}))",
        (cj, phi, gamma, dip, dip, phi),
        column,
    )
    if scheme == "II":
        tension = analysis.tensile_strength / analysis.factor()
        most = metres(vertical_on_plane(plane, weight, tension, analysis.cracks))
    else:
        most = metres(undercut(plane, weight, case.angle, analysis.cracks))
    if not 0 < most.value < math.inf:
        return
    if scheme == "II" and analysis.cracks:
        formula = "H = hj min(1 + √(2 σt tan β cot(β − φj) / (n γ hj)), 2)"
        numbers = (
            column,
            stress(analysis.tensile_strength),
            dip,
            dip,
            phi,
            ratio(analysis.factor()),
            gamma,
            column,
        )
        filled = "{} × min(1 + √(2 × {} × tan {} × cot({} − {}) / ({} × {} × {})), 2)"
        yield Step(_STANDS, formula, filled, numbers, most)
    elif scheme == "II":
        yield Step(_STANDS, "H = 2 hj", "2 × {}", (column,), most)
    elif analysis.cracks:
        formula = "H = hj / (1 − √(cot α tan β))"
        yield Step(_STANDS, formula, "{} / (1 − √(cot {} × tan {}))", (column, angle, dip), most)
    else:
        formula = "H = 2 cj sin α cos φj / (γ sin(α − β) sin(β − φj))"
        filled = "2 × {} × sin {} × cos {} / ({} × sin({} − {}) × sin({} − {}))"
        yield Step(_STANDS, formula, filled, (cj, angle, phi, gamma, angle, dip, dip, phi), most)


def _shear_angle(case: DesignCase, plane: Plane) -> Step:
    height = case.height + case.surcharge
    numbers = (
        degrees(plane.friction),
        stress(plane.cohesion),
        unit_weight(case.rock.unit_weight),
        metres(height),
    )
    return Step(
        Text("Shear angle"),
        "ψ = atan(tan φj + 2 cj / (γ H cos² β))",
        "atan(tan {} + 2 × {} / ({} × {} × cos² {}))",
        (*numbers, degrees(plane.dip)),
        degrees(plane.shear_angle(case.rock.unit_weight, height)),
    )


def _along_bedding(case: DesignCase) -> Iterator[Step]:
    dip = case.angle if case.analysis.scheme == "IV" else case.plane.dip
    yield (shear := _shear_angle(case, Plane(case.plane.cohesion, case.plane.friction, dip)))
    if (share := math.sqrt(math.tan(math.radians(shear.value.value)) / math.tan(dip))) < 1:
        yield Step(
            Text("Height that stands along the bedding"),
            "H = H90 / (1 − √(cot β tan ψ))",
            "{} / (1 − √(cot {} × tan {}))",
            (metres(case.rock.crack_depth), degrees(dip), shear.value),
            metres(case.rock.crack_depth / (1 - share)),
        )


def _prism(case: DesignCase) -> Iterator[Step]:
    rock, height, angle = case.rock, case.height + case.surcharge, degrees(case.angle)
    mean, width = ratio(math.tan((case.angle + rock.friction) / 2)), rock.prism_width(height, case.angle)
    numbers = (angle, degrees(rock.friction))
    yield Step(Text("Auxiliary tangent"), "m = tan((α + φ)/2)", "tan(({} + {})/2)", numbers, mean)
    yield Step(
        PRISM_WIDTH,
        "a = 2 [H (1 − m cot α) − H90] / (cot(45° − φ/2) + m)",
        "2 × [{} × (1 − {} × cot {}) − {}] / (cot {} + {})",
        (metres(height), mean, angle, metres(rock.crack_depth), degrees(rock.passive_angle), mean),
        metres(width),
    )
    if case.surcharge:
        yield Step(
            Text("Prism width from the real crest"),
            "a + (q / γ) cot α",
            "{} + {} × cot {}",
            (metres(width), metres(case.surcharge), angle),
            metres(width + case.surcharge / math.tan(case.angle)),
        )


def _kink(case: DesignCase, plane: Plane, is_steep: bool) -> Step:
    rock, sign = case.rock, "−" if is_steep else "+"
    pair = (degrees(rock.friction), degrees(min(plane.friction, rock.friction)))
    friction = "ψ" if is_steep else "φj"
    return Step(
        Text("Kink at the plane"),
        f"θ = 45° {sign} (φ − {friction})/2 − ½ asin(sin {friction} / sin φ)",
        f"45° {sign} ({{}} − {{}})/2 − ½ asin(sin {{}} / sin {{}})",
        (*pair, *pair[::-1]),
        degrees(rock.kinks(plane)[is_steep]),
    )
