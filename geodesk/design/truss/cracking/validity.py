"""Where the stress formulas may understate tension, and whether a pass has enough in hand for that."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.cracking.criterion import biaxial_factor
from geodesk.design.truss.cracking.field import Field, Mask
from geodesk.design.truss.node.materials import ServiceConcrete
from geodesk.design.truss.node.plane import HAIR
from geodesk.design.truss.node.rows import ALONG
from geodesk.design.truss.working.builder import force, stress
from geodesk.geometry.welding import Array
from geodesk.model.text import Text
from geodesk.model.verdicts import Notice, not_proved

# Of the mean prestress P/(b·h). Finite elements found 1.5 MPa more at 4.5 MPa, in the source's examples.
_MISSED_AT_END = 1 / 3


class _Estimate(NamedTuple):
    tension: Array
    message: Text


def doubts_about_range(
    field: Field, counted: Mask, reactions: list[float | None], concrete: ServiceConcrete
) -> Iterator[Notice]:
    """For a node that passes under each of these reactions, where None is the stage of transfer."""
    least = [0.0] if None not in reactions else []
    for reaction in (*reactions, *least):
        tension, compression = field.under(reaction).principal()
        strength = biaxial_factor(compression, concrete) * concrete.tension
        estimates = [_unloaded(tension, reactions)] if reaction == 0 else []
        for estimate in (*estimates, *_estimates(field, tension.clip(0))):
            excess = np.where(counted, estimate.tension - strength, 0)
            if excess.max() > 1e-6:
                at = np.unravel_index(excess.argmax(), excess.shape)
                message = Text(
                    "{reason} The tension may reach {tension}, against a strength of {strength}.",
                    reason=estimate.message,
                    tension=stress(estimate.tension[at]),
                    strength=stress(strength[at]),
                )
                yield not_proved(message, field.node.drawn((field.x[at], field.y[at])))
                return


def _unloaded(tension: Array, reactions: list[float | None]) -> _Estimate:
    """The condition (8) is convex, so a node that is whole at both ends of a range is whole within it."""
    message = Text(
        "The node is whole under a reaction of {reaction}, but cracks before it is loaded.",
        reaction=force(min(each or 0.0 for each in reactions)),
    )
    return _Estimate(tension, message)


def _estimates(field: Field, tension: Array) -> Iterator[_Estimate]:
    yield _Estimate(tension * _slope_factors(field), Text("The stress formulas do not cover a sloping face."))
    if rough := [row for row in field.rows if not row.peak or np.cos(row.slope) < ALONG]:
        depth = field.block.depth
        missed = _MISSED_AT_END * sum(row.force for row in rough) / (field.node.sheet.width * depth)
        is_near = field.x - field.node.polygon.bounds[0] <= depth / 2
        message = Text("Near the end face the formulas understate what bars and inclined tendons cause.")
        yield _Estimate(tension + missed * is_near, message)
    if field.node.sheet.node_type == "beam_end":
        last = field.x[-1:, 0]
        transferred = sum(float(row.at(last).force[0]) for row in field.rows)
        whole = sum(row.force for row in field.rows) / max(transferred, HAIR)
        further = tension.copy()
        further[-1] += (whole - 1) * field.prestress.longitudinal[-1].clip(0)
        message = Text("The outline ends before the tendons have transferred their force; draw it longer.")
        yield _Estimate(further, message)


def _slope_factors(field: Field) -> Array:
    """A free face at θ carries σx/cos²θ. The quarter of the depth beside it is raised as much."""
    x, factors = field.x[:, 0], np.ones(field.y.shape)
    for face in (field.y[:, 0], field.y[:, -1]):
        slopes = np.abs(np.diff(face) / np.diff(x))
        steepest = np.maximum(np.r_[slopes, 0], np.r_[0, slopes])[:, None]
        is_beside = np.abs(field.y - face[:, None]) <= field.block.depth / 4
        factors = np.where(is_beside, np.maximum(factors, 1 + steepest**2), factors)
    return factors
