"""Strength of an intermediate node: pullout, edge bars, and the post of a truss without diagonals."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.gusset import Gusset
from geodesk.design.truss.node.rows import Row, rows_of
from geodesk.design.truss.records import severity
from geodesk.design.truss.strength.cuts import MainSteel
from geodesk.design.truss.strength.edge_bars import EdgeBarArea, Kink, edge_bar_area, kinks_of
from geodesk.design.truss.strength.member_steel import MemberSteel, member_steel
from geodesk.design.truss.strength.pullout import Pullout, pullout_of
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import SIZE
from geodesk.model.text import Text
from geodesk.model.verdicts import Check


class PostAnchorage(NamedTuple):
    """How far the bars of a post enter the chord, beyond one line."""

    line: Array
    steel: MainSteel
    checks: list[Check]  # one for each row


@dataclass(frozen=True)
class IntermediateStrength:
    node: Node
    pullout: Pullout | None
    edge_bars: EdgeBarArea | None
    post: list[PostAnchorage]  # on the line found, and on any by hand
    kinks: list[Kink]
    web_steel: list[MemberSteel]

    @property
    def post_checks(self) -> list[Check]:
        """For each row of the post, on its worse line."""
        return [
            max(checks, key=severity) for checks in zip(*(each.checks for each in self.post), strict=True)
        ]

    @property
    def checks(self) -> list[Check]:
        return [
            *(self.pullout.checks if self.pullout else []),
            *([self.edge_bars.check] if self.edge_bars else []),
            *self.post_checks,
            *(kink.check for kink in self.kinks),
            *(steel.check for steel in self.web_steel),
        ]


def intermediate_strength(node: Node, given: Array | None) -> IntermediateStrength:
    gusset, rows, is_post = Gusset(node), rows_of(node), node.sheet.node_type == "post"
    pullout = pullout_of(gusset, rows, given)
    if not (pullout or is_post):
        raise NoAnswer(Text("No combination puts a web member in tension, so nothing can pull out."))
    return IntermediateStrength(
        node,
        pullout,
        edge_bar_area(gusset) if pullout else None,
        _post(gusset, rows, given) if is_post else [],
        kinks_of(node) if is_post else [],
        [steel for arm in gusset.webs if (steel := member_steel(node, arm, rows))],
    )


def _post(gusset: Gusset, rows: Sequence[Row], given: Array | None) -> list[PostAnchorage]:
    """A post bends, so its bars are taken to be in tension whatever its axial force."""
    node, own = gusset.node, [row for row in rows if row.serves("web")]
    if not own:
        raise NoAnswer(Text("The post has no steel. Draw its bars."), node.drawn(gusset.webs[0].tip))
    lines = [gusset.line(gusset.webs), *([] if given is None else [given])]
    return [_post_anchorage(gusset, own, line) for line in lines]


def _post_anchorage(gusset: Gusset, rows: Sequence[Row], line: Array) -> PostAnchorage:
    steel = MainSteel(gusset.node, rows, lambda _: gusset.is_compressed, line)
    entered = np.nan_to_num(steel.cut(line[None]).along[0] + steel.added).clip(0)
    labels = (Text("Length in the chord ({what})", what=row.label) for row in rows)
    checks = [
        Check(label, float(needed), float(length), SIZE, Text("Section 3"))
        for label, needed, length in zip(labels, steel.near, entered, strict=True)
    ]
    return PostAnchorage(line, steel, checks)
