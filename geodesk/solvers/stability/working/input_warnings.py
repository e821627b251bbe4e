"""Inputs that are taken as given, but make a slope look safer than was probably meant."""

from collections.abc import Iterator

import numpy as np

from geodesk.geometry.features.plain_section import plain_section
from geodesk.geometry.regions.ground import distance_to
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, Amount
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.section.materials import Impenetrable
from geodesk.model.section.reinforcement import Anchor, Nail
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.reinforcement import points_along
from geodesk.solvers.stability.terrain.sides import Side

# A thrust of this share of the weight changes the factor by about 1 %.
_NOTABLE_THRUST = 0.003
_AT_THE_FACE = 0.02  # a head typed to the centimetre still counts as lying on it


def about_inputs(section: Section, mass: SlidingMass) -> Iterator[Notice]:
    """Inputs that act on nothing, or not as they seem to."""
    yield from _ponds_on_ru(section, mass.side)
    yield from _drained_crack(section, mass)
    yield from _loose_heads(section, mass.side)
    yield from _idle_loads(section, mass.side)


def _idle_loads(section: Section, side: Side) -> Iterator[Notice]:
    ground = side.terrain.ground
    left, right = sorted(side.frame.drawn(ground["x"][[0, -1]], [0, 0])[:, 0])
    for number, load in enumerate(section.loads, start=1):
        ends = (load.x, load.x) if isinstance(load, LineLoad) else (load.from_x, load.to_x)
        if max(ends) < left or min(ends) > right:
            yield not_proved(
                Text("Load {number} lies beside the section, and acts on nothing.", number=number)
            )
        elif isinstance(load, Pressure) and load.from_x == load.to_x and load.direction == "vertical":
            yield not_proved(Text("Load {number} has no width, and acts on nothing.", number=number))


def _ponds_on_ru(section: Section, side: Side) -> Iterator[Notice]:
    columns, cells = side.terrain.columns, side.terrain.cells
    for index, soil in enumerate(section.materials):
        if soil.ru is None or soil.dry or isinstance(soil.strength, Impenetrable):
            continue
        for column in columns[(columns["pond"] > 0) | (columns["pond_rise"] > 0)]:
            if index in cells["material"][column["ground"] : column["bottom"]]:
                message = Text(
                    "Water stands over “{name}”, whose pore pressure comes from ru. "
                    "That water adds weight but no pore pressure, so the factor may be too high.",
                    name=soil.name,
                )
                yield not_proved(message, side.frame.place(column["left"], cells["top"][column["ground"]]))
                break


def _drained_crack(section: Section, mass: SlidingMass) -> Iterator[Notice]:
    """A crack holds the water that was entered for it, whatever the water line or the seepage says."""
    first, terrain, height = mass.slices[0], mass.side.terrain, mass.crack_height
    if not height or first["pore"] <= 0 or np.isfinite(first["pond_level"]):
        return
    if plain_section(section).materials[first["material"]].ru is not None:
        return
    head = min(max(first["pore"] / terrain.water_weight + first["y"] - mass.base_levels[0], 0.0), height)
    missing = terrain.water_weight * (head**2 - terrain.crack_water**2) / 2
    if missing > _NOTABLE_THRUST * mass.slices["weight"].sum():
        message = Text(
            "The groundwater stands higher than the water in the crack. "
            "To include its thrust, enter a tension crack and its share filled with water."
        )
        yield not_proved(message, mass.ends[0])


def _loose_heads(section: Section, side: Side) -> Iterator[Notice]:
    """A head is taken to hold wherever it is, which is true only at the face."""
    lines, ground = side.terrain.reinforcement, side.terrain.ground
    has_head = (lines["has_pullout"] > 0) & (lines["head"] > 0)
    if not has_head.any():
        return
    x, y = points_along(lines, lines["length"][:, None] * (0, 1))
    face = np.column_stack([ground["x"], ground["y"]])
    distance = np.reshape([distance_to(face, end) for end in zip(x.flat, y.flat, strict=True)], x.shape)
    cover = np.copysign(distance, np.interp(x, ground["x"], ground["y"]) - y)
    for index in np.flatnonzero(has_head).tolist():
        (head, far_end), length = cover[index].tolist(), lines["length"][index]
        place, number, off = side.frame.place(x[index, 0], y[index, 0]), index + 1, Amount(abs(head), LENGTH)
        is_bar = isinstance(section.reinforcement[index].pullout, Nail | Anchor)
        if head > 0.05 * length and far_end < 0.01 * length:
            message = Text(
                "Reinforcement {number} starts in the soil and ends at the face, so its head is taken to be "
                "buried. Swap its ends if the head is at the face.",
                number=number,
            )
            yield not_proved(message, place)
        elif is_bar and head < -_AT_THE_FACE:
            message = Text(
                "The head of reinforcement {number} is in the air, {distance} off the face, "
                "and is counted as if it held. Move it onto the face.",
                number=number,
                distance=off,
            )
            yield not_proved(message, place)
        elif is_bar and head > _AT_THE_FACE:
            message = Text(
                "The head of reinforcement {number} is buried {distance} deep, "
                "and holds no soil in front of it.",
                number=number,
                distance=off,
            )
            yield Notice(message, place)
