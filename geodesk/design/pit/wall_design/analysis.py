"""The inverse answers: the steepest angle for a height, and the greatest height for an angle."""

import dataclasses
import functools
import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.amounts import degrees, metres
from geodesk.design.pit.equilibrium.inverse import REACH
from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE
from geodesk.design.pit.equilibrium.trial import STANDS, Trial
from geodesk.design.pit.reasons import FIXED_SEEPAGE, NO_SURFACE, NONE_STANDS
from geodesk.design.pit.schemes.case import ON_SECTION, SAME_ANGLE, Case
from geodesk.design.pit.schemes.limits import Limit, highest, limits_of, steepest
from geodesk.design.pit.search.families import Found
from geodesk.design.pit.verification.redrawn_section import check_for
from geodesk.design.pit.verification.refusals import refusal_of, with_cause
from geodesk.design.pit.verification.verifier import Verified, Verifier, last_answer
from geodesk.design.pit.wall_design.faces import bench_limit, eased_thirds, face_at, sought_of, with_sought
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import PitDesign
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


def wall_design_of(section: Section, asked: PitDesign, effort: Effort) -> Design:
    """A drag has no time to verify its answer."""
    design = _sized(section, asked, effort)
    return design if effort.quick or design.verified else _verified(design, effort)


def amount_of(case: Case, value: float) -> Amount:
    return degrees(math.radians(value)) if case.asked.find == "angle" else metres(value)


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
    verifier, face = _verifier(case, effort, not is_shut), functools.partial(face_at, case)
    if case.asked.scheme == "VI" and not design.is_unlimited:
        face = functools.partial(eased_thirds, case)
    verified = verifier.unlimited(face) if design.is_unlimited else verifier.verified(sought_of(case), face)
    if not verified.passing:
        raise NoAnswer(refusal_of(verified, functools.partial(amount_of, case)))
    if verified.agrees:
        return design._replace(verified=verified)
    return _as_checked(case, design.scheme, verified)


def _as_checked(case: Case, scheme: str, verified: Verified) -> Design:
    _, _, survey, whole = verified.drawn
    return Design(
        dataclasses.replace(with_sought(case, verified.passing), settled=survey.weighted(whole.stretch)),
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
        return Design(limited, "XII", STANDS, design.limits, tried=design.tried)
    return design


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
    limits, height, angle = limits_of(case, scheme), case.height, case.angle
    if case.asked.find == "angle":
        most = case.plane.dip - SAME_ANGLE if scheme == "X" else RIGHT_ANGLE
        angle, governing = steepest(limits, height + case.surcharge, most)
        if not angle:
            raise NoAnswer(NONE_STANDS["angle"])
        if scheme == "III" and angle < case.plane.dip:
            raise NoAnswer(Text("This height does not stand even along the plane. Choose scheme X."))
    else:
        found, governing = highest(limits, angle, height)
        if found == math.inf:
            return Design(case, scheme or governing.scheme, STANDS, limits, True)
        if (height := found - case.surcharge) <= 0:
            raise NoAnswer(NONE_STANDS["height"])
    trial = governing.trial(height + case.surcharge, angle)
    return Design(dataclasses.replace(case, height=height, angle=angle), governing.scheme, trial, limits)


def _on_section(case: Case, scheme: str, effort: Effort) -> Design:
    """Redraws the wall and searches it, until its factor is the required one."""
    section, asked = case.layers.section, case.asked
    if isinstance(section.water, SeepageWater):
        raise NoAnswer(FIXED_SEEPAGE)
    start = min(sought_of(case), _STEEPEST_GUESS) if asked.find == "angle" else case.height
    span = start / 30, 90.0 if asked.find == "angle" else REACH * start
    verified, passed = _verifier(case, effort, not is_uncracked(asked)).limit(
        last_answer(effort, asked.find) or start, span, functools.partial(face_at, case)
    )
    if not verified.passing:
        raise NoAnswer(with_cause(verified, NONE_STANDS[asked.find]) if verified.tried else NO_SURFACE)
    design = _as_checked(case, scheme, verified)
    return design._replace(tried={**passed, **design.tried}, verified=None if effort.quick else verified)
