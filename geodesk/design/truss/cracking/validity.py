"""Where the stress formulas may understate tension, and whether a pass has enough in hand for that."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

import numpy as np
import shapely

from geodesk.design.truss.cracking.analysis import Cracking
from geodesk.design.truss.cracking.criterion import biaxial_factor
from geodesk.design.truss.cracking.field import StressField
from geodesk.design.truss.node.plane import EPSILON
from geodesk.design.truss.node.rows import ALONG
from geodesk.geometry.welding import Array
from geodesk.model.quantities import Point, Points

# Of the mean prestress P/(b·h). Finite elements found 1.5 MPa more at 4.5 MPa, in the source's examples.
_MISSED_AT_END = 1 / 3


Cause = Literal["unloaded", "sloping_face", "end_face", "short_outline"]


class HiddenTension(NamedTuple):
    """An upper estimate of the tension, where it exceeds the strength."""

    cause: Cause
    tension: float
    strength: float
    point: Point


def hidden_tension(cracking: Cracking) -> HiddenTension | None:
    """For a node that passes. In service it is also tried unloaded.

    The condition (8) is convex, so a node that is whole at both ends of a range is whole within it.
    """
    field, concrete = cracking.field, cracking.concrete
    reactions = [state.reaction for state in cracking.states]
    for reaction in reactions if None in reactions else [*reactions, 0.0]:
        tension, compression = field.under(reaction).principal()
        strength = biaxial_factor(compression, concrete) * concrete.tension
        unloaded: list[tuple[Cause, Array]] = [("unloaded", tension)] if reaction == 0 else []
        for cause, estimate in (*unloaded, *_estimates(field, tension.clip(0))):
            excess = np.where(cracking.counted, estimate - strength, 0)
            if excess.max() > 1e-6:
                at = np.unravel_index(excess.argmax(), excess.shape)
                point = field.node.drawn((field.x[at], field.y[at]))
                return HiddenTension(cause, float(estimate[at]), float(strength[at]), point)
    return None


def approximate_zone(field: StressField) -> Points:
    """Within half the depth of the end face."""
    left, bottom, _, top = field.node.polygon.bounds
    x, depth = field.x[:, 0], field.block.depth[:, 0]
    edge = np.max(np.where(x - left <= depth / 2, np.minimum(left + depth / 2, x + 0.01), x[0] + 0.01))
    zone = shapely.get_parts(shapely.intersection(field.node.polygon, shapely.box(left, bottom, edge, top)))
    return tuple(map(field.node.drawn, shapely.get_coordinates(zone[shapely.area(zone).argmax()])[:-1]))


def _estimates(field: StressField, tension: Array) -> Iterator[tuple[Cause, Array]]:
    yield "sloping_face", tension * _slope_factors(field)
    if rough := [row for row in field.rows if not row.peak or np.cos(row.slope) < ALONG]:
        depth = field.block.depth
        missed = _MISSED_AT_END * sum(row.force for row in rough) / (field.node.sheet.width * depth)
        is_near = field.x - field.node.polygon.bounds[0] <= depth / 2
        yield "end_face", tension + missed * is_near
    if field.node.sheet.node_type == "beam_end":
        last = field.x[-1:, 0]
        transferred = sum(float(row.at(last).force[0]) for row in field.rows)
        whole = sum(row.force for row in field.rows) / max(transferred, EPSILON)
        further = tension.copy()
        further[-1] += (whole - 1) * field.prestress.longitudinal[-1].clip(0)
        yield "short_outline", further


def _slope_factors(field: StressField) -> Array:
    """A free face at θ carries σx/cos²θ. The quarter of the depth beside it is raised as much."""
    x, factors = field.x[:, 0], np.ones(field.y.shape)
    for face in (field.y[:, 0], field.y[:, -1]):
        slopes = np.abs(np.diff(face) / np.diff(x))
        steepest = np.maximum(np.r_[slopes, 0], np.r_[0, slopes])[:, None]
        is_beside = np.abs(field.y - face[:, None]) <= field.block.depth / 4
        factors = np.where(is_beside, np.maximum(factors, 1 + steepest**2), factors)
    return factors
