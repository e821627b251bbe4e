"""An analysis of a truss node from start to end."""

from dataclasses import replace
from typing import assert_never

from geodesk.design.truss.cracking.analysis import cracking_of
from geodesk.design.truss.detailing.analysis import detailing_of
from geodesk.design.truss.node.frame import read_node
from geodesk.design.truss.strength.analysis import strength_of
from geodesk.design.truss.working.cracking import cracking_result
from geodesk.design.truss.working.detailing import detailing_result
from geodesk.design.truss.working.input_warnings import material_warnings, override_warnings
from geodesk.design.truss.working.strength import strength_result
from geodesk.model.result import Effort, Result
from geodesk.model.truss.analyses import NodeAnalysis, NodeCracking, NodeDetailing, NodeStrength
from geodesk.model.truss.sheet import TrussNode


def solve(sheet: TrussNode, analysis: NodeAnalysis, effort: Effort) -> Result:
    """Takes milliseconds, so a quick solve is the full one."""
    effort.stop_if_cancelled()
    result = _as_typed(sheet, analysis)
    warnings = list(material_warnings(sheet))
    if result.passes:
        warnings += override_warnings(sheet, analysis, lambda *other: _as_typed(*other).governing)
    return replace(result, warnings=(*warnings, *result.warnings))


def _as_typed(sheet: TrussNode, analysis: NodeAnalysis) -> Result:
    node = read_node(sheet)
    match analysis:
        case NodeStrength():
            return strength_result(analysis.name, strength_of(node, analysis.failure_line))
        case NodeCracking():
            return cracking_result(analysis, cracking_of(node, analysis))
        case NodeDetailing():
            return detailing_result(analysis.name, detailing_of(node))
        case _:
            assert_never(analysis)


def prepare() -> None:
    """Loads the root finders, so that the first solve does not wait for them."""
    import scipy.optimize  # noqa: F401
