"""The inverse answers: the steepest angle for a height, and the greatest height for an angle."""

import dataclasses
import functools
import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.equilibrium.inverse import REACH
from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE
from geodesk.design.pit.schemes import convex_profile, uniform_ground
from geodesk.design.pit.schemes import limits as schemes
from geodesk.design.pit.schemes.case import ON_SECTION, SAME_ANGLE, Case
from geodesk.design.pit.schemes.limits import Limit
from geodesk.design.pit.schemes.uniform_ground import Trial, flat_face
from geodesk.design.pit.search.families import NO_SURFACE, Found
from geodesk.design.pit.verification.redrawn_section import FIXED_SEEPAGE, check_for
from geodesk.design.pit.verification.verifier import Verified, Verifier
from geodesk.design.pit.working import steps
from geodesk.design.pit.working.steps import NONE_STANDS
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import Benches, PitDesign
from geodesk.model.project import Section
from geodesk.model.quantities import Amount
from geodesk.model.result import Effort
from geodesk.model.section.water import SeepageWater
from geodesk.model.text import Text

_STEEPEST_GUESS = 70.0


class Design(NamedTuple):
    case: Case  # its height and angle are the answer, or the drawn height if no limit applies
    scheme: str
    trial: Trial
    limits: list[Limit]
    is_unlimited: bool = False
    tried: Mapping[float, float] = {}  # F of each angle or height that was searched on the section
    found: Found | None = None
    verified: Verified | None = None


def designed(section: Section, asked: PitDesign, effort: Effort) -> Design:
    """A drag has no time to verify its answer."""
    design = _sized(section, asked, effort)
    return design if effort.quick or design.verified else _verified(design, effort)


def _sought(case: Case) -> float:
    """The height, or the angle in degrees."""
    return math.degrees(case.angle) if case.asked.find == "angle" else case.height


def _with_sought(case: Case, value: float) -> Case:
    if case.asked.find == "angle":
        return dataclasses.replace(case, angle=math.radians(value))
    return dataclasses.replace(case, height=value)


def _face_at(case: Case, value: float) -> Array:
    changed = _with_sought(case, value)
    return face_of(case, changed.height, changed.angle)


def amount_of(case: Case, value: float) -> Amount:
    return steps.degrees(math.radians(value)) if case.asked.find == "angle" else steps.metres(value)


def is_uncracked(asked: PitDesign) -> bool:
    has_tension = asked.scheme in ("I", "II") and asked.tensile_strength > 0
    return has_tension or (asked.scheme in (None, "II", "III") and not asked.cracks)


def _verifier(case: Case, effort: Effort, cracks: bool = True) -> Verifier:
    section = case.layers.section
    check = replace(check_for(case.asked, case.wall, section), cracks=cracks)
    return Verifier(section, case.wall, check, effort)


def _verified(design: Design, effort: Effort) -> Design:
    case = design.case
    is_shut = bool(design.limits) and design.scheme in ("I", "II", "III") and is_uncracked(case.asked)
    verifier, face = _verifier(case, effort, not is_shut), functools.partial(_face_at, case)
    if case.asked.scheme == "VI" and not design.is_unlimited:
        face = functools.partial(_eased_thirds, case)
    verified = verifier.unlimited(face) if design.is_unlimited else verifier.verified(_sought(case), face)
    if not verified.passing:
        raise NoAnswer(verified.refusal(functools.partial(amount_of, case)))
    if verified.agrees:
        return design._replace(verified=verified)
    return _as_checked(case, design.scheme, verified)


def _as_checked(case: Case, scheme: str, verified: Verified) -> Design:
    _, _, survey, whole = verified.drawn
    return Design(
        dataclasses.replace(_with_sought(case, verified.passing), settled=survey.weighted(whole.stretch)),
        scheme,
        whole.found.trial(),
        limits=[],
        tried=verified.history,
        found=whole.found,
        verified=verified,
    )


def _sized(section: Section, asked: PitDesign, effort: Effort) -> Design:
    case = Case.of(section, asked)
    if asked.scheme and (objection := case.objection(asked.scheme)):
        raise NoAnswer(
            Text("Scheme {scheme} does not apply. {reason}", scheme=asked.scheme, reason=objection)
        )
    scheme = None if asked.scheme == "XII" else asked.scheme
    if scheme in ON_SECTION or case.needed or (not scheme and case.has_weak_layer):
        design = _on_section(case, scheme or (case.needed or ("VII",))[0], effort)
    else:
        design = _in_uniform_ground(case, scheme, effort)
    if (most := bench_limit(design.case)) is not None and asked.find == "angle" and most < design.case.angle:
        limited = dataclasses.replace(design.case, angle=most)
        return Design(limited, "XII", uniform_ground.STANDS, design.limits, tried=design.tried)
    return design


def benches_of(case: Case) -> Benches | None:
    """Those given, or for scheme XII the mean of those drawn."""
    wall = case.wall
    if case.asked.benches or case.asked.scheme != "XII":
        return case.asked.benches
    count = len(wall.benches)
    faces = float(sum(wall.ground[crest, 0] - wall.ground[toe, 0] for toe, crest in wall.benches))
    angle = math.degrees(math.atan2(wall.height, faces))
    return Benches(height=wall.height / count, angle=angle, berm=(wall.run - faces) / (count - 1))


def bench_limit(case: Case) -> float | None:
    return schemes.benched_angle(benches, case.height) if (benches := benches_of(case)) else None


def _in_uniform_ground(case: Case, scheme: str | None, effort: Effort) -> Design:
    """Weighted strengths depend on the answer, so the two are found in turn."""
    for _ in range(6):
        effort.stop_if_cancelled()
        design, used = _solved(case, scheme), case.weighted
        before, after = dataclasses.astuple(case.rock), dataclasses.astuple(design.case.rock)
        if np.allclose(before, after, rtol=2e-3):
            break
        case = design.case
    return design._replace(case=dataclasses.replace(design.case, settled=used))


def _solved(case: Case, scheme: str | None) -> Design:
    limits, height, angle = schemes.limits_of(case, scheme), case.height, case.angle
    if case.asked.find == "angle":
        most = case.plane.dip - SAME_ANGLE if scheme == "X" else RIGHT_ANGLE
        angle, governing = schemes.steepest(limits, height + case.surcharge, most)
        if not angle:
            raise NoAnswer(NONE_STANDS["angle"])
        if scheme == "III" and angle < case.plane.dip:
            raise NoAnswer(Text("This height does not stand even along the plane. Choose scheme X."))
    else:
        found, governing = schemes.highest(limits, angle, height)
        if found == math.inf:
            return Design(case, scheme or governing.scheme, uniform_ground.STANDS, limits, True)
        if (height := found - case.surcharge) <= 0:
            raise NoAnswer(NONE_STANDS["height"])
    trial = governing.trial(height + case.surcharge, angle)
    return Design(dataclasses.replace(case, height=height, angle=angle), governing.scheme, trial, limits)


def face_of(case: Case, height: float, angle: float) -> Array:
    face = _thirds(case, height, angle) if case.asked.scheme == "VI" else flat_face(height, angle)
    return schemes.with_benches(face, benches_of(case))


def _thirds(case: Case, height: float, angle: float) -> Array:
    steepest = schemes.flat_limit(case.rock).angle_for(height / 3, math.radians(case.asked.lower_angle))
    return convex_profile.in_thirds(
        height, angle, convex_profile.lower_third(case.rock, height, angle, steepest)
    )


def _eased_thirds(case: Case, value: float) -> Array:
    """The sized profile, lowered or flattened as a whole, so that every third gains."""
    eased, face = _with_sought(case, value), _thirds(case, case.height, case.angle)
    crest = flat_face(eased.height, eased.angle)[-1]
    return schemes.with_benches(face * crest / face[-1], benches_of(case))


def _on_section(case: Case, scheme: str, effort: Effort) -> Design:
    """Redraws the wall and searches it, until its factor is the required one."""
    section, asked = case.layers.section, case.asked
    if isinstance(section.water, SeepageWater):
        raise NoAnswer(FIXED_SEEPAGE)
    start = min(_sought(case), _STEEPEST_GUESS) if asked.find == "angle" else case.height
    span = start / 30, 90.0 if asked.find == "angle" else REACH * start
    verified, passed = _verifier(case, effort, not is_uncracked(asked)).limit(
        last_answer(effort, asked.find) or start, span, functools.partial(_face_at, case)
    )
    if not verified.passing:
        raise NoAnswer(verified.with_cause(NONE_STANDS[asked.find]) if verified.tried else NO_SURFACE)
    design = _as_checked(case, scheme, verified)
    return design._replace(tried={**passed, **design.tried}, verified=None if effort.quick else verified)


def last_answer(effort: Effort, sought: str) -> float | None:
    """During a drag: the one found a moment ago."""
    values = effort.previous.values if effort.quick and effort.previous else ()
    return next((value.amount.value for value in values if value.key == f"max_{sought}"), None)
