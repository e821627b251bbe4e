"""Tendons and bars as they lie in the node: where each begins, and which member it serves."""

import functools
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import ANCHOR_DIAMETERS, Steel, steel_of
from geodesk.design.truss.node.plane import ENDLESS, EPSILON, TOLERANCE, levels_at, span_inside, unit
from geodesk.design.truss.node.shapes import Arm
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.text import Text
from geodesk.model.truss.parts import BarRow, TendonRow

_ONWARD = 0.02  # m
ALONG = math.cos(math.radians(5))  # a row within this angle of a member lies along it


@dataclass(frozen=True, eq=False)
class Row:
    label: Text
    part: TendonRow | BarRow
    steel: Steel
    origin: Array  # the end that is anchored in the node
    direction: Array
    length: float  # ENDLESS, if it runs on
    arm: Arm | None
    inside: float  # from the origin to where it leaves the outline
    set_back: float  # from the face behind it to its origin
    passes_through: bool  # it has no end in the node

    @property
    def is_tendon(self) -> bool:
        return isinstance(self.part, TendonRow)

    @property
    def area(self) -> float:
        return self.part.count * self.steel["area"]

    @property
    def full_force(self) -> float:
        return self.area * self.steel["strength"]

    @property
    def anchor(self) -> float:
        """The length that its end anchor stands for."""
        if not isinstance(part := self.part, BarRow) or part.anchor == "none":
            return 0.0
        tabulated = ANCHOR_DIAMETERS.get(part.anchor, 0) * part.diameter
        return tabulated if part.anchor_length is None else part.anchor_length

    def serves(self, role: str) -> bool:
        return self.arm is not None and self.arm.member.role == role


@functools.lru_cache(maxsize=4)
def rows_of(node: Node) -> Sequence[Row]:
    tendons = enumerate(node.sheet.tendons, start=1)
    bars = enumerate(node.sheet.bars, start=1)
    return [
        *(_row(node, Text("Tendon row {number}", number=number), part) for number, part in tendons),
        *(_row(node, Text("Bar row {number}", number=number), part) for number, part in bars),
    ]


def last_section(node: Node, rows: Sequence[Row]) -> float:
    """The x beyond which a vertical no longer cuts the whole node, because the members begin to leave it."""
    tendons = [row.origin + row.inside * row.direction for row in rows if row.is_tendon]
    spans = (
        (arm, span_inside(node.polygon, arm.root, arm.direction)) for arm in node.arms if arm.direction[0] > 0
    )
    exits = np.array(
        [*tendons, *(arm.root + span[1] * arm.direction for arm, span in spans if span)]
    ).reshape(-1, 2)
    sides = np.stack([node.outline, np.roll(node.outline, -1, axis=0)], axis=1)
    run, rise = np.abs(sides[:, 1] - sides[:, 0]).T
    is_exit = shapely.dwithin(shapely.linestrings(sides), shapely.multipoints(exits), TOLERANCE) & (
        rise > run
    )
    corners = np.unique(node.outline[:, 0])
    last = min([corners[-1], *sides[is_exit, :, 0].ravel(), *(x for x, _ in tendons)])
    corners = np.append(corners[corners < last], last)
    is_forked = np.isfinite(levels_at(node.outline, (corners[1:] + corners[:-1]) / 2)).sum(axis=1) > 2
    forks_for_good = np.logical_and.accumulate(is_forked[::-1])[::-1]
    # Just short of a fork, so that the last section is still whole.
    return float(min([last, *(corners[:-1][forks_for_good] - EPSILON)]))


def _row(node: Node, label: Text, part: TendonRow | BarRow) -> Row:
    origin, end = np.array(part.start, float), np.array(part.end, float)
    arm = _arm_served(node, origin, end)
    outward = np.array([1.0, 0.0]) if arm is None else arm.direction
    if (end - origin) @ outward < 0:
        origin, end = end, origin
    direction, length = unit(end - origin), math.dist(origin, end)
    span = span_inside(node.polygon, origin, direction)
    if span is None or span[0] > length or span[1] < 0:
        raise NoAnswer(Text("{what} does not enter the node.", what=label), node.drawn((origin + end) / 2))
    enters, leaves = span
    comes_from_member = enters > TOLERANCE and any(each.holds(origin) for each in node.arms)
    runs_on = arm is not None and arm.holds(end) and (end - arm.tip) @ arm.direction > -TOLERANCE
    if isinstance(part, TendonRow):
        # A tendon may be drawn sticking out of the end face. Wherever it is drawn to, it runs on in a member.
        end, runs_on = origin + (max(length, leaves + _ONWARD) if node.arms else leaves) * direction, True
        if enters > 0 and not comes_from_member:
            origin, leaves = origin + enters * direction, leaves - enters
    node.require_in_concrete(label, (origin, end))
    steel = steel_of(node.sheet, part.grade, part.diameter)
    reach = ENDLESS if runs_on else length
    through = comes_from_member and not (arm and arm.member.role == "web")
    return Row(
        label, part, steel, origin, direction, reach, arm, min(leaves, reach), max(-enters, 0), through
    )


def _arm_served(node: Node, start: Array, end: Array) -> Arm | None:
    """The member that the row runs out into, or else one that it lies along."""
    direction = unit(end - start)
    outside = [point for point in (start, end) if not shapely.intersects_xy(node.polygon, *point)]
    best, found = (False, ALONG), None
    for arm in node.arms:
        enters = any(map(arm.holds, outside))
        fit = (enters, abs(float(direction @ arm.direction)))
        if fit > best and (enters or arm.holds(start) or arm.holds(end)):
            best, found = fit, arm
    return found
