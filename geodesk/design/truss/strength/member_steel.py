"""The steel of a tension member where it leaves the node. No stirrup and no neighbour helps it there."""

from collections.abc import Sequence

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.lengths import anchorage_length
from geodesk.design.truss.node.plane import REACH, left_of, span_inside
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.node.shapes import Arm
from geodesk.design.truss.records import FailureLine
from geodesk.design.truss.strength import remedies
from geodesk.design.truss.working.builder import Findings, force
from geodesk.model.quantities import MEMBER_FORCE
from geodesk.model.text import Text
from geodesk.model.verdicts import Check, Notice


def check_member_steel(node: Node, arm: Arm, rows: Sequence[Row], found: Findings) -> list[FailureLine]:
    """Gives the cut across the member if it fails. Nothing is checked in a member that is never pulled."""
    combination = max(node.combinations, key=lambda each: node.force(each, arm.member))
    if (tension := node.force(combination, arm.member)) <= 0:
        return []
    shares = [_force_at_outline(node, row, arm, found) for row in rows if row.arm is arm]
    name, capacity = Text("Steel of “{name}”", name=arm.member.name), sum(shares)
    found.step(name, "Nu = ΣF·cos φ", " + ".join(["{}"] * len(shares)), *map(force, (*shares, capacity)))
    label = Text("{what} at the outline ({combination})", what=name, combination=combination.name)
    check = Check(label, tension, capacity, MEMBER_FORCE)
    found.checks.append(check)
    if check.passes:
        return []
    span = span_inside(node.polygon, arm.root, arm.direction)
    centre = arm.root + span[1] * arm.direction if span else arm.tip
    half = left_of(arm.direction) * arm.member.depth / 2
    bars = remedies.anchored_bars(node, tension - capacity)
    advice = Text("{check} fails, whatever the stirrups. {advice}", check=name, advice=bars)
    found.remedies.insert(0, Notice(advice, node.drawn(centre)))
    return [FailureLine(name, (node.drawn(centre - half), node.drawn(centre + half)), check)]


def _force_at_outline(node: Node, row: Row, arm: Arm, found: Findings) -> float:
    """A bar that stops in the member carries only what its length there develops."""
    developed = 1.0
    if row.length < REACH:
        developed = min((row.length - row.inside) / anchorage_length(node, row.steel, False, found), 1.0)
    return developed * row.full_force * float(row.direction @ arm.direction)
