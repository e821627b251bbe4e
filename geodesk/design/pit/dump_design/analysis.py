"""The limit height of a dump: sized by the scheme for its base, and then verified."""

import functools
import math
from typing import Literal, NamedTuple

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.amounts import metres
from geodesk.design.pit.dump_design.ground import Dump, dump_of, limit_height
from geodesk.design.pit.dump_design.tiers import Tiers
from geodesk.design.pit.equilibrium.inverse import HEIGHT_RANGE
from geodesk.design.pit.equilibrium.trial import STANDS, Trial
from geodesk.design.pit.ground.conditions import greatest_pressure, is_dry_and_still
from geodesk.design.pit.ground.layers import Layers
from geodesk.design.pit.reasons import NONE_STANDS, NOT_DRY
from geodesk.design.pit.schemes.convex_profile import LEAST_FRICTION, MOST_HEIGHT, convex_face
from geodesk.design.pit.schemes.uniform_ground import flat_face
from geodesk.design.pit.search.families import SlipSurface
from geodesk.design.pit.verification.redrawn_section import check_for
from geodesk.design.pit.verification.refusals import refusal_of
from geodesk.design.pit.verification.verifier import Verification, Verifier, last_answer
from geodesk.geometry.regions.walls import Wall, wall_of
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import PitCheck, PitDump
from geodesk.model.project import Section
from geodesk.model.result import Effort
from geodesk.model.text import Text

BaseKind = Literal["firm", "weak", "contact"]


class DumpDesign(NamedTuple):
    analysis: PitDump
    check: PitCheck  # that verifies it
    layers: Layers
    dump: Dump
    base: BaseKind
    height: float  # infinite if no limit applies
    surcharge: float  # as a height of spoil
    trial: Trial
    tiers: Tiers
    is_conservative: bool  # the scheme gives the spoil the base's strength, and so can fall far short
    verified: Verification | None
    surface: SlipSurface | None  # if the check corrected the scheme
    convex_face: Array | None


def dump_design_of(section: Section, analysis: PitDump, effort: Effort) -> DumpDesign:
    wall, factor, repose = (
        wall_of(section, analysis.direction),
        analysis.factor(),
        math.radians(analysis.repose),
    )
    layers = Layers(section, wall)
    if not is_dry_and_still(section, wall):
        raise NoAnswer(Text("{reason} Use a wall design or a wall check.", reason=NOT_DRY))
    as_drawn = dump_of(layers, wall.height)
    dump, reached, governing = limit_height(layers, as_drawn, factor, repose)
    surcharge = greatest_pressure(section) / dump.spoil.unit_weight
    if (height := reached - surcharge) <= 0:
        raise NoAnswer(NONE_STANDS["height"])
    trial = governing.trial(reached, math.radians(wall.angle)) if height < math.inf else STANDS
    tiers = Tiers(as_drawn.limits(factor, repose), wall.height, surcharge, repose)
    verifier = Verifier(section, wall, _check_for(analysis, wall, section, dump), effort)
    is_conservative, verified = governing.scheme == "weak" and height < math.inf, None
    if is_conservative or not effort.quick:
        most = min(dump.bearing_height(factor), HEIGHT_RANGE * max(wall.height, height))
        verified = _verified_height(verifier, height, most if is_conservative else 0.0)
    if not effort.quick:
        tiers.verify(verifier, is_conservative)
    surface = verified.drawn.whole.surface if verified and not verified.agrees else None
    if verified and surface:
        height, trial = verified.passing, surface.trial()
    return DumpDesign(
        analysis,
        verifier.check,
        layers,
        dump,
        base="weak" if dump.weak and governing.scheme != "IX" else "contact" if dump.contacts else "firm",
        height=height,
        surcharge=surcharge,
        trial=trial,
        tiers=tiers,
        is_conservative=is_conservative,
        verified=verified,
        surface=surface,
        convex_face=None if effort.quick else _convex_profile(as_drawn, verifier, repose),
    )


def _check_for(analysis: PitDump, wall: Wall, section: Section, dump: Dump) -> PitCheck:
    """A tier is no bench of a final wall, and needs no more than the dump."""
    check = check_for(analysis, wall, section)
    if check.factor(of_bench=True) != check.factor():
        check = replace(check, required_factor=check.factor())
    return check if dump.spoil.cohesion else replace(check, repose=analysis.repose)


def _verified_height(verifier: Verifier, limit: float, most: float) -> Verification:
    face = functools.partial(flat_face, angle=math.radians(verifier.wall.angle))
    if verifier.effort.quick:
        start = last_answer(verifier.effort, "height") or limit
        searched = verifier.limit(start, (limit / 20, max(most, limit)), face)[0]
        if not searched.passing:
            raise NoAnswer(NONE_STANDS["height"])
        return searched._replace(sized=limit, first=searched.drawn.whole)
    verified = verifier.verified(limit, face, most) if limit < math.inf else verifier.unlimited(face)
    if not verified.passing:
        raise NoAnswer(refusal_of(verified, metres))
    return verified


def _convex_profile(dump: Dump, verifier: Verifier, repose: float) -> Array | None:
    """Scheme VI in the weaker ground, nowhere steeper than repose, and up to the plateau's limit.

    It is flattened as a whole until it passes.
    """
    factor = verifier.check.factor()
    rock = (dump.weak or dump.spoil).reduced(factor)
    height = min(verifier.wall.height, dump.bearing_height(factor))
    if (
        dump.contacts
        or rock.friction < LEAST_FRICTION
        or not 1 < height / (rock.crack_depth or math.inf) <= MOST_HEIGHT
    ):
        return None
    face = convex_face(rock, height)
    face[:, 0] = np.maximum(face[:, 0], face[:, 1] / math.tan(repose))
    verified = verifier.verified(
        math.degrees(math.atan2(height, face[-1, 0])),
        lambda angle: face * flat_face(height, math.radians(angle))[-1] / face[-1],
    )
    return verified.drawn.face if verified.passing else None
