"""The critical surface under a flat face in uniform ground, for each family of surfaces.

A margin is positive while the slope stands at F = 1.
"""

import math
from dataclasses import replace

import numpy as np

from geodesk.design.pit.equilibrium.force_polygon import BLOCKS, Blocks, conjugate_angles, uniform_blocks
from geodesk.design.pit.equilibrium.slip_lines import (
    arcs,
    area_over,
    grid_minimum,
    is_buried,
    joined,
    pieces_of,
    points,
    unit,
)
from geodesk.design.pit.equilibrium.strength import Plane, Rock
from geodesk.design.pit.equilibrium.summation import Slices, uniform_slices
from geodesk.design.pit.equilibrium.trial import STANDS, Prisms, Trial
from geodesk.geometry.welding import Array

SLICES = 32
LOW_FRICTION = math.radians(10) - 1e-9  # below it, the worst surface may pass deep under the toe
_TOE = np.zeros((1, 2))
_FAR = 1e7


def ground_of(face: Array) -> Array:
    """With a level floor and a level top."""
    return np.vstack([(-_FAR, 0), face, (_FAR, face[-1, 1])])


def flat_face(height: float, angle: float) -> Array:
    return np.array([(0.0, 0.0), (height / math.tan(angle), height)])


def construction_a(rock: Rock, height: float, angle: float) -> Array | None:
    if (width := rock.prism_width(height, angle)) <= 0:
        return None
    crest, foot = height / math.tan(angle), height - rock.crack_depth
    bend = points(crest + width / 2, foot - width / 2 * math.tan(rock.active_angle))
    return joined(points(crest + width, foot), arcs(bend, _TOE, rock.active_angle, SLICES))


def by_construction(rock: Rock, height: float, angle: float) -> Trial:
    """Scheme V. Where the construction does not exist, family B stands in."""
    if height <= rock.crack_depth or angle <= rock.friction:
        return STANDS
    if not rock.cohesion:
        return Trial(rock.tan_phi / math.tan(angle) - 1)
    face = flat_face(height, angle)
    if (nodes := construction_a(rock, height, angle)) is None:
        return by_family_b(rock, face)
    slices = uniform_slices(rock, ground_of(face), nodes)
    return Trial(min(float(slices.factor[0]) - 1, 1), nodes, slices=slices, is_construction=True)


def by_family_b(rock: Rock, face: Array, in_floor: bool = False) -> Trial:
    """Family B under any face, through the toe or out in the floor."""
    (crest, height), ground = face[-1], ground_of(face)
    if height <= rock.crack_depth:
        return STANDS

    def surfaces(setback: Array, exit_: Array) -> Array:
        foot = points(crest + setback**2 * height, height - rock.crack_depth)
        return arcs(foot, points(-exit_ * height, 0), rock.active_angle, SLICES)

    def factors(setback: Array, exit_: Array) -> Array:
        nodes = surfaces(setback, exit_)
        return np.where(is_buried(ground, nodes), uniform_slices(rock, ground, nodes).factor, np.inf)

    box = [(0.01, 1.4), (0.0, 1.5 * in_floor)]
    factor, place = grid_minimum(factors, box, *((7, 4) if in_floor else (17, 2)))
    nodes = surfaces(*np.array(place)[:, None])
    return Trial(min(factor - 1, 1), nodes, slices=uniform_slices(rock, ground, nodes))


def flat_slope(rock: Rock, height: float, angle: float) -> Trial:
    """Scheme V, with the surfaces that come out in the floor where the friction is low."""
    trial = by_construction(rock, height, angle)
    if trial.nodes is not None and rock.friction < LOW_FRICTION:
        return least(trial, by_family_b(rock, flat_face(height, angle), in_floor=True))
    return trial


def least(*trials: Trial) -> Trial:
    return min(trials, key=lambda trial: trial.margin)


def _over_flat_contact(
    rock: Rock, plane: Plane, face: Array, setback: Array, start: Array, pieces: int
) -> Array:
    """An arc from the crack's foot down to the contact, which runs through `start`."""
    crest, height = face[-1]
    foot = points(crest + setback**2 * height, height - rock.crack_depth)
    low = min(plane.dip + rock.kinks(plane)[0], rock.active_angle)
    chord, run = (low + rock.active_angle) / 2, foot - start
    along = (run[:, 0] * math.sin(chord) - run[:, 1] * math.cos(chord)) / math.sin(chord - plane.dip)
    return arcs(foot, start + along[:, None] * unit(plane.dip), rock.active_angle, pieces)


def by_prisms(rock: Rock, plane: Plane, face: Array) -> Trial:
    """Scheme IX: the thrust of the active prism against what the passive one can hold."""
    height, ground, kink = face[-1, 1], ground_of(face), rock.kinks(plane)[0]
    turning = math.cos(kink) - math.sin(kink) * plane.tan_phi
    if height <= rock.crack_depth or turning <= 0:
        return STANDS

    def balance(setback: Array) -> tuple[Array, Slices, Array, Array, Array]:
        arc = _over_flat_contact(rock, plane, face, setback, _TOE, BLOCKS)
        length = np.hypot(*arc[:, -1].T)
        weight = rock.unit_weight * area_over(ground, np.zeros_like(arc[:, -1]), arc[:, -1])
        held = plane.cohesion * length + weight * (math.cos(plane.dip) * plane.tan_phi - math.sin(plane.dip))
        return joined(arc, _TOE), uniform_slices(rock, ground, arc), length, weight, held / turning

    def margins(setback: Array) -> Array:
        nodes, active, _, _, held = balance(setback)
        surplus = held + (active.resisting - active.driving).sum(axis=1)
        return np.where(is_buried(ground, nodes), surplus / (rock.unit_weight * height**2), np.inf)

    margin, place = grid_minimum(margins, [(0.0, 1.5)], 21, 2)
    if margin == np.inf:
        return STANDS
    nodes, active, *passive = balance(np.array(place))
    return Trial(margin, nodes, prisms=Prisms(active, plane, kink, *(each.item() for each in passive)))


def _blocks(rock: Rock, plane: Plane, face: Array, nodes: Array, on_plane: int) -> tuple[Array, Blocks]:
    ground, dip = ground_of(face), pieces_of(nodes)[0]
    is_intact = np.arange(dip.shape[1]) != on_plane
    cohesion, tan = (
        np.where(is_intact, *pair)
        for pair in ((rock.cohesion, plane.cohesion), (rock.tan_phi, plane.tan_phi))
    )
    angles = conjugate_angles(dip, 1.0 * is_intact, rock.friction)
    blocks, is_ordered = uniform_blocks(rock, ground, nodes, cohesion, tan, angles)
    surplus = -blocks.thrusts()[:, -1] / (rock.unit_weight * face[-1, 1] ** 2)
    return np.where(is_ordered & is_buried(ground, nodes) & np.isfinite(surplus), surplus, np.inf), blocks


def on_flat_contact(rock: Rock, plane: Plane, face: Array, depth: float = 0.0) -> Trial:
    """Scheme IX by the polygon. From a contact `depth` under the toe, a wedge heaves in the floor."""
    if face[-1, 1] <= rock.crack_depth:
        return STANDS

    def surfaces(setback: Array, ahead: Array) -> Array:
        start = np.array([(0.0, -depth)]) - ahead[:, None] * unit(plane.dip)
        arc = _over_flat_contact(rock, plane, face, setback, start, BLOCKS)
        if not depth:
            return joined(arc, start)
        return joined(arc, start, points(start[:, 0] + start[:, 1] / math.tan(rock.passive_angle), 0))

    def margins(setback: Array, ahead: Array) -> Array:
        return _blocks(rock, plane, face, surfaces(setback, ahead), BLOCKS)[0]

    ahead = depth / math.tan(rock.passive_angle)
    margin, place = grid_minimum(margins, [(0.0, 1.5), (0.0, 1.5 * ahead)], *((9, 3) if depth else (21, 2)))
    if margin == np.inf:
        return STANDS
    nodes = surfaces(*np.array(place)[:, None])
    return Trial(margin, nodes, _blocks(rock, plane, face, nodes, BLOCKS)[1])


def on_steep_contact(rock: Rock, plane: Plane, face: Array) -> Trial:
    """Scheme X by the polygon, with no crack and the contact's shear angle for its strength."""
    crest, height = face[-1]
    if height <= rock.crack_depth:
        return STANDS
    plane = replace(plane, cohesion=0.0, friction=plane.shear_angle(rock.unit_weight, height))
    turned = plane.dip - rock.kinks(plane)[1]

    def surfaces(setback: Array, share: Array) -> Array:
        top = points(crest + setback**2 * height, height)
        kink = top - (share * top[:, 1] / math.sin(plane.dip))[:, None] * unit(plane.dip)
        return joined(top, arcs(kink, _TOE, turned, BLOCKS))

    def margins(setback: Array, share: Array) -> Array:
        return _blocks(rock, plane, face, surfaces(setback, share), 0)[0]

    margin, place = grid_minimum(margins, [(0.0, 1.1), (0.02, 0.99)], 8, 3)
    if margin == np.inf:
        return STANDS
    nodes = surfaces(*np.array(place)[:, None])
    return Trial(margin, nodes, _blocks(rock, plane, face, nodes, 0)[1])
