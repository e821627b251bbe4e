"""The limit height of a dump on its base, and the tiers that a higher one needs."""

import functools
import math
from collections.abc import Iterator

import numpy as np

from geodesk.geometry.walls import Wall, wall_of
from geodesk.geometry.welding import Array
from geodesk.model.amounts import ratio
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import PitDump
from geodesk.model.project import Section
from geodesk.model.result import Effort, Offer, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice
from geodesk.pit import convex, working
from geodesk.pit.charts import height_chart
from geodesk.pit.dump_ground import Dump, dump_of, limit_height
from geodesk.pit.fitting import (
    NOT_DRY,
    NOT_LEVEL,
    greatest_pressure,
    has_level_ends,
    is_dry_and_still,
)
from geodesk.pit.limits import rounded_down
from geodesk.pit.redrawing import redrawn, with_check
from geodesk.pit.sketch import Sketch
from geodesk.pit.strength import BEARING_FACTOR, weak_contact_prism
from geodesk.pit.surface_working import written
from geodesk.pit.tiers import Tiers, beyond_ravelling
from geodesk.pit.uniform import STANDS, flat_face
from geodesk.pit.verification import Verified, Verifier
from geodesk.pit.weighting import Layers
from geodesk.pit.working import ANY_HEIGHT, HIGHEST, degrees, metres, stress, weight_of

_DRAWN = 0.98  # of the limit, so that the drawn dump passes its check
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
    verified, notices = None, []
    if not effort.quick:
        verifier = Verifier(section, wall, factor, effort, beyond_ravelling(dump.spoil, repose))
        verified = _verified_height(verifier, height)
        notices = verified.notices(metres) + tiers.verify(verifier)
    is_corrected = bool(verified and not verified.agrees)
    if verified and is_corrected:
        height, trial = verified.passing, verified.drawn.search.trial(verified.drawn.found)
    shown = height if (is_limited := height < math.inf) else wall.height
    caption = Text("{angle}, height {height}", angle=degrees(angle), height=metres(shown))
    nodes = None if trial.nodes is None else trial.nodes[0]
    sketch = Sketch(wall, caption, flat_face(shown, angle), nodes, trial.blocks, trial.factor)
    limits, surface = dump.limits(factor, repose), written(trial)
    steps = [*_strength_steps(dump, factor)]
    steps += [working.surcharge_step(shown, extra, dump.spoil)] if extra and not is_corrected else []
    return Result(
        asked.name,
        method=_BASES[base],
        values=(*_values(sketch, height, factor, verified), *tiers.values()),
        assumptions=(
            Text("The source's charts for dumps are lost. These values are computed with design strengths."),
            *([working.SEARCHED] if is_corrected else []),
            *surface.assumptions,
        ),
        formulas=surface.formulas,
        steps=(*steps, *surface.steps, *_uncertain_steps(dump, factor, shown, angle, tiers)),
        tables=(*surface.tables, *_convex_profile(as_drawn, factor, wall.height + extra, repose)),
        plots=()
        if effort.quick
        else (height_chart(limits, shown, extra, angle, effort, is_limited and not is_corrected),),
        warnings=(
            *working.other_side_warnings(section, asked, wall),
            *notices,
            *_warnings(dump, layers, height, extra, verified),
        ),
        offers=tuple(_offers(wall, asked, height, tiers, verified)),
        source=working.SOURCE,
        data={"base": base, "no_limit": not is_limited},
        detail=sketch,
    )


def _verified_height(verifier: Verifier, limit: float) -> Verified:
    face = functools.partial(flat_face, angle=math.radians(verifier.wall.angle))
    verified = verifier.verified(limit, face) if limit < math.inf else verifier.unlimited(face)
    if not verified.answer:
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


def _offers(
    wall: Wall, asked: PitDump, limit: float, tiers: Tiers, verified: Verified | None
) -> Iterator[Offer]:
    def drawn(face: Array, sheet: Section) -> Section:
        return with_check(redrawn(sheet, wall, face), asked)

    if limit < math.inf:
        face = flat_face(
            verified.to_draw if verified else rounded_down(_DRAWN * limit), math.radians(wall.angle)
        )
        yield Offer(Text("Draw this dump"), functools.partial(drawn, face))
    if (lifts := tiers.face()) is not None:
        yield Offer(Text("Draw these tiers"), functools.partial(drawn, lifts))


def _convex_profile(dump: Dump, factor: float, height: float, repose: float) -> list[Table]:
    """Scheme VI in the weaker ground, nowhere steeper than repose, and up to the plateau's limit."""
    rock = (dump.weak or dump.spoil).reduced(factor)
    height = min(height, BEARING_FACTOR * dump.plateau / factor / rock.weight)
    if (
        dump.contacts
        or rock.friction < convex.LEAST_FRICTION
        or not 1 < height / (rock.crack_depth or math.inf) <= convex.MOST_HEIGHT
    ):
        return []
    face = convex.convex_face(rock, height)
    face[:, 0] = np.maximum(face[:, 0], face[:, 1] / math.tan(repose))
    return [working.face_table(Text("Convex profile (not verified)"), face)]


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
        yield from working.skin_warnings(layers, verified.required)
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
