"""The limit height of a dump on its base, and the tiers that a higher one needs."""

import functools
import math
from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.dump_design.ground import Dump, dump_of, limit_height
from geodesk.design.pit.dump_design.tiers import Tiers
from geodesk.design.pit.equilibrium.inverse import REACH
from geodesk.design.pit.equilibrium.strength import BEARING_FACTOR, weak_contact_prism
from geodesk.design.pit.ground.layers import Layers
from geodesk.design.pit.schemes import convex_profile
from geodesk.design.pit.schemes.case import (
    NOT_DRY,
    NOT_LEVEL,
    greatest_pressure,
    has_level_ends,
    is_dry_and_still,
)
from geodesk.design.pit.schemes.uniform_ground import STANDS, flat_face
from geodesk.design.pit.verification.redrawn_section import check_for
from geodesk.design.pit.verification.verifier import Verified, Verifier
from geodesk.design.pit.wall_design.analysis import last_answer
from geodesk.design.pit.working import steps as working
from geodesk.design.pit.working import warnings
from geodesk.design.pit.working.charts import height_chart
from geodesk.design.pit.working.sketch import Sketch
from geodesk.design.pit.working.steps import ANY_HEIGHT, HIGHEST, degrees, metres, stress, weight_of
from geodesk.design.pit.working.surface import written, written_found
from geodesk.geometry.regions.walls import Wall, wall_of
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import PitCheck, PitDump
from geodesk.model.project import Section
from geodesk.model.result import Effort, Offer, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice

_BASES = {
    "firm": Text("Scheme for firm ground"),
    "weak": Text("Scheme for thick weak ground"),
    "contact": Text("Scheme for a weak contact"),
}


def solve(section: Section, asked: PitDump, effort: Effort) -> Result:
    wall, factor, repose = wall_of(section, asked.direction), asked.factor(), math.radians(asked.repose)
    layers, angle = Layers(section, wall), math.radians(wall.angle)
    if not is_dry_and_still(section, wall):
        raise NoAnswer(Text("{reason} Use a wall design or a wall check.", reason=NOT_DRY))
    as_drawn = dump_of(layers, wall.height)
    dump, reached, governing = limit_height(layers, as_drawn, factor, repose)
    extra = greatest_pressure(section) / dump.spoil.weight
    if (height := reached - extra) <= 0:
        raise NoAnswer(working.NONE_STANDS["height"])
    trial = governing.trial(reached, angle) if height < math.inf else STANDS
    base = "weak" if dump.weak and governing.scheme != "IX" else "contact" if dump.contacts else "firm"
    tiers = Tiers(as_drawn.limits(factor, repose), wall.height, extra, repose)
    verifier = Verifier(section, wall, _check_for(asked, wall, section, dump), effort)
    # The scheme takes the base's strength for the spoil too, and so can fall far short of the limit.
    is_cautious = governing.scheme == "weak" and height < math.inf
    verified, notices = None, []
    if is_cautious or not effort.quick:
        most = min(
            BEARING_FACTOR * dump.plateau / factor / dump.spoil.weight, REACH * max(wall.height, height)
        )
        verified = _verified_height(verifier, height, most if is_cautious else 0.0)
    if verified and not effort.quick:
        notices = verified.notices(metres) + tiers.verify(verifier, is_cautious)
    found = verified.drawn.whole.found if verified and not verified.agrees else None
    if verified and found:
        height, trial = verified.passing, found.trial()
    shown = height if (is_limited := height < math.inf) else wall.height
    caption = Text("{angle}, height {height}", angle=degrees(angle), height=metres(shown))
    nodes = None if trial.nodes is None else trial.nodes[0]
    sketch = Sketch(wall, caption, flat_face(shown, angle), nodes, trial.blocks, trial.factor)
    limits, surface = dump.limits(factor, repose), written_found(found) if found else written(trial)
    steps = [*_strength_steps(dump, factor)]
    steps += [working.surcharge_step(shown, extra, dump.spoil)] if extra and not found else []
    return Result(
        asked.name,
        method=_BASES[base],
        values=(
            *_values(sketch, height, factor, verified),
            *(() if is_cautious and effort.quick else tiers.values()),
        ),
        assumptions=(
            Text("The source's charts for dumps are lost. These values are computed with design strengths."),
            *([working.SEARCHED] if found else []),
            *([working.BOUNDED] if verified else []),
            *([working.RAVELS] if verifier.check.repose else []),
            *surface.assumptions,
        ),
        formulas=surface.formulas,
        steps=(*steps, *surface.steps, *_uncertain_steps(dump, factor, shown, angle, tiers)),
        tables=(*surface.tables, *(() if effort.quick else _convex_profile(as_drawn, verifier, repose))),
        plots=()
        if effort.quick
        else (height_chart(limits, shown, extra, angle, effort, is_limited and not found),),
        warnings=(
            *working.other_side_warnings(section, asked, wall),
            *notices,
            *_warnings(dump, layers, height, extra, verified),
        ),
        offers=tuple(_offers(wall, height, tiers, None if effort.quick else verified)),
        source=working.SOURCE,
        data={"base": base, "no_limit": not is_limited},
        detail=sketch,
    )


def _check_for(asked: PitDump, wall: Wall, section: Section, dump: Dump) -> PitCheck:
    """A tier is no bench of a final wall, and needs no more than the dump."""
    check = check_for(asked, wall, section)
    if check.factor(of_bench=True) != check.factor():
        check = replace(check, required_factor=check.factor())
    return check if dump.spoil.cohesion else replace(check, repose=asked.repose)


def _verified_height(verifier: Verifier, limit: float, most: float) -> Verified:
    face = functools.partial(flat_face, angle=math.radians(verifier.wall.angle))
    if verifier.effort.quick:
        start = last_answer(verifier.effort, "height") or limit
        searched = verifier.limit(start, (limit / 20, max(most, limit)), face)[0]
        if not searched.passing:
            raise NoAnswer(working.NONE_STANDS["height"])
        return searched._replace(sized=limit, first=searched.drawn.whole)
    verified = verifier.verified(limit, face, most) if limit < math.inf else verifier.unlimited(face)
    if not verified.passing:
        raise NoAnswer(verified.refusal(metres))
    return verified


def _values(sketch: Sketch, limit: float, factor: float, verified: Verified | None) -> Iterator[Value]:
    if limit < math.inf:
        yield Value(HIGHEST, metres(limit), "max_height")
    else:
        yield Value(ANY_HEIGHT, degrees(math.radians(sketch.wall.angle)), "angle")
    yield Value(working.REQUIRED, ratio(factor), "required_factor")
    yield from verified.values(metres, "height") if verified else ()
    yield from working.prism_values(sketch.nodes, sketch.face) if sketch.face is not None else ()
    yield Value(Text("Drawn height"), metres(sketch.wall.height), "height")


def _offers(wall: Wall, limit: float, tiers: Tiers, verified: Verified | None) -> Iterator[Offer]:
    if verified and limit < math.inf:
        yield Offer(Text("Draw this dump"), functools.partial(verified.drawn.applied_to, wall))
    if tiers.drawn:
        yield Offer(Text("Draw these tiers"), functools.partial(tiers.drawn.applied_to, wall))


def _convex_profile(dump: Dump, verifier: Verifier, repose: float) -> list[Table]:
    """Scheme VI in the weaker ground, nowhere steeper than repose, and up to the plateau's limit.

    It is flattened as a whole until it passes.
    """
    factor = verifier.check.factor()
    rock = (dump.weak or dump.spoil).reduced(factor)
    height = min(verifier.wall.height, BEARING_FACTOR * dump.plateau / factor / rock.weight)
    if (
        dump.contacts
        or rock.friction < convex_profile.LEAST_FRICTION
        or not 1 < height / (rock.crack_depth or math.inf) <= convex_profile.MOST_HEIGHT
    ):
        return []
    face = convex_profile.convex_face(rock, height)
    face[:, 0] = np.maximum(face[:, 0], face[:, 1] / math.tan(repose))
    verified = verifier.verified(
        math.degrees(math.atan2(height, face[-1, 0])),
        lambda angle: face * flat_face(height, math.radians(angle))[-1] / face[-1],
    )
    return [working.face_table(Text("Convex profile"), verified.drawn.face)] if verified.passing else []


def _strength_steps(dump: Dump, factor: float) -> Iterator[Step]:
    spoil = dump.spoil
    yield from working.rock_steps(spoil, factor, Text("spoil"))
    yield from working.rock_steps(dump.weak, factor, Text("weak base")) if dump.weak else ()
    for contact in dump.contacts:
        yield from working.design_steps(contact.plane, factor, contact.name)
    if dump.plateau < math.inf:
        most = metres(BEARING_FACTOR * dump.plateau / factor / spoil.weight)
        numbers = (stress(dump.plateau), ratio(factor), weight_of(spoil))
        yield Step(
            Text("Height that the ground bears"), "5.14 τmax / (n γ)", "5.14 × {} / ({} × {})", numbers, most
        )


def _uncertain_steps(dump: Dump, factor: float, height: float, angle: float, tiers: Tiers) -> Iterator[Step]:
    spoil = dump.spoil.reduced(factor)
    if dump.contacts:
        face, wedge = degrees(angle), degrees(spoil.active)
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


def _warnings(
    dump: Dump, layers: Layers, limit: float, extra: float, verified: Verified | None
) -> Iterator[Notice]:
    wall = layers.wall
    if verified:
        yield from (Notice(notice.message) for notice in warnings.cut_short(verified.drawn.whole))
    if not has_level_ends(wall):
        yield Notice(Text("{reason} Use a wall design or a wall check.", reason=NOT_LEVEL))
    if wall.height > limit:
        yield Notice(Text("The drawn dump is higher than its limit."))
    if extra and not verified:
        yield working.first_estimate(extra)
    if any(abs(contact.plane.dip) > 0.01 for contact in dump.contacts):
        yield Notice(
            Text("The source's formula for an inclined contact is lost. The force polygon stands in.")
        )
    if any(contact.depth for contact in dump.contacts) and not verified:
        yield Notice(
            Text("The ground over the contact is taken to be like the spoil. Verify with a wall check.")
        )
