"""The example nodes, and a short way to solve them."""

import json

import msgspec
from msgspec.structs import replace

from geodesk.design.truss.solver import solve
from geodesk.exchange.user.resources import RESOURCES
from geodesk.model.edits.truss import with_force
from geodesk.model.paths import replaced
from geodesk.model.result import Effort
from geodesk.model.truss.sheet import TrussNode


def example(name, index=0):
    project = json.loads((RESOURCES / "examples" / f"truss-{name}.geodesk").read_text("utf-8"))
    return msgspec.convert(project["sheets"][index], TrussNode)


def solved(sheet, name="strength", **settings):
    analysis = next(each for each in sheet.analyses if each.name.lower() == name)
    return solve(sheet, replace(analysis, **settings), Effort())


A, B, C, D = map(example, ("support-node", "upper-node", "lower-node", "supporting-node"))
BARS, STRANDS = example("inclined-tendons", 0), example("inclined-tendons", 1)


def edited(sheet, name, index, /, **changes):
    return replaced(sheet, (name, index), replace(getattr(sheet, name)[index], **changes))


def every(sheet, name, **changes):
    return replace(sheet, **{name: tuple(replace(part, **changes) for part in getattr(sheet, name))})


def shifted(sheet, dx, dy):
    plain = msgspec.to_builtins(sheet)

    def walk(node, key=None):
        if isinstance(node, dict):
            return {name: walk(value, name) for name, value in node.items()}
        if isinstance(node, tuple | list):
            is_point = len(node) == 2 and all(isinstance(each, int | float) for each in node)
            return (node[0] + dx, node[1] + dy) if is_point else [walk(each) for each in node]
        return node + dx if key in ("from_x", "to_x", "section_x") else node

    return msgspec.convert(walk(plain), TrussNode)


def loaded(sheet, reaction=None, **forces):
    """With other loads in its one combination. An underscore in a member's name stands for a space."""
    names = [member.name.replace(" ", "_") for member in sheet.members]
    for name, force in forces.items():
        sheet = with_force(sheet, 0, names.index(name), force)
    return edited(sheet, "combinations", 0, reaction=reaction) if reaction else sheet


def warnings(result):
    return " ".join(result["warnings"])


def written_out(result):
    """Every word and number that a report would print."""
    tables = [" ".join(row) for table in result.tables for row in table.shown_rows()]
    return "\n".join(
        [str(result.verdict), *(step.working for step in result.steps), *tables, warnings(result)]
    )
