"""Warnings that say when a factor of safety should not be taken at face value."""

import math
from collections.abc import Iterator

import numpy as np

from geodesk.model.project import Section
from geodesk.model.quantities import FORCE, LENGTH, RATIO, Amount, Point, Position
from geodesk.model.result import Effort
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.stability.surfaces import Search
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved
from geodesk.solvers.stability.records import (
    BISHOP,
    CIRCLE_WEIGHT,
    ORDINARY,
    POLYLINE_WEIGHT,
    SMALL_M_ALPHA,
    SPENCER,
    Method,
    Records,
    Status,
)
from geodesk.solvers.stability.search.any_search import critical_of_any_shape
from geodesk.solvers.stability.search.cross_check import Further, Variant
from geodesk.solvers.stability.surfaces.crest_tension import cracked_at_crest
from geodesk.solvers.stability.surfaces.forces import Forces
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side
from geodesk.solvers.stability.working import input_warnings, weaker_mass_warnings
from geodesk.solvers.stability.working.weaker_mass_warnings import undercuts

# Nearly every cohesive slope has a trace of tension at its crest.
_NOTABLE_TENSION = 0.01
_CRUMB_WEIGHT = 50.0  # kN/m: that of the largest crumb, 0.5 m deep and 5 m long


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
    strips = terrain.strips.take(slices["strip"])
    if len(_line_loads_on(mass)) or any(strips[name].any() for name in ("load", "load_rise", "normal")):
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


def about_inputs(section: Section, mass: SlidingMass) -> Iterator[Notice]:
    """Inputs that act on nothing, or not as they seem to."""
    yield from input_warnings.ponds_on_ru(section, mass.side)
    yield from input_warnings.drained_crack(section, mass)
    yield from input_warnings.loose_heads(section, mass.side)
    ground = mass.side.terrain.ground
    left, right = sorted(mass.side.frame.drawn(ground["x"][[0, -1]], [0, 0])[:, 0])
    for number, load in enumerate(section.loads, start=1):
        ends = (load.x, load.x) if isinstance(load, LineLoad) else (load.from_x, load.to_x)
        if max(ends) < left or min(ends) > right:
            yield not_proved(
                Text("Load {number} lies beside the section, and acts on nothing.", number=number)
            )
        elif isinstance(load, Pressure) and load.from_x == load.to_x and load.direction == "vertical":
            yield not_proved(Text("Load {number} has no width, and acts on nothing.", number=number))


def about_search_of(
    sides: list[Side], mass: SlidingMass, search: Search, method: Method, effort: Effort
) -> Iterator[Notice]:
    """What the mass shows of its search, and what a second search of these sides finds."""
    further = {}
    if not effort.quick and mass.side.terrain.crack_depth:
        further[Variant.NO_CRACK] = critical_of_any_shape(
            [s.uncracked() for s in sides], search, method, effort
        )
    yield from about_search(mass, search, math.inf, further)


def about_search(
    mass: SlidingMass, search: Search, required: float = math.inf, further: Further | None = None
) -> Iterator[Notice]:
    """What the mass shows of its search, and what the further searches have found."""
    further = further or {}
    yield from weaker_mass_warnings.about_further(further, mass, required)
    if gap := mass.side.strips.widest_gap():
        message = Text(
            "There is a gap or an overhang at {point}. Surfaces that pass through it were not checked.",
            point=Position(gap),
        )
        yield not_proved(message, gap)
    if (end := mass.end_at_side) and Variant.WIDER_MODEL not in further:
        yield not_proved(Text("The surface ends at the side of the model. A wider model may give less."), end)
    yield from _about_limits(mass, search)
    yield from _about_line_loads(mass)
    yield from _about_size(mass, search)
    unsolved = mass.trials.unsolved if mass.trials else math.inf
    other = further.get(Variant.OTHER_SHAPE)
    if unsolved < weaker_mass_warnings.NOTABLY_WEAKER * mass.factor and not (
        other and undercuts(other.factor, mass, required)
    ):
        message = Text(
            "The method did not converge on some circles for which Bishop's gives as little as {factor}. "
            "Add a tension crack, or search every shape.",
            factor=Amount(unsolved, RATIO),
        )
        yield not_proved(message) if unsolved < required else Notice(message)
    if mass.stands_in:
        yield Notice(Text("The method has no root on this circle, so Bishop's factor for it counts."))


def _about_limits(mass: SlidingMass, search: Search) -> Iterator[Notice]:
    near = 1e-3 * float(np.ptp(mass.borders))
    for end, limits in zip(mass.ends, (search.entry, search.exit), strict=True):
        is_on_limit = limits and limits[1] - limits[0] > near and any(abs(end[0] - x) < near for x in limits)
        if is_on_limit and end != mass.end_at_side:
            yield Notice(Text("The surface ends on a search limit. Wider limits may give less."), end)
    if touch := _bottom_contact(mass):
        yield Notice(
            Text("The surface touches the bottom of the model. If the soil goes deeper, draw it."), touch
        )


def _line_loads_on(mass: SlidingMass) -> Records:
    loads = mass.side.terrain.point_loads
    carried: Records = loads[(loads["x"] > mass.borders[0] - 1e-4) & (loads["x"] < mass.borders[-1] + 1e-4)]
    return carried


def _about_line_loads(mass: SlidingMass) -> Iterator[Notice]:
    carried, least = _line_loads_on(mass), CIRCLE_WEIGHT if mass.is_circular else POLYLINE_WEIGHT
    loads, weight = mass.side.terrain.point_loads, mass.slices["weight"].sum()
    if weight < 1.05 * least * np.hypot(carried["down"], carried["across"]).sum():
        message = Text(
            "The factor falls as the mass under the line load gets smaller, and smaller ones were left out. "
            "To check the ground under the load, enter it as a pressure with its real width."
        )
        place = mass.middle
        yield not_proved(message, place) if mass.thickness > mass.side.crumb_depth else Notice(message, place)
    elif mass.trials and mass.trials.tally[Status.OUTWEIGHED]:
        for load in loads[np.hypot(loads["down"], loads["across"]) > max(weight, _CRUMB_WEIGHT)]:
            place = mass.side.frame.place(load["x"], load["y"])
            message = Text(
                "The line load at {point} is heavier than this mass, and masses that it outweighs "
                "were left out. To check them, enter it as a pressure with its real width.",
                point=Position(place),
            )
            yield not_proved(message, place)


def _about_size(mass: SlidingMass, search: Search) -> Iterator[Notice]:
    middle, terrain = mass.middle, mass.side.terrain
    if mass.crack_height and terrain.water_weight * terrain.crack_water**2 / 2 > mass.slices["weight"].sum():
        message = Text(
            "This is a thin slab that the water in the crack pushes off the face. "
            "Set entry limits further back to check larger masses too."
        )
        yield Notice(message, middle)
    if search.min_depth and mass.thickness < 1.01 * search.min_depth:
        yield Notice(
            Text("The surface is at the least depth allowed. A shallower one may give less."), middle
        )
    elif mass.thickness < 0.03 * mass.side.relief:
        message = Text(
            "This is a surface slide, only {depth} thick. Set a least depth to check deeper surfaces too.",
            depth=Amount(mass.thickness, LENGTH),
        )
        yield Notice(message, middle)


def _bottom_contact(mass: SlidingMass) -> Point | None:
    terrain, slices = mass.side.terrain, mass.slices
    strips = terrain.strips.take(slices["strip"])
    bottom = terrain.cells.take(strips["bottom"])
    # An arc can dip this far between the points that are looked at.
    near = 1e-3 * mass.thickness + slices["length"] ** 2 / (16 * mass.surface.radius)
    for x, y, count in ((slices["x"], slices["y"], None), (slices["right"], slices["right_y"], -1)):
        gap = y - bottom["top"] - bottom["rise"] * (x - strips["left"])
        if len(touching := np.flatnonzero((gap < near)[:count])):
            return mass.side.frame.place(x[touching[0]], y[touching[0]])
    return None
