"""The strength analysis of any node."""

import functools
from collections.abc import Sequence

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.node.materials import design_compression
from geodesk.design.truss.records import FailureLine, StrengthDetail
from geodesk.design.truss.strength.equilibrium import check_equilibrium
from geodesk.design.truss.strength.intermediate import check_intermediate
from geodesk.design.truss.strength.support import check_support
from geodesk.design.truss.working.builder import Findings, stress
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Points
from geodesk.model.result import Result, Value
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeStrength


def strength_result(node: Node, analysis: NodeStrength) -> Result:
    lines, found = check_strength(node, analysis.failure_line)
    return found.result(analysis.name, StrengthDetail(tuple(lines)))


@functools.lru_cache(maxsize=4)
def check_strength(node: Node, failure_line: Points | None) -> tuple[Sequence[FailureLine], Findings]:
    """The line is in the sheet's coordinates. The findings are shared, and must not be changed."""
    if node.sheet.node_type == "beam_end":
        raise NoAnswer(Text("The method checks a beam end for cracking and detailing, but not for strength."))
    given = None if failure_line is None else np.array(failure_line, float) * (node.hand, 1)
    check = check_support if node.sheet.node_type == "support" else check_intermediate
    found, concrete = Findings(), node.sheet.concrete
    lines = check(node, given, found)
    check_equilibrium(node, found)
    found.values.append(Value(Text("Concrete Rb"), stress(design_compression(concrete)), "concrete_strength"))
    if concrete.grade == "B55" and concrete.design_compression is None:
        found.unconfirmed.append(Text("Rb of class {grade}", grade=concrete.grade))
    return lines, found
