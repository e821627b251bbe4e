"""The rows of a node's forms that are no plain fields: member forces, the failure line and measured bond."""

import functools
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from geodesk.gui.sheets.truss.bond_table import BondTable
from geodesk.gui.widgets.forms.form import Row, rows_of
from geodesk.model.edits import truss
from geodesk.model.fields import Field, Shape, Spec, fields_of
from geodesk.model.paths import Address, replaced, value_at
from geodesk.model.text import Text, one_line
from geodesk.model.truss.analyses import NodeCracking, NodeStrength
from geodesk.model.truss.parts import MemberForce
from geodesk.model.truss.sheet import TrussNode

_APART = (("outline",), ("concrete",))  # each has a row in the list of objects
_OWN_LINE = Field(
    "own_line",
    Spec(Text("Line drawn by hand"), hint=Text("Untick it to check only the lines found from the drawing")),
    Shape.FLAG,
    optional=False,
    variants=(),
)


def rows(sheet: TrussNode, owner: Address) -> list[Row]:
    if owner in ((), *_APART):
        whole = rows_of(sheet)
        return [r for r in whole if (r.address[:1] == owner if owner else r.address[:1] not in _APART)]
    own = rows_of(value_at(sheet, owner), owner)
    given = [row for row in own if row.value or _is_worth_asking(sheet, row)]
    return [*given, *_further_rows(sheet, owner)]


def _is_worth_asking(sheet: TrussNode, row: Row) -> bool:
    """For a field that is empty. A failure line is given by dragging, and only an end has a reaction."""
    if row.field.name in ("reaction", "service_reaction"):
        return sheet.is_end
    if row.field.name == "node_load":
        return sheet.node_type not in ("post", "beam_end")
    return row.field.shape is not Shape.POINTS


def with_value(sheet: TrussNode, address: Address, value: Any) -> TrussNode:
    match address:
        case ("combinations", int(combination), "force", int(member)):
            return truss.with_force(sheet, combination, member, value)
        case ("members", int(member), "force", int(combination)):
            return truss.with_force(sheet, combination, member, value)
        case ("analyses", int(index), "own_line"):
            return replaced(sheet, ("analyses", index, "failure_line"), None)
    return truss.with_value(sheet, address, value)


def _further_rows(sheet: TrussNode, owner: Address) -> Iterator[Row]:
    record = value_at(sheet, owner)
    if owner[0] == "combinations":
        for index, member in enumerate(sheet.members):
            yield Row((*owner, "force", index), _force(member.name), record.force_in(member))
    elif owner[0] == "members":
        for index, combination in enumerate(sheet.combinations):
            yield Row((*owner, "force", index), _force(combination.name), combination.force_in(record))
    elif isinstance(record, NodeStrength) and record.failure_line:
        yield Row((*owner, "own_line"), _OWN_LINE, True)
    elif isinstance(record, NodeCracking):
        field = fields_of(NodeCracking)["measured_bond"]
        yield Row((*owner, field.name), field, record.measured_bond, editor=BondTable)


@functools.lru_cache(maxsize=256)  # a form keeps its widgets as long as its fields are the same ones
def _force(name: str) -> Field:
    field = fields_of(MemberForce)["force"]
    spec = replace(
        field.spec, label=Text("Force: {name}", name=one_line(name)), symbol="", unset=Text("not given")
    )
    return replace(field, spec=spec, optional=True)
