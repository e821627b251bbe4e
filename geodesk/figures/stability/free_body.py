"""One slice by itself, with the forces on it."""

from collections.abc import Iterator

import numpy as np

from geodesk.figures import style
from geodesk.figures.primitives import Area, Arrows, Box, Figure, Fill, Inspection, Label, Shape, Stroke
from geodesk.geometry.welding import Array
from geodesk.model.quantities import FORCE, Amount, Point
from geodesk.model.result import Value
from geodesk.model.text import Text
from geodesk.solvers.stability.surfaces.forces import Forces, forces_of
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.working.tables import slice_forces, slice_inputs

# A slice is far too thin to carry its arrows, so it is drawn 1 wide, with its true slopes.
_HEIGHT, _ARROW, _STEEPEST = 1.5, 0.6, 2.5


def slice_inspection(mass: SlidingMass, point: Point) -> Inspection | None:
    x, y = mass.side.frame.local(point)
    index = int(np.searchsorted(mass.borders, x)) - 1
    if not 0 <= index < len(mass.slices):
        return None
    sides, base, top = (
        mass.borders[index : index + 2],
        mass.base_levels[index : index + 2],
        mass.top_levels[index],
    )
    slack = 0.01 * mass.length  # so that a thin skin can be hit
    if not base.min() - slack <= y <= top.max() + slack:
        return None
    outline = mass.side.frame.drawn(sides[[0, 1, 1, 0]], [*base, *top[::-1]])
    forces = forces_of(mass)
    values = [
        Value(column.heading, Amount(float(values[index]), column.quantity))
        for column, values, _ in (*slice_inputs(mass, forces), *slice_forces(mass, forces))
        if column.quantity
    ]
    highlight = Area(outline, Fill(f"#66{style.SELECTED[1:]}"), Stroke(style.SELECTED, 1.2))
    return Inspection(
        Text("Slice {number}", number=index + 1), (highlight,), _free_body(mass, forces, index), tuple(values)
    )


def _free_body(mass: SlidingMass, forces: Forces, index: int) -> Figure:
    part, flip = mass.slices[index], np.array([mass.side.frame.sign, 1])
    width = part["right"] - part["left"]
    fall, rise = np.clip(
        [part["sin"] / part["cos"], np.diff(mass.top_levels[index])[0] / width], -_STEEPEST, _STEEPEST
    )
    height = _HEIGHT + abs(fall + rise) / 2
    corners = np.array(
        [(-0.5, fall / 2), (0.5, -fall / 2), (0.5, height + rise / 2), (-0.5, height - rise / 2)]
    )
    shapes: list[Shape] = [Area(corners * flip, style.soil_fill(int(part["material"])), style.OUTLINE)]
    reached = [corners * flip]
    for name, force, near, outward, way, colour in _arrows(mass, forces, index, corners):
        if abs(force) > 1e-6 * part["weight"] + 1e-9:
            far = near + _ARROW * outward
            ends = (near, far) if force * way > 0 else (far, near)
            shapes.append(Arrows([ends[0] * flip], [ends[1] * flip], Stroke(colour, 1.3)))
            x, y = (far + outward * (0.42, 0.14)) * flip
            shapes.append(Label((x, y), f"{name} {FORCE.rounded(abs(force))}", colour))
            reached.append(np.array([(x - 0.45, y - 0.15), (x + 0.45, y + 0.15)]))
    return Figure(tuple(shapes), Box.around(*reached))


def _arrows(
    mass: SlidingMass, forces: Forces, index: int, corners: Array
) -> Iterator[tuple[str, float, Array, Array, int, str]]:
    """Name, force, the near end, the way to the far end, 1 if a positive force points that way, colour."""
    part, terrain = mass.slices[index], mass.side.terrain
    right, up = np.eye(2)
    uphill = (corners[0] - corners[1]) / np.hypot(*(corners[0] - corners[1]))
    below, middle, top = np.array([-uphill[1], uphill[0]]), corners.mean(axis=0), corners[2:].mean(axis=0)
    yield (
        "(1+kv)W" if terrain.kv else "W",
        (1 + terrain.kv) * part["weight"],
        middle + 0.2 * up,
        -up,
        1,
        style.INK,
    )
    yield "kh·W", terrain.kh * part["weight"], middle + 0.2 * up, right, 1, style.INK
    yield "Qv", part["top_down"], top + 0.05 * up, up, -1, style.WARNING
    yield (
        "Qh",
        part["top_across"],
        corners[2:].max(axis=0) * up + 0.15 * up - 0.2 * right,
        -right,
        -1,
        style.WARNING,
    )
    yield "N′", part["normal"], 0.15 * below - 0.3 * uphill, below, -1, style.CRITICAL
    yield "u·l", part["pore"] * part["length"], 0.55 * below + 0.35 * uphill, below, -1, style.WATER
    yield "S/F", part["strength"] / max(forces.factor, 1e-7), 0.08 * below, uphill, 1, style.CRITICAL
    force = np.array([forces.reinforcement_across[index], -forces.reinforcement_down[index]])
    yield (
        "T",
        float(np.hypot(*force)),
        0.3 * up,
        force / max(float(np.hypot(*force)), 1e-12),
        1,
        style.PASSING,
    )
    if forces.thrust is not None and forces.shear is not None:
        for side, out, (foot, head) in ((0, -right, corners[[0, 3]]), (1, right, corners[[1, 2]])):
            yield "E", forces.thrust[index + side], foot + 0.3 * (head - foot), out, -1, style.FAINT
            shear = forces.shear[index + side]
            yield "X", shear, head - 0.55 * up + 0.12 * out + 0.3 * out, up, 1 if side else -1, style.FAINT
