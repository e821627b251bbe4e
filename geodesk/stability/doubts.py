"""Warnings that say when a factor of safety should not be taken at face value."""

from collections.abc import Iterator

import numpy as np

from geodesk.geometry.welding import WELD
from geodesk.model.analyses import Search
from geodesk.model.quantities import LENGTH, RATIO, Amount, Point, Position
from geodesk.model.result import Notice
from geodesk.model.text import Text
from geodesk.stability.forces import BaseForces
from geodesk.stability.mass import SlidingMass

# Whitman and Bailey (1967): below this, Bishop's base force is unreliable.
_SMALL_M_ALPHA = 0.2
# Nearly every cohesive slope has a trace of tension at its crest.
_NOTABLE_TENSION = 0.01


def about_forces(mass: SlidingMass, forces: BaseForces, method: str) -> Iterator[Notice]:
    slices, normal = mass.slices, forces.normal
    if method == "ordinary" and slices["water_down"].any():
        yield Notice(
            Text("Under standing water the ordinary method can be far too low. Use Bishop's method."),
            mass.base_middle(int(slices["water_down"].argmax())),
        )
    pulled = (normal < 0) & (slices["tan_phi"] > 0)
    if -normal[pulled].sum() > _NOTABLE_TENSION * np.abs(normal).sum():
        message = Text(
            "The effective force on the base is negative in {count} of {total} slices, "
            "so the soil there would be in tension or lifted by water.",
            count=int(pulled.sum()),
            total=len(slices),
        )
        yield Notice(message, mass.base_middle(int(np.where(pulled, normal, 0).argmin())))
    if forces.m_alpha is not None:
        at_toe = np.where((slices["sin"] < 0) & (slices["tan_phi"] > 0), forces.m_alpha, np.inf)
        if at_toe[worst := int(at_toe.argmin())] < _SMALL_M_ALPHA:
            message = Text(
                "The surface rises so steeply that mα is only {value} in slice {number}. "
                "Bishop's factor may be too high.",
                value=Amount(float(at_toe[worst]), RATIO),
                number=worst + 1,
            )
            yield Notice(message, mass.base_middle(worst))


def about_search(mass: SlidingMass, search: Search, gap: Point | None) -> Iterator[Notice]:
    base, thickness = mass.base, mass.thickness
    middle = base[len(base) // 2]
    if gap:
        message = Text(
            "There is a gap or an overhang at {point}. Circles that pass through it were not checked.",
            point=Position(gap),
        )
        yield Notice(message, gap)
    near = 1e-3 * abs(base[-1][0] - base[0][0])
    ground = mass.side.terrain.ground
    model_sides = [mass.side.drawn(x, 0)[0] for x in ground["x"][[0, -1]]]
    for end, limits in ((base[0], search.entry), (base[-1], search.exit)):
        if any(abs(end[0] - x) < near for x in model_sides):
            yield Notice(Text("The circle ends at the side of the model. A wider model may give less."), end)
        elif limits and limits[1] - limits[0] > near and any(abs(end[0] - x) < near for x in limits):
            yield Notice(Text("The circle ends on a search limit. Wider limits may give less."), end)
    if touch := _bottom_contact(mass):
        yield Notice(
            Text("The circle touches the bottom of the model. If the soil goes deeper, draw it."), touch
        )
    if search.min_depth and thickness < 1.01 * search.min_depth:
        yield Notice(Text("The circle is at the least depth allowed. A shallower one may give less."), middle)
    elif thickness < 0.03 * mass.side.relief:
        message = Text(
            "This is a surface slide, only {depth} thick. Set a least depth to check deeper circles too.",
            depth=Amount(thickness, LENGTH),
        )
        yield Notice(message, middle)


def _bottom_contact(mass: SlidingMass) -> Point | None:
    terrain, arc, borders = mass.side.terrain, mass.arc, mass.borders
    bottom = terrain.floors[: terrain.floor_starts[1]]
    # The nearest approach is at a vertex of the bottom, or where the arc runs parallel to an edge.
    rise = np.diff(bottom["y"]) / np.diff(bottom["along"])
    x = np.concatenate([bottom["x"] - 1e-7, bottom["x"] + 1e-7, arc.centre_x + arc.radius * rise])
    x = x[(x > borders[0] + WELD) & (x < borders[-1] - WELD)]
    level = mass.base_level(x)
    touching = np.flatnonzero(level - np.interp(x, bottom["x"], bottom["y"]) < 1e-3 * mass.thickness)
    return mass.side.drawn(x[touching[0]], level[touching[0]]) if len(touching) else None
