"""Warnings about the method, and about the forces that it finds on the slices."""

import math
from collections.abc import Iterator

import numpy as np

from geodesk.model.quantities import FORCE, LENGTH, RATIO, Amount, Point
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved
from geodesk.solvers.stability.records import (
    BISHOP,
    ORDINARY,
    SMALL_M_ALPHA,
    SPENCER,
)
from geodesk.solvers.stability.surfaces.crest_tension import cracked_at_crest
from geodesk.solvers.stability.surfaces.forces import Forces
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.working import weaker_mass_warnings
from geodesk.solvers.stability.working.weaker_mass_warnings import undercuts

# Nearly every cohesive slope has a trace of tension at its crest.
_NOTABLE_TENSION = 0.01


def about_forces(mass: SlidingMass, forces: Forces, required: float = 0.0) -> Iterator[Notice]:
    yield from _about_the_method(mass, forces)
    yield from _about_bearing(mass)
    yield from _about_the_base(mass, forces, required)
    if (forces.is_rigorous or forces.sums_across) and mass.factor > 0 and len(mass.slices) > 1:
        yield from _between_slices(mass, forces, required)


def _about_the_method(mass: SlidingMass, forces: Forces) -> Iterator[Notice]:
    flooded = np.flatnonzero(np.isfinite(mass.slices["pond_level"]))
    if mass.method == ORDINARY and len(flooded):
        message = Text("Under standing water the ordinary method can be far too low. Use another method.")
        yield Notice(message, mass.base_middle(flooded[-1]))
    if mass.method == ORDINARY and not mass.is_circular and len(mass.corners) > 2:
        yield not_proved(
            Text("On a polyline the ordinary method balances neither forces nor moments. Use Spencer's.")
        )
    if mass.method >= SPENCER and mass.factor > 0 and not forces.is_rigorous:
        on_circle = Text(
            "No slant of the forces between slices balances the forces. "
            "On a circle without friction, moments alone fix the factor."
        )
        on_plane = Text(
            "No slant of the forces between slices balances the moments. "
            "On this plane the forces alone fix the factor, but check the block for toppling."
        )
        yield Notice(on_circle if mass.is_circular else on_plane)
    if forces.is_rigorous and mass.scale < -0.05:
        message = Text(
            "The forces between slices slant against the slide (λ = {value}). Compare the other methods.",
            value=Amount(mass.scale, RATIO),
        )
        yield Notice(message)


def _about_bearing(mass: SlidingMass) -> Iterator[Notice]:
    """Slices miss Prandtl's load by 7 % too high on a circle in clay, and 22 % too low on a polyline."""
    slices, terrain = mass.slices, mass.side.terrain
    if np.ptp(mass.top_levels) > 0.1 * mass.thickness:
        return
    columns = terrain.columns.take(slices["column"])
    if len(mass.line_loads) or any(columns[name].any() for name in ("load", "load_rise", "normal")):
        message = Text(
            "This is a bearing failure of level ground under a load, which slices give only roughly. "
            "Check the bearing capacity too."
        )
        yield Notice(message, mass.middle)


def _about_the_base(mass: SlidingMass, forces: Forces, required: float) -> Iterator[Notice]:
    slices = mass.slices
    normal, has_friction = slices["normal"], slices["tan_phi"] > 0
    pulled = (normal < 0) & has_friction
    if -normal[pulled].sum() > _NOTABLE_TENSION * np.abs(normal).sum():
        message = Text(
            "The effective force on the base is negative in {count} of {total} slices, "
            "so the soil there would be in tension or lifted by water.",
            count=int(pulled.sum()),
            total=len(slices),
        )
        yield Notice(message, mass.base_middle(int(np.where(pulled, normal, 0).argmin())))
    # Without friction, Bishop's mα cancels out of the factor.
    matters = (slices["sin"] < 0) & has_friction
    if mass.method != BISHOP and not (mass.is_circular and not has_friction.any()):
        matters = slices["strength"] > 0
    m_alpha = np.where(matters, slices["m_alpha"], np.inf)
    if m_alpha[worst := int(m_alpha.argmin())] < SMALL_M_ALPHA:
        value, place = Amount(float(m_alpha[worst]), RATIO), mass.base_middle(worst)
        doubtful = forces.resisting[m_alpha < SMALL_M_ALPHA].sum() / max(forces.resisting.sum(), 1e-12)
        if undercuts((1 - doubtful) * mass.factor, mass, required or math.inf):
            message = Text(
                "The base is so steep that mα is only {value} in slice {number}. The factor is unreliable.",
                value=value,
                number=worst + 1,
            )
            yield not_proved(message, place)
        else:
            message = Text(
                "The base is so steep that mα is only {value} in slice {number}. "
                "The verdict does not rest on such slices.",
                value=value,
                number=worst + 1,
            )
            yield Notice(message, place)


def _between_slices(mass: SlidingMass, forces: Forces, required: float) -> Iterator[Notice]:
    assert forces.thrust is not None
    thrust = forces.thrust[1:-1] - (mass.slices["still"][:-1] if forces.is_rigorous else 0)
    noticeable = max(_NOTABLE_TENSION * np.abs(thrust).max(), 1e-3 * mass.slices["weight"].sum())
    base, top = mass.base_levels[1:-1], mass.side_tops

    def middle_of(border: int) -> Point:
        return mass.side.frame.place(mass.borders[border + 1], (base[border] + top[border]) / 2)

    if thrust[worst := int(thrust.argmin())] < -noticeable:
        cracked = cracked_at_crest(mass, forces)
        if cracked and undercuts(cracked.factor, mass, required):
            message = Text(
                "The factor rests on tension at the crest, which soil cannot carry. "
                "With a dry crack {depth} deep it is {factor}.",
                depth=Amount(cracked.crack_height, LENGTH),
                factor=weaker_mass_warnings.shown_factor(cracked.factor, required),
            )
            yield weaker_mass_warnings.of_weaker(message, cracked, mass, required)
        else:
            message = Text(
                "There is tension between slices, up to {force}. "
                "Soil cannot carry it; consider a tension crack.",
                force=Amount(float(-thrust[worst]), FORCE),
            )
            yield Notice(message, middle_of(worst))
    if forces.thrust_levels is not None:
        # Where E passes through zero its place runs off to infinity, and means nothing.
        is_pressed = thrust > max(0.2 * thrust.max(), noticeable)
        beyond = np.fmax(forces.thrust_levels - top, base - forces.thrust_levels)
        if (outside := is_pressed & (beyond > 0.02 * mass.thickness)).any():
            message = Text(
                "The line of thrust lies outside the mass on {count} of {total} sides of slices.",
                count=int(outside.sum()),
                total=len(thrust),
            )
            yield Notice(message, middle_of(int(np.where(outside, beyond, 0).argmax())))
