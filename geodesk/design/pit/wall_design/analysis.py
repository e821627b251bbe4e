"""The inverse answers: the steepest angle for a height, and the greatest height for an angle."""

import dataclasses
import functools
import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from geodesk.design.pit.amounts import degrees, metres
from geodesk.design.pit.equilibrium.inverse import HEIGHT_RANGE
from geodesk.design.pit.equilibrium.strength import RIGHT_ANGLE
from geodesk.design.pit.equilibrium.trial import STANDS, Trial
from geodesk.design.pit.reasons import FIXED_SEEPAGE, NO_SURFACE, NONE_STANDS
from geodesk.design.pit.schemes.case import ON_SECTION, SAME_ANGLE, DesignCase
from geodesk.design.pit.schemes.limits import Limit, highest, limits_of, steepest
from geodesk.design.pit.search.families import SlipSurface
from geodesk.design.pit.verification.redrawn_section import check_for
from geodesk.design.pit.verification.refusals import refusal_of, with_cause
from geodesk.design.pit.verification.verifier import Verification, Verifier, last_answer
from geodesk.design.pit.wall_design.faces import bench_limit, eased_thirds, face_at, sought_of, with_sought
from geodesk.model.errors import NoAnswer
from geodesk.model.pit.analyses import PitDesign
from geodesk.model.project import Section
from geodesk.model.quantities import Amount
from geodesk.model.result import Effort
from geodesk.model.section.water import SeepageWater
from geodesk.model.text import Text

_STEEPEST_GUESS = 70.0


class WallDesign(NamedTuple):
    case: DesignCase  # its height and angle are the answer, or the drawn height if no limit applies
    scheme: str
    trial: Trial
    limits: list[Limit]
    is_unlimited: bool = False
    tried: Mapping[float, float] = {}  # F of each angle or height that was searched on the section
    surface: SlipSurface | None = None
    verified: Verification | None = None


def wall_design_of(section: Section, analysis: PitDesign, effort: Effort) -> WallDesign:
    """A drag has no time to verify its answer."""
    design = _sized(section, analysis, effort)
    return design if effort.quick or design.verified else _verified(design, effort)


def amount_of(case: DesignCase, value: float) -> Amount:
    return degrees(math.radians(value)) if case.analysis.find == "angle" else metres(value)


def is_uncracked(analysis: PitDesign) -> bool:
    has_tension = analysis.scheme in ("I", "II") and analysis.tensile_strength > 0
    return has_tension or (analysis.scheme in (None, "II", "III") and not analysis.cracks)


def _verifier(case: DesignCase, effort: Effort, cracks: bool = True) -> Verifier:
    section = case.layers.section
    check = replace(check_for(case.analysis, case.wall, section), cracks=cracks)
    return Verifier(section, case.wall, check, effort)


def _verified(design: WallDesign, effort: Effort) -> WallDesign:
    case = design.case
    is_shut = bool(design.limits) and design.scheme in ("I", "II", "III") and is_uncracked(case.analysis)
    verifier, face = _verifier(case, effort, not is_shut), functools.partial(face_at, case)
    if case.analysis.scheme == "VI" and not design.is_unlimited:
        face = functools.partial(eased_thirds, case)
    verified = verifier.unlimited(face) if design.is_unlimited else verifier.verified(sought_of(case), face)
    if not verified.passing:
        raise NoAnswer(refusal_of(verified, functools.partial(amount_of, case)))
    if verified.agrees:
        return design._replace(verified=verified)
    return _as_checked(case, design.scheme, verified)


def _as_checked(case: DesignCase, scheme: str, verified: Verification) -> WallDesign:
    _, _, checker, whole = verified.drawn
    return WallDesign(
        dataclasses.replace(with_sought(case, verified.passing), settled=checker.weighted(whole.stretch)),
        scheme,
        whole.surface.trial(),
        limits=[],
        tried=verified.history,
        surface=whole.surface,
        verified=verified,
    )


def _sized(section: Section, analysis: PitDesign, effort: Effort) -> WallDesign:
    case = DesignCase.of(section, analysis)
    if analysis.scheme and (objection := case.objection(analysis.scheme)):
        raise NoAnswer(
            Text("Scheme {scheme} does not apply. {reason}", scheme=analysis.scheme, reason=objection)
        )
    scheme = None if analysis.scheme == "XII" else analysis.scheme
    if scheme in ON_SECTION or case.needed or (not scheme and case.has_weak_layer):
        design = _on_section(case, scheme or (case.needed or ("VII",))[0], effort)
    else:
        design = _in_uniform_ground(case, scheme, effort)
    if (
        (most := bench_limit(design.case)) is not None
        and analysis.find == "angle"
        and most < design.case.angle
    ):
        limited = dataclasses.replace(design.case, angle=most)
        return WallDesign(limited, "XII", STANDS, design.limits, tried=design.tried)
    return design


def _in_uniform_ground(case: DesignCase, scheme: str | None, effort: Effort) -> WallDesign:
    """Weighted strengths depend on the answer, so the two are found in turn."""
    for _ in range(6):
        effort.stop_if_cancelled()
        design, used = _solved(case, scheme), case.weighted
        before, after = dataclasses.astuple(case.rock), dataclasses.astuple(design.case.rock)
        if np.allclose(before, after, rtol=2e-3):
            break
        case = design.case
    return design._replace(case=dataclasses.replace(design.case, settled=used))


def _solved(case: DesignCase, scheme: str | None) -> WallDesign:
    limits, height, angle = limits_of(case, scheme), case.height, case.angle
    if case.analysis.find == "angle":
        most = case.plane.dip - SAME_ANGLE if scheme == "X" else RIGHT_ANGLE
        angle, governing = steepest(limits, height + case.surcharge, most)
        if not angle:
            raise NoAnswer(NONE_STANDS["angle"])
        if scheme == "III" and angle < case.plane.dip:
            raise NoAnswer(Text("This height does not stand even along the plane. Choose scheme X."))
    else:
        reached, governing = highest(limits, angle, height)
        if reached == math.inf:
            return WallDesign(case, scheme or governing.scheme, STANDS, limits, True)
        if (height := reached - case.surcharge) <= 0:
            raise NoAnswer(NONE_STANDS["height"])
    trial = governing.trial(height + case.surcharge, angle)
    return WallDesign(dataclasses.replace(case, height=height, angle=angle), governing.scheme, trial, limits)


def _on_section(case: DesignCase, scheme: str, effort: Effort) -> WallDesign:
    """Redraws the wall and searches it, until its factor is the required one."""
    section, analysis = case.layers.section, case.analysis
    if isinstance(section.water, SeepageWater):
        raise NoAnswer(FIXED_SEEPAGE)
    start = min(sought_of(case), _STEEPEST_GUESS) if analysis.find == "angle" else case.height
    span = start / 30, 90.0 if analysis.find == "angle" else HEIGHT_RANGE * start
    verified, passed = _verifier(case, effort, not is_uncracked(analysis)).limit(
        last_answer(effort, analysis.find) or start, span, functools.partial(face_at, case)
    )
    if not verified.passing:
        raise NoAnswer(with_cause(verified, NONE_STANDS[analysis.find]) if verified.tried else NO_SURFACE)
    design = _as_checked(case, scheme, verified)
    return design._replace(tried={**passed, **design.tried}, verified=None if effort.quick else verified)
