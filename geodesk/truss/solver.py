"""An analysis of a truss node from start to end."""

import importlib

from geodesk.model.result import Effort, Result
from geodesk.model.truss.analyses import NodeAnalysis, NodeCracking, NodeStrength
from geodesk.model.truss.sheet import TrussNode
from geodesk.truss.cracking import cracking_result
from geodesk.truss.detailing import detailing_result
from geodesk.truss.node import read_node
from geodesk.truss.strength import strength_result


def solve(sheet: TrussNode, analysis: NodeAnalysis, effort: Effort) -> Result:
    """Takes milliseconds, so a quick solve is the full one."""
    effort.stop_if_cancelled()
    node = read_node(sheet)
    if isinstance(analysis, NodeStrength):
        return strength_result(node, analysis)
    if isinstance(analysis, NodeCracking):
        return cracking_result(node, analysis)
    return detailing_result(node, analysis)


def prepare() -> None:
    """Loads the root finders, so that the first solve does not wait for them."""
    importlib.import_module("scipy.optimize")
