"""The steel of a tension member where it leaves the node. No stirrup and no neighbour helps it there."""

from collections.abc import Sequence
from typing import NamedTuple

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.lengths import AnchorageLength, anchorage_length
from geodesk.design.truss.node.plane import ENDLESS
from geodesk.design.truss.node.rows import Row
from geodesk.design.truss.node.shapes import Arm
from geodesk.design.truss.strength.remedies import AnchoredBars, anchored_bars
from geodesk.model.quantities import MEMBER_FORCE
from geodesk.model.text import Text
from geodesk.model.verdicts import Check


class MemberSteel(NamedTuple):
    name: Text
    arm: Arm
    lengths: list[AnchorageLength]  # of the bars that stop in the member
    shares: list[float]  # F·cos φ of each row
    check: Check
    remedy: AnchoredBars | None


def member_steel(node: Node, arm: Arm, rows: Sequence[Row]) -> MemberSteel | None:
    """None for a member that is never in tension."""
    combination = max(node.combinations, key=lambda each: node.force(each, arm.member))
    if (tension := node.force(combination, arm.member)) <= 0:
        return None
    lengths, shares = [], []
    for row in (row for row in rows if row.arm is arm):
        developed = 1.0
        if row.length < ENDLESS:  # a bar that stops in the member carries only what its length there develops
            lengths.append(anchorage_length(node, row.steel, False))
            developed = min((row.length - row.inside) / lengths[-1].length, 1.0)
        shares.append(developed * row.full_force * float(row.direction @ arm.direction))
    name = Text("Steel of “{name}”", name=arm.member.name)
    label = Text("{what} at the outline ({combination})", what=name, combination=combination.name)
    check = Check(label, tension, sum(shares), MEMBER_FORCE)
    remedy = None if check.passes else anchored_bars(node, tension - check.capacity)
    return MemberSteel(name, arm, lengths, shares, check, remedy)
