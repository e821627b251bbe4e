"""The limit height of a dump on its base, and the tiers that a higher one needs."""

import functools
import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geodesk.geometry.walls import Wall, wall_of
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.materials import Envelope, Material
from geodesk.model.pit.analyses import PitDump
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH
from geodesk.model.result import Column, Effort, Notice, Offer, Result, Step, Table, Value
from geodesk.model.text import Text
from geodesk.pit import convex, schemes, working
from geodesk.pit.charts import height_chart
from geodesk.pit.fitting import (
    NOT_DRY,
    NOT_LEVEL,
    greatest_pressure,
    has_level_ends,
    is_dry_and_still,
    weak_planes,
)
from geodesk.pit.redrawing import redrawn, with_check
from geodesk.pit.schemes import Limit
from geodesk.pit.sketch import Sketch
from geodesk.pit.strength import BEARING_FACTOR, Plane, Rock, Strength, weak_contact_prism
from geodesk.pit.tiers import Tiers, beyond_ravelling
from geodesk.pit.uniform import STANDS, Trial, flat_face
from geodesk.pit.verification import VERIFIED, Verified, Verifier, rounded_down
from geodesk.pit.weighting import Layers
from geodesk.pit.working import ANY_HEIGHT, HIGHEST, degrees, metres, ratio, stress, weight_of

_THIN = 0.1  # of the height: a thinner weak layer acts as a contact
_DRAWN = 0.98  # of the limit, so that the drawn dump passes its check
_LEVEL = math.tan(math.radians(1))
_BASES = {
    "firm": Text("Scheme for firm ground"),
    "weak": Text("Scheme for thick weak ground"),
    "contact": Text("Scheme for a weak contact"),
}


@dataclass(frozen=True)
class Dump:
    """Its strengths are not yet divided by the required factor."""

    spoil: Rock
    weak: Rock | None  # thick ground, with the spoil's weight
    contacts: list[tuple[Plane, float]]  # each with its depth under the toe
    plateau: float  # the least strength that any stress can raise the spoil or its base to

    def limits(self, factor: float, repose: float) -> list[Limit]:
        spoil = self.spoil.reduced(factor)
        own = schemes.flat_limit(spoil)
        if not spoil.cohesion:  # loose rock stands at its angle of repose, with no reserve
            own = own._replace(
                trial=lambda h, a: STANDS if a <= repose + 1e-3 else Trial(-1.0), flattest=repose
            )
        limits = [own._replace(scheme="firm")]
        if self.weak:
            limits.append(schemes.flat_limit(self.weak.reduced(factor))._replace(scheme="weak"))
        if (most := BEARING_FACTOR * self.plateau / factor / spoil.weight) < math.inf:
            limits.append(Limit("plateau", Text("Closed form"), lambda h, a: Trial(most / h - 1)))
        for plane, depth in self.contacts:
            limits += schemes.contact_limits(spoil, plane.reduced(factor), depth)
        return limits


def _plateau(soil: Material, strength: Strength) -> float:
    if isinstance(soil.strength, Envelope):
        (before, lower), (last, upper) = soil.strength.points[-2:]
        return upper if upper - lower <= _LEVEL * (last - before) else math.inf
    return math.inf if strength.friction else strength.cohesion


def dump_of(layers: Layers, height: float) -> Dump:
    """Envelopes are straightened for the stress under the given height."""
    wall = layers.wall
    if not (soil := layers.soil_at(wall.run / 2, wall.height / 2)) or not soil.unit_weight:
        raise NoAnswer(Text("The wall holds no soil that has weight and can slide."))

    normal = 0.6 * soil.unit_weight * height
    own = layers.strength_of(soil, height, normal)
    if layers.weakest_between(0.05 * wall.height, wall.height, height, normal) < 0.99 * own.shear(normal):
        raise NoAnswer(
            Text("{reason} Use a wall design or a wall check.", reason=Text("The dump holds a weaker layer."))
        )
    contacts = [(w.plane, w.depth * (w.depth > 0.05)) for w in weak_planes(layers.section, wall)]
    weak, plateau, least = None, _plateau(soil, own), own.shear(normal)
    levels = np.linspace(0.5, -wall.height, 1000)
    numbers = layers.numbers_at(np.full(len(levels), 0.02), levels.clip(max=-0.02))
    for number in np.unique(numbers[numbers >= 0]).tolist():
        top, bottom = levels.clip(max=-0.02)[numbers == number][[0, -1]].tolist()
        if not (base := layers.soil_at(0.02, top)):
            continue
        under = layers.strength_of(base, height, normal, top)
        if (
            (shear := under.shear(normal)) < least
            and top - bottom < _THIN * wall.height
            and bottom > -wall.height
        ):
            contacts.append((Plane(under.cohesion, under.friction, 0.0), -top * (top < -0.05)))
            continue
        plateau = min(plateau, _plateau(base, under))
        if shear < least and (not weak or shear < weak.shear(normal)):
            weak = Rock(under.cohesion, under.friction, soil.unit_weight)
    return Dump(Rock(own.cohesion, own.friction, soil.unit_weight), weak, contacts, plateau)


def solve(section: Section, asked: PitDump, effort: Effort) -> Result:
    wall, factor, repose = wall_of(section, asked.direction), asked.factor(), math.radians(asked.repose)
    layers, angle = Layers(section, wall), math.radians(wall.angle)
    if not is_dry_and_still(section, wall):
        raise NoAnswer(Text("{reason} Use a wall design or a wall check.", reason=NOT_DRY))
    as_drawn = dump_of(layers, wall.height)
    dump, reached, governing = _limit_height(layers, as_drawn, factor, repose)
    extra = greatest_pressure(section) / dump.spoil.weight
    if (height := reached - extra) <= 0:
        raise NoAnswer(Text("No height gives the required factor at this angle."))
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
        height, trial = verified.passing, Trial(0.0, verified.drawn.found.nodes[None])
    shown = height if (is_limited := height < math.inf) else wall.height
    caption = Text("{angle}, height {height}", angle=degrees(angle), height=metres(shown))
    nodes = None if trial.nodes is None else trial.nodes[0]
    sketch = Sketch(wall, caption, flat_face(shown, angle), nodes, trial.blocks)
    limits, blocks = (
        dump.limits(factor, repose),
        [working.block_table(trial.blocks, 1.0)] if trial.blocks else [],
    )
    return Result(
        asked.name,
        method=_BASES[base],
        values=(*_values(sketch, height, factor, verified), *tiers.values()),
        assumptions=(
            Text("The source's charts for dumps are lost. These values are computed with design strengths."),
        ),
        formulas=working.POLYGON_FORMULAS if trial.blocks else (working.SUM_FORMULA,),
        steps=tuple(_steps(dump, factor, shown, angle, tiers)),
        tables=(*blocks, *_convex_profile(as_drawn, factor, wall.height + extra, repose)),
        plots=()
        if effort.quick
        else (height_chart(limits, shown + extra, angle, effort, is_limited and not is_corrected),),
        warnings=(*notices, *_warnings(dump, wall, height, extra, verified)),
        offers=tuple(_offers(wall, asked, height, tiers, verified)),
        source=working.SOURCE,
        data={"base": base, "no_limit": not is_limited},
        detail=sketch,
    )


def _verified_height(verifier: Verifier, limit: float) -> Verified:
    """With no limit, the drawn height is checked."""
    wall = verifier.wall
    verified = verifier.verified(
        limit if limit < math.inf else wall.height, lambda height: flat_face(height, math.radians(wall.angle))
    )
    if not verified.answer:
        raise NoAnswer(verified.refusal(metres))
    return verified


def _limit_height(layers: Layers, dump: Dump, factor: float, repose: float) -> tuple[Dump, float, Limit]:
    """Chords and jointing depend on the height, so it is found a few times over."""
    wall, rounds = layers.wall, 4
    while True:
        height, governing = schemes.highest(
            dump.limits(factor, repose), math.radians(wall.angle), wall.height
        )
        rounds -= 1
        if not (rounds and 0 < height < math.inf) or (again := dump_of(layers, height)) == dump:
            return dump, height, governing
        dump = again


def _values(sketch: Sketch, limit: float, factor: float, verified: Verified | None) -> Iterator[Value]:
    if limit < math.inf:
        yield Value(HIGHEST, metres(limit), "max_height")
    else:
        yield Value(ANY_HEIGHT, degrees(math.radians(sketch.wall.angle)), "angle")
    yield Value(working.REQUIRED, ratio(factor), "required_factor")
    if verified and verified.tried and (checked := verified.drawn.found.factor) < math.inf:
        yield Value(VERIFIED, ratio(checked), "verified_factor")
    if sketch.nodes is not None and sketch.face is not None:
        yield Value(working.PRISM_WIDTH, metres(sketch.nodes[0, 0] - sketch.face[-1, 0]), "prism_width")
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
    columns = (Column(Text("From the toe"), LENGTH, decimals=1), Column(Text("Height"), LENGTH, decimals=1))
    return [Table(Text("Convex profile"), columns, face.tolist())]


def _steps(dump: Dump, factor: float, height: float, angle: float, tiers: Tiers) -> Iterator[Step]:
    spoil = dump.spoil.reduced(factor)
    yield from working.rock_steps(dump.weak or dump.spoil, factor)
    for plane, _ in dump.contacts:
        yield from working.design_steps(plane, factor)
    if dump.plateau < math.inf:
        most = metres(BEARING_FACTOR * dump.plateau / factor / spoil.weight)
        numbers = (stress(dump.plateau), ratio(factor), weight_of(spoil))
        yield Step(
            Text("Height that the ground bears"), "5.14 τmax / (n γ)", "5.14 × {} / ({} × {})", numbers, most
        )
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
    dump: Dump, wall: Wall, limit: float, extra: float, verified: Verified | None
) -> Iterator[Notice]:
    if (
        not dump.spoil.cohesion
        and verified
        and (skin := dump.spoil.tan / math.tan(math.radians(wall.angle))) < verified.required
    ):
        yield Notice(
            Text("Without cohesion, the face itself has a factor of only {factor}.", factor=ratio(skin))
        )
    if not has_level_ends(wall):
        yield Notice(Text("{reason} Use a wall design or a wall check.", reason=NOT_LEVEL))
    if wall.height > limit:
        yield Notice(Text("The drawn dump is higher than its limit."))
    if extra and not verified:
        yield Notice(
            Text(
                "As a first estimate, the loads count as {height} more rock. Verify with a wall check.",
                height=metres(extra),
            )
        )
    if any(abs(plane.dip) > 0.01 for plane, _ in dump.contacts):
        yield Notice(
            Text("The source's formula for an inclined contact is lost. The force polygon stands in.")
        )
    if any(depth for _, depth in dump.contacts) and not verified:
        yield Notice(
            Text("The ground over the contact is taken to be like the spoil. Verify with a wall check.")
        )
