"""The strength of any node."""

import functools
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.node.frame import Node
from geodesk.design.truss.strength.equilibrium import Imbalance, imbalances_of
from geodesk.design.truss.strength.intermediate import IntermediateStrength, intermediate_strength
from geodesk.design.truss.strength.support import SupportStrength, support_strength
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Points
from geodesk.model.text import Text


class Strength(NamedTuple):
    of_node: SupportStrength | IntermediateStrength
    imbalances: list[Imbalance]


@functools.lru_cache(maxsize=4)
def strength_of(node: Node, failure_line: Points | None) -> Strength:
    """The line is in the sheet's coordinates. Kept, because the detailing rules ask for it too."""
    if node.sheet.node_type == "beam_end":
        raise NoAnswer(Text("The method checks a beam end for cracking and detailing, but not for strength."))
    given = None if failure_line is None else np.array(failure_line, float) * (node.hand, 1)
    calculate = support_strength if node.sheet.node_type == "support" else intermediate_strength
    return Strength(calculate(node, given), imbalances_of(node))
