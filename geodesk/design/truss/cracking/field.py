"""Where an end block is sampled, and the stresses there at one stage."""

import functools
import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from geodesk.design.truss.cracking.bond import PrestressedRow
from geodesk.design.truss.cracking.stresses import EndBlock, Stresses
from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.lengths import transfer_zone
from geodesk.design.truss.node.materials import ServiceConcrete
from geodesk.design.truss.node.plane import EPSILON, faces_at, levels_at, stations
from geodesk.design.truss.node.rows import Row
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeCracking
from geodesk.model.truss.parts import TendonRow

Mask = NDArray[np.bool_]
_LEVELS = 41
_SKIPPED = 0.05  # of the depth around the bearing, where the stresses from it are singular
_STEEPEST = math.radians(45)
_THINNEST = 0.01  # m


def prestress_in(row: Row, analysis: NodeCracking) -> float:
    """σsp at the analysis's stage."""
    assert isinstance(row.part, TendonRow)
    return (analysis.stage == "service" and row.part.service_prestress) or row.part.prestress


def prestressed_row(
    node: Node, row: Row, analysis: NodeCracking, concrete: ServiceConcrete
) -> PrestressedRow:
    part, steel = row.part, row.steel
    slope = math.atan2(-row.direction[1], row.direction[0])
    if abs(slope) >= _STEEPEST:
        reason = Text("{what} is steeper than 45°, which the stress formulas do not cover.", what=row.label)
        raise NoAnswer(reason, node.drawn(row.origin))
    zone = transfer_zone(node, row, for_strength=False)
    delay, length, tension = zone.delay, zone.length, prestress_in(row, analysis)
    peak = 0.0 if steel.is_bar else length / steel["bond_peak"]
    return PrestressedRow(
        *(float(row.origin[0]), float(row.origin[1]), slope, part.count, tension * row.area),
        *(steel["modulus"] / concrete.modulus * row.area, delay, length, peak, analysis.measured_bond),
    )


class StressField:
    def __init__(
        self, node: Node, rows: Sequence[PrestressedRow], x: ArrayLike, y: Array | None = None
    ) -> None:
        """By default the levels are even ones, and both sides of each row, where τ and σy jump."""
        self.node, self.rows, sections = node, rows, np.atleast_1d(np.asarray(x, float))
        bottom, top = faces_at(node.outline, sections)
        if y is None:
            beside = [row.level(sections) + side for row in rows for side in (-EPSILON, EPSILON)]
            levels = np.vstack(
                [np.linspace(bottom, top, _LEVELS), np.clip(beside, bottom + EPSILON, top - EPSILON)]
            )
            y = np.sort(levels.T, axis=1)
        self.block = EndBlock(sections, y, bottom, top, node.sheet.width, rows)
        self.x, self.y = np.broadcast_to(sections[:, None], y.shape), y
        self.prestress = self.block.from_prestress()

    @functools.cached_property
    def unit_reaction(self) -> Stresses:
        return self.block.from_unit_reaction(self.node.seat)

    def under(self, reaction: float | None) -> Stresses:
        """None stands for the stage of transfer."""
        return self.prestress if reaction is None else self.prestress.plus(self.unit_reaction, reaction)

    def counted(self, in_service: bool) -> Mask:
        if not in_service:
            return np.ones(self.y.shape, bool)
        seat = self.node.seat
        distance = np.hypot(self.x - self.x.clip(seat.back, seat.front), self.y - seat.level)
        clear: Mask = distance > _SKIPPED * self.block.depth + EPSILON
        return clear


def sections_of(node: Node, rows: Sequence[PrestressedRow], right: float) -> Array:
    left = node.polygon.bounds[0]
    kinks = np.array([x + side for row in rows for x in row.kinks for side in (-EPSILON, EPSILON)])
    marks = [node.seat.front] if node.sheet.bearing else []
    x = np.unique(np.concatenate([stations(left, right), kinks, marks]).round(10).clip(left, right))
    levels = levels_at(node.outline, x)
    if (forked := np.isfinite(levels).sum(axis=1) > 2).any():
        place = x[forked][0], np.sort(levels[forked][0])[1]
        reason = Text("A vertical here crosses the node twice. The stress formulas need solid sections.")
        raise NoAnswer(reason, node.drawn(place))
    bottom, top = faces_at(node.outline, x)
    solid: Array = x[top - bottom > _THINNEST]
    if len(solid) < 2:
        raise NoAnswer(
            Text("The outline has no whole vertical section to analyse."), node.drawn(node.outline[0])
        )
    return solid
