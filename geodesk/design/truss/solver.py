"""An analysis of a truss node from start to end."""

import importlib
from collections.abc import Iterator
from dataclasses import replace

from geodesk.design.truss.cracking.analysis import cracking_result
from geodesk.design.truss.node.frame import read_node
from geodesk.design.truss.node.materials import class_of, steel_of
from geodesk.design.truss.strength.analysis import strength_result
from geodesk.design.truss.working.detailing import detailing_result
from geodesk.design.truss.working.input_warnings import doubts_about_overrides
from geodesk.model.result import Effort, Result
from geodesk.model.text import Text
from geodesk.model.truss.analyses import NodeAnalysis, NodeCracking, NodeStrength
from geodesk.model.truss.sheet import TrussNode
from geodesk.model.verdicts import Notice, not_proved

_YIELD = 1.25  # the most by which the yield stress of any class exceeds its Rs


def solve(sheet: TrussNode, analysis: NodeAnalysis, effort: Effort) -> Result:
    """Takes milliseconds, so a quick solve is the full one."""
    effort.stop_if_cancelled()
    result = _as_typed(sheet, analysis)
    doubts = list(_impossible_materials(sheet))
    if result.passes:
        doubts += doubts_about_overrides(sheet, analysis, lambda *other: _as_typed(*other).governing)
    return replace(result, warnings=(*doubts, *result.warnings))


def _as_typed(sheet: TrussNode, analysis: NodeAnalysis) -> Result:
    node = read_node(sheet)
    if isinstance(analysis, NodeStrength):
        return strength_result(node, analysis)
    if isinstance(analysis, NodeCracking):
        return cracking_result(node, analysis)
    return detailing_result(node, analysis)


def _impossible_materials(sheet: TrussNode) -> Iterator[Notice]:
    if sheet.tendons and sheet.concrete.transfer_strength > class_of(sheet.concrete):
        yield not_proved(Text("The strength at transfer exceeds the class of the concrete. Check them both."))
    for number, row in enumerate(sheet.tendons, start=1):
        strength = steel_of(sheet, row.grade, row.diameter).values.get("strength")
        if strength and row.prestress > _YIELD * strength:
            message = Text("Tendon row {number} has more prestress than its steel can hold.", number=number)
            yield not_proved(message, row.start)


def prepare() -> None:
    """Loads the root finders, so that the first solve does not wait for them."""
    importlib.import_module("scipy.optimize")
