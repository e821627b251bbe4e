"""The example nodes, and a short way to solve them."""

import json

import msgspec
from msgspec.structs import replace

from geodesk.exchange.resources import RESOURCES
from geodesk.model.result import Effort
from geodesk.model.truss.sheet import TrussNode
from geodesk.truss.solver import solve


def example(name, index=0):
    project = json.loads((RESOURCES / "examples" / f"truss-{name}.geodesk").read_text("utf-8"))
    return msgspec.convert(project["sheets"][index], TrussNode)


def solved(sheet, name="strength", **settings):
    analysis = next(each for each in sheet.analyses if each.name.lower() == name)
    return solve(sheet, replace(analysis, **settings), Effort())


A, B, C, D = map(example, ("support-node", "upper-node", "lower-node", "supporting-node"))
BARS, STRANDS = example("inclined-tendons", 0), example("inclined-tendons", 1)
