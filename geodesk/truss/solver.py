"""An analysis of a truss node from start to end."""

import importlib
from dataclasses import replace

from geodesk.model.result import Effort, Result
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeAnalysis, NodeCracking, NodeStrength
from geodesk.model.truss.sheet import TrussNode
from geodesk.model.verdicts import Notice
from geodesk.truss.cracking import cracking_result
from geodesk.truss.detailing import detailing_result
from geodesk.truss.materials import class_of
from geodesk.truss.node import read_node
from geodesk.truss.strength import strength_result


def solve(sheet: TrussNode, analysis: NodeAnalysis, effort: Effort) -> Result:
    """Takes milliseconds, so a quick solve is the full one."""
    effort.stop_if_cancelled()
    node = read_node(sheet)
    if isinstance(analysis, NodeStrength):
        result = strength_result(node, analysis)
    elif isinstance(analysis, NodeCracking):
        result = cracking_result(node, analysis)
    else:
        result = detailing_result(node, analysis)
    if sheet.tendons and sheet.concrete.transfer_strength > class_of(sheet.concrete):
        doubt = Notice(Text("The strength at transfer exceeds the class of the concrete. Check them both."))
        return replace(result, warnings=(doubt, *result.warnings))
    return result


def prepare() -> None:
    """Loads the root finders, so that the first solve does not wait for them."""
    importlib.import_module("scipy.optimize")
