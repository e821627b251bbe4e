"""A dump's design written out: its limit height, its tiers and its warnings."""

import functools
import math
from collections.abc import Iterator

from geodesk.design.pit.amounts import degrees, metres, stress, unit_weight
from geodesk.design.pit.dump_design.analysis import DumpDesign
from geodesk.design.pit.dump_design.ground import Dump
from geodesk.design.pit.dump_design.tiers import Tiers
from geodesk.design.pit.equilibrium.strength import weak_contact_prism
from geodesk.design.pit.ground.conditions import has_level_ends
from geodesk.design.pit.reasons import NOT_LEVEL
from geodesk.design.pit.schemes.uniform_ground import flat_face
from geodesk.design.pit.working.charts import height_chart
from geodesk.design.pit.working.sketch import Sketch
from geodesk.design.pit.working.steps import (
    design_steps,
    face_table,
    prism_values,
    rock_steps,
    surcharge_step,
)
from geodesk.design.pit.working.surface import surface_working, trial_working
from geodesk.design.pit.working.verification import verification_values, verification_warnings
from geodesk.design.pit.working.warnings import (
    cut_short_warnings,
    first_estimate_warning,
    other_side_warnings,
)
from geodesk.design.pit.working.wording import (
    ANY_HEIGHT,
    BOUNDED,
    HIGHEST,
    RAVELS,
    REQUIRED,
    SEARCHED,
    SOURCE,
    STEEPEST,
)
from geodesk.model.amounts import ratio
from geodesk.model.quantities import COUNT, Amount
from geodesk.model.result import Effort, Offer, Result, Step, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice

_TIER = Text("Tier height at repose")
_BASES = {
    "firm": Text("Scheme for firm ground"),
    "weak": Text("Scheme for thick weak ground"),
    "contact": Text("Scheme for a weak contact"),
}


def dump_design_result(design: DumpDesign, effort: Effort) -> Result:
    analysis, dump, trial, surface, wall = (
        design.analysis,
        design.dump,
        design.trial,
        design.surface,
        design.layers.wall,
    )
    factor, angle, surcharge = analysis.factor(), math.radians(wall.angle), design.surcharge
    shown = design.height if (is_limited := design.height < math.inf) else wall.height
    caption = Text("{angle}, height {height}", angle=degrees(angle), height=metres(shown))
    nodes = None if trial.nodes is None else trial.nodes[0]
    sketch = Sketch(wall, caption, flat_face(shown, angle), nodes, trial.blocks, trial.factor)
    working = surface_working(surface) if surface else trial_working(trial)
    steps, tables, plots = [*_strength_steps(dump, factor)], [*working.tables], []
    if surcharge and not surface:
        steps.append(surcharge_step(shown, surcharge, dump.spoil))
    if design.convex_face is not None:
        tables.append(face_table(Text("Convex profile"), design.convex_face))
    if not effort.quick:
        limits = dump.limits(factor, math.radians(analysis.repose))
        plots.append(height_chart(limits, shown, surcharge, angle, effort, is_limited and not surface))
    return Result(
        analysis.name,
        method=_BASES[design.base],
        values=(
            *_values(design, sketch),
            *(() if design.is_conservative and effort.quick else _tier_values(design.tiers)),
        ),
        assumptions=(
            Text("The source's charts for dumps are lost. These values are computed with design strengths."),
            *([SEARCHED] if surface else []),
            *([BOUNDED] if design.verified else []),
            *([RAVELS] if design.check.repose else []),
            *working.assumptions,
        ),
        formulas=working.formulas,
        steps=(*steps, *working.steps, *_uncertain_steps(dump, factor, shown, angle, design.tiers)),
        tables=tuple(tables),
        plots=tuple(plots),
        warnings=(
            *other_side_warnings(design.layers.section, analysis, wall),
            *(() if effort.quick else _correction_warnings(design)),
            *_warnings(design),
        ),
        offers=() if effort.quick else tuple(_offers(design)),
        source=SOURCE,
        data={"base": design.base, "no_limit": not is_limited},
        detail=sketch,
    )


def _values(design: DumpDesign, sketch: Sketch) -> Iterator[Value]:
    if design.height < math.inf:
        yield Value(HIGHEST, metres(design.height), "max_height")
    else:
        yield Value(ANY_HEIGHT, degrees(math.radians(sketch.wall.angle)), "angle")
    yield Value(REQUIRED, ratio(design.analysis.factor()), "required_factor")
    yield from verification_values(design.verified, metres, "height") if design.verified else ()
    yield from prism_values(sketch.nodes, sketch.face) if sketch.face is not None else ()
    yield Value(Text("Drawn height"), metres(sketch.wall.height), "height")


def _tier_values(tiers: Tiers) -> Iterator[Value]:
    if tiers.overall:
        yield Value(STEEPEST, degrees(tiers.overall), "max_angle")
    if 0 < tiers.tier < math.inf:
        yield Value(_TIER, metres(tiers.tier), "tier_height")
    if tiers.overall and tiers.has_lifts:
        face = tiers.face
        yield Value(Text("Tiers"), Amount(len(face) // 2, COUNT), "tiers")
        if len(face) > 2:
            yield Value(Text("Berm width"), metres(face[2, 0] - face[1, 0]), "berm_width")


def _offers(design: DumpDesign) -> Iterator[Offer]:
    wall = design.layers.wall
    if design.verified and design.height < math.inf:
        yield Offer(Text("Draw this dump"), functools.partial(design.verified.drawn.applied_to, wall))
    if design.tiers.drawn:
        yield Offer(Text("Draw these tiers"), functools.partial(design.tiers.drawn.applied_to, wall))


def _strength_steps(dump: Dump, factor: float) -> Iterator[Step]:
    spoil = dump.spoil
    yield from rock_steps(spoil, factor, Text("spoil"))
    yield from rock_steps(dump.weak, factor, Text("weak base")) if dump.weak else ()
    for contact in dump.contacts:
        yield from design_steps(contact.plane, factor, contact.name)
    if dump.plateau < math.inf:
        most = metres(dump.bearing_height(factor))
        numbers = (stress(dump.plateau), ratio(factor), unit_weight(spoil.unit_weight))
        yield Step(
            Text("Height that the ground bears"), "5.14 τmax / (n γ)", "5.14 × {} / ({} × {})", numbers, most
        )


def _uncertain_steps(dump: Dump, factor: float, height: float, angle: float, tiers: Tiers) -> Iterator[Step]:
    spoil = dump.spoil.reduced(factor)
    if dump.contacts:
        face, wedge = degrees(angle), degrees(spoil.active_angle)
        yield Step(
            Text("Prism over a very weak contact (uncertain in the source)"),
            "a1 = H [√(4 cot² α + 2 cot ω (3 cot α + cot ω)) − 2 cot α]",
            "{} × [√(4 cot² {} + 2 cot {} × (3 cot {} + cot {})) − 2 cot {}]",
            (metres(height), face, wedge, face, wedge, face),
            metres(weak_contact_prism(spoil, height, angle)),
        )
    if 0 < tiers.tier < math.inf and angle < tiers.repose - 0.01:
        yield Step(
            Text("Tier at the drawn angle (uncertain in the source, and not used)"),
            "H0 tan α0 / tan α",
            "{} × tan {} / tan {}",
            (metres(tiers.tier), degrees(tiers.repose), degrees(angle)),
            metres(tiers.tier * math.tan(tiers.repose) / math.tan(angle)),
        )


def _correction_warnings(design: DumpDesign) -> Iterator[Notice]:
    if design.verified:
        yield from verification_warnings(design.verified, metres)
    if tier := design.tiers.verified_tier:
        yield from _headed(_TIER, verification_warnings(tier, metres))
    if overall := design.tiers.verified_angle:
        yield from _headed(
            STEEPEST, verification_warnings(overall, lambda angle: degrees(math.radians(angle)))
        )


def _headed(answer: Text, warnings: Iterator[Notice]) -> Iterator[Notice]:
    return (each.reworded(Text("{what}: {cause}", what=answer, cause=each.message)) for each in warnings)


def _warnings(design: DumpDesign) -> Iterator[Notice]:
    wall, contacts, verified = design.layers.wall, design.dump.contacts, design.verified
    if verified:
        yield from (Notice(warning.message) for warning in cut_short_warnings(verified.drawn.whole))
    if not has_level_ends(wall):
        yield Notice(Text("{reason} Use a wall design or a wall check.", reason=NOT_LEVEL))
    if wall.height > design.height:
        yield Notice(Text("The drawn dump is higher than its limit."))
    if design.surcharge and not verified:
        yield first_estimate_warning(design.surcharge)
    if any(abs(contact.plane.dip) > 0.01 for contact in contacts):
        yield Notice(
            Text("The source's formula for an inclined contact is lost. The force polygon stands in.")
        )
    if any(contact.depth for contact in contacts) and not verified:
        yield Notice(
            Text("The ground over the contact is taken to be like the spoil. Verify with a wall check.")
        )
