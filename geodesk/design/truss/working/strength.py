"""The result of a strength analysis."""

from typing import assert_never

from geodesk.design.truss.amounts import stress
from geodesk.design.truss.node.materials import design_compression
from geodesk.design.truss.records import StrengthDetail
from geodesk.design.truss.strength.analysis import Strength
from geodesk.design.truss.strength.intermediate import IntermediateStrength
from geodesk.design.truss.strength.support import SupportStrength
from geodesk.design.truss.working.builder import ResultBuilder
from geodesk.design.truss.working.intermediate import write_intermediate
from geodesk.design.truss.working.strength_warnings import equilibrium_warnings
from geodesk.design.truss.working.support import write_support
from geodesk.model.result import Result, Value
from geodesk.model.text import Text


def strength_result(name: str, strength: Strength) -> Result:
    of_node = strength.of_node
    result, concrete = ResultBuilder(checks=of_node.checks), of_node.node.sheet.concrete
    match of_node:
        case SupportStrength():
            lines = write_support(of_node, result)
        case IntermediateStrength():
            lines = write_intermediate(of_node, result)
        case _:
            assert_never(of_node)
    result.warnings += equilibrium_warnings(strength.imbalances, result.checks)
    result.values.append(
        Value(Text("Concrete Rb"), stress(design_compression(concrete)), "concrete_strength")
    )
    if concrete.grade == "B55" and concrete.design_compression is None:
        result.unconfirmed.append(Text("Rb of class {grade}", grade=concrete.grade))
    return result.build(name, StrengthDetail(tuple(lines)))
